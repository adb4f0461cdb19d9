"""Search: gives the nameless slots of each clause their functions, then checks the whole.

An attempt works through an agenda, a clause before the clauses inside it. Where there is a choice
it forks. Attempts wait in a heap, so whole solutions come out best first: by the cost of their
marks, then by how often they passed over the earliest phrase that would do.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from heapq import heapify, heappop, heappush
from itertools import chain
from math import inf
from typing import NamedTuple

from glfg.features.clauses import ClauseRules, ill_formed, is_filled, parts
from glfg.features.constraints import marks_for, schemata, unmet
from glfg.features.equations import Alternative, Constraint, Demand, Schema
from glfg.features.explain import Explainer
from glfg.features.failure import Budget, Failure
from glfg.features.probes import Probed, refuses
from glfg.features.solve import Conflict, resolutions, run, settle
from glfg.features.store import ClashError, Nameholder, Pending, Store
from glfg.features.trace import Candidate
from glfg.features.values import TOKEN, Pred


class _Task(NamedTuple):
    do: "Callable[[Search, Attempt, int, str], list[_Move] | None]"
    clause: int
    function: str = ""


@dataclass(slots=True, eq=False)
class Attempt:
    """`origin` is the place of its tree among those given; `choices` lead from there to here."""

    store: Store
    root: int
    origin: int
    agenda: tuple[_Task, ...] = ()
    choices: tuple[int, ...] = ()
    detours: int = 0
    seen: frozenset[object] = frozenset()
    owed: tuple[tuple[int, str], ...] = ()
    """Functions that Search went past, each with its clause."""


@dataclass(slots=True)
class DeadEnd:
    """`progress` is greater for an attempt that got further: its stage, fewer open entries, more schemata `met`."""

    progress: tuple[int, int, int]
    attempt: Attempt
    failure: Callable[[], Failure]


_Move = Callable[[Attempt], None]


class _StuckError(Exception):
    def __init__(self, stage: int, failure: Callable[[], Failure], met: int = 0) -> None:
        self.stage, self.failure, self.met = stage, failure, met


SEARCHING, CHECKING = 1, 2


class Search:
    def __init__(self, rules: ClauseRules, explainer: Explainer, budget: Budget) -> None:
        self.rules, self.explain, self.budget = rules, explainer, budget
        self.dead_ends: list[DeadEnd] = []

    def solutions(self, trees: list[tuple[Store, int]], guide: tuple[int, ...] | None = None) -> Iterator[Attempt]:
        """Well-formed solutions of these f-structures, best first. A `guide` fixes every choice."""
        waiting: list[tuple[int, int, int, tuple[int, ...], Attempt]] = []
        for origin, (store, root) in enumerate(trees):
            agenda = (_Task(Search._resolve, root), _Task(Search._visit, root), _Task(Search._finish, root))
            waiting.append((store.cost, 0, origin, (), Attempt(store.copy(), root, origin, agenda)))
        heapify(waiting)
        dearest = inf
        while waiting and waiting[0][0] <= dearest:
            attempt = heappop(waiting)[-1]
            if not attempt.agenda:
                dearest = min(dearest, attempt.store.cost + self.rules.margin)
                yield attempt
                continue
            for fork in self._advance(attempt, guide):
                heappush(waiting, (fork.store.cost, fork.detours, fork.origin, fork.choices, fork))

    def _advance(self, attempt: Attempt, guide: tuple[int, ...] | None) -> Iterator[Attempt]:
        """Work on until the attempt ends or has a choice; give what comes of each choice."""
        try:
            while attempt.agenda:
                task, attempt.agenda = attempt.agenda[0], attempt.agenda[1:]
                moves = task.do(self, attempt, task.clause, task.function) or ()
                if len(moves) > 1:
                    break
                for move in moves:
                    move(attempt)
            else:
                self.budget.spend()
                yield attempt
                return
        except _StuckError as stuck:
            self._give_up(attempt, stuck)
            return
        self.budget.spend(len(moves))
        for choice, move in enumerate(moves):
            if guide is None or guide[len(attempt.choices)] == choice:
                fork = replace(attempt, store=attempt.store.copy(), choices=(*attempt.choices, choice))
                fork.detours += choice
                try:
                    move(fork)
                except _StuckError as stuck:
                    self._give_up(fork, stuck)
                else:
                    yield fork

    def _give_up(self, attempt: Attempt, stuck: _StuckError) -> None:
        self.budget.spend()
        self.dead_ends.append(DeadEnd((stuck.stage, -len(attempt.store.table), stuck.met), attempt, stuck.failure))

    def _visit(self, attempt: Attempt, clause: int, _: str) -> None:
        store = attempt.store
        pred = store.pred(clause)
        if (mark := (store.find(clause), pred)) not in attempt.seen:
            attempt.seen |= {mark}
            searches = (_Task(Search._search, clause, name) for name in (self.rules.governed(pred) if pred else ()))
            attempt.agenda = (*searches, _Task(Search._leave, clause), *attempt.agenda)

    def _search(self, attempt: Attempt, clause: int, function: str) -> list[_Move] | None:
        """Search: bind a function to an open entry that satisfies its schemata, the earliest first."""
        store = attempt.store
        record, pred = store.record(clause), store.pred(clause)
        if pred is None:
            return None
        if is_filled(store, record, function):
            run(store, marks_for(store, record, function, record[function]), clause)
            return None
        entries = _entries(store, clause)
        misses = [unmet(store, record, function, entry.phrase) for entry in entries]
        fitting = [entry for entry, missed in zip(entries, misses, strict=True) if missed is None]
        moves: list[_Move] = [partial(self._bind, clause, function, entry) for entry in fitting]
        # A slot that is there already may be shared with a clause that is searched later.
        if function in pred.optional or function in self.rules.dropped or function in record:
            moves.append(partial(self._pass, clause, function))
        elif not moves and (entries or schemata(record, function)):
            self._report(attempt, clause, function, False, "no phrase will do")
            failure = partial(self.explain.unsatisfied, store, clause, function, entries)
            raise _StuckError(SEARCHING, failure, _most_met(schemata(record, function), misses))
        return moves

    def _bind(self, clause: int, function: str, entry: Nameholder, attempt: Attempt) -> None:
        store = attempt.store
        candidates = self._candidates(store, clause, function) if store.listener else ()
        store.table = tuple(other for other in store.table if other is not entry)
        run(store, marks_for(store, store.record(clause), function, entry.phrase), clause)
        try:
            store.assign(clause, (function,), entry.phrase)
        except ClashError as clash:
            conflict = Conflict(entry.equation, entry.words, clash.with_traceback(None))
            self._report(attempt, clause, function, False, conflict.message, candidates)
            raise _StuckError(SEARCHING, partial(self.explain.conflict, conflict)) from None
        if store.listener:
            text = f"{entry.equation} is bound to {self.explain.words(entry.words)}"
            self._report(attempt, clause, function, True, text, candidates)
        # A clause that shares this slot may refuse the phrase. Better to learn that before the next choice.
        for owner, owed in attempt.owed:
            record = store.record(owner)
            if owed in record and store.find(record[owed]) == store.find(entry.phrase):
                missed = unmet(store, record, owed, entry.phrase)
                if missed and store.peek(entry.phrase, missed.path) is not None:
                    raise self._stuck(attempt, CHECKING, partial(self.explain.misfit, store, owner, owed, missed))

    def _pass(self, clause: int, function: str, attempt: Attempt) -> None:
        attempt.owed += ((clause, function),)
        self._report(attempt, clause, function, False, "it takes no phrase here, and stays open")

    def _leave(self, attempt: Attempt, clause: int, _: str) -> list[_Move] | None:
        """Find a place for the clause's next left-over entry. With none left, go on to its parts."""
        store = attempt.store
        entries = _entries(store, clause)
        if not entries:
            last = len(self.rules.order)
            below = sorted(parts(store, clause), key=lambda part: self.rules.order.get(part[0], last))
            attempt.agenda = (*(_Task(Search._visit, node) for _, node in below), *attempt.agenda)
            return None
        attempt.agenda = (_Task(Search._leave, clause), *attempt.agenda)
        entry, record = entries[0], store.record(clause)
        ways = _holding(store, self.rules.ways_to_leave(store, store.record(entry.phrase)), clause, entry.phrase)
        moves: list[_Move] = [partial(self._leave_over, entry, way) for way in ways]
        lower = [name for name in entry.equation.descent if name in record and store.pred(record[name])]
        moves += [
            partial(self._move_down, entry, name)
            for name in lower
            if (store.find(record[name]), store.pred(record[name])) not in attempt.seen
        ]
        if not moves:
            raise self._stuck(attempt, SEARCHING, partial(self.explain.unbound, store, clause, entry))
        return moves

    def _leave_over(self, entry: Nameholder, way: Alternative, attempt: Attempt) -> None:
        store = attempt.store
        store.table = tuple(other for other in store.table if other is not entry)
        store.words = entry.words
        if store.listener:
            store.listener.owner = f"left over: {self.explain.words(entry.words)}"
        _run_and_decide(store, way, entry.clause, entry.phrase)

    def _move_down(self, entry: Nameholder, function: str, attempt: Attempt) -> None:
        store = attempt.store
        moved = replace(entry, clause=store.record(entry.clause)[function])
        store.table = tuple(moved if other is entry else other for other in store.table)
        if store.listener:
            store.words, store.listener.owner = entry.words, f"left over: {self.explain.words(entry.words)}"
            text = f"{entry.equation} moves {self.explain.words(entry.words)} down to {function}"
            store.listener.report("Locate", True, text, entry.equation.span, store, attempt.root, (moved.clause, ()))

    def _resolve(self, attempt: Attempt, root: int, last_chance: str) -> list[_Move] | None:
        """Choose a path for the next equation that waits for one: before Search if it can be, else after."""
        store = attempt.store
        for pending in store.pending:
            if isinstance(pending.equation, Constraint):
                continue
            if routes := list(resolutions(store, pending)):
                attempt.agenda = (_Task(Search._resolve, root, last_chance), *attempt.agenda)
                return [partial(self._take_route, pending, (route,)) for route in routes]
            if last_chance:
                conflict = Conflict(pending.equation, pending.words)
                raise self._stuck(attempt, CHECKING, partial(self.explain.conflict, conflict))
        return None

    def _take_route(self, pending: Pending, route: Alternative, attempt: Attempt) -> None:
        store = attempt.store
        store.pending = tuple(other for other in store.pending if other is not pending)
        store.words = pending.words
        if conflict := run(store, route, pending.up, pending.down):
            raise _StuckError(SEARCHING, partial(self.explain.conflict, conflict))

    def _finish(self, attempt: Attempt, root: int, _: str) -> None:
        store = attempt.store
        if store.table:
            entry = store.table[0]
            raise self._stuck(attempt, SEARCHING, partial(self.explain.unbound, store, entry.clause, entry))
        unspoken = []
        for clause, function in attempt.owed:
            record, pred = store.record(clause), store.pred(clause)
            if is_filled(store, record, function):
                if missed := unmet(store, record, function, record[function]):
                    raise self._stuck(attempt, CHECKING, partial(self.explain.misfit, store, clause, function, missed))
                run(store, marks_for(store, record, function, record[function]), clause)
            elif pred and function not in pred.optional and function not in pred.nonthematic:
                unspoken.append((clause, function))
        drops = (_Task(do, *slot) for do in (Search._drop, Search._insist) for slot in unspoken)
        attempt.agenda = (*drops, _Task(Search._resolve, root, "last"), _Task(Search._check, root))

    def _drop(self, attempt: Attempt, clause: int, function: str) -> list[_Move] | None:
        store = attempt.store
        if is_filled(store, store.record(clause), function):
            return None
        slot = store.locate(clause, (function,))
        assert type(slot) is int
        ways = _holding(store, self.rules.ways_to_drop(store, store.record(clause), function), clause, slot)
        return [partial(self._supply, clause, function, way) for way in ways]

    def _insist(self, attempt: Attempt, clause: int, function: str) -> None:
        store = attempt.store
        record = store.record(clause)
        if not is_filled(store, record, function) and schemata(record, function):
            raise self._stuck(attempt, SEARCHING, partial(self.explain.unsatisfied, store, clause, function, ()))

    def _supply(self, clause: int, function: str, way: Alternative, attempt: Attempt) -> None:
        store = attempt.store
        if store.listener:
            self._own(store, clause)
            store.listener.owner = f"dropped {function} of {self.explain.head(store, clause)}"
        _run_and_decide(store, way, clause, store.record(clause)[function])

    def _check(self, attempt: Attempt, root: int, _: str) -> None:
        store = attempt.store
        if store.listener:
            store.listener.owner = "the sentence"
        if fault := ill_formed(store, root, self.rules):
            raise self._stuck(attempt, CHECKING, partial(self.explain.ill_formed, store, *fault))
        if conflict := settle(store, final=True):
            raise _StuckError(CHECKING + 1, partial(self.explain.conflict, conflict))
        if store.listener:
            store.words = (0, len(self.explain.tokens))
            store.listener.report("Check", True, "no slot is nameless; complete and coherent", None, store, root)

    def _stuck(self, attempt: Attempt, stage: int, failure: Callable[[], Failure]) -> _StuckError:
        if listener := attempt.store.listener:
            worded = failure()
            source = worded.sources[0].span if worded.sources else None
            listener.report("Check", False, worded.message, source, attempt.store, attempt.root)
        return _StuckError(stage, failure)

    def _candidates(self, store: Store, clause: int, function: str) -> tuple[Candidate, ...]:
        tested = (
            (entry, unmet(store, store.record(clause), function, entry.phrase)) for entry in _entries(store, clause)
        )
        return tuple(
            Candidate(entry, miss, self.explain.candidate(store, function, entry, miss)) for entry, miss in tested
        )

    def _report(
        self, attempt: Attempt, clause: int, function: str, ok: bool, text: str, tested: tuple[Candidate, ...] = ()
    ) -> None:
        store = attempt.store
        if store.listener:
            pred = store.pred(clause)
            assert isinstance(pred, Pred)
            self._own(store, clause)
            tested = tested or self._candidates(store, clause, function)
            text = f'{function} of "{pred}": {text}'
            place = (clause, (function,))
            store.listener.report("Search", ok, text, pred.span, store, attempt.root, place, function, tested)

    def _own(self, store: Store, clause: int) -> None:
        """Tell the listener that the next steps belong to a clause's head."""
        position = store.record(clause).get(TOKEN)
        store.words = (position.token, position.token + 1) if position else (0, len(self.explain.tokens))
        if store.listener:
            store.listener.owner = self.explain.head(store, clause)


def _most_met(asked: list[Schema], misses: list[Demand | None]) -> int:
    """How many schemata the nearest phrase met before it missed one. It picks among the readings of a phrase."""
    missed = set(map(id, misses))
    failed = (place for place, schema in enumerate(asked) if any(id(each) in missed for each in chain(*schema.options)))
    return max(failed, default=0)


def _entries(store: Store, clause: int) -> list[Nameholder]:
    """A clause's part of the symbol table, in the order of the words."""
    node = store.find(clause)
    return sorted((entry for entry in store.table if store.find(entry.clause) == node), key=lambda entry: entry.words)


def _run_and_decide(store: Store, way: Alternative, up: int, down: int) -> bool:
    """The constraints of `dropped` and `leftover` are decided at once."""
    waiting = len(store.pending)
    return not (run(store, way, up, down) or settle(store, True, waiting))


def _holding(store: Store, ways: list[Probed], up: int, down: int) -> list[Alternative]:
    """Those ways whose equations would hold."""
    found = []
    for way in ways:
        if not refuses(store, store.record(up), way.up, True):
            scratch = store.copy()
            scratch.listener = None
            if _run_and_decide(scratch, way.equations, up, down):
                found.append(way.equations)
    return found
