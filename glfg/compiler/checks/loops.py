"""Finds loops in a graph."""

from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter


def break_loops(graph: Mapping[str, Iterable[str]]) -> tuple[list[list[str]], list[str]]:
    """Loops that share no node and leave no other, and all nodes with successors before predecessors.

    >>> break_loops({"a": ["b"], "b": ["a"], "c": ["a"]})[0]
    [['a', 'b']]
    """
    left = {node: list(successors) for node, successors in graph.items()}
    places = {node: place for place, node in enumerate(graph)}
    loops: list[list[str]] = []
    while True:
        try:
            return loops, list(TopologicalSorter(left).static_order())
        except CycleError as error:
            loop = error.args[1][:0:-1]
        first = loop.index(min(loop, key=places.__getitem__))
        loops.append(loop[first:] + loop[:first])
        left.update({node: [] for node in loop})
