"""Says, in a linguist's terms, which rule a failed attempt broke."""

from collections.abc import Iterator

from glfg.features.failure import Failure
from glfg.features.solve import Conflict
from glfg.groups.lattice import Edge
from glfg.karaka.candidates import LEFT_OVER, Attempt, Link
from glfg.karaka.charts import MANDATORY, TAM, VIBHAKTI, KarakaGrammar, Row, atom, value
from glfg.karaka.conditions import outcome
from glfg.karaka.graph import ROOT
from glfg.karaka.groups import Group, Misfit, distance, fit
from glfg.spec.diagnostic import Related, indefinite, listing

_NEAREST_MISS = {"taken": 0, "condition": 1, "side": 2, "vibhakti": 3}
_MOST_NAMED = 3


def misfit_text(misfit: Misfit, head: Edge, source: Edge) -> str:
    """What to say of a source after its name."""
    if misfit.part == "vibhakti":
        return f"has vibhakti {found}" if (found := value(source, VIBHAKTI)) else "is not marked for a karaka"
    if misfit.part == "side":
        return f"stands {'after' if source.start >= head.end else 'before'} {head.text}"
    return f"fails the chart's test, as {misfit.conflict.message}" if misfit.conflict else ""


def conflict_failure(conflict: Conflict, where: str = "") -> Failure:
    sources = (
        Related("asked here" if span is conflict.equation.span else "given here", span) for span in conflict.sources
    )
    return Failure(conflict.reason, where + conflict.message, tuple(sources))


