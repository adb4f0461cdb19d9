"""The packed chart: which category covers which stretch, by the rules' backbone alone.

A set of end vertices is a bit mask. Vertices are taken from the right, so all that starts further
on is known, and left recursion is a matter of an agenda.
"""

import sys
from dataclasses import dataclass, field
from typing import TypeAlias

from glfg.features.bits import bits
from glfg.features.failure import Budget
from glfg.groups.lattice import Edge, Lattice
from glfg.syntax.rules import PhraseGrammar, Position, Rule

_STACK = 6000  # a phrase of 200 words may be as many levels deep

Arc: TypeAlias = tuple[Position, int, int]
"""A daughter with its start and end."""


@dataclass(slots=True)
class Forest:
    """Every way to cut one stretch into the daughters of one rule, as a graph."""

    first: list[Arc]
    after: dict[Arc, list[Arc]] = field(default_factory=dict)
    before: dict[Arc, list[Arc]] = field(default_factory=dict)


class Chart:
    def __init__(self, grammar: PhraseGrammar, lattice: Lattice, budget: Budget) -> None:
        if sys.getrecursionlimit() < _STACK:
            sys.setrecursionlimit(_STACK)
        self.grammar, self.last, self.budget = grammar, lattice.last, budget
        vertices = range(lattice.last + 1)
        self.ends: list[dict[str, int]] = [{} for _ in vertices]
        self._rule_ends: list[dict[Rule, int]] = [{} for _ in vertices]
        self._reach: list[dict[Position, int]] = [{} for _ in vertices]
        self._begin: list[dict[Position, int]] = [{} for _ in vertices]
        self.edges: dict[tuple[str, int, int], list[Edge]] = {}
        for edge in lattice.edges:
            self.edges.setdefault((edge.category, edge.start, edge.end), []).append(edge)
            ends = self.ends[edge.start]
            ends[edge.category] = ends.get(edge.category, 0) | 1 << edge.end
        for start in reversed(vertices):
            self._fill(start)

    def covers(self, category: str, start: int, end: int) -> bool:
        return bool(self._ends(category, start) >> end & 1)

    def rules_over(self, category: str, start: int, end: int) -> list[Rule]:
        rules, ends = self.grammar.rules.get(category, []), self._rule_ends[start]
        return rules if start == end else [rule for rule in rules if ends.get(rule, 0) >> end & 1]

    def forest(self, rule: Rule, start: int, end: int) -> Forest:
        forest = Forest(self._arcs(rule.first, start, end))
        waiting = list(forest.first)
        forest.before = {arc: [] for arc in waiting}
        for arc in waiting:
            forest.after[arc] = following = self._arcs(arc[0].follow, arc[2], end)
            for later in following:
                if later not in forest.before:
                    forest.before[later] = []
                    waiting.append(later)
                forest.before[later].append(arc)
        self.budget.spend(1 + sum(map(len, forest.after.values())) // 32)
        return forest

    def furthest(self) -> tuple[int, list[Position]]:
        """The last vertex that a sentence could begin with, and the daughters that could come there."""
        rules = self.grammar.rules
        waiting = [(position, 0) for rule in rules.get(self.grammar.start, ()) for position in rule.first]
        seen, vertex = set(waiting), 0
        for position, start in waiting:
            ends = list(bits(self._ends(position.category, start)))
            vertex = max(vertex, start, *ends)
            inner = [(first, start) for rule in rules.get(position.category, ()) for first in rule.first]
            fresh = [
                each for each in inner + [(after, end) for end in ends for after in position.follow] if each not in seen
            ]
            seen.update(fresh)
            waiting += fresh
        return vertex, [position for position, start in waiting if start == vertex]

    def _arcs(self, positions: tuple[Position, ...], start: int, end: int) -> list[Arc]:
        within = (2 << end) - 1
        return [
            (position, start, middle)
            for position in positions
            for middle in bits(self._ends(position.category, start) & within)
            if self._after(position, middle) >> end & 1
        ]

    def _ends(self, category: str, start: int) -> int:
        ends = self.ends[start].get(category, 0)
        return ends | 1 << start if category in self.grammar.nullable else ends

    def _fill(self, start: int) -> None:
        ends, rule_ends, openers = self.ends[start], self._rule_ends[start], self.grammar.openers
        agenda = list(ends.items())
        for category, fresh in agenda:
            middles = list(bits(fresh))
            for rule, position in openers.get(category, ()):
                found = 0
                for middle in middles:
                    found |= self._after(position, middle)
                if found:
                    rule_ends[rule] = rule_ends.get(rule, 0) | found
                    if new := found & ~ends.get(rule.category, 0):
                        ends[rule.category] = ends.get(rule.category, 0) | new
                        agenda.append((rule.category, new))
        self.budget.spend(len(agenda) // 32)

    def _after(self, position: Position, vertex: int) -> int:
        """Where the rule can end, once this daughter has ended at `vertex`."""
        found = self._reach[vertex].get(position)
        if found is None:
            found, begin = 1 << vertex if position.final else 0, self._begin[vertex]
            for following in position.follow:
                if following not in begin:
                    onward = 0
                    for end in bits(self._ends(following.category, vertex)):
                        onward |= self._after(following, end)
                    begin[following] = onward
                found |= begin[following]
            self._reach[vertex][position] = found
        return found
