"""Regular expressions over sets of labels, and Glushkov's automaton for them.

A set of positions is an int with a bit for each, so a step of the automaton is a few `&` and `|`.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from glfg.features.bits import bits

L = TypeVar("L", bound=Hashable)


@dataclass(frozen=True, slots=True)
class Choice(Generic[L]):
    """One of some sequences; `repeat` is "", "?" or "*". A set in a sequence is any one of its labels."""

    branches: "tuple[tuple[frozenset[L] | Choice[L], ...], ...]"
    repeat: str = ""


class Piece(NamedTuple):
    """The positions that may begin and end an expression, and whether it may be empty."""

    first: int
    last: int
    nullable: bool


class Positions(Generic[L]):
    """The automata of any number of expressions, side by side."""

    def __init__(self) -> None:
        self.labels: list[frozenset[L]] = []
        self.follow: list[int] = []
        self.reading: dict[L, int] = {}
        """A label -> the positions that read it."""

    def add(self, sequence: Sequence[frozenset[L] | Choice[L]]) -> Piece:
        whole = Piece(0, 0, True)
        for item in sequence:
            piece = self._choice(item) if isinstance(item, Choice) else self._position(item)
            self._link(whole.last, piece.first)
            first, last = whole.first | piece.first * whole.nullable, piece.last | whole.last * piece.nullable
            whole = Piece(first, last, whole.nullable and piece.nullable)
        return whole

    def after(self, positions: int) -> int:
        """The positions that may come next."""
        following = 0
        for position in bits(positions) if positions else ():
            following |= self.follow[position]
        return following

    def _position(self, labels: frozenset[L]) -> Piece:
        bit = 1 << len(self.labels)
        self.labels.append(labels)
        self.follow.append(0)
        for label in labels:
            self.reading[label] = self.reading.get(label, 0) | bit
        return Piece(bit, bit, False)

    def _choice(self, choice: Choice[L]) -> Piece:
        first, last, nullable = 0, 0, bool(choice.repeat)
        for piece in map(self.add, choice.branches):
            first, last, nullable = first | piece.first, last | piece.last, nullable or piece.nullable
        if choice.repeat == "*":
            self._link(last, first)
        return Piece(first, last, nullable)

    def _link(self, earlier: int, later: int) -> None:
        for position in bits(earlier):
            self.follow[position] |= later