class Faults:
    def __init__(self, grammar: KarakaGrammar, attempt: Attempt) -> None:
        self.grammar, self.attempt = grammar, attempt
        self.groups = [link.source for link in attempt.links]
        self.left_over = [link.source for link in attempt.links if link.relation == LEFT_OVER]

    def __iter__(self) -> Iterator[tuple[Group, Failure]]:
        """Each fault with the group that has it. One that may be the cause of others comes before them."""
        placed = [group for group in self.left_over if group.edge.category in self.grammar.categories]
        yield from ((group, self._loose(group)) for group in self.left_over if group not in placed)
        if placed and all(link.relation != ROOT for link in self.attempt.links):
            yield placed[-1], self._no_root(placed.pop())
        for group in self.groups:
            empty = (
                row for row in group.rows if row.presence == MANDATORY and not self.attempt.fillers(group, row.karaka)
            )
            yield from ((group, self._unmet(group, row)) for row in empty)
        yield from ((group, self._unbound(group)) for group in placed)
        yield from ((group, failure) for group in self.groups if (failure := self._disagreement(group)))
        if self.attempt.crossing:
            one, other = self.attempt.crossing
            sources = (Related("they must not", self.grammar.uncrossed[ROOT]),)
            yield one.source, Failure("constraint", f"two arcs cross: {_arc(one)}, and {_arc(other)}", sources)

    def _loose(self, group: Group) -> Failure:
        edge, place = group.edge, self.groups.index(group)
        before, after = self.groups[:place][-1:], self.groups[place + 1 :][:1]
        sides = [*(f" after {each.edge.text}" for each in before), *(f" before {each.edge.text}" for each in after)]
        message = f"no word group takes the {edge.category} {edge.text}{' and'.join(sides)}"
        return Failure("no-tree", message, tuple(self.grammar.takers.get(edge.category, ())[:_MOST_NAMED]))

    def _no_root(self, group: Group) -> Failure:
        conflict = outcome(self.grammar.root, group.edge)
        if not isinstance(conflict, Conflict):
            return self._unbound(group)
        failure = conflict_failure(conflict, f"no group can be the root: for {_named(group.edge)}, ")
        return Failure("no-tree", failure.message, failure.sources)

    def _unmet(self, head: Group, row: Row) -> Failure:
        wanted = f" with vibhakti {listing(row.vibhaktis)}" if row.vibhaktis else ""
        others = [group for group in self.groups if group is not head]
        nearest = sorted(others, key=lambda group: (group not in self.left_over, distance(group.edge, head.edge)))
        misses = [(group, self._miss(head, row, group)) for group in nearest]
        misses = [each for each in misses if each[0] in self.left_over or each[1][0] == "taken"][:_MOST_NAMED]
        found = "; ".join(f"{group.edge.text} {text}" for group, (_, text, _) in misses) or "no group here can be one"
        sources = [*self._row_sources(head, row), *(source for _, miss in misses[:1] for source in miss[2])]
        return Failure(
            "unsatisfied", f"{_named(head.edge)} wants {indefinite(row.karaka)}{wanted}; {found}", tuple(sources)
        )

    def _unbound(self, source: Group) -> Failure:
        misses = [
            (self._miss(head, row, source), head, row)
            for head in self.groups
            if head is not source
            for row in head.rows
        ]
        misses = [each for each in misses if each[0][0] != "vibhakti" and (each[2].vibhaktis or each[0][0] == "taken")]
        opening = f"{source.edge.text} is left over"
        if not misses:
            found = atom(source.edge, VIBHAKTI)
            wanted = f"vibhakti {found.text}" if found else f"this {source.edge.category}"
            sources = _given(source.edge, VIBHAKTI) + [
                Related(f"the chart of {group.edge.text}", chart.span)
                for group in reversed(self.groups)
                if group is not source and (chart := group.demands.chart)
            ]
            return Failure("unbound", f"{opening}: no chart here has a karaka for {wanted}", tuple(sources[:2]))
        (part, text, sources), head, row = min(
            misses, key=lambda each: (_NEAREST_MISS[each[0][0]], distance(each[1].edge, source.edge))
        )
        role = f"{row.karaka} of {_named(head.edge)}"
        fillers = self.attempt.fillers(head, row.karaka)
        if part != "taken":
            why = f"it cannot be {role}, for it {text}"
        elif fillers and not self.grammar.karakas[row.karaka].is_set:
            why = f"it could be {role}, but {fillers[0].edge.text} is that"
        else:
            why = f"it could be {role}, but not in one tree with the other arcs"
        return Failure("unbound", f"{opening}: {why}", (*self._row_sources(head, row), *sources))

    def _miss(self, head: Group, row: Row, source: Group) -> tuple[str, str, list[Related]]:
        """What keeps a group out of a row: the part of the row, some words on it, and the spec lines."""
        found = fit(self.grammar, head.edge, row, source.edge)
        if not isinstance(found, Misfit):
            link = self.attempt.links[self.groups.index(source)]
            role = f"is {link.relation} of {link.head.edge.text}" if link.head else "does not fit the tree"
            return "taken", role, []
        given = conflict_failure(found.conflict).sources if found.conflict else _given(source.edge, VIBHAKTI)
        return found.part, misfit_text(found, head.edge, source.edge), list(given)

    def _row_sources(self, head: Group, row: Row) -> list[Related]:
        chart = head.demands.chart
        assert chart
        sources = [Related(f"chart {chart.name} has {chart.rows[row.karaka]}", chart.rows[row.karaka].span)]
        for transform in head.demands.transforms:
            changes = (change for change in transform.changes if change.karaka == row.karaka)
            sources += [Related(f"transform {transform.name} makes it {row}", change.span) for change in changes]
        return sources

    def _disagreement(self, group: Group) -> Failure | None:
        edge, agreement = group.edge, group.demands.agreement
        if agreement is None:
            return None
        rule = Related("the rule of agreement", agreement.span)
        if conflict := group.default_missed():
            why = f"{edge.text} has no {listing(agreement.karakas)} without a vibhakti to agree with, and "
            failure = conflict_failure(conflict, why)
            return Failure("constraint", failure.message, failure.sources)
        for source in self.attempt.fillers(group, group.controller or ""):
            if names := group.disagreements(group.controller or "", source.edge):
                own, other = (
                    " and ".join(f"{name} {value(each, name)}" for name in names) for each in (edge, source.edge)
                )
                message = (
                    f"{edge.text} must agree with its {group.controller}, but has {own}; {source.edge.text} has {other}"
                )
                return Failure("clash", message, (rule, *_given(edge, names[0]), *_given(source.edge, names[0])))
        return None


def _named(edge: Edge) -> str:
    return f"{edge.text} (TAM {label})" if (label := value(edge, TAM)) else edge.text


def _given(edge: Edge, attribute: str) -> list[Related]:
    found = atom(edge, attribute)
    return [Related(f"{edge.text} has {attribute} {found.text}", found.span)] if found and found.span else []


def _arc(link: Link) -> str:
    role = f"{link.relation} of {link.head.edge.text}" if link.head else "the root"
    return f"{link.source.edge.text} as {role}"
