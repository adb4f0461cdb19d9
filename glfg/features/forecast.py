"""What Search will make of a clause that is still being built."""

from math import inf
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from glfg.features.clauses import ClauseRules, is_filled
from glfg.features.constraints import marks_for, unmet
from glfg.features.equations import cost_of
from glfg.features.probes import Probed, refuses
from glfg.features.store import Nameholder, Store
from glfg.features.values import M_STRUCTURE, Atom, Record, Value


class _Slot(NamedTuple):
    """An unfilled function. `vacancy` is what it will cost if no phrase takes it."""

    key: tuple[int, str]
    clause: Record
    function: str
    vacancy: int


_Choice: TypeAlias = tuple[int, tuple[int, str]]
"""What a phrase adds to the cost by taking a slot, and that slot's key."""


class Forecast:
    """Counts the phrases that Search is sure to leave with no function, and guesses the cost of its marks.

    More equations can only add schemata and fill functions, so the count of misfits never falls,
    and the parser may drop a clause as soon as it is above zero. The cost only ranks readings.
    """

    def __init__(self, rules: ClauseRules) -> None:
        self._rules = rules
        self._unfillable = 0 if rules.margin == inf else int(rules.margin) + 2
        # Records are never changed, so each is known by its identity. The values keep them alive.
        self._slots: dict[int, tuple[Record, list[_Slot]]] = {}
        self._phrases: dict[int, tuple[Record, list[Probed], dict[tuple[int, str], tuple[object, int | None]] | None]]
        self._phrases = {}

    def of(self, store: Store, clause: int) -> tuple[int, int]:
        """The misfits and the cost."""
        record = store.record(clause)
        pred = store.pred(record)
        if pred is None or not (store.table or pred.arguments):
            return 0, 0
        node, own = store.find(clause), self._open_slots(store, record)
        cost = sum([slot.vacancy for slot in own])
        if not store.table:
            return 0, cost
        reach: dict[tuple[str, ...], list[_Slot] | None] = {(): own}
        needy: list[list[_Choice]] = []
        spare: list[tuple[int, list[_Choice]]] = []
        for entry in store.table:
            if store.find(entry.clause) != node:
                continue
            descent = entry.equation.descent
            if descent not in reach:
                reach[descent] = self._slots_below(store, node, descent)
            if (slots := reach[descent]) is not None:
                ways, choices = self._choices(store, entry, slots)
                if ways := [way for way in ways if descent or not refuses(store, record, way.up, False)]:
                    likely = [way.cost for way in ways if descent or not refuses(store, record, way.up, True)]
                    spare.append((min(likely, default=2 * self._unfillable), choices))
                else:
                    needy.append(choices)
        taken: dict[tuple[int, str], tuple[int, int]] = {}
        misfits = sum(not _place(entry, needy, taken, set()) for entry in range(len(needy)))
        for left_over, choices in spare:
            best = next((choice for choice in choices if choice[1] not in taken), None)
            if best and best[0] < left_over:
                taken[best[1]] = -1, best[0]
            else:
                cost += left_over
        return misfits, cost + sum(price for _, price in taken.values())

    def _choices(self, store: Store, entry: Nameholder, slots: list[_Slot]) -> tuple[list[Probed], list[_Choice]]:
        """A phrase's ways to be left over, and the slots that it fits, cheapest first."""
        phrase = store.record(entry.phrase)
        if id(phrase) not in self._phrases:
            contents = (store.content(value) for value in phrase.values() if type(value) is int)
            settled = all(content and type(content) is not Atom for content in contents)
            self._phrases[id(phrase)] = phrase, self._rules.ways_to_leave(store, phrase), {} if settled else None
        _, ways, known = self._phrases[id(phrase)]
        known = {} if known is None else known
        choices = []
        for key, clause, function, vacancy in slots:
            m_structure = clause.get(M_STRUCTURE)
            if (tried := known.get((id(m_structure), function))) is None:
                fits = unmet(store, clause, function, entry.phrase) is None
                price = cost_of(marks_for(store, clause, function, entry.phrase)) if fits else None
                tried = known[id(m_structure), function] = m_structure, price
            if tried[1] is not None:
                choices.append((tried[1] - vacancy, key))
        choices.sort(key=itemgetter(0))
        return ways, choices

    def _open_slots(self, store: Store, record: Record) -> list[_Slot]:
        if id(record) not in self._slots:
            pred = store.pred(record)
            assert pred
            slots = []
            for function in pred.governed:
                ways = self._rules.ways_to_drop(store, record, function)
                vacancy = min((way.cost for way in ways), default=self._unfillable)
                shared = function in record or function in pred.optional or function in pred.nonthematic
                slots.append(_Slot((id(record), function), record, function, 0 if shared else vacancy))
            self._slots[id(record)] = record, slots
        return [
            slot
            for slot in self._slots[id(record)][1]
            if slot.function not in record or not is_filled(store, record, slot.function)
        ]

    def _slots_below(self, store: Store, top: Value, descent: tuple[str, ...]) -> list[_Slot] | None:
        """The unfilled functions of a clause and those below it; None if one below is not there yet."""
        slots, clauses = [], [top]
        for clause in clauses:
            record, pred = store.record(clause), store.pred(clause)
            if pred is None:
                return None
            slots += self._open_slots(store, record)
            for name in descent:
                if name in record:
                    clauses += {store.find(record[name])} - set(clauses)
                elif name in pred.governed or name not in self._rules.order:
                    return None
        return slots


def _place(
    entry: int,
    choices: list[list[_Choice]],
    taken: dict[tuple[int, str], tuple[int, int]],
    tried: set[tuple[int, str]],
) -> bool:
    """One augmenting path of a bipartite matching. `taken` has each slot's entry and price."""
    for price, slot in choices[entry]:
        if slot not in tried:
            tried.add(slot)
            if slot not in taken or _place(taken[slot][0], choices, taken, tried):
                taken[slot] = entry, price
                return True
    return False
