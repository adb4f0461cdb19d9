"""Paradigms by example: one model word written out in full."""

from dataclasses import dataclass
from typing import Any

from glfg.spec.nodes import BaseBuilder, Name
from glfg.spec.topics.declarations import ClassStatement
from glfg.spec.topics.equations import Equations

STATEMENTS = {"paradigm": "paradigm_statement"}
BLOCKS = frozenset({"paradigm"})
KEYWORDS = {
    "paradigm": "The table of a model word. Roots that inflect like it are listed in a `lexicon` of the same name.",
    "like": "Starts from another paradigm or chart, and gives only what differs.",
}
TERMINALS: dict[str, str] = {}


@dataclass(slots=True, eq=False)
class Cell:
    """The model word's forms for some features; the first is the main one."""

    forms: tuple[Name, ...]
    equations: Equations


@dataclass(slots=True, eq=False)
class ParadigmStatement(ClassStatement):
    """A class of stems. `model` is the root of the model word: the paradigm's name, unless another is given."""

    model: Name
    category: Name
    parent: Name | None
    cells: tuple[Cell, ...]


class Builder(BaseBuilder):
    def paradigm_statement(self, children: list[Any]) -> ParadigmStatement:
        token, model, category, parent, *cells = children
        name = self.name(token)
        flags, like = (Name("stem", name.span),), parent and self.name(parent)
        return ParadigmStatement(name, flags, (), model or name, self.name(category), like, tuple(cells))

    def paradigm_model(self, children: list[Any]) -> Name:
        return self.name(children[1])

    def paradigm_cell(self, children: list[Any]) -> Cell:
        return Cell(tuple(map(self.name, children[:-1])), children[-1] or ())
