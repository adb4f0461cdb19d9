"""Builds one attempt again with a listener, and tells of the groups, charts and candidate arcs on the way."""

from collections.abc import Iterable, Mapping

from glfg.features.equations import DOWN, UP, Demand, Open
from glfg.features.store import Nameholder, Store
from glfg.features.trace import Candidate, Listener, Operator, Step
from glfg.karaka.building import Building
from glfg.karaka.candidates import Attempt
from glfg.karaka.charts import ABSENT, MANDATORY, TAM, VIBHAKTI, KarakaGrammar, Row, value
from glfg.karaka.faults import Faults, misfit_text
from glfg.karaka.groups import Group, Misfit, fit
from glfg.spec.diagnostic import listing
from glfg.spec.source import Span


class Tracer:
    """Its `listener` has the steps. The `outline` leaves out those that build words and groups, and the faults."""

    def __init__(self, grammar: KarakaGrammar, attempt: Attempt) -> None:
        self.grammar, self.attempt, self.listener = grammar, attempt, Listener()
        self.building = Building(grammar, attempt, Store(listener=self.listener))
        self.groups = [link.source for link in attempt.links]
        self.outline: list[Step] = []

    def run(self) -> None:
        for group in self.groups:
            self.building.add(group)
            self._describe(group)
        if not all(map(self._demand, self.groups)):
            return
        faults = list(Faults(self.grammar, self.attempt))
        for group, failure in reversed(faults):
            self._report(group, "Check", False, failure.message, failure.sources[0].span if failure.sources else None)
        if not faults:
            done = len(self.listener.steps)
            self.building.finish()
            self.outline += [step for step in self.listener.steps[done:] if step.op != "Locate"]

    def _report(self, group: Group, op: Operator, ok: bool, text: str, span: Span | None) -> None:
        root = self.building.turn_to(group)
        self.listener.report(op, ok, text, span, self.building.store, root)
        self.outline += self.listener.steps[-1:] * ok

    def _describe(self, group: Group) -> None:
        edge = group.edge
        if edge.category in self.grammar.categories:
            marks = [f"{name} {found}" for name in (VIBHAKTI, TAM) if (found := value(edge, name))]
            text = f"{edge.text} is a word group{' with ' * bool(marks)}{listing(marks, 'and')}"
            self._report(group, "Check", True, text, self.grammar.span)

    def _demand(self, head: Group) -> bool:
        """Shows a chart that finds a candidate or must. False if an arc's equation fails."""
        chart, searches = head.demands.chart, [(row, self._candidates(head, row)) for row in head.rows]
        searches = [(row, found) for row, found in searches if found or row.presence == MANDATORY]
        if chart is None or not (searches or head.demands.transforms):
            return True
        changed = {change.karaka for transform in head.demands.transforms for change in transform.changes}
        shown = changed | {row.karaka for row, _ in searches}
        self._report(head, "Check", True, f"chart {chart.name}: {_chart_text(chart.rows, shown)}", chart.span)
        for transform in head.demands.transforms:
            changes = _listed(change for change in transform.changes if change.karaka in chart.rows)
            text = f"TAM {value(head.edge, TAM)} brings transform {transform.name}: {changes or 'no change'}"
            self._report(head, "Check", True, text, transform.span)
        if head.demands.transforms:
            rows = (row for name, row in head.demands.rows.items() if name in shown)
            self._report(head, "Check", True, f"the chart is now: {_listed(rows)}", chart.span)
        return all(self._search(head, row, found) for row, found in searches)

    def _search(self, head: Group, row: Row, candidates: tuple[Candidate, ...]) -> bool:
        fillers, root = self.attempt.fillers(head, row.karaka), self.building.turn_to(head)
        text = f"{row} takes {listing((each.edge.text for each in fillers), 'and') or 'nothing'}"
        ok = bool(fillers) or row.presence != MANDATORY
        self.listener.report("Search", ok, text, row.span, self.building.store, root, None, row.karaka, candidates)
        self.outline.append(self.listener.steps[-1])
        agreement = head.demands.agreement
        for source in fillers:
            if self.building.attach(head, row.karaka, source):
                return False
            if agreement and row.karaka == head.controller and not head.disagreements(row.karaka, source.edge):
                self._report(head, "Check", True, f"it agrees with its {row.karaka}", agreement.span)
        return True

    def _candidates(self, head: Group, row: Row) -> tuple[Candidate, ...]:
        """The groups that have an arc for a row; for a mandatory one, also those that have none."""
        found = []
        for link in self.attempt.links:
            source = link.source.edge
            if link.source is head or source.category not in self.grammar.categories:
                continue
            marks, unmet = fit(self.grammar, head.edge, row, source), None
            if not isinstance(marks, Misfit):
                paid = f" with mark {listing((mark.name for mark in marks), 'and')}" if marks else ""
                elsewhere = link.head and (link.head is not head or link.relation != row.karaka)
                role = f", but is {link.relation} of {link.head.edge.text}" if link.head and elsewhere else ""
                text = f"{source.text} fits{paid}{role}"
            elif row.presence == MANDATORY:
                text = f"{source.text} {misfit_text(marks, head.edge, source)}"
                unmet = Demand((VIBHAKTI,), row.vibhaktis or None, False, row.span)
            else:
                continue
            roots = self.building.roots
            entry = Nameholder(roots[head], roots[link.source], Open(UP, (), DOWN, row.span), source.words)
            found.append(Candidate(entry, unmet, text))
        return tuple(found)


def _listed(rows: Iterable[Row]) -> str:
    return "; ".join(map(str, rows))


def _chart_text(rows: Mapping[str, Row], shown: set[str]) -> str:
    """The rows that play no part in the sentence are only named."""
    idle = [name for name, row in rows.items() if name not in shown and row.presence != ABSENT]
    rest = f" (no group fits {listing(idle)})" if idle else ""
    return (_listed(row for name, row in rows.items() if name in shown) + rest).strip()
