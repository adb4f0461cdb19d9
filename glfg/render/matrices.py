"""The walk through an f-structure that every way of drawing one shares."""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, Generic, TypeVar

from glfg.features.values import PRED, TOKEN

CHANGED = "$changed"
"""A key of an f-structure on show: the attribute that a step has just touched, or "" for the whole of it."""

Drawn = TypeVar("Drawn")


def attributes_of(f: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in f.items() if not name.startswith("$")}


def in_reading_order(f: Mapping[str, Any]) -> dict[str, Any]:
    """Atoms, then the functions in the order in which the PRED names them, then the other f-structures and sets."""
    attributes = attributes_of(f)
    governed = re.split(r"[<>, ]+", str(attributes.get(PRED, "")))[1:]
    atoms = [name for name, value in attributes.items() if isinstance(value, str)]
    return {name: attributes[name] for name in (*atoms, *governed, *attributes) if name in attributes}


def word_of(f: Mapping[str, Any], tokens: Sequence[str]) -> str | None:
    """The word that gave an f-structure its PRED."""
    return tokens[f[TOKEN]] if f.get(TOKEN, len(tokens)) < len(tokens) else None


class Matrices(ABC, Generic[Drawn]):
    """Draws one f-structure, given as plain data. A shared part is drawn once; elsewhere its tag stands for it."""

    def __init__(self, tokens: Sequence[str] = ()) -> None:
        self._tokens = tokens
        self._drawn: dict[int, str] = {}  # the tag of each shared f-structure so far -> its PRED

    def value(self, value: Any) -> Drawn:
        if isinstance(value, list):
            return self.members([self.value(member) for member in value])
        if not isinstance(value, Mapping):
            return self.atom(value)
        number = value.get("$id", value.get("$ref"))
        if number is None:
            return self._matrix(value)
        if number in self._drawn or "$ref" in value:
            return self.reference(number, self._drawn.get(number, ""))
        self._drawn[number] = value.get(PRED) or ""
        return self.tagged(number, self._matrix(value))

    def _matrix(self, f: Mapping[str, Any]) -> Drawn:
        word = word_of(f, self._tokens)
        values = {
            name: self.pred(value, word) if name == PRED and isinstance(value, str) else self.value(value)
            for name, value in in_reading_order(f).items()
        }
        return self.matrix(values, f.get(CHANGED))

    @abstractmethod
    def atom(self, text: str) -> Drawn: ...

    @abstractmethod
    def pred(self, text: str, word: str | None) -> Drawn: ...

    @abstractmethod
    def tagged(self, number: int, matrix: Drawn) -> Drawn: ...

    @abstractmethod
    def reference(self, number: int, pred: str) -> Drawn: ...

    @abstractmethod
    def members(self, members: list[Drawn]) -> Drawn: ...

    @abstractmethod
    def matrix(self, values: dict[str, Drawn], changed: str | None) -> Drawn: ...
