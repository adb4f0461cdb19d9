"""Finds the trees of a constraint graph, cheapest first.

C1 to C3 are an assignment problem: each group is a row, and each karaka of each head a column. What
an assignment cannot say (one reading of each word, no cycle, no crossing, the order of two karakas)
is met by branch and bound: where the cheapest assignment breaks such a rule, the problem is split
into parts that each exclude the fault. The next-best trees come from the same kind of split, as in
Murty's ranking of assignments.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from heapq import heappop, heappush
from itertools import combinations, count

from glfg.features.failure import Budget
from glfg.karaka.assignment import assign
from glfg.karaka.graph import ROOT, Arc, Graph, Link, Node, Solution

_ARCS_A_STEP = 12

_Slot = tuple[int, str]  # the vertex where a head ends, and one of its karakas
_Pair = tuple[Link, Link]


@dataclass(frozen=True, slots=True)
class _Problem:
    """The trees that keep to some readings and arcs. A place is named by the vertex where its group ends.

    `doubtful` places end a group in only some of the ways to cut the sentence. `vacancies` has the
    least that any reading pays for an empty karaka. Each tree has the `forced` links, and so pays `fine`
    for the `fined` pairs of them.
    """

    readings: dict[int, list[Node]]
    rows: dict[int, list[Arc]]
    doubtful: frozenset[int]
    vacancies: dict[_Slot, int | None]
    forced: frozenset[Link] = frozenset()
    fined: frozenset[_Pair] = frozenset()
    fine: int = 0


def solutions(graph: Graph, budget: Budget) -> Iterator[Solution]:
    """Each tree once, with its cheapest readings. Raises `BudgetError`."""
    return _Solver(graph, budget).solutions()


def on_paths(nodes: Sequence[Node], last: int) -> list[Node]:
    """The nodes that are in some cut of the whole sentence."""
    reached, reaching = {0}, {last}
    ordered = sorted(nodes, key=lambda node: node.start)
    for node in ordered:
        if node.start in reached:
            reached.add(node.end)
    for node in reversed(ordered):
        if node.end in reaching:
            reaching.add(node.start)
    return [node for node in nodes if node.start in reached and node.end in reaching]


class _Solver:
    def __init__(self, graph: Graph, budget: Budget) -> None:
        self.graph, self.budget = graph, budget
        slots = dict.fromkeys([(0, ROOT), *map(_slot, graph.arcs)])
        self.columns = {slot: column for column, slot in enumerate(slots, graph.last + 1)}
        # An arc that does not compete for its head has the column of its own row.
        self.column = {arc: self.columns[_slot(arc)] if arc.single else arc.source.end for arc in graph.arcs}
        self.passed_over = graph.last + 1 + len(slots)  # from here on, a column for each place that ends no group
        dearest = max((arc.cost + arc.source.cost for arc in graph.arcs), default=0)
        vacancies = sum(cost or 0 for node in graph.nodes for cost in node.vacancies.values())
        self.must = 1 + dearest * graph.last + vacancies + (graph.root_vacancy or 0)  # dearer than any tree
        self.waiting: list[tuple[int, int, _Problem, Solution | None]] = []
        self.order = count()

    def solutions(self) -> Iterator[Solution]:
        arcs = sorted(self.graph.arcs, key=lambda arc: arc.cost + arc.source.cost)
        self._push(0, self._narrowed(_Problem({}, {}, frozenset(), {}), self.graph.nodes, arcs))
        seen: set[frozenset[Link]] = set()
        while self.waiting:
            _, _, problem, found = heappop(self.waiting)
            if found is None:
                if found := self._relaxed(problem):
                    self._push(found.cost, problem, found)
            elif not self._split(problem, found):
                if (links := frozenset(arc.link for arc in found.arcs)) not in seen:
                    seen.add(links)
                    yield found
                self._exclude(problem, found.arcs, found.cost)

    def _push(self, bound: int, problem: _Problem | None, found: Solution | None = None) -> None:
        """Of equal bounds the latest comes first, so that ties are searched in depth."""
        if problem:
            heappush(self.waiting, (bound, -next(self.order), problem, found))

    def _relaxed(self, problem: _Problem) -> Solution | None:
        """The cheapest assignment, which no tree of the problem can beat."""
        bonus = {
            self.columns.get(slot, -1): self.must if cost is None else cost for slot, cost in problem.vacancies.items()
        }
        self.budget.spend(1 + sum(map(len, problem.rows.values())) // _ARCS_A_STEP)
        column_of = self.column
        options: list[dict[int, Arc]] = []
        table = []
        for place, arcs in problem.rows.items():
            cheapest = {column_of[arc]: arc for arc in reversed(arcs)}
            costs = {column: arc.cost + arc.source.cost - bonus.get(column, 0) for column, arc in cheapest.items()}
            if place in problem.doubtful:
                costs[place + self.passed_over] = 0
            options.append(cheapest)
            table.append(costs)
        columns = assign(table)
        if columns is None:
            return None
        chosen = tuple(row[column] for row, column in zip(options, columns, strict=True) if column in row)
        cost = problem.fine + sum(arc.cost + arc.source.cost for arc in chosen)
        for slot in problem.vacancies.keys() - map(_slot, chosen):
            vacancy = problem.vacancies[slot]
            if vacancy is None:
                return None
            cost += vacancy
        return Solution(cost, chosen)

    def _split(self, problem: _Problem, found: Solution) -> bool:
        """If an assignment is not yet a tree at its true cost, queues the parts of its problem."""
        if problem.doubtful:
            vertex = min(problem.doubtful)
            self._keep(problem, found.cost, lambda node: not node.start < vertex < node.end)
            self._keep(problem, found.cost, lambda node: node.end != vertex)
        elif place := _unsettled(problem, found.arcs):
            for reading in reversed(problem.readings[place]):
                self._keep(problem, found.cost, _only(reading))
        elif cycle := _cycle(found.arcs):
            self._exclude(problem, cycle, found.cost)
        elif friction := self._friction(problem, found.arcs):
            first, second, fine = friction
            both = self._exclude(problem, (first, second), found.cost)
            if both and fine is not None:
                fined = replace(both, fined=both.fined | {(first.link, second.link)}, fine=both.fine + fine)
                self._push(found.cost + fine, fined, Solution(found.cost + fine, found.arcs))
        else:
            return False
        return True

    def _friction(self, problem: _Problem, arcs: Sequence[Arc]) -> tuple[Arc, Arc, int | None] | None:
        """Two arcs that must not stand together, or that have a fine still to pay."""
        graph = self.graph
        if not (graph.crossing or graph.rigid or graph.orders):
            return None
        self.budget.spend(len(arcs) ** 2 // (8 * _ARCS_A_STEP))
        for first, second in combinations(arcs, 2):
            if first.head is second.head:
                fine: int | None = graph.orders.get((second.relation, first.relation), 0)
            else:
                fine = graph.crossing_cost(first, second)
            if fine != 0 and (first.link, second.link) not in problem.fined:
                return first, second, fine
        return None

    def _exclude(self, problem: _Problem, arcs: Sequence[Arc], bound: int) -> _Problem | None:
        """Queues the parts of a problem that lack one of the arcs, and gives the part that has them all."""
        graph = self.graph
        for arc in arcs:
            if arc.link in problem.forced:
                continue
            place, row = arc.source.end, problem.rows[arc.source.end]
            if others := [each for each in row if each.link != arc.link]:
                self._push(bound, replace(problem, rows={**problem.rows, place: others}))
            rows = {**problem.rows, place: [each for each in row if each.link == arc.link]}
            if graph.rigid and graph.rigid_crossing is None and arc.ends[1] - arc.ends[0] > 1:
                self.budget.spend(sum(map(len, rows.values())) // (2 * _ARCS_A_STEP))
                rows = {
                    end: [each for each in row if graph.crossing_cost(arc, each) is not None]
                    for end, row in rows.items()
                }
            if not all(rows.values()):
                return None
            problem = replace(problem, rows=rows, forced=problem.forced | {arc.link})
        return problem

    def _keep(self, problem: _Problem, bound: int, wanted: Callable[[Node], bool]) -> None:
        nodes = [node for readings in problem.readings.values() for node in readings if wanted(node)]
        self._push(bound, self._narrowed(problem, nodes, [arc for row in problem.rows.values() for arc in row]))

    def _narrowed(self, problem: _Problem, nodes: Sequence[Node], arcs: Sequence[Arc]) -> _Problem | None:
        """The problem with only these readings, less those that are then in no tree."""
        while True:
            self.budget.spend(1 + len(arcs) // _ARCS_A_STEP)
            alive: set[Node | None] = {None, *nodes}
            arcs = [arc for arc in arcs if arc.source in alive and arc.head in alive]
            headed, offered = {arc.source for arc in arcs}, {(arc.head, arc.relation) for arc in arcs}
            viable = [
                node
                for node in nodes
                if node in headed
                and all(cost is not None or (node, name) in offered for name, cost in node.vacancies.items())
            ]
            nodes, before = on_paths(viable, self.graph.last), nodes
            if len(nodes) == len(before):
                break
        readings: dict[int, list[Node]] = {end: [] for end in sorted({node.end for node in nodes})}
        rows: dict[int, list[Arc]] = {end: [] for end in readings}
        for node in nodes:
            readings[node.end].append(node)
        for arc in arcs:
            rows[arc.source.end].append(arc)
        doubtful = frozenset(readings.keys() & {vertex for node in nodes for vertex in range(node.start + 1, node.end)})
        vacancies = {(0, ROOT): self.graph.root_vacancy}
        for place in readings.keys() - doubtful:
            for name in readings[place][0].vacancies:
                costs = (node.vacancies.get(name, 0) for node in readings[place])
                vacancies[place, name] = min((cost for cost in costs if cost is not None), default=None)
        return replace(problem, readings=readings, rows=rows, doubtful=doubtful, vacancies=vacancies) if nodes else None


def _slot(arc: Arc) -> _Slot:
    return arc.head.end if arc.head else 0, arc.relation


def _only(reading: Node) -> Callable[[Node], bool]:
    return lambda node: node is reading or node.end != reading.end


def _unsettled(problem: _Problem, arcs: Sequence[Arc]) -> int | None:
    """A place where the assignment mixes readings, or pays less for an empty karaka than its reading asks."""
    chosen, filled = {arc.source for arc in arcs}, set(map(_slot, arcs))
    for arc in arcs:
        if arc.head and arc.head not in chosen:
            return arc.head.end
        place = arc.source.end
        for name, cost in arc.source.vacancies.items():
            if (place, name) not in filled and cost != problem.vacancies.get((place, name), 0):
                return place
    return None


def _cycle(arcs: Sequence[Arc]) -> list[Arc]:
    into = {arc.source: arc for arc in arcs}
    rooted: set[Node] = set()
    for start in into:
        trail: dict[Node, Arc] = {}
        node: Node | None = start
        while node and node not in rooted:
            if node in trail:
                return list(trail.values())[list(trail).index(node) :]
            trail[node] = into[node]
            node = into[node].head
        rooted.update(trail)
    return []
