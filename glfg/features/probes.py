"""Constraints on one attribute, which can be tried on a record before anything is copied or run."""

from typing import NamedTuple

from glfg.features.constraints import is_among
from glfg.features.equations import Alternative, Constraint, Define, Member, Path, cost_of, paths
from glfg.features.store import Store
from glfg.features.values import Record


class Probe(NamedTuple):
    """`values` is None for a test of existence."""

    attribute: str
    values: tuple[str, ...] | None
    negated: bool


class Probed(NamedTuple):
    """An alternative with its probes of `^` and of `!`, and the cost of its marks."""

    equations: Alternative
    up: tuple[Probe, ...]
    down: tuple[Probe, ...]
    cost: int

    @classmethod
    def of(cls, equations: Alternative) -> "Probed":
        """An attribute that the alternative itself may define is not probed."""
        sides: tuple[list[Probe], list[Probe]] = [], []
        for each in equations:
            if isinstance(each, Constraint) and len(each.left.steps) == 1 and not isinstance(each.right, Path):
                attribute = each.left.steps[0]
                if isinstance(attribute, str) and not _defines(equations, each.left):
                    sides[each.left.down].append(Probe(attribute, each.right, each.negated))
        return cls(equations, tuple(sides[0]), tuple(sides[1]), cost_of(equations))


def _defines(equations: Alternative, path: Path) -> bool:
    defining = (each for each in equations if isinstance(each, Define | Member))
    return any(other.down == path.down and other.steps[:1] == path.steps for each in defining for other in paths(each))


def refuses(store: Store, record: Record, probes: tuple[Probe, ...], final: bool) -> bool:
    """Whether a probe fails. An absent attribute may yet come, unless `final`."""
    for attribute, values, negated in probes:
        content = record.get(attribute)
        if type(content) is int:
            content = store.content(content)
        if not content:
            if final and not negated:
                return True
        elif (values is None or is_among(content, values)) == negated:
            return True
    return False
