"""Lexical rules: `multiply`, `complete` and `check`."""

from dataclasses import dataclass
from typing import Any

from glfg.spec.nodes import BaseBuilder, Name, Statement
from glfg.spec.topics.equations import Equations

STATEMENTS = {"multiply": "multiply_statement", "complete": "complete_statement", "check": "check_statement"}
BLOCKS: frozenset[str] = frozenset()
KEYWORDS = {
    "multiply": "A multiplication rule: each listed entry that matches gets changed copies beside it.",
    "complete": "A completion rule: adds features to each entry that matches. These rules apply in order.",
    "check": "A consistency check: an entry that matches must also have what the check demands.",
    "demands": "What an entry must have, if it matches the consistency check.",
    "except": "The lexical rule passes over the entries with these forms.",
    "rename": "Renames an attribute or function in an entry: in its PRED, its equations and its schemata.",
}
TERMINALS: dict[str, str] = {}


@dataclass(slots=True, eq=False)
class EntryCondition:
    """With no `classes`, the rule is for all of them."""

    name: Name
    classes: tuple[Name, ...]
    exceptions: tuple[Name, ...]
    pattern: Equations


@dataclass(slots=True, eq=False)
class Removal:
    names: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class Renaming:
    old: Name
    new: Name
    optional: bool


@dataclass(slots=True, eq=False)
class LexicalRuleStatement(Statement):
    """`kind` is "multiply", "complete" or "check". A check's `equations` are what it demands."""

    kind: str
    name: Name
    condition: EntryCondition
    equations: Equations
    removed: tuple[Name, ...] = ()
    renamings: tuple[Renaming, ...] = ()


def _rule(kind: str, condition: EntryCondition, actions: list[Any]) -> LexicalRuleStatement:
    return LexicalRuleStatement(
        kind,
        condition.name,
        condition,
        tuple(equation for action in actions if isinstance(action, tuple) for equation in action),
        tuple(name for action in actions if isinstance(action, Removal) for name in action.names),
        tuple(action for action in actions if isinstance(action, Renaming)),
    )


class Builder(BaseBuilder):
    def multiply_statement(self, children: list[Any]) -> LexicalRuleStatement:
        return _rule("multiply", *children)

    def complete_statement(self, children: list[Any]) -> LexicalRuleStatement:
        return _rule("complete", *children)

    def check_statement(self, children: list[Any]) -> LexicalRuleStatement:
        return _rule("check", children[0], children[1:])

    def lexical_condition(self, children: list[Any]) -> EntryCondition:
        name, classes, exceptions, pattern = children
        return EntryCondition(self.name(name), classes.names if classes else (), exceptions or (), pattern)

    def lexical_exceptions(self, children: list[Any]) -> tuple[Name, ...]:
        return tuple(map(self.name, children))

    def lexical_actions(self, children: list[Any]) -> list[Any]:
        return children

    def lexical_remove(self, children: list[Any]) -> Removal:
        return Removal(tuple(map(self.name, children)))

    def lexical_rename(self, children: list[Any]) -> Renaming:
        return Renaming(self.name(children[0]), self.name(children[1]), children[2] is not None)
