"""The statements of the supra-lexical level: `group`, `routine` and `table`."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from glfg.spec.nodes import BaseBuilder, Name, Statement
from glfg.spec.source import Span
from glfg.spec.topics.equations import Equations, PathNode, UnionNode

STATEMENTS = {"group": "group_statement", "routine": "routine_statement", "table": "table_statement"}
BLOCKS = frozenset({"table"})
KEYWORDS = {
    "group": "A supra-lexical rule: neighbouring words, or groups, that act as one word.",
    "routine": "Names some actions of a group, to be called with `@name`.",
    "table": "Maps keys to a value, for a group to look up as `NAME[key]`.",
    "overrides": "Where this group forms, the named group does not form over the same words.",
    "where": "What must hold for the rule to apply.",
    "do": "The actions that build a group's f-structure, in order.",
    "take": "Overwrites these attributes with a word's; one that the word lacks is removed.",
    "from": "Names the word that `take` copies from.",
    "remove": "Takes attributes out of a group's f-structure, or schemata out of its m-structure.",
    "govern": "Adds a function to the arguments of a group's PRED.",
    "ungovern": "Takes a function out of the arguments of a group's PRED.",
    "then": "The actions for when the filter after `if` holds.",
    "else": "The actions for when the filter after `if` does not hold.",
    "and": "Both filters hold.",
    "or": "At least one filter holds.",
    "not": "The filter does not hold.",
    ":=": "Assignment: overwrites a value, where `=` unifies with it.",
    "&": "Joins strings.",
}
TERMINALS = {"REFERENCE": "a $reference", "TABLE": "a TABLE[...]"}


@dataclass(slots=True, eq=False)
class ReferenceNode:
    """`$label.step.step`."""

    label: Name
    steps: tuple[Name, ...]
    span: Span


@dataclass(slots=True, eq=False)
class LookupNode:
    table: Name
    keys: "tuple[TextNode, ...]"


TextNode: TypeAlias = "Name | ReferenceNode | LookupNode | tuple[TextNode, ...]"


@dataclass(slots=True, eq=False)
class Comparison:
    """With no right side, the left exists."""

    left: ReferenceNode | LookupNode
    right: "TextNode | UnionNode | None" = None


@dataclass(slots=True, eq=False)
class Connective:
    """`word` is "and", "or" or "not"."""

    word: str
    filters: "tuple[FilterNode, ...]"


FilterNode: TypeAlias = Comparison | Connective


@dataclass(slots=True, eq=False)
class Change:
    """`operator` is "=", ":=" or "in"."""

    operator: str
    target: PathNode
    value: TextNode


@dataclass(slots=True, eq=False)
class Remove:
    targets: tuple[PathNode, ...]


@dataclass(slots=True, eq=False)
class Take:
    attributes: tuple[Name, ...]
    source: ReferenceNode


@dataclass(slots=True, eq=False)
class Govern:
    function: Name
    governed: bool
    optional: bool


@dataclass(slots=True, eq=False)
class Describe:
    equations: Equations
    span: Span


@dataclass(slots=True, eq=False)
class Conditional:
    condition: FilterNode
    then: "tuple[ActionNode, ...]"
    otherwise: "tuple[ActionNode, ...]"


ActionNode: TypeAlias = Change | Remove | Take | Govern | Describe | Conditional | Name
"""A Name calls a routine."""


@dataclass(slots=True, eq=False)
class GroupWord:
    """`morphemes` are classes, each with whether it may be left out."""

    label: Name
    categories: tuple[Name, ...]
    morphemes: tuple[tuple[Name, bool], ...]
    optional: bool


@dataclass(slots=True, eq=False)
class GroupStatement(Statement):
    name: Name
    category: Name
    words: tuple[GroupWord, ...]
    overrides: tuple[Name, ...]
    condition: FilterNode | None
    actions: tuple[ActionNode, ...]


@dataclass(slots=True, eq=False)
class RoutineStatement(Statement):
    name: Name
    actions: tuple[ActionNode, ...]


@dataclass(slots=True, eq=False)
class TableStatement(Statement):
    name: Name
    rows: tuple[tuple[tuple[Name, ...], Name | None], ...]


class Builder(BaseBuilder):
    def table_statement(self, children: list[Any]) -> TableStatement:
        return TableStatement(self.name(children[0]), tuple(children[1:]))

    def table_row(self, children: list[Any]) -> tuple[tuple[Name, ...], Name | None]:
        return tuple(children[:-1]), children[-1]

    def routine_statement(self, children: list[Any]) -> RoutineStatement:
        return RoutineStatement(self.name(children[0]), children[1])

    def group_statement(self, children: list[Any]) -> GroupStatement:
        name, category, *words, overrides, condition, actions = children
        return GroupStatement(self.name(name), self.name(category), tuple(words), overrides or (), condition, actions)

    def group_word(self, children: list[Any]) -> GroupWord:
        label, categories, morphemes, optional = children
        return GroupWord(self.name(label), categories, morphemes or (), optional is not None)

    def group_categories(self, children: list[Any]) -> tuple[Name, ...]:
        return tuple(map(self.name, children))

    group_overrides = group_categories

    def group_actions(self, children: list[Any]) -> tuple[Any, ...]:
        return tuple(children)

    group_morphemes = group_text = group_actions

    def group_morpheme(self, children: list[Any]) -> tuple[Name, bool]:
        return self.name(children[0]), children[1] is not None

    def group_or(self, children: list[Any]) -> Connective:
        return Connective("or", tuple(children))

    def group_and(self, children: list[Any]) -> Connective:
        return Connective("and", tuple(children))

    def group_negation(self, children: list[Any]) -> FilterNode:
        """Two cancel out, so that no row of them makes a deep tree."""
        inner: FilterNode = children[0]
        return (
            inner.filters[0] if isinstance(inner, Connective) and inner.word == "not" else Connective("not", (inner,))
        )

    def group_exists(self, children: list[Any]) -> Comparison:
        return Comparison(children[0])

    def group_equals(self, children: list[Any]) -> FilterNode:
        left, operator, right = children
        return Comparison(left, right) if operator == "=" else Connective("not", (Comparison(left, right),))

    def group_reference(self, children: list[Any]) -> ReferenceNode:
        whole, names, start = self.name(children[0]), [], 1
        for written, text in zip(children[0][1:].split("."), whole.text[1:].split("."), strict=True):
            names.append(Name(text, whole.span.part(start, start + len(written))))
            start += len(written) + 1
        return ReferenceNode(names[0], tuple(names[1:]), whole.span)

    def group_table(self, children: list[Any]) -> LookupNode:
        opening = self.name(children[0])
        return LookupNode(Name(opening.text[:-1], opening.span.part(0, len(children[0]) - 1)), tuple(children[1:]))

    def group_unify(self, children: list[Any]) -> Change:
        return Change("=", *children)

    def group_assign(self, children: list[Any]) -> Change:
        return Change(":=", *children)

    def group_include(self, children: list[Any]) -> Change:
        return Change("in", children[1], self.group_reference(children))

    def group_take(self, children: list[Any]) -> Take:
        return Take(tuple(map(self.name, children[:-1])), self.group_reference(children[-1:]))

    def group_remove(self, children: list[Any]) -> Remove:
        return Remove(tuple(children))

    def group_argument(self, children: list[Any]) -> Govern:
        keyword, function, optional = children
        return Govern(self.name(function), keyword == "govern", optional is not None)

    def group_equations(self, children: list[Any]) -> Describe:
        return Describe(children[1], self.span(children[0], children[2]))

    def group_if(self, children: list[Any]) -> Conditional:
        return Conditional(children[0], children[1], children[2] or ())

    def group_call(self, children: list[Any]) -> Name:
        return self.name(children[0])
