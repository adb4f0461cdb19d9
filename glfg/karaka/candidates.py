"""Builds the constraint graph of a sentence, and reads its solutions as trees of groups."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from glfg.features.equations import Mark, cost_of
from glfg.features.failure import Budget
from glfg.groups.lattice import Edge
from glfg.karaka.charts import MANDATORY, VIBHAKTI, KarakaGrammar, Row, value
from glfg.karaka.conditions import Way, outcome
from glfg.karaka.graph import ROOT, Arc, Graph, Node, Solution
from glfg.karaka.groups import Group, Misfit, distance, fit, guesses, sense
from glfg.karaka.solver import on_paths, solutions

LEFT_OVER = "$left over"
"""The relation of a group that a failed attempt finds no head for."""

FAULT = 10**12
"""In a lenient graph each broken rule costs a multiple of this, which outweighs all marks."""

_DISAGREEING, _CROSSING, _MISSING = FAULT, 3 * FAULT, 8 * FAULT
_FITS_A_STEP = 4


@dataclass(frozen=True, slots=True)
class Link:
    """The root, and a group that is left over, have no head."""

    head: Group | None
    relation: str
    source: Group


@dataclass(frozen=True, slots=True)
class Attempt:
    """The link of each group, from left to right. `marks` are what the tree costs beyond its words.

    If it failed, it has `faults`, and perhaps a `crossing` of two arcs that must not cross.
    """

    links: tuple[Link, ...]
    marks: tuple[Mark, ...]
    crossing: tuple[Link, Link] | None
    faults: int

    def fillers(self, head: Group, karaka: str) -> list[Group]:
        return [link.source for link in self.links if link.head is head and link.relation == karaka]


class Candidates:
    """Every arc that the charts allow between some edges. If `lenient`, any rule may be broken at a cost."""

    def __init__(
        self, grammar: KarakaGrammar, edges: Sequence[Edge], last: int, budget: Budget, lenient: bool = False
    ) -> None:
        self._grammar, self._last, self._lenient = grammar, last, lenient
        self._senses: dict[Hashable, int] = {}
        self._groups = {node: group for edge in edges for node, group in self._readings(edge)}
        self._nodes = on_paths(list(self._groups), last)
        self._of_edge: dict[Edge, list[Node]] = {}
        for node in self._nodes:
            self._of_edge.setdefault(self._groups[node].edge, []).append(node)
        self._by_vibhakti: dict[str, list[Edge]] = {}
        for edge in self._of_edge:
            self._by_vibhakti.setdefault(value(edge, VIBHAKTI), []).append(edge)
        self._marks: dict[Arc, tuple[Mark, ...]] = {}
        self._arcs = [arc for edge in self._of_edge for arc in (*self._headless(edge), *self._demanded(edge, budget))]

    def attempts(self, budget: Budget, *, may_cross: bool = False) -> Iterator[Attempt]:
        """The trees, cheapest first. Raises `BudgetError`."""
        preferences, broken = self._grammar.preferences, _MISSING if self._lenient else None
        orders = {pair: mark.cost for pair, mark in preferences.orders.items()}
        graph = Graph(self._last, self._nodes, self._arcs, 0, orders, broken)
        if not may_cross:
            graph.crossing, graph.rigid = preferences.cost("uncrossed"), frozenset(self._grammar.uncrossed)
            graph.rigid_crossing = _CROSSING if self._lenient else None
        return map(self._attempt, solutions(graph, budget))

    def _readings(self, edge: Edge) -> Iterator[tuple[Node, Group]]:
        number = self._senses.setdefault(sense(edge), len(self._senses))
        cost = edge.store.cost + self._grammar.preferences.cost("long")
        for group in guesses(edge, self._grammar.demands(edge)):
            missed = group.default_missed() is not None
            if self._lenient or not missed:
                single = (row for row in group.rows if not self._grammar.karakas[row.karaka].is_set)
                vacancies = {row.karaka: self._vacancy(group, row) for row in single}
                yield Node(edge.start, edge.end, number, cost + missed * _DISAGREEING, vacancies), group

    def _vacancy(self, group: Group, row: Row) -> int | None:
        if row.karaka in group.marked:
            return None
        if row.presence == MANDATORY:
            return _MISSING if self._lenient else None
        return row.vacancy.cost if row.vacancy else 0

    def _headless(self, edge: Edge) -> Iterator[Arc]:
        way = outcome(self._grammar.root, edge) if edge.category in self._grammar.categories else None
        for node in self._of_edge[edge]:
            if isinstance(way, Way):
                arc = Arc(None, ROOT, node, way.cost)
                self._marks[arc] = way.marks
                yield arc
            if self._lenient:
                yield Arc(None, LEFT_OVER, node, _MISSING, single=False)

    def _demanded(self, head: Edge, budget: Budget) -> Iterator[Arc]:
        grammar = self._grammar
        if head.category not in grammar.categories:
            return
        for row in self._groups[self._of_edge[head][0]].rows:
            offered = [edge for name in row.vibhaktis for edge in self._by_vibhakti.get(name, ())]
            sources = offered if row.vibhaktis else self._of_edge
            budget.spend(len(sources) // _FITS_A_STEP)
            for source in sources:
                if distance(head, source) >= 0 and source.category in grammar.categories:
                    marks = fit(grammar, head, row, source)
                    if not isinstance(marks, Misfit):
                        yield from self._between(head, row.karaka, source, marks)

    def _between(self, head: Edge, karaka: str, source: Edge, marks: tuple[Mark, ...]) -> Iterator[Arc]:
        cost = cost_of(marks) + distance(head, source) * self._grammar.preferences.cost("near")
        single = not self._grammar.karakas[karaka].is_set
        for above in self._of_edge[head]:
            group = self._groups[above]
            clashes = len(group.disagreements(karaka, source))
            if group.admits(karaka, source) and (self._lenient or not clashes):
                for below in self._of_edge[source]:
                    arc = Arc(above, karaka, below, cost + clashes * _DISAGREEING, single)
                    self._marks[arc] = marks
                    yield arc

    def _attempt(self, solution: Solution) -> Attempt:
        groups, arcs = self._groups, solution.arcs
        links = {arc: Link(groups[arc.head] if arc.head else None, arc.relation, groups[arc.source]) for arc in arcs}
        crossings = [(links[one], links[other]) for one, other in combinations(arcs, 2) if one.crosses(other)]
        marks = [mark for arc in arcs for mark in self._marks.get(arc, ())]
        filled = {(link.head, link.relation) for link in links.values()}
        for group in (link.source for link in links.values()):
            marks += [row.vacancy for row in group.rows if row.vacancy and (group, row.karaka) not in filled]
        preferences = self._grammar.preferences
        for one, other in combinations(arcs, 2):
            if one.head is other.head and (mark := preferences.orders.get((other.relation, one.relation))):
                marks.append(mark)
        words = sum(distance(link.head.edge, link.source.edge) for link in links.values() if link.head)
        for name, times in (("uncrossed", len(crossings)), ("long", len(arcs) - self._fewest()), ("near", words)):
            marks += [preferences.named[name]] * times if name in preferences.named else []
        rigid = (pair for pair in crossings if any(link.relation in self._grammar.uncrossed for link in pair))
        return Attempt(tuple(links.values()), tuple(marks), next(rigid, None), solution.cost // FAULT)

    def _fewest(self) -> int:
        """The least number of groups that cover the sentence."""
        counts = {0: 0}
        for edge in sorted(self._of_edge, key=lambda edge: edge.start):
            counts[edge.end] = min(counts.get(edge.end, self._last), counts[edge.start] + 1)
        return counts[self._last]
