"""Equations as they are written, before templates and alternatives are expanded."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from glfg.spec.nodes import BaseBuilder, Name
from glfg.spec.source import Span

STATEMENTS: dict[str, str] = {}
BLOCKS: frozenset[str] = frozenset()
KEYWORDS = {
    "^": "The f-structure of the mother: the word or phrase being built. Also written ↑.",
    "!": "The f-structure of this daughter. Also written ↓.",
    "#": "M-structure: `(# SUBJ CASE)=NOM` says what Search asks of the phrase that it binds to SUBJ.",
    "?": "After a symbol, it may be left out. In `(^ ?)=!`, a nameless slot that Search names later.",
    "*": "After a symbol or attribute, any number of it. In a test, the input must be refused.",
    "=": "Defines a value: both sides are located and merged.",
    "=c": "A constraint: something else must define this value.",
    "!=": "A constraint: the value is absent, or is none of these.",
    "~": "A constraint: the attribute must be absent.",
    "@": "Calls a template.",
    "in": "Include: the left side becomes a member of the set on the right. Also written ∈.",
    "mark": "Adds the cost of a mark that `marks` declares. Cheaper results come first.",
}
TERMINALS = {
    "NAME": "a name",
    "VALUE": "a value",
    "FORM": "a morpheme's form",
    "STRING": "a quoted string",
    "NUMBER": "a number",
    "PARAMETER": "a %parameter",
    "UP": "`^`",
    "DOWN": "`!`",
    "CEQ": "`=c`",
}
_ROOTS = {"↑": "^", "↓": "!"}


@dataclass(slots=True, eq=False)
class StepNode:
    """An attribute, or a choice of several; `repeat` is "", "*" or "+"."""

    names: tuple[Name, ...]
    repeat: str = ""


@dataclass(slots=True, eq=False)
class PathNode:
    """`(^ A B)`. The root is "^", "!" or "#"; `nameless` holds the place of each `?`."""

    root: str
    steps: "tuple[StepNode | PathNode, ...]"
    span: Span
    nameless: tuple[int, ...] = ()


@dataclass(slots=True, eq=False)
class UnionNode:
    """`(NOM|DAT)`."""

    values: tuple[Name, ...]
    span: Span


Operand: TypeAlias = PathNode | UnionNode | Name


@dataclass(slots=True, eq=False)
class Relation:
    """`operator` is "=", "=c", "!=", "in", "exists" or "absent"; the last two have no right side."""

    operator: str
    left: PathNode
    right: Operand | None
    span: Span


@dataclass(slots=True, eq=False)
class Alternatives:
    """`{ a, b | c }`."""

    branches: "tuple[Equations, ...]"
    span: Span


@dataclass(slots=True, eq=False)
class Nested:
    """`A={ equations }`: inside the braces, `^` is the value of A."""

    left: PathNode
    inside: Alternatives
    span: Span


@dataclass(slots=True, eq=False)
class Call:
    """`@name(arguments)`."""

    name: Name
    arguments: tuple[Operand, ...]
    span: Span


@dataclass(slots=True, eq=False)
class MarkUse:
    """`mark name`."""

    name: Name
    span: Span


EquationNode: TypeAlias = Relation | Alternatives | Nested | Call | MarkUse
Equations: TypeAlias = tuple[EquationNode, ...]


def is_parameter(name: Name) -> bool:
    return not name.quoted and name.text[0] == "%"


class Builder(BaseBuilder):
    def equations(self, children: list[Any]) -> Equations:
        return tuple(children)

    def annotation(self, children: list[Any]) -> Equations:
        return children[0] or ()

    def relation(self, children: list[Any]) -> Relation | Nested:
        left, operator, right = children
        if isinstance(right, Alternatives):
            return Nested(left, right, left.span.to(right.span))
        return Relation(operator.value, left, right, left.span.to(right.span))

    def exists(self, children: list[Any]) -> Relation:
        return Relation("exists", children[0], None, children[0].span)

    def absent(self, children: list[Any]) -> Relation:
        tilde, path = children
        return Relation("absent", path, None, self.span(tilde).to(path.span))

    def member(self, children: list[Any]) -> Relation:
        left, right = children
        return Relation("in", left, right, left.span.to(right.span))

    def alternatives(self, children: list[Any]) -> Alternatives:
        return Alternatives(tuple(branch or () for branch in children[1:-1]), self.span(children[0], children[-1]))

    def call(self, children: list[Any]) -> Call:
        at, name, *arguments, closing = children
        given = tuple(argument for argument in arguments if argument is not None)
        return (
            Call(self.name(name), given, self.span(at, closing))
            if closing
            else Call(self.name(name), (), self.span(at, name))
        )

    def mark(self, children: list[Any]) -> MarkUse:
        return MarkUse(self.name(children[1]), self.span(*children))

    def value(self, children: list[Any]) -> Name:
        return self.name(children[0])

    def value_union(self, children: list[Any]) -> UnionNode:
        return UnionNode(tuple(children[1:-1]), self.span(children[0], children[-1]))

    def short_path(self, children: list[Any]) -> PathNode:
        name = self.name(children[0])
        return PathNode("^", (StepNode((name,)),), name.span)

    def bare_path(self, children: list[Any]) -> PathNode:
        root = children[0]
        return PathNode(_ROOTS.get(root.value, root.value), (), self.span(root))

    def path(self, children: list[Any]) -> PathNode:
        opening, root, *steps, closing = children
        nameless = tuple(place for place, step in enumerate(steps) if step is None)
        named = tuple(step for step in steps if step is not None)
        return PathNode(_ROOTS.get(root.value, root.value), named, self.span(opening, closing), nameless)

    path_step = path

    def step(self, children: list[Any]) -> StepNode:
        return StepNode((self.name(children[0]),), str(children[1] or ""))

    def step_union(self, children: list[Any]) -> StepNode:
        return StepNode(tuple(self.name(name) for name in children[1:-2]), str(children[-1] or ""))

    def nameless(self, children: list[Any]) -> None:
        return None
