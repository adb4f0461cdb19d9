"""Categories, and the patterns that test them: what lexical rules and `derive` rules have in common.

A category is kept as its equations, so each value keeps its span however many rules pass it on.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from glfg.features.equations import Alternative, Constraint, Define, Equation, Mark, Open, Path, Schema
from glfg.features.values import Atom, Pred
from glfg.spec.diagnostic import listing
from glfg.spec.source import Span

Steps: TypeAlias = tuple[str, ...]
Bindings: TypeAlias = dict[str, tuple[Define, ...]]
"""A variable -> the equations that give its value, with paths that start at the value."""


def steps_of(path: Path) -> Steps:
    return tuple(map(str, path.steps))


def subject_of(equation: Equation) -> Steps:
    """The path that an equation is about. A schema is about its function, and a mark about nothing."""
    if isinstance(equation, Schema):
        return (equation.function,)
    if isinstance(equation, Mark):
        return ()
    return steps_of(equation.clause if isinstance(equation, Open) else equation.left)


class Category:
    """`values` has each path that a plain equation gives a value, and with None, each path that leads to one."""

    __slots__ = ("equations", "values")

    def __init__(self, equations: Alternative = ()) -> None:
        self.equations = equations
        self.values: dict[Steps, Define | None] = {}
        for equation in equations:
            self._note(equation)

    def _note(self, equation: Equation) -> None:
        if type(equation) is Define and equation.plain and type(equation.right) is not Path:
            steps: Steps = equation.left.steps  # type: ignore[assignment]
            self.values[steps] = equation
            while len(steps) > 1:
                steps = steps[:-1]
                self.values.setdefault(steps, None)

    def add(self, equation: Equation) -> Define | None:
        """Unifies one equation in. If it clashes, nothing changes and the equation in its way is returned."""
        if type(equation) is Define and isinstance(equation.right, Atom | Pred):
            steps = steps_of(equation.left)
            if steps in self.values:
                rival = next(self.defined_at(steps))
                return None if rival.left == equation.left and text_of(rival) == text_of(equation) else rival
            for length in range(1, len(steps)):
                if atom := self.values.get(steps[:length]):
                    return atom
        self.equations += (equation,)
        self._note(equation)
        return None

    def defined_at(self, steps: Steps) -> Iterator[Define]:
        """The equations that give the value at a path: one for an atom, any number for a category."""
        return (each for path, each in self.values.items() if each and path[: len(steps)] == steps)

    def about(self, attributes: frozenset[str]) -> list[Equation]:
        return [each for each in self.equations if not attributes.isdisjoint(subject_of(each)[:1])]

    def described(self, steps: Steps) -> str:
        """What stands at a path, for a message."""
        name = " ".join(steps)
        if steps not in self.values:
            return f"no {name}"
        return f"{name}={text_of(found)}" if (found := self.values[steps]) else f"a category as its {name}"


def text_of(equation: Define) -> str:
    value = equation.right
    return value.text if isinstance(value, Atom) else str(value)


class Test(NamedTuple):
    """The path has one of the `values`, or with None any value; or, if `negated`, it has not."""

    steps: Steps
    values: tuple[str, ...] | None
    negated: bool
    span: Span

    @classmethod
    def of(cls, equation: Equation, skip: int = 0) -> "Test | None":
        """An equation read as a test, less the first `skip` steps of its path; None if it can be no test."""
        if not isinstance(equation, Define | Constraint) or isinstance(right := equation.right, Path):
            return None
        if not equation.left.is_plain or len(equation.left.steps) <= skip:
            return None
        values = (right.text,) if isinstance(right, Atom) else (str(right),) if isinstance(right, Pred) else right
        negated = isinstance(equation, Constraint) and equation.negated
        return cls(steps_of(equation.left)[skip:], values, negated, equation.span)

    def holds(self, category: Category) -> bool:
        if self.values is None:
            return (self.steps in category.values) != self.negated
        found = category.values.get(self.steps)
        if found is None:
            return self.negated
        value: Atom | Pred = found.right  # type: ignore[assignment]
        return (value.text in self.values or (type(value) is Pred and str(value) in self.values)) != self.negated

    def __str__(self) -> str:
        name = " ".join(self.steps)
        if self.values is None:
            return f"no {name}" if self.negated else f"a value for {name}"
        return f"{name}{'!=' if self.negated else '='}{listing(self.values)}"


class Variable(NamedTuple):
    """`(^ steps)=%name`."""

    steps: Steps
    name: str
    span: Span


@dataclass(frozen=True, slots=True)
class Pattern:
    """A category matches if it extends one of the `options`, and has a value for each of the `variables`."""

    options: tuple[tuple[Test, ...], ...] = ((),)
    variables: tuple[Variable, ...] = ()

    def fits(self, category: Category) -> bool:
        for option in self.options:
            for test in option:
                if not test.holds(category):
                    break
            else:
                return True
        return False

    def match(self, category: Category, bound: Bindings) -> Bindings | None:
        """The bindings with this pattern's added, or None if the category does not match."""
        if not self.fits(category):
            return None
        for steps, name, _ in self.variables:
            found = category.defined_at(steps)
            value = tuple(replace(each, left=Path(False, each.left.steps[len(steps) :])) for each in found)
            if not value or (name in bound and _content(bound[name]) != _content(value)):
                return None
            bound = {**bound, name: value}
        return bound

    def miss(self, category: Category, bound: Bindings) -> Test:
        """Why a category does not match: the first failed test of the nearest option, or a variable's."""
        failed = min(([test for test in option if not test.holds(category)] for option in self.options), key=len)
        for variable in () if failed else self.variables:
            more = Pattern(variables=(variable,)).match(category, bound)
            if more is None:
                values = tuple(map(text_of, bound.get(variable.name, ())))
                return Test(variable.steps, values or None, False, variable.span)
            bound = more
        return failed[0]


@dataclass(frozen=True, slots=True)
class Skeleton:
    """What a rule gives: one of the `alternatives`, and the values that its `variables` were bound to."""

    alternatives: tuple[Alternative, ...] = ((),)
    variables: tuple[Variable, ...] = ()

    def filled(self, bound: Bindings) -> Iterable[Alternative]:
        if not self.variables:
            return self.alternatives
        copies = tuple(
            replace(each, left=Path(False, steps + each.left.steps))
            for steps, name, _ in self.variables
            for each in bound[name]
        )
        return [alternative + copies for alternative in self.alternatives]


def _content(value: tuple[Define, ...]) -> set[tuple[Path, str]]:
    return {(each.left, text_of(each)) for each in value}
