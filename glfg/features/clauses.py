"""What a grammar says about clauses, and the tests that a finished clause must pass."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from math import inf

from glfg.features.constraints import decide, unmet
from glfg.features.equations import Alternative, Constraint, Path
from glfg.features.store import Nameholder, Store
from glfg.features.values import Atom, Members, Pred, Record, Value


@dataclass(eq=False)
class ClauseRules:
    """The `functions`, `dropped`, `leftover` and `margin` statements."""

    functions: tuple[str, ...] = ()
    dropped: dict[str, tuple[Alternative, ...]] = field(default_factory=dict)
    leftover: tuple[Alternative, ...] = ()
    margin: float = inf

    @cached_property
    def order(self) -> dict[str, int]:
        return {function: place for place, function in enumerate(self.functions)}

    @cached_property
    def _leftover_tests(self) -> list[list[Constraint]]:
        """Of each way to be left over, the constraints that look only at the phrase's own attributes."""
        return [
            [
                each
                for each in alternative
                if isinstance(each, Constraint) and each.left.down and len(each.left.steps) == 1
                if each.left.is_plain and not isinstance(each.right, Path)
            ]
            for alternative in self.leftover
        ]

    def governed(self, pred: Pred) -> list[str]:
        """The functions of a PRED, in Search order."""
        return sorted(pred.governed, key=lambda function: self.order.get(function, 0))

    def ways_to_leave(self, store: Store, phrase: int) -> list[Alternative]:
        """The `leftover` alternatives that a phrase's own attributes do not rule out."""
        return [
            alternative
            for alternative, tests in zip(self.leftover, self._leftover_tests, strict=True)
            if all(decide(store, test, phrase, phrase, True) for test in tests)
        ]


def is_filled(store: Store, clause: Record, function: str) -> bool:
    """Whether a function has its PRED. A governed atom or set is whole as it is."""
    if function not in clause:
        return False
    content = store.content(clause[function])
    return store.pred(content) is not None or isinstance(content, Atom | Members)


def parts(store: Store, node: Value) -> Iterator[tuple[str, int]]:
    """The f-structures just below one, set members among them, each with its attribute."""
    for attribute, value in store.record(node).items():
        if type(value) is int:
            content = store.content(value)
            for part in content.nodes if type(content) is Members else (value,):
                if type(part) is int and store.record(part):
                    yield attribute, part


def ill_formed(store: Store, root: int, rules: ClauseRules) -> tuple[str, int, str] | None:
    """The first f-structure that is "incomplete" or "incoherent", with the function at fault."""
    waiting, seen = [root], {store.find(root)}
    for node in waiting:
        record, pred = store.record(node), store.pred(node)
        governed = pred.governed if pred else ()
        for function in governed:
            if pred and not is_filled(store, record, function):
                excused = pred.optional if store.peek(node, (function,)) is None else pred.nonthematic
                if function not in excused:
                    return "incomplete", node, function
        for function in rules.functions:
            if function in record and function not in governed and store.content(record[function]):
                return "incoherent", node, function
        for _, part in parts(store, node):
            if (found := store.find(part)) not in seen:
                seen.add(found)
                waiting.append(part)
    return None


class Forecast:
    """Counts the phrases of an unfinished clause that Search is sure to leave with no function.

    More equations can only add schemata and fill functions, so the count never falls, and the
    parser may drop a clause as soon as it is above zero.
    """

    def __init__(self, rules: ClauseRules) -> None:
        self._rules = rules
        self._spare: dict[int, tuple[Record, bool]] = {}

    def misfits(self, store: Store, clause: int) -> int:
        if not store.table or store.pred(clause) is None:
            return 0
        node = store.find(clause)
        slots: dict[tuple[str, ...], list[tuple[Record, str]] | None] = {}
        choices = []
        for entry in store.table:
            if store.find(entry.clause) != node or self._is_spare(store, entry):
                continue
            descent = entry.equation.descent
            if descent not in slots:
                slots[descent] = self._open_slots(store, node, descent)
            if (open_slots := slots[descent]) is not None:
                fitting = (slot for slot in open_slots if unmet(store, *slot, entry.phrase) is None)
                choices.append([(id(record), function) for record, function in fitting])
        taken: dict[tuple[int, str], int] = {}
        return sum(not _place(entry, choices, taken, set()) for entry in range(len(choices)))

    def _is_spare(self, store: Store, entry: Nameholder) -> bool:
        if not self._rules.leftover:
            return False
        record = store.record(entry.phrase)
        if id(record) not in self._spare:
            self._spare[id(record)] = record, bool(self._rules.ways_to_leave(store, entry.phrase))
        return self._spare[id(record)][1]

    def _open_slots(self, store: Store, top: Value, descent: tuple[str, ...]) -> list[tuple[Record, str]] | None:
        """The unfilled functions of a clause and those below it; None if one below is not there yet."""
        slots, clauses = [], [top]
        for clause in clauses:
            record, pred = store.record(clause), store.pred(clause)
            if pred is None:
                return None
            slots += [(record, function) for function in pred.governed if not is_filled(store, record, function)]
            for name in descent:
                if name in record:
                    clauses += {store.find(record[name])} - set(clauses)
                elif name in pred.governed or name not in self._rules.order:
                    return None
        return slots


def _place(
    entry: int, choices: list[list[tuple[int, str]]], taken: dict[tuple[int, str], int], tried: set[tuple[int, str]]
) -> bool:
    """One augmenting path of a bipartite matching."""
    for slot in choices[entry]:
        if slot not in tried:
            tried.add(slot)
            if slot not in taken or _place(taken[slot], choices, taken, tried):
                taken[slot] = entry
                return True
    return False
