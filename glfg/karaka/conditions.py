"""Equations that only test: what a chart asks of a group besides its vibhakti."""

from dataclasses import dataclass
from typing import TypeAlias

from glfg.features.constraints import decide, values_at
from glfg.features.equations import Constraint, Mark, cost_of
from glfg.features.solve import Conflict
from glfg.features.store import Store
from glfg.groups.lattice import Edge


@dataclass(frozen=True, slots=True)
class Way:
    """One alternative. Groups that pass its tests pay its marks."""

    tests: tuple[Constraint, ...] = ()
    marks: tuple[Mark, ...] = ()

    @property
    def cost(self) -> int:
        return cost_of(self.marks)


Condition: TypeAlias = tuple[Way, ...]
"""Its ways come cheapest first, and there is at least one."""

ALWAYS: Condition = (Way(),)


def outcome(condition: Condition, up: Edge, down: Edge | None = None) -> Way | Conflict:
    """The cheapest way that the groups pass, or else the failed test of the way that got furthest."""
    if not condition[0].tests:
        return condition[0]
    store, other = up.store, down or up
    if down:
        store = Store(store.ids)
        store.nodes = up.store.nodes | down.store.nodes
    furthest, failed = -1, condition[0].tests[0]
    for way in condition:
        for place, test in enumerate(way.tests):
            if not decide(store, test, up.root, other.root, True):
                if place > furthest:
                    furthest, failed = place, test
                break
        else:
            return way
    found = values_at(store, failed.left, up.root, other.root)
    return Conflict(failed, other.words, found=store.content(found[0]) if found else None)
