"""Spelling rules run backwards."""

from collections.abc import Callable, Iterator
from itertools import product
from math import prod

from glfg.morphology.limits import MAX_READINGS, WordLimitError
from glfg.morphology.patterns import Item

_MAX_TABLE = 128


class Undoing:
    """A right side run backwards: what might have stood there before the rule applied.

    It works on skeletons (see `Orthography`) and ignores context, so it proposes too much. The
    AFSA spells each proposal forwards again.
    """

    def __init__(self, items: tuple[Item, ...], skeleton: Callable[[str], str]) -> None:
        self._steps = [
            (sorted({(skeleton(lexical), skeleton(surface)) for lexical, surface in item.pairs}), item.repeat)
            for item in items
        ]
        self._table = self._tabulated()

    def __call__(self, surface: str) -> list[str]:
        if self._table is None:
            return self._searched(surface)
        return [old + surface[len(new) :] for old, new in self._table if surface.startswith(new)]

    def beginnings(self, start: str) -> list[str]:
        """What may have stood there begins with one of these, if the surface begins with `start`."""
        if self._table is None:
            return [""]
        return [old + start[len(new) :] for old, new in self._table if start.startswith(new) or new.startswith(start)]

    def _tabulated(self) -> list[tuple[str, str]] | None:
        """Every lexical string and its surface, if they are few."""
        choices = [[*pairs, ("", "")] if repeat else pairs for pairs, repeat in self._steps]
        if any(repeat == "*" for _, repeat in self._steps) or prod(map(len, choices)) > _MAX_TABLE:
            return None
        return sorted({("".join(old for old, _ in row), "".join(new for _, new in row)) for row in product(*choices)})

    def _searched(self, surface: str) -> list[str]:
        states = {("", 0)}
        for pairs, repeat in self._steps:
            moved = set(_advanced(states, pairs, surface))
            fresh = moved - states
            while repeat == "*" and fresh:
                fresh = set(_advanced(fresh, pairs, surface)) - moved
                moved |= fresh
            states = moved | states if repeat else moved
            if not states:
                return []
            if len(states) > MAX_READINGS:
                raise WordLimitError(f"a spelling rule can be undone in over {MAX_READINGS:,} ways")
        return sorted(lexical + surface[position:] for lexical, position in states)


def _advanced(states: set[tuple[str, int]], pairs: list[tuple[str, str]], text: str) -> Iterator[tuple[str, int]]:
    for before, position in states:
        for lexical, surface in pairs:
            if text.startswith(surface, position):
                yield before + lexical, position + len(surface)
