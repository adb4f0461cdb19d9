"""Statements for parsing real text: fragments, and the mapping to Universal Dependencies."""

from dataclasses import dataclass
from typing import Any

from glfg.spec.nodes import BaseBuilder, Name, Statement
from glfg.spec.topics.equations import Equations

STATEMENTS = {"fragments": "fragments_statement", "dependencies": "dependencies_statement"}
BLOCKS = frozenset({"dependencies"})
KEYWORDS = {
    "fragments": "The categories that may stand as pieces of a sentence that does not parse whole, with costs.",
    "dependencies": "Maps parses to Universal Dependencies, for `--format conllu`. The first line that fits wins.",
    "upos": "The universal part of speech of these words.",
    "feats": "Universal features of these words.",
    "deprel": "The relation that ties a function's head to the head of the f-structure that holds it.",
    "promote": "This function gives its f-structure's head. The word that gave the PRED depends on it.",
    "head": "The word that heads a word group, if not the one that gave the PRED.",
    "attach": "The relation of a word or fragment that has no function.",
    "as": "Only words that have one of these relations.",
    "of": "Only a function that is filled by one of these categories.",
    "to": "The word depends on a sister, and not on the head of its phrase.",
    "next": "The nearest sister to the right, of these categories if any are named.",
    "previous": "The nearest sister to the left, of these categories if any are named.",
}
TERMINALS = {"UD_LABEL": "a tag or relation", "UD_FEATURE": "a feature such as `Case=Nom`"}


@dataclass(slots=True, eq=False)
class Fragments(Statement):
    """Each category with its cost, if one is written."""

    categories: tuple[tuple[Name, int | None], ...]


@dataclass(slots=True, eq=False)
class SelectorNode:
    """What a line applies to. `relations` come after `as`, and `within` after `in`."""

    condition: Equations
    categories: tuple[Name, ...]
    functions: tuple[Name, ...] = ()
    relations: tuple[Name, ...] = ()
    within: tuple[Name, ...] = ()


@dataclass(slots=True, eq=False)
class MappingLine:
    """`labels` come after the arrow. `side` is "next", "previous" or "", and `sisters` come after it."""

    keyword: str
    selector: SelectorNode
    labels: tuple[Name, ...] = ()
    side: str = ""
    sisters: tuple[Name, ...] = ()


@dataclass(slots=True, eq=False)
class Dependencies(Statement):
    lines: tuple[MappingLine, ...]


class Builder(BaseBuilder):
    def fragments_statement(self, children: list[Any]) -> Fragments:
        return Fragments(tuple(children))

    def plain_fragment(self, children: list[Any]) -> tuple[Name, None]:
        return self.name(children[0]), None

    def dependencies_statement(self, children: list[Any]) -> Dependencies:
        return Dependencies(tuple(children))

    def upos_line(self, children: list[Any]) -> MappingLine:
        return self._line_of("upos", children)

    def feats_line(self, children: list[Any]) -> MappingLine:
        return self._line_of("feats", children)

    def deprel_line(self, children: list[Any]) -> MappingLine:
        return self._line_of("deprel", children)

    def promote_line(self, children: list[Any]) -> MappingLine:
        return self._line_of("promote", children)

    def head_line(self, children: list[Any]) -> MappingLine:
        return self._line_of("head", children)

    def attach_line(self, children: list[Any]) -> MappingLine:
        selector, label, target = children
        return MappingLine("attach", selector, (self.name(label),), *(target or ()))

    def attach_target(self, children: list[Any]) -> tuple[str, tuple[Name, ...]]:
        return children[0], children[1] or ()

    def attach_side(self, children: list[Any]) -> str:
        return str(children[0])

    def word_selector(self, children: list[Any]) -> SelectorNode:
        categories, relations, condition = (child or () for child in children)
        return SelectorNode(condition, categories, relations=relations)

    def function_selector(self, children: list[Any]) -> SelectorNode:
        functions, categories, condition = (child or () for child in children)
        return SelectorNode(condition, categories, functions=functions)

    def place_selector(self, children: list[Any]) -> SelectorNode:
        categories, within, condition = (child or () for child in children)
        return SelectorNode(condition, categories, within=within)

    def selected_names(self, children: list[Any]) -> tuple[Name, ...]:
        return tuple(self.name(child) for child in children if child is not None)

    selected_labels = selected_names

    def _line_of(self, keyword: str, children: list[Any]) -> MappingLine:
        return MappingLine(keyword, children[0], self.selected_names(children[1:]))
