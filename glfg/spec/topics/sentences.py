"""Statements about phrases and clauses."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from glfg.spec.nodes import BaseBuilder, Name, Statement
from glfg.spec.topics.equations import Equations

STATEMENTS = {
    "functions": "functions_statement",
    "start": "start_statement",
    "dropped": "dropped_statement",
    "leftover": "leftover_statement",
    "margin": "margin_statement",
    "rule": "rule_statement",
}
BLOCKS: frozenset[str] = frozenset()
KEYWORDS = {
    "functions": "The grammatical functions that a PRED may govern, in the order that Search takes them.",
    "start": "The category of a whole sentence.",
    "dropped": "These functions may go unspoken. In the equations, `!` is the function and `^` its clause.",
    "leftover": "What becomes of a phrase that Search binds to no function. `!` is the phrase and `^` its clause.",
    "margin": "Keeps only the parses whose marks cost at most this much more than those of the best.",
    "rule": "A phrase-structure rule. The right side is a regular expression over annotated categories.",
}
TERMINALS: dict[str, str] = {}


@dataclass(slots=True, eq=False)
class Functions(Statement):
    names: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class Start(Statement):
    name: Name


@dataclass(slots=True, eq=False)
class Dropped(Statement):
    functions: tuple[Name, ...]
    equations: Equations


@dataclass(slots=True, eq=False)
class Leftover(Statement):
    equations: Equations


@dataclass(slots=True, eq=False)
class Margin(Statement):
    cost: Name


@dataclass(slots=True, eq=False)
class Daughter:
    """A category or a bracketed choice; `repeat` is "", "?", "*" or "+"."""

    body: "Name | Choice"
    repeat: str
    annotation: Equations


Choice: TypeAlias = tuple[tuple[Daughter, ...], ...]


@dataclass(slots=True, eq=False)
class RuleStatement(Statement):
    name: Name
    body: Choice


class Builder(BaseBuilder):
    def functions_statement(self, children: list[Any]) -> Functions:
        return Functions(tuple(map(self.name, children)))

    def start_statement(self, children: list[Any]) -> Start:
        return Start(self.name(children[0]))

    def dropped_statement(self, children: list[Any]) -> Dropped:
        return Dropped(tuple(map(self.name, children[:-1])), children[-1])

    def leftover_statement(self, children: list[Any]) -> Leftover:
        return Leftover(children[0])

    def margin_statement(self, children: list[Any]) -> Margin:
        return Margin(self.name(children[0]))

    def rule_statement(self, children: list[Any]) -> RuleStatement:
        return RuleStatement(self.name(children[0]), children[1])

    def daughter_choice(self, children: list[Any]) -> tuple[Any, ...]:
        return tuple(children)

    daughter_sequence = daughter_choice

    def daughter(self, children: list[Any]) -> Daughter:
        body, repeat, annotation = children
        return Daughter(body if isinstance(body, tuple) else self.name(body), str(repeat or ""), annotation or ())
