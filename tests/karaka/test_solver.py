"""The solver against brute force, on seeded random graphs."""

import itertools
import random

import pytest

from glfg.features.failure import Budget, BudgetError
from glfg.karaka.assignment import assign
from glfg.karaka.graph import ROOT, Arc, Graph, Node
from glfg.karaka.solver import solutions


@pytest.mark.parametrize("seed", range(10))
def test_an_assignment_is_as_cheap_as_the_best_permutation(seed):
    dice = random.Random(seed)
    for _ in range(40):
        width = dice.randint(1, 6)
        rows = [
            {c: dice.randint(-9, 9) for c in range(width) if dice.random() < 0.7} for _ in range(dice.randint(1, 5))
        ]
        ways = [way for way in itertools.product(*rows) if len(set(way)) == len(way)]
        costs = {way: sum(row[column] for row, column in zip(rows, way, strict=True)) for way in ways}
        found = assign(rows)
        assert (found and costs[tuple(found)]) == min(costs.values(), default=None)


def random_graph(dice):
    last, nodes = dice.choice([2, 3, 3, 4, 4, 4, 5]), []
    stretches = [(start, start + 1) for start in range(last)]
    stretches += [(start, start + 2) for start in range(last - 1) if dice.random() < 0.25]
    for place, (start, end) in enumerate(stretches):
        for _ in range(dice.choice([1, 1, 2])):
            vacancies = {name: dice.choice([None, 0, 0, 3]) for name in ("A", "B") if dice.random() < 0.45}
            nodes.append(Node(start, end, 2 * place + dice.randint(0, 1), dice.randint(0, 2), vacancies))
    arcs = [Arc(None, ROOT, node, dice.randint(0, 3)) for node in nodes if dice.random() < 0.5]
    for head, source in itertools.permutations(nodes, 2):
        if source.end <= head.start or head.end <= source.start:
            arcs += [Arc(head, name, source, dice.randint(0, 5)) for name in head.vacancies if dice.random() < 0.6]
            arcs += [Arc(head, "SET", source, dice.randint(0, 5), single=False)] * (dice.random() < 0.25)
    orders = {("A", "B"): dice.randint(0, 4), ("SET", "A"): dice.randint(0, 1)}
    rigid = frozenset(dice.choice([[], ["A"], ["A", "B", "SET", ROOT]]))
    return Graph(last, nodes, arcs, dice.choice([0, 2]), orders, None, rigid, dice.choice([None, None, 7]))


def cuts(graph, start=0):
    if start == graph.last:
        yield ()
    for node in graph.nodes:
        if node.start == start:
            yield from ((node, *rest) for rest in cuts(graph, node.end))


def cost_of(graph, cut, arcs):
    """The cost of a choice of arcs, straight from the definition; None if it is no parse."""
    taken = [(arc.head, arc.relation) for arc in arcs if arc.single]
    if len(set(taken)) < len(taken) or (None, ROOT) not in taken:
        return None
    heads = {arc.source: arc.head for arc in arcs}
    above = cut
    for _ in cut:
        above = [heads[node] for node in above if heads[node]]
    if above:
        return None
    costs = [arc.cost + arc.source.cost for arc in arcs]
    costs += [cost for node in cut for name, cost in node.vacancies.items() if (node, name) not in taken]
    for one, other in itertools.permutations(arcs, 2):
        (a, b), (c, d) = (sorted([arc.source.start, arc.head.start if arc.head else -1]) for arc in (one, other))
        if a < c < b < d:
            costs.append(graph.rigid_crossing if graph.rigid & {one.relation, other.relation} else graph.crossing)
        if one.head is other.head and one.source.start > other.source.start:
            costs.append(graph.orders.get((one.relation, other.relation), 0))
    return None if None in costs else sum(costs)


def brute_force(graph):
    best = {}
    for cut in cuts(graph):
        into = [[arc for arc in graph.arcs if arc.source is node and arc.head in (None, *cut)] for node in cut]
        for arcs in itertools.product(*into):
            if (cost := cost_of(graph, cut, arcs)) is not None:
                tree = frozenset(arc.link for arc in arcs)
                best[tree] = min(cost, best.get(tree, cost))
    return best


@pytest.mark.parametrize("seed", range(10))
def test_every_tree_comes_once_and_in_order_of_cost(seed):
    dice, trees = random.Random(seed), 0
    for _ in range(30):
        graph = random_graph(dice)
        found, expected = list(solutions(graph, Budget(10**7))), brute_force(graph)
        assert {frozenset(arc.link for arc in each.arcs): each.cost for each in found} == expected
        assert [each.cost for each in found] == sorted(expected.values())
        assert all(cost_of(graph, [arc.source for arc in each.arcs], each.arcs) == each.cost for each in found)
        trees += len(found)
    assert trees > 30


def test_a_graph_with_countless_trees_gives_its_best_and_stops_at_the_budget():
    nodes = [Node(place, place + 1, place) for place in range(30)]
    pairs = itertools.combinations(nodes, 2)
    arcs = [Arc(head, "SET", source, head.start - source.end, single=False) for source, head in pairs]
    found = solutions(Graph(30, nodes, [*arcs, Arc(None, ROOT, nodes[-1])], rigid=frozenset(["SET"])), Budget(20_000))
    assert [next(found).cost for _ in range(3)] == [0, 1, 1]
    with pytest.raises(BudgetError):
        list(found)
