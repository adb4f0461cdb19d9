"""What a grammar says about clauses, and the tests that a finished clause must pass."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from math import inf

from glfg.features.equations import Alternative
from glfg.features.probes import Probed, refuses
from glfg.features.store import Store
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
    def _leaving(self) -> list[Probed]:
        return [*map(Probed.of, self.leftover)]

    @cached_property
    def _dropping(self) -> dict[str, list[Probed]]:
        return {function: [*map(Probed.of, ways)] for function, ways in self.dropped.items()}

    def governed(self, pred: Pred) -> list[str]:
        """The functions of a PRED, in Search order."""
        return sorted(pred.governed, key=lambda function: self.order.get(function, 0))

    def ways_to_leave(self, store: Store, phrase: Record) -> list[Probed]:
        """The `leftover` alternatives that a phrase's own attributes do not rule out."""
        return [way for way in self._leaving if not refuses(store, phrase, way.down, True)]

    def ways_to_drop(self, store: Store, clause: Record, function: str) -> list[Probed]:
        """The `dropped` alternatives that a clause's own attributes do not rule out."""
        return [way for way in self._dropping.get(function, ()) if not refuses(store, clause, way.up, True)]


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
