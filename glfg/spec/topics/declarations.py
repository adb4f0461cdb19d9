"""Statements that declare things: files, classes, features, marks, templates and morphemes."""

from dataclasses import dataclass
from typing import Any

from glfg.spec.nodes import BaseBuilder, Name, Statement
from glfg.spec.topics.equations import Equations

STATEMENTS = {
    "grammar": "grammar_statement",
    "include": "include_statement",
    "class": "class_statement",
    "feature": "feature_statement",
    "hidden": "hidden_statement",
    "marks": "marks_statement",
    "template": "template_statement",
    "lexicon": "lexicon_head",
}
BLOCKS = frozenset({"class", "lexicon"})
KEYWORDS = {
    "grammar": "Names the grammar. The file that has it is the root.",
    "include": "Reads another file, found relative to this one.",
    "class": "Declares a morpheme class, with its attributes, their values and [defaults].",
    "stem": "Morphemes of this class can begin a word, or follow a prefix.",
    "prefix": "Morphemes of this class come before a stem.",
    "end": "Morphemes of this class can end a word.",
    "feature": "Declares attributes, or more values for them, outside any class.",
    "hidden": "These attributes steer the grammar and are left out of its output.",
    "marks": "Declares preference marks and their costs. Cheaper results come first.",
    "template": "Names some equations, to be called with `@name(...)`.",
    "lexicon": "Lists morphemes of one class, an entry each.",
}
TERMINALS: dict[str, str] = {}


@dataclass(slots=True, eq=False)
class GrammarName(Statement):
    name: Name


@dataclass(slots=True, eq=False)
class Include(Statement):
    path: Name


@dataclass(slots=True, eq=False)
class DeclaredValue:
    """A value in a declaration; the unquoted name `$` stands for any string."""

    name: Name
    default: bool = False


@dataclass(slots=True, eq=False)
class AttributeDeclaration:
    """`CASE: [NOM] DAT;`, or with a `function`, `(# SUBJ CASE): ...;`."""

    function: Name | None
    path: tuple[Name, ...]
    values: tuple[DeclaredValue, ...]


@dataclass(slots=True, eq=False)
class ClassStatement(Statement):
    name: Name
    flags: tuple[Name, ...]
    attributes: tuple[AttributeDeclaration, ...]


@dataclass(slots=True, eq=False)
class Feature(Statement):
    names: tuple[Name, ...]
    values: tuple[DeclaredValue, ...]


@dataclass(slots=True, eq=False)
class Hidden(Statement):
    names: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class Marks(Statement):
    costs: tuple[tuple[Name, int], ...]


@dataclass(slots=True, eq=False)
class Template(Statement):
    name: Name
    parameters: tuple[Name, ...]
    body: Equations


@dataclass(slots=True, eq=False)
class Entry(Statement):
    form: Name
    equations: Equations


@dataclass(slots=True, eq=False)
class LexiconHead(Statement):
    name: Name


@dataclass(slots=True, eq=False)
class Lexicon(Statement):
    name: Name
    entries: list[Entry]


class Builder(BaseBuilder):
    def grammar_statement(self, children: list[Any]) -> GrammarName:
        return GrammarName(self.name(children[0]))

    def include_statement(self, children: list[Any]) -> Include:
        return Include(self.name(children[0]))

    def class_statement(self, children: list[Any]) -> ClassStatement:
        name, flags, *attributes = children
        return ClassStatement(self.name(name), flags, tuple(attributes))

    def class_flags(self, children: list[Any]) -> tuple[Name, ...]:
        return tuple(map(self.name, children))

    parameters = class_flags

    def attribute_declaration(self, children: list[Any]) -> AttributeDeclaration:
        (function, path), values = children
        return AttributeDeclaration(function, path, values or ())

    def declared_attribute(self, children: list[Any]) -> tuple[None, tuple[Name, ...]]:
        return None, (self.name(children[0]),)

    def declared_schema(self, children: list[Any]) -> tuple[Name, tuple[Name, ...]]:
        return self.name(children[0]), tuple(map(self.name, children[1:]))

    def declared_values(self, children: list[Any]) -> tuple[DeclaredValue, ...]:
        return tuple(children)

    def declared_value(self, children: list[Any]) -> DeclaredValue:
        return DeclaredValue(self.name(children[0]))

    def default_value(self, children: list[Any]) -> DeclaredValue:
        return DeclaredValue(self.name(children[0]), default=True)

    def feature_statement(self, children: list[Any]) -> Feature:
        return Feature(tuple(map(self.name, children[:-1])), children[-1] or ())

    def hidden_statement(self, children: list[Any]) -> Hidden:
        return Hidden(tuple(map(self.name, children)))

    def marks_statement(self, children: list[Any]) -> Marks:
        return Marks(tuple(children))

    def mark_cost(self, children: list[Any]) -> tuple[Name, int]:
        return self.name(children[0]), int(children[1])

    def template_statement(self, children: list[Any]) -> Template:
        name, parameters, body = children
        return Template(self.name(name), parameters, body)

    def lexicon_head(self, children: list[Any]) -> LexiconHead:
        return LexiconHead(self.name(children[0]))

    def entry(self, children: list[Any]) -> Entry:
        return Entry(self.name(children[0]), children[1] or ())
