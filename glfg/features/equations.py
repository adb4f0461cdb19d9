"""Compiled equations: templates expanded, alternatives multiplied out, names checked."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from glfg.features.values import Atom, Pred
from glfg.spec.source import Span


@dataclass(frozen=True, slots=True)
class Uncertain:
    """A step that is one of `names`; if `repeats`, any number of them, or none."""

    names: tuple[str, ...]
    repeats: bool

    def __str__(self) -> str:
        choice = self.names[0] if len(self.names) == 1 else f"({'|'.join(self.names)})"
        return choice + "*" * self.repeats


@dataclass(frozen=True, slots=True)
class Path:
    """`(^ A B)`, or from `!` if `down`. A step that is a Path names an attribute by its value."""

    down: bool
    steps: "tuple[str | Uncertain | Path, ...]" = ()

    @property
    def is_plain(self) -> bool:
        return all(isinstance(step, str) for step in self.steps)

    @property
    def mentions_down(self) -> bool:
        return self.down or any(isinstance(step, Path) and step.mentions_down for step in self.steps)

    def __str__(self) -> str:
        root = "!" if self.down else "^"
        return f"({root} {' '.join(map(str, self.steps))})" if self.steps else root


UP, DOWN = Path(False), Path(True)


def _operand(value: Path | Atom | Pred | tuple[str, ...]) -> str:
    if isinstance(value, tuple):
        return value[0] if len(value) == 1 else f"({'|'.join(value)})"
    return f'"{value}"' if isinstance(value, Pred) else value.text if isinstance(value, Atom) else str(value)


@dataclass(slots=True, eq=False)
class Define:
    """`left=right`. `plain` says that both sides can be located at once."""

    left: Path
    right: Path | Atom | Pred
    span: Span
    plain: bool = True

    def __str__(self) -> str:
        return f"{self.left}={_operand(self.right)}"


@dataclass(slots=True, eq=False)
class Member:
    """`left in right`."""

    left: Path
    right: Path
    span: Span
    plain: bool = True

    def __str__(self) -> str:
        return f"{self.left} in {self.right}"


@dataclass(slots=True, eq=False)
class Open:
    """`(^ COMP* ?)=!`: a nameless slot in `clause`, free to move down through the `descent` functions."""

    clause: Path
    descent: tuple[str, ...]
    right: Path
    span: Span

    def __str__(self) -> str:
        steps = (*self.clause.steps, Uncertain(self.descent, True)) if self.descent else self.clause.steps
        return f"{Path(self.clause.down, (*steps, '?'))}={self.right}"


@dataclass(slots=True, eq=False)
class Constraint:
    """`=c`, or with no right side, existence. `negated` makes them `!=` and `~`."""

    left: Path
    right: Path | tuple[str, ...] | None
    negated: bool
    span: Span

    def __str__(self) -> str:
        if self.right is None:
            return "~" * self.negated + str(self.left)
        return f"{self.left}{'!=' if self.negated else '=c '}{_operand(self.right)}"


@dataclass(slots=True, eq=False)
class Demand:
    """What a schema asks at one path of a phrase: one of `values`, or with none, just to be there."""

    path: tuple[str, ...]
    values: tuple[str, ...] | None
    negated: bool
    span: Span

    def written(self, function: str) -> str:
        left = f"(# {' '.join((function, *self.path))})"
        if self.values is None:
            return "~" * self.negated + left
        return f"{left}{'!=' if self.negated else '='}{_operand(self.values)}"


@dataclass(slots=True, eq=False)
class Schema:
    """A piece of m-structure. A phrase satisfies it by meeting every demand of one option.

    If any option has marks, `marks` has those of each, and the options come cheapest first.
    """

    function: str
    options: tuple[tuple[Demand, ...], ...]
    span: Span
    marks: "tuple[tuple[Mark, ...], ...]" = ()

    def costed_options(self) -> "list[tuple[tuple[Demand, ...], tuple[Mark, ...]]]":
        return list(zip(self.options, self.marks or [()] * len(self.options), strict=True))

    def __str__(self) -> str:
        options = [
            ", ".join([*(demand.written(self.function) for demand in option), *map(str, marks)])
            for option, marks in self.costed_options()
        ]
        return options[0] if len(options) == 1 else f"{{ {' | '.join(options)} }}"


@dataclass(slots=True, eq=False)
class Mark:
    name: str
    cost: int
    span: Span

    def __str__(self) -> str:
        return f"mark {self.name}"


Equation: TypeAlias = Define | Member | Open | Constraint | Schema | Mark
Alternative: TypeAlias = tuple[Equation, ...]
"""Equations that hold together."""


def paths(equation: Equation) -> list[Path]:
    if isinstance(equation, Schema | Mark):
        return []
    left = equation.clause if isinstance(equation, Open) else equation.left
    return [left, equation.right] if isinstance(equation.right, Path) else [left]


def cost_of(equations: Iterable[Equation]) -> int:
    """That of the marks among them."""
    return sum(equation.cost for equation in equations if type(equation) is Mark)


def mentions_down(alternative: Alternative) -> bool:
    return any(path.mentions_down for equation in alternative for path in paths(equation))


def is_head_equation(equation: Equation) -> bool:
    """Whether this is `^=!`."""
    return isinstance(equation, Define) and equation.left != equation.right and {*paths(equation)} == {UP, DOWN}
