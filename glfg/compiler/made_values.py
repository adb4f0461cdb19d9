"""Which values the words and groups of a grammar can give an attribute, though groups join them without end.

Entries, tables and actions are read as a context-free grammar with an attribute for each nonterminal.
Filters are ignored, so it has every value that can be made, and may have more.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice, product
from typing import NamedTuple, TypeAlias

from glfg.features.equations import Alternative, Define, Path
from glfg.groups import actions, filters
from glfg.groups.grouping import GroupRule
from glfg.morphology.word_grammar import WordGrammar

_MAX_STATES = 400
_EXAMPLES = 3000


class _Attribute(NamedTuple):
    name: str


_Piece: TypeAlias = "frozenset[str] | _Attribute"
_Places: TypeAlias = frozenset[str]
"""What is left to match of each pattern that can still match."""
_State: TypeAlias = tuple[_Places, ...]


class UntoldError(Exception):
    """The values cannot be worked out: they come from the text of a word, or take too long."""


@dataclass(frozen=True)
class MadeValues:
    """Each way to make an attribute's value, as pieces that are joined."""

    ways: tuple[tuple[str, tuple[_Piece, ...]], ...]

    def witness(self, attribute: str, *choices: Iterable[str]) -> str | None:
        """A short value that matches one pattern of each choice. In a pattern, `*` is any text."""
        start = tuple(_closed(choice) for choice in choices)
        ends: dict[tuple[str, _State], dict[_State, str]] = {(attribute, start): {}}
        after, size = cache(_after), 0
        while size < (size := len(ends) + sum(map(len, ends.values()))):
            if len(ends) > _MAX_STATES:
                raise UntoldError
            for (name, state), found in list(ends.items()):
                for pieces in (pieces for made, pieces in self.ways if made == name):
                    reached = {state: ""}
                    for piece in pieces:
                        steps = {
                            here: ends.setdefault((piece.name, here), {})
                            if isinstance(piece, _Attribute)
                            else after(here, piece)
                            for here in reached
                        }
                        joined = [(end, reached[here] + text) for here in steps for end, text in steps[here].items()]
                        reached = dict(sorted(joined, key=lambda pair: (len(pair[1]), pair[1]), reverse=True))
                    for end, text in reached.items():
                        found.setdefault(end, text)
        matching = [text for end, text in ends[attribute, start].items() if text and all("" in each for each in end)]
        return min(matching, key=len, default=None)

    def examples(self, attribute: str) -> set[str]:
        """Some of the simplest values."""
        found: dict[str, set[str]] = {}
        for _ in range(4):
            known = {name: sorted(values, key=lambda text: (len(text), text)) for name, values in found.items()}
            for name, pieces in self.ways:
                choices = (known.get(each.name, ()) if isinstance(each, _Attribute) else each for each in pieces)
                found.setdefault(name, set()).update(map("".join, islice(product(*choices), _EXAMPLES)))
        return found.get(attribute, set())


def made_values(attribute: str, words: WordGrammar, groups: Sequence[GroupRule]) -> MadeValues:
    """The ways to make an attribute and all that it is made of. Raises `UntoldError`."""
    steps = [step for rule in groups for step in _flat(rule.actions)]
    equations: list[Alternative] = [
        way for step in steps if isinstance(step, actions.Equations) for way in step.alternatives
    ]
    equations += [way for rule in words.rules for slot in rule.slots for way in slot.annotation]
    equations += [way for shape in words.shapes for way in shape.alternatives]
    equations += [each.equations for listed in (*words.lexicon.values(), *words.literals.values()) for each in listed]
    definitions = [each for way in equations for each in way if type(each) is Define and each.left.steps]
    ways: dict[tuple[str, tuple[_Piece, ...]], None] = {}
    for name in (names := [attribute]):
        given = [each.right for each in definitions if each.left.steps[-1] == name]
        own: list[tuple[_Piece, ...]] = [(frozenset(each.text for each in given if not isinstance(each, Path)),)]
        own += [(_Attribute(str(each.steps[-1])),) for each in given if isinstance(each, Path) and each.steps]
        for step in steps:
            if isinstance(step, actions.Put) and step.source and step.path[-1:] == (name,):
                own += _pieces(step.source, words)
        ways |= dict.fromkeys((name, pieces) for pieces in own)
        names += sorted({each.name for pieces in own for each in pieces if isinstance(each, _Attribute)} - {*names})
    return MadeValues(tuple(ways))


def _flat(steps: Iterable[actions.Action]) -> Iterator[actions.Action]:
    for step in steps:
        yield from _flat((*step.then, *step.otherwise)) if isinstance(step, actions.Branch) else (step,)


def _pieces(expression: filters.Expression, words: WordGrammar) -> list[tuple[_Piece, ...]]:
    """Among joined pieces, one that is not a constant may also be absent."""
    if isinstance(expression, filters.Joined):
        if len(expression.pieces) > 8:
            raise UntoldError
        parts = [_pieces(each, words) + [()] * (type(each) is not filters.Constant) for each in expression.pieces]
        return [tuple(piece for part in way for piece in part) for way in product(*parts)]
    if isinstance(expression, filters.Constant):
        return [(frozenset(expression.texts),)]
    if isinstance(expression, filters.Lookup):
        return [(frozenset(expression.rows.values()),)]
    if isinstance(expression, filters.Feature) and expression.path:
        return [(_Attribute(expression.path[-1]),)]
    if isinstance(expression, filters.OfMorpheme) and expression.attribute:
        return [(_Attribute(expression.attribute),)]
    if isinstance(expression, filters.OfMorpheme):
        return [(frozenset(each.form for each in words.lexicon.get(expression.class_name, ())),)]
    raise UntoldError


def _closed(rests: Iterable[str]) -> _Places:
    return frozenset(each for rest in rests for each in (rest, rest.lstrip("*")))


def _after(state: _State, texts: frozenset[str]) -> dict[_State, str]:
    """The states that the texts lead to, each with the shortest that does."""
    found: dict[_State, str] = {}
    for text in sorted(texts, key=lambda text: (len(text), text)):
        here = state
        for letter in text:
            here = tuple(_step(places, letter) for places in here)
            if not all(here):
                break
        else:
            found.setdefault(here, text)
    return found


def _step(places: _Places, letter: str) -> _Places:
    return _closed(rest if rest[0] == "*" else rest[1:] for rest in places if rest[:1] in ("*", letter))
