"""Finds two-level rules that get in one another's way. Each search is over automata, so it is exact."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations_with_replacement
from typing import TypeVar

from glfg.features.bits import bits
from glfg.morphology.twolevel.expressions import Positions
from glfg.morphology.twolevel.rules import END, START, Pair, PairContext, State, TwoLevelRule
from glfg.morphology.twolevel.transducer import Alignment

MAX_STATES = 4_000
MAX_GIVEN_UP = 5
S = TypeVar("S", bound=Hashable)


class TooManyStatesError(Exception):
    """A rule's automaton is too large to be searched."""


@dataclass(frozen=True, slots=True)
class Clash:
    """`rule` needs `pair` between `left` and `right`, in its `context`, and `other` does not allow it there.

    `rivals` are what `other` forces in its place. If `is_forced`, `rule` forces the pair; else the
    pair is a part of its context.
    """

    rule: TwoLevelRule
    other: TwoLevelRule
    context: PairContext
    left: Alignment
    pair: Pair
    right: Alignment
    rivals: tuple[Pair, ...]
    is_forced: bool


def find_clashes(
    rules: Sequence[TwoLevelRule], pairs: Sequence[Pair], give_up: Callable[[TwoLevelRule, TwoLevelRule], None]
) -> Iterator[Clash]:
    """At most one clash for two rules. `pairs` are the feasible ones, those best for a witness first.

    The search ends once it has given up on a few pairs, since each such pair takes long.
    """
    automata = {rule: _Automaton(rule, pairs) for rule in rules}
    given_up = 0
    for one, other in combinations_with_replacement(rules, 2):
        try:
            clash = _forced_apart(one, other, pairs) or _blocked(one, automata[other]) or _blocked(other, automata[one])
        except TooManyStatesError:
            give_up(one, other)
            if (given_up := given_up + 1) == MAX_GIVEN_UP:
                return
            continue
        if clash:
            yield clash


def _shortest(
    starts: dict[S, Alignment], labels: Sequence[Pair], move: Callable[[S, Pair], S | None]
) -> dict[S, Alignment]:
    """Each state that can be reached, with a shortest way to it."""
    found, waiting = dict(starts), list(starts)
    for state in waiting:
        for pair in labels:
            after = move(state, pair)
            if after is not None and after not in found:
                found[after] = (*found[state], pair)
                waiting.append(after)
        if len(found) > MAX_STATES:
            raise TooManyStatesError
    return found


def _distinct(pairs: Iterable[Pair], *rules: TwoLevelRule) -> list[Pair]:
    """The first of each kind of pair that these rules tell apart."""
    kinds: dict[Hashable, Pair] = {}
    for pair in pairs:
        kinds.setdefault(tuple([rule.signature(pair) for rule in rules]), pair)
    return list(kinds.values())


def _forced_apart(one: TwoLevelRule, other: TwoLevelRule, pairs: Sequence[Pair]) -> Clash | None:
    """A place where one rule forces a surface and the two together allow none."""
    shared = sorted(one.lexicals & other.lexicals)
    centres = {context.centre for context in one.contexts}
    if not shared or not (one.coerces or other.coerces) or (one is other and len(centres) == 1):
        return None
    labels = _distinct(pairs, one, other)
    lefts, rights = _left_outcomes(one, other, labels), _right_outcomes(one, other, labels)
    places: dict[tuple[int, int], tuple[Alignment, Alignment]] = {}
    for (mine, theirs), left in lefts.items():
        for (my_right, their_right), right in rights.items() if mine or theirs else ():
            places.setdefault((mine & my_right, theirs & their_right), (left, right))
    for (mine, theirs), (left, right) in sorted(places.items(), key=lambda place: sum(map(len, place[1]))):
        for lexical in shared:
            choices = [pair for pair in pairs if pair[0] == lexical] + [("", "")] * (not lexical)
            if not all(one.refuses(pair, mine) or other.refuses(pair, theirs) for pair in choices):
                continue
            for rule, holding, rival, held in ((one, mine, other, theirs), (other, theirs, one, mine)):
                forced, rivals = _forced(rule, holding, lexical), _forced(rival, held, lexical)
                if forced and (one is other or not all(rival.refuses(pair, held) for pair in choices)):
                    pair, context = forced[0]
                    if one is other or not rule.refuses(pair, holding):
                        others = tuple(dict.fromkeys(each for each, _ in rivals if each != pair))
                        return Clash(rule, rival, context, left, pair, right, others, True)
    return None


def _forced(rule: TwoLevelRule, holding: int, lexical: str) -> list[tuple[Pair, PairContext]]:
    contexts = [rule.contexts[index] for index in bits(holding)] if rule.coerces else []
    return [(pair, context) for context in contexts for pair in sorted(context.centre) if pair[0] == lexical]


def _left_outcomes(one: TwoLevelRule, other: TwoLevelRule, labels: Sequence[Pair]) -> dict[tuple[int, int], Alignment]:
    """Each two sets of contexts whose left sides can end at one place, with a shortest string that does it."""
    reads = cache(one.read_left), cache(other.read_left)

    def move(state: tuple[int, int], pair: Pair) -> tuple[int, int]:
        return reads[0](state[0], pair), reads[1](state[1], pair)

    outcomes: dict[tuple[int, int], Alignment] = {}
    for (mine, theirs), left in _shortest({move((0, 0), START): ()}, labels, move).items():
        outcomes.setdefault((one.lefts_ending(mine), other.lefts_ending(theirs)), left)
    return outcomes


