"""The constraint graph, as the solver sees it: nothing but places, demands and costs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

ROOT = "$root"
"""The relation of the one group that has no head."""

Link: TypeAlias = tuple[int, str, int]
"""An arc less the readings at its ends: the sense of the head, the relation, and the sense of the source."""


@dataclass(slots=True, eq=False)
class Node:
    """One reading of the words from vertex `start` to vertex `end`.

    Readings of one stretch with the same `sense` differ only in inflection, and make the same trees.
    `vacancies` has the cost of leaving each karaka empty, or None where it is mandatory.
    """

    start: int
    end: int
    sense: int
    cost: int = 0
    vacancies: Mapping[str, int | None] = field(default_factory=dict)


@dataclass(slots=True, eq=False)
class Arc:
    """`source` may bear `relation` to `head`. If the arc is `single`, the head takes at most one such."""

    head: Node | None
    relation: str
    source: Node
    cost: int = 0
    single: bool = True
    link: Link = field(init=False)
    ends: tuple[int, int] = field(init=False)

    def __post_init__(self) -> None:
        self.link = self.head.sense if self.head else -1, self.relation, self.source.sense
        here = self.source.end
        there = self.head.end if self.head else 0 if self.relation == ROOT else here
        self.ends = min(here, there), max(here, there)

    def crosses(self, other: "Arc") -> bool:
        """The root's arc comes from before the first word, so no arc may pass over the root either."""
        (left, right), (other_left, other_right) = self.ends, other.ends
        return left < other_left < right < other_right or other_left < left < other_right < right


@dataclass(slots=True)
class Graph:
    """Vertices run from 0 to `last`.

    `crossing` is the cost of two arcs that cross. If one has a `rigid` relation it is `rigid_crossing`
    instead, or None if they must not. `orders` has, for two relations to one head, the cost of the first
    standing after the second.
    """

    last: int
    nodes: Sequence[Node]
    arcs: Sequence[Arc]
    crossing: int = 0
    orders: Mapping[tuple[str, str], int] = field(default_factory=dict)
    root_vacancy: int | None = None
    rigid: frozenset[str] = frozenset()
    rigid_crossing: int | None = None

    def crossing_cost(self, one: Arc, other: Arc) -> int | None:
        if not one.crosses(other):
            return 0
        return self.rigid_crossing if one.relation in self.rigid or other.relation in self.rigid else self.crossing


@dataclass(frozen=True, slots=True)
class Solution:
    """The arc into each group, from left to right."""

    cost: int
    arcs: tuple[Arc, ...]
