"""A two-level rule, and the deterministic automaton over pairs that it compiles to."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from glfg.features.bits import bits
from glfg.morphology.twolevel.expressions import Choice, Positions
from glfg.spec.source import Span

Pair: TypeAlias = tuple[str, str]
"""A lexical and a surface code. The empty string is the null symbol, `0`."""
PairExpression: TypeAlias = tuple[frozenset[Pair] | Choice[Pair], ...]

# No symbol of an alphabet is coded as a control character.
SUFFIX_BOUNDARY, STEM_BOUNDARY = "\x01", "\x02"
START: Pair = ("\x03", "\x03")
END: Pair = ("\x04", "\x04")


@dataclass(frozen=True, eq=False)
class PairContext:
    """One context of a rule with its variables filled in. `centre` has the pairs that the rule is about there."""

    centre: frozenset[Pair]
    left: PairExpression
    right: PairExpression
    span: Span


class State(NamedTuple):
    """All that a rule must remember of the pairs so far. Each field but the last holds sets of positions.

    `left` has just been read by left contexts. `forbidden` is expected by right contexts that must not
    be completed. Of each of the `owed`, one right context must be. `inserted` says that the last pair
    was an insertion that the rule forces.
    """

    left: int = 0
    forbidden: int = 0
    owed: frozenset[int] = frozenset()
    inserted: bool = False


class TwoLevelRule:
    """`=>` restricts and `<=` coerces. A set of the rule's contexts is an int with a bit for each."""

    def __init__(self, name: str, span: Span, operator: str, contexts: Sequence[PairContext]) -> None:
        self.name, self.span, self.contexts = name, span, tuple(contexts)
        self.restricts, self.coerces = operator.endswith(">"), operator.startswith("<")
        self.positions: Positions[Pair] = Positions()
        self._lefts = [self.positions.add(context.left) for context in contexts]
        self._rights = [self.positions.add(context.right) for context in contexts]
        self._left_firsts = _union(piece.first for piece in self._lefts)
        self._right_lasts = _union(piece.last for piece in self._rights)
        self.empty_rights = _union(piece.nullable << index for index, piece in enumerate(self._rights))
        self._endings: dict[int, int] = {}
        self._about: dict[Pair | str, int] = {}
        for index, context in enumerate(contexts):
            keys: list[Pair | str] = [*context.centre, *(lexical for lexical, _ in context.centre)]
            for key in keys:
                self._about[key] = self._about.get(key, 0) | 1 << index
        self.lexicals = frozenset(key for key in self._about if isinstance(key, str))

    def licensing(self, pair: Pair) -> int:
        """The contexts whose centre has the pair."""
        return self._about.get(pair, 0)

    def excluding(self, pair: Pair) -> int:
        """The contexts in which the pair's lexical symbol must have another surface."""
        return self._about.get(pair[0], 0) & ~self.licensing(pair) if self.coerces else 0

    def may_refuse(self, pair: Pair) -> bool:
        return bool(self.excluding(pair) or (self.restricts and self.licensing(pair)))

    def refuses(self, pair: Pair, holding: int) -> bool:
        """Whether the pair is barred from a place where just these contexts hold."""
        licensing = self.licensing(pair)
        return bool(self.excluding(pair) & holding or (self.restricts and licensing and not licensing & holding))

    def signature(self, pair: Pair) -> tuple[int, int, int]:
        """Equal for pairs that the rule cannot tell apart."""
        return self.positions.reading.get(pair, 0), self.licensing(pair), self.excluding(pair)

    def read_left(self, left: int, pair: Pair) -> int:
        return (self._left_firsts | self.positions.after(left)) & self.positions.reading.get(pair, 0)

    def lefts_ending(self, left: int) -> int:
        """The contexts whose left side ends here."""
        if left not in self._endings:
            lefts = enumerate(self._lefts)
            self._endings[left] = _union(1 << index for index, piece in lefts if piece.nullable or piece.last & left)
        return self._endings[left]

    def rights_of(self, contexts: int) -> int:
        """The positions that begin the right sides of these contexts."""
        return _union(self._rights[index].first for index in bits(contexts)) if contexts else 0

    def read_right(self, expected: int, pair: Pair) -> tuple[int, int]:
        """What is expected after the pair, and the contexts whose right side it completes."""
        read = expected & self.positions.reading.get(pair, 0)
        if not read:
            return 0, 0
        if not read & self._right_lasts:
            return self.positions.after(read), 0
        completed = _union(1 << index for index, piece in enumerate(self._rights) if piece.last & read)
        return self.positions.after(read), completed

    def step(self, state: State, pair: Pair) -> State | None:
        """The automaton's move, or None if the rule is broken. A word runs from START to END."""
        ready = self.lefts_ending(state.left) if pair != START else 0
        inserted = self.coerces and not pair[0] and bool(self.licensing(pair))
        skipped = 0 if inserted or state.inserted else ready & self.excluding(("", ""))
        forbidden, completed = self.read_right(state.forbidden | self.rights_of(skipped), pair)
        excluding = ready & self.excluding(pair)
        if completed or (skipped | excluding) & self.empty_rights:
            return None
        debts = (self.read_right(debt, pair) for debt in state.owed)
        owed = {expected for expected, paid in debts if not paid}
        licensing = self.licensing(pair)
        if self.restricts and licensing and not ready & licensing & self.empty_rights:
            owed.add(self.rights_of(ready & licensing))
        if 0 in owed or (owed and pair == END):
            return None
        return State(self.read_left(state.left, pair), forbidden | self.rights_of(excluding), frozenset(owed), inserted)

    def faults(self, pairs: Sequence[Pair]) -> Iterator["Fault"]:
        """Each place where a word's pairs, without START and END, break the rule."""
        word, left = (START, *pairs, END), 0
        for place in range(1, len(word)):
            before, pair = word[place - 1], word[place]
            left = self.read_left(left, before)
            ready = self.lefts_ending(left)
            if not any(not each[0] and self.licensing(each) for each in (before, pair)):
                skipped = ready & self.excluding(("", "")) & self._rights_holding(word[place:])
                if skipped:
                    yield Fault(self, place - 1, ("", ""), self._wanted(("", ""), skipped))
            holding = ready & self._rights_holding(word[place + 1 :]) if self.may_refuse(pair) else 0
            if self.refuses(pair, holding):
                yield Fault(self, place - 1, pair, self._wanted(pair, holding))

    def _rights_holding(self, following: Sequence[Pair]) -> int:
        holding, expected = self.empty_rights, self.rights_of((1 << len(self.contexts)) - 1)
        for pair in following:
            expected, completed = self.read_right(expected, pair)
            holding |= completed
        return holding

    def _wanted(self, pair: Pair, holding: int) -> tuple[Pair, ...]:
        centres = (self.contexts[index].centre for index in bits(self.excluding(pair) & holding))
        return tuple(sorted({each for centre in centres for each in centre if each[0] == pair[0]}))


class Fault(NamedTuple):
    """The rule refuses `pair` at `place`: it wants one of the `wanted` there, or with none, bars the pair."""

    rule: TwoLevelRule
    place: int
    pair: Pair
    wanted: tuple[Pair, ...]


def _union(sets: Iterable[int]) -> int:
    found = 0
    for each in sets:
        found |= each
    return found