def _right_outcomes(one: TwoLevelRule, other: TwoLevelRule, labels: Sequence[Pair]) -> dict[tuple[int, int], Alignment]:
    """The same for right sides. A state is what each rule expects, and the contexts that it has completed."""

    def move(state: tuple[int, int, int, int], pair: Pair) -> tuple[int, int, int, int]:
        (mine, my_new), (theirs, their_new) = one.read_right(state[0], pair), other.read_right(state[1], pair)
        return mine, theirs, state[2] | my_new, state[3] | their_new

    every = [rule.rights_of((1 << len(rule.contexts)) - 1) for rule in (one, other)]
    outcomes: dict[tuple[int, int], Alignment] = {}
    for state, right in _shortest(
        {(every[0], every[1], one.empty_rights, other.empty_rights): ()}, labels, move
    ).items():
        outcomes.setdefault(move(state, END)[2:], right)
    return outcomes


class _Automaton:
    """A rule's whole automaton. A state is a number: 0 is before START, and -1 after END."""

    def __init__(self, rule: TwoLevelRule, pairs: Sequence[Pair]) -> None:
        self.rule, self.pairs = rule, pairs
        self.refusable = frozenset(filter(rule.may_refuse, pairs))
        self._states: list[State] = [State()]
        self._numbers: dict[State, int] = {}
        self.move = cache(self._move)

    def _move(self, number: int, pair: Pair) -> int | None:
        if number < 0 or (number == 0) != (pair == START) or not (after := self.rule.step(self._states[number], pair)):
            return None
        if pair != END and after not in self._numbers:
            self._numbers[after] = len(self._states)
            self._states.append(after)
        return -1 if pair == END else self._numbers[after]

    def labels(self, allowed: Iterable[Pair]) -> list[Pair]:
        """One of `allowed` for each kind of pair, with the edges of the word kept apart."""
        found = {*allowed}
        return [*_distinct((pair for pair in self.pairs if pair in found), self.rule), *found & {START, END}]

    @cached_property
    def useful(self) -> set[int]:
        """The states that some accepted string goes through."""
        labels = self.labels([*self.pairs, START, END])
        sources: dict[int | None, set[int]] = {}
        for number in _shortest({0: ()}, labels, self.move):
            for pair in labels:
                sources.setdefault(self.move(number, pair), set()).add(number)
        return _ancestors({-1}, sources)  # type: ignore[arg-type]


def _ancestors(goals: set[S], sources: dict[S, set[S]]) -> set[S]:
    found, waiting = set(goals), list(goals)
    for each in waiting:
        waiting += sources.get(each, set()) - found
        found |= sources.get(each, set())
    return found


def _blocked(rule: TwoLevelRule, automaton: _Automaton) -> Clash | None:
    """A part of one of the rule's contexts that stands in no string which the other rule accepts."""
    for context in rule.contexts:
        line: Positions[Pair] = Positions()
        whole = line.add((*context.left, context.centre, *context.right))
        # Where each position may read a pair that the other rule never refuses, it refuses nothing.
        suspects = [position for position, labels in enumerate(line.labels) if labels <= automaton.refusable]
        if not suspects or not all(line.labels):
            continue
        labels = [automaton.labels(each) for each in line.labels]
        sources: dict[tuple[int, int], set[tuple[int, int]]] = {}
        waiting = [(-1, number) for number in automaton.useful]
        for node in waiting:
            for position in bits(whole.first if node[0] < 0 else line.follow[node[0]]):
                for number in automaton.useful.intersection(automaton.move(node[1], pair) for pair in labels[position]):
                    waiting += [(position, number)] * ((position, number) not in sources)
                    sources.setdefault((position, number), set()).add(node)
        ends = {node for node in sources if whole.last >> node[0] & 1}
        alive = {position for position, _ in _ancestors(ends, sources)}
        for position in sorted(set(suspects) - alive):
            route = _route(line, whole.first, 1 << position) + _route(line, 1 << position, whole.last)[1:]
            route = [each for each in route if labels[each][0] not in (START, END)]
            witness = tuple(labels[each][0] for each in route)
            for fault in automaton.rule.faults(witness):
                if fault.pair != ("", "") and route[fault.place] == position:
                    left, right = witness[: fault.place], witness[fault.place + 1 :]
                    return Clash(rule, automaton.rule, context, left, fault.pair, right, fault.wanted, False)
    return None


def _route(line: Positions[Pair], starts: int, goals: int) -> list[int]:
    """A shortest row of positions from one of `starts` to one of `goals`."""
    routes, seen = [[position] for position in bits(starts)], starts
    for route in routes:
        if goals >> route[-1] & 1:
            break
        routes += [[*route, position] for position in bits(line.follow[route[-1]] & ~seen)]
        seen |= line.follow[route[-1]]
    return route


def lexical_matcher(context: PairContext) -> Callable[[str], bool]:
    """A test of whether a lexical form holds the lexical side of a context, with its centre."""
    line: Positions[Pair] = Positions()
    whole = line.add((*context.left, context.centre, *context.right))
    reading: dict[str, int] = {"": 0}
    for (lexical, _), positions in line.reading.items():
        reading[lexical] = reading.get(lexical, 0) | positions

    @cache
    def move(read: int, symbol: str) -> int:
        while inserted := (whole.first | line.after(read)) & reading[""] & ~read:
            read |= inserted
        return -1 if read & whole.last else (whole.first | line.after(read)) & reading.get(symbol, 0)

    def matches(form: str) -> bool:
        read = 0
        return any((read := move(read, symbol)) < 0 for symbol in (START[0], *form, END[0], END[0]))

    return matches
