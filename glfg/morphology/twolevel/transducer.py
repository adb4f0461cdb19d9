"""The rules of a grammar, run in parallel."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from glfg.morphology.alphabet import Alphabet
from glfg.morphology.limits import MAX_CACHED, MAX_READINGS, WordLimitError
from glfg.morphology.twolevel.rules import END, START, STEM_BOUNDARY, SUFFIX_BOUNDARY, Fault, Pair, State, TwoLevelRule

MAX_INSERTIONS = 4
"""How many `0:x` pairs may stand in a row."""
Alignment: TypeAlias = tuple[Pair, ...]
_SIGNS = {"": "0", SUFFIX_BOUNDARY: "+", STEM_BOUNDARY: "#", START[0]: "^", END[0]: "$"}


class Joint:
    """A state of all the rules at once. Its moves are worked out when first taken."""

    __slots__ = ("by_surface", "moves", "states")

    def __init__(self, states: tuple[State, ...]) -> None:
        self.states = states
        self.moves: dict[Pair, Joint | None] = {}
        self.by_surface: dict[str, list[tuple[str, Joint]]] = {}


class Transducer:
    """The product of the rules' automata, built only as far as words lead into it."""

    def __init__(self, pairs: Iterable[Pair], rules: Sequence[TwoLevelRule]) -> None:
        self.pairs, self.rules = tuple(pairs), tuple(rules)
        self._with_lexical: dict[str, list[Pair]] = {}
        self._with_surface: dict[str, list[Pair]] = {}
        for pair in self.pairs:
            self._with_lexical.setdefault(pair[0], []).append(pair)
            self._with_surface.setdefault(pair[1], []).append(pair)
        self._joints: dict[tuple[State, ...], Joint] = {}
        self._steps: dict[tuple[TwoLevelRule, State, Pair], State | None] = {}

    def __reduce__(self) -> tuple[type["Transducer"], tuple[object, ...]]:
        return Transducer, (self.pairs, self.rules)

    @property
    def start(self) -> Joint:
        if len(self._steps) + len(self._joints) > MAX_CACHED:
            self._steps.clear()
            self._joints.clear()
        return self._joint(tuple([State(left=rule.read_left(0, START)) for rule in self.rules]))

    def move(self, joint: Joint, pair: Pair) -> Joint | None:
        if pair not in joint.moves:
            joint.moves[pair] = self._moved(joint.states, pair)
        return joint.moves[pair]

    def reading(self, joint: Joint, surface: str) -> list[tuple[str, Joint]]:
        """The lexical symbols that this surface symbol may stand for here, and where each leads."""
        found = joint.by_surface.get(surface)
        if found is None:
            moves = ((pair[0], self.move(joint, pair)) for pair in self._with_surface.get(surface, ()))
            found = joint.by_surface[surface] = [(lexical, after) for lexical, after in moves if after]
        return found

    def accepts(self, joint: Joint) -> bool:
        return self.move(joint, END) is not None

    def alignments(self, lexical: str, surface: str | None = None) -> list[Alignment]:
        """The strings of pairs that all the rules allow for a lexical form, and if one is given, a surface."""
        paths: list[tuple[Joint, Alignment, int]] = [(self.start, (), 0)]
        for symbol in (*lexical, None):
            longer = paths
            for _ in range(MAX_INSERTIONS if "" in self._with_lexical else 0):
                longer = self._extended(longer, "", surface)
                paths = paths + longer
            if symbol is not None:
                paths = self._extended(paths, symbol, surface)
        return [
            pairs for joint, pairs, end in paths if self.accepts(joint) and (surface is None or end == len(surface))
        ]

    def spells(self, lexical: str) -> bool:
        """Whether there is any alignment, found without listing them."""

        def after(joints: set[Joint], symbol: str) -> set[Joint]:
            pairs = self._with_lexical.get(symbol, ())
            return {moved for joint in joints for pair in pairs if (moved := self.move(joint, pair))}

        reached = {self.start}
        for symbol in (*lexical, None):
            for _ in range(MAX_INSERTIONS if "" in self._with_lexical else 0):
                reached |= after(reached, "")
            if symbol is not None:
                reached = after(reached, symbol)
            if len(reached) > MAX_READINGS:
                raise WordLimitError(f"the two-level rules spell it in over {MAX_READINGS:,} ways")
        return any(map(self.accepts, reached))

    def surfaces(self, lexical: str) -> dict[str, int]:
        """Each surface form, with how many more pairs it changes than the plainest does; fewest first.

        >>> Transducer([("a", "a"), ("-", "-"), ("-", "")], []).surfaces("a-a")
        {'a-a': 0, 'aa': 1}
        """
        ranked = sorted(((changes(pairs), pairs) for pairs in self.alignments(lexical)), key=lambda each: each[0])
        found: dict[str, int] = {}
        for count, pairs in ranked:
            found.setdefault("".join([surface for _, surface in pairs]), count - ranked[0][0])
        return found

    def faults(self, pairs: Alignment) -> list[Fault]:
        return sorted((fault for rule in self.rules for fault in rule.faults(pairs)), key=lambda fault: fault.place)

    def _extended(
        self, paths: list[tuple[Joint, Alignment, int]], lexical: str, surface: str | None
    ) -> list[tuple[Joint, Alignment, int]]:
        longer = [
            (after, (*pairs, pair), end + len(pair[1]))
            for joint, pairs, end in paths
            for pair in self._with_lexical.get(lexical, ())
            if (surface is None or surface.startswith(pair[1], end)) and (after := self.move(joint, pair))
        ]
        if len(longer) > MAX_READINGS:
            raise WordLimitError(f"the two-level rules spell it in over {MAX_READINGS:,} ways")
        return longer

    def _moved(self, states: tuple[State, ...], pair: Pair) -> Joint | None:
        moved = []
        for rule, state in zip(self.rules, states, strict=True):
            key = rule, state, pair
            if key not in self._steps:
                self._steps[key] = rule.step(state, pair)
            if (after := self._steps[key]) is None:
                return None
            moved.append(after)
        return self._joint(tuple(moved))

    def _joint(self, states: tuple[State, ...]) -> Joint:
        if states not in self._joints:
            self._joints[states] = Joint(states)
        return self._joints[states]


def changes(pairs: Iterable[Pair]) -> int:
    return sum(lexical != surface for lexical, surface in pairs)


def pair_text(pair: Pair, alphabet: Alphabet) -> str:
    """A pair as a rule would write it; an unchanged symbol stands alone."""
    lexical, surface = (_SIGNS.get(code) or alphabet.decode(code) for code in pair)
    return lexical if pair[0] == pair[1] else f"{lexical}:{surface}"
