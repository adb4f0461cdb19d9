"""Why an attempt at a sentence failed."""

from dataclasses import dataclass

from glfg.spec.diagnostic import Related

REASONS = (
    "unknown-word",
    "no-tree",
    "clash",
    "constraint",
    "unsatisfied",
    "unbound",
    "incomplete",
    "incoherent",
    "limit",
)


@dataclass(frozen=True, slots=True)
class Failure:
    """`reason` is one of `REASONS`. `sources` are the spec lines on both sides."""

    reason: str
    message: str
    sources: tuple[Related, ...] = ()


class BudgetError(Exception):
    """A parse used up its work budget."""


class Budget:
    """Counts steps of work, so that the same input is refused on every machine."""

    __slots__ = ("left",)

    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int = 1) -> None:
        self.left -= steps
        if self.left < 0:
            raise BudgetError
