"""One side of a spelling rule: lexical:surface pairs, read outward from the boundary."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from itertools import islice

_Positions = frozenset[int]
_MAX_STATES = 4_000


@dataclass(frozen=True)
class Item:
    """A choice of lexical:surface pairs of coded symbols, where the empty string is `0`."""

    pairs: tuple[tuple[str, str], ...]
    repeat: str = ""

    @classmethod
    def unchanged(cls, symbols: Iterable[str], repeat: str = "") -> "Item":
        return cls(tuple((symbol, symbol) for symbol in symbols), repeat)

    @cached_property
    def surface_of(self) -> dict[str, str]:
        return dict(self.pairs)

    @cached_property
    def changes(self) -> bool:
        return any(lexical != surface for lexical, surface in self.pairs)

    @property
    def may_be_absent(self) -> bool:
        return bool(self.repeat) or "" in self.surface_of

    @property
    def expression(self) -> str:
        symbols = "".join(re.escape(lexical) for lexical in self.surface_of)
        if not symbols:
            return "()" if self.pairs else "((?!))"
        if self.repeat:
            return f"([{symbols}]{self.repeat}?)"
        return f"([{symbols}]?)" if self.may_be_absent else f"([{symbols}])"


@dataclass(frozen=True)
class Side:
    """Items from the boundary outward. An anchored side must use up all that it is given.

    The left side of a rule is therefore stored, and matched, backwards.

    >>> raising = Side((Item.unchanged("t"), Item((("a", "e"),))))
    >>> raising.rewrite("tap")
    (2, 'te')
    """

    items: tuple[Item, ...] = ()
    anchored: bool = False

    @cached_property
    def match(self) -> Callable[[str], re.Match[str] | None]:
        expression = "".join(item.expression for item in self.items)
        return re.compile(expression + (r"\Z" if self.anchored else "")).match

    @cached_property
    def changing(self) -> tuple[Item, ...]:
        """The items up to the last one that changes something."""
        last = max((i for i, item in enumerate(self.items) if item.changes), default=-1)
        return self.items[: last + 1]

    @cached_property
    def reach(self) -> int:
        """How many symbols the side looks at, taking `*` as two."""
        looking = (item for item in self.items if any(item.surface_of))
        return sum(2 if item.repeat == "*" else 1 for item in looking) + self.anchored

    def may_begin_with(self, symbol: str) -> bool:
        return bool(self._step(self._start, symbol))

    def accepts(self, text: str) -> bool:
        """As `match`, in time linear in the text."""
        return self._accepts(reduce(self._step, text, self._start))

    def rewrite(self, lexical: str) -> tuple[int, str] | None:
        """How many symbols of `lexical` are replaced, and by what; None if it does not match."""
        found = self.match(lexical)
        if found is None:
            return None
        if not self.changing:
            return 0, ""
        parts = zip(self.changing, found.groups(), strict=False)
        surface = "".join([text if item.repeat else item.surface_of[text] for item, text in parts])
        return found.end(len(self.changing)), surface

    def includes(self, other: "Side") -> bool:
        """Whether this side matches every string that `other` matches."""
        return _includes(self, other)

    def meets(self, other: "Side") -> bool:
        """Whether some string matches both sides."""
        return _meets(self, other)

    def shared_examples(self, other: "Side", limit: int) -> list[str]:
        """Up to `limit` strings that both sides match, shortest first."""
        symbols = sorted(self._symbols | other._symbols)
        queue = deque([("", self._start, other._start)])
        visits: dict[tuple[_Positions, _Positions], int] = {}
        examples: list[str] = []
        while queue and len(examples) < limit and len(visits) < _MAX_STATES:
            text, mine, theirs = queue.popleft()
            if self._accepts(mine) and other._accepts(theirs):
                examples.append(text)
                if not (self.anchored or other.anchored):
                    continue
            for symbol in symbols:
                state = self._step(mine, symbol), other._step(theirs, symbol)
                if all(state) and visits.get(state, 0) < limit:
                    visits[state] = visits.get(state, 0) + 1
                    queue.append((text + symbol, *state))
        return examples

    @cached_property
    def _symbols(self) -> frozenset[str]:
        return frozenset(lexical for item in self.items for lexical in item.surface_of if lexical)

    @cached_property
    def _hash(self) -> int:
        return hash((self.items, self.anchored))

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _moves(self) -> dict[tuple[_Positions, str], _Positions]:
        return {}

    @cached_property
    def _start(self) -> _Positions:
        return self._closure([0])

    def _closure(self, positions: Iterable[int]) -> _Positions:
        reached = set(positions)
        for position, item in enumerate(self.items):
            if position in reached and item.may_be_absent:
                reached.add(position + 1)
        if not self.anchored and len(self.items) in reached:
            return frozenset([len(self.items)])
        return frozenset(reached)

    def _step(self, positions: _Positions, symbol: str) -> _Positions:
        found = self._moves.get((positions, symbol))
        if found is None:
            found = self._moves[positions, symbol] = self._moved(positions, symbol)
        return found

    def _moved(self, positions: _Positions, symbol: str) -> _Positions:
        if not self.anchored and self._accepts(positions):
            return positions
        moved = [
            position + (self.items[position].repeat != "*")
            for position in positions
            if position < len(self.items) and symbol in self.items[position].surface_of
        ]
        return self._closure(moved) if moved else frozenset()

    def _accepts(self, positions: _Positions) -> bool:
        return len(self.items) in positions

    def __getstate__(self) -> dict[str, object]:
        return {"items": self.items, "anchored": self.anchored}


@lru_cache(maxsize=1 << 14)
def _includes(wide: Side, narrow: Side) -> bool:
    for count, (outer, inner) in enumerate(_joint_states(wide, narrow)):
        if (narrow._accepts(inner) and not wide._accepts(outer)) or count >= _MAX_STATES:
            return False
    return True


@lru_cache(maxsize=1 << 14)
def _meets(one: Side, other: Side) -> bool:
    states = islice(_joint_states(one, other), _MAX_STATES)
    return any(one._accepts(mine) and other._accepts(theirs) for mine, theirs in states)


def _joint_states(one: Side, other: Side) -> Iterator[tuple[_Positions, _Positions]]:
    """Where both sides can stand after a string that `other` has not yet refused."""
    # NUL stands for any symbol that neither side names.
    symbols = [*(one._symbols | other._symbols), "\0"]
    states = [(one._start, other._start)]
    seen = set(states)
    for mine, theirs in states:
        yield mine, theirs
        for symbol in symbols:
            if moved := other._step(theirs, symbol):
                state = one._step(mine, symbol), moved
                if state not in seen:
                    seen.add(state)
                    states.append(state)
