"""The statements of the recursive word grammar."""

from dataclasses import dataclass
from typing import Any

from glfg.spec.nodes import BaseBuilder, Name, Statement
from glfg.spec.topics.equations import Equations
from glfg.spec.topics.two_level import VariableRange

STATEMENTS = {
    "category": "category_statement",
    "distinguished": "distinguished_statement",
    "derive": "derive_statement",
    "convention": "convention_statement",
    "defaults": "defaults_statement",
    "capitals": "capitals_statement",
}
BLOCKS: frozenset[str] = frozenset()
KEYWORDS = {
    "category": "Names a set of features. Any morpheme or part of a word that has them is of this category.",
    "distinguished": "The categories that a whole word may have. It takes the first that fits.",
    "derive": "A rule of the recursive word grammar: a mother, and the daughters that make it.",
    "convention": "Says which features pass between a mother and her daughters in every `derive` rule.",
    "daughter": "Word-Daughter: the mother has the right daughter's features of this list; with none, the left's.",
    "sister": "Word-Sister: a daughter's value for this attribute is what her sister must have.",
    "defaults": "Values for each node of a word's tree that nothing else has given these attributes.",
    "capitals": "A word that begins with a capital letter is also looked up in small letters.",
}
TERMINALS: dict[str, str] = {}


@dataclass(slots=True, eq=False)
class CategoryStatement(Statement):
    name: Name
    equations: Equations


@dataclass(slots=True, eq=False)
class Distinguished(Statement):
    names: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class DeriveNode:
    """A class, a category or a %variable, with more features."""

    name: Name
    equations: Equations


@dataclass(slots=True, eq=False)
class DeriveStatement(Statement):
    name: Name
    mother: DeriveNode
    daughters: tuple[DeriveNode, ...]
    ranges: tuple[VariableRange, ...]


@dataclass(slots=True, eq=False)
class Convention(Statement):
    """`kind` is "head", "daughter" or "sister"."""

    kind: str
    names: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class FeatureDefaults(Statement):
    equations: Equations


@dataclass(slots=True, eq=False)
class Capitals(Statement):
    pass


TREES: tuple[type[Statement], ...] = (DeriveStatement, Distinguished, CategoryStatement, Convention, FeatureDefaults)


class Builder(BaseBuilder):
    def category_statement(self, children: list[Any]) -> CategoryStatement:
        return CategoryStatement(self.name(children[0]), children[1])

    def distinguished_statement(self, children: list[Any]) -> Distinguished:
        return Distinguished(tuple(map(self.name, children)))

    def defaults_statement(self, children: list[Any]) -> FeatureDefaults:
        return FeatureDefaults(children[0])

    def capitals_statement(self, children: list[Any]) -> Capitals:
        return Capitals()

    def convention_statement(self, children: list[Any]) -> Convention:
        return Convention(children[0], tuple(map(self.name, children[1:])))

    def convention_kind(self, children: list[Any]) -> str:
        return str(children[0])

    def derive_statement(self, children: list[Any]) -> DeriveStatement:
        name, mother, *daughters, ranges = children
        return DeriveStatement(self.name(name), mother, tuple(daughters), ranges or ())

    def derive_node(self, children: list[Any]) -> DeriveNode:
        return DeriveNode(self.name(children[0]), children[1] or ())

    def derive_where(self, children: list[Any]) -> tuple[VariableRange, ...]:
        return tuple(children)

    def derive_range(self, children: list[Any]) -> VariableRange:
        return VariableRange(self.name(children[0]), children[1].values)
