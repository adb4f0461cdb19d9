"""The state of a parse at each step of its trace: what the debugger and the HTML page both show."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from glfg.features.equations import Demand, Schema
from glfg.features.store import Nameholder, Store
from glfg.features.trace import Candidate, Step
from glfg.features.values import M_STRUCTURE, PRED, TOKEN, Atom, Members, Pred, Value
from glfg.render.matrices import CHANGED
from glfg.render.style import shortened
from glfg.syntax.results import Trace, Tree

LONGEST_PHRASE = 60
LEFT_OVER = "left over"


@dataclass(slots=True)
class Slot:
    """An entry of the symbol table, from the step that opens it to the one that takes it out, if any does."""

    name: str
    phrase: str
    opened: int
    closed: int | None = None
    fate: str = ""

    def state(self, number: int) -> str:
        """At a step: "nameless", the function that the slot was bound to, or "left over"."""
        return self.fate if self.closed is not None and self.closed <= number else "nameless"


class Moments:
    """Views of one trace. Slots are named n1, n2 and so on, in the order in which they are opened."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self._slots: dict[tuple[int, int], Slot] = {}
        waiting: set[tuple[int, int]] = set()
        for step in trace.steps:
            entries = {_identity(entry): entry for entry in step.store.table}
            for key in entries.keys() - self._slots.keys():
                self._slots[key] = Slot(f"n{len(self._slots) + 1}", self.phrase(entries[key].words), step.number)
            for key in waiting - entries.keys():
                self._slots[key].closed, self._slots[key].fate = step.number, step.function or LEFT_OVER
            waiting = set(entries)

    def phrase(self, words: tuple[int, int]) -> str:
        return shortened(" ".join(self.trace.tokens[slice(*words)]), LONGEST_PHRASE)

    def table(self, step: Step) -> list[Slot]:
        """The slots that have been opened by this step."""
        return [slot for slot in self._slots.values() if slot.opened <= step.number]

    def candidate(self, candidate: Candidate) -> str:
        """What Search made of an entry, behind the name of its slot."""
        slot = self._slots.get(_identity(candidate.entry))
        return f"{slot.name} {candidate.text}" if slot else candidate.text

    def structures(self, step: Step) -> list[dict[str, Any]]:
        """The f-structure being built, as plain data; then that of `!`, if the step changed it and it is not yet in.

        Nothing is hidden. Nameless slots and the m-structure are shown as attributes.
        """
        if step.focus not in step.store.nodes:
            return []
        names = {key: slot.name for key, slot in self._slots.items()}
        return _Snapshot(step, names).structures()

    def node(self, step: Step) -> Tree | None:
        """The node of the tree that a step belongs to."""
        found, waiting = [], [self.trace.tree] if self.trace.tree else []
        while waiting:
            node = waiting.pop()
            if (node.start, node.end) == step.words:
                found.append(node)
            waiting += [child for child in node.children if child.word or child.start <= step.words[0] <= child.end]
        named = [node for node in found if step.owner.startswith(f"{node.category} [")]
        if named or not found:
            return named[0] if named else None
        return found[-1] if step.owner == self.phrase(step.words) else found[0]


def _identity(entry: Nameholder) -> tuple[int, int]:
    """An entry keeps these as it moves from clause to clause."""
    return entry.phrase, id(entry.equation)


class _Snapshot:
    def __init__(self, step: Step, names: dict[tuple[int, int], str]) -> None:
        self.step, self.store = step, step.store
        self.slots: dict[Value, dict[str, int]] = {}
        for entry in self.store.table:
            self.slots.setdefault(self.store.find(entry.clause), {})[names[_identity(entry)]] = entry.phrase
        self.uses: Counter[Value] = Counter()
        self.tags: dict[Value, int] = {}
        self.written: dict[Value, dict[str, Any]] = {}
        self.change = self._change()

    def structures(self) -> list[dict[str, Any]]:
        roots = [self.step.focus]
        self._count(self.step.focus)
        if self.change and not self.uses[self.change[0]] and self.step.changed:
            roots.append(self.step.changed[0])
            self._count(roots[-1])
        return [data for data in map(self._value, roots) if isinstance(data, dict)]

    def _change(self) -> tuple[Value, str] | None:
        """The f-structure that the step touched, and the attribute in it."""
        store, step = self.store, self.step
        if step.changed is None:
            schemata = store.record(step.focus).get(M_STRUCTURE, ())
            joined = step.op == "Include" and schemata
            return (store.find(step.focus), _label(schemata[-1])) if joined else None
        node, path = store.find(step.changed[0]), step.changed[1]
        if not path:
            for clause, slots in self.slots.items():
                for name, phrase in slots.items():
                    if step.op == "Locate" and store.find(phrase) == node:
                        return clause, name
            return node, ""
        for name in path[:-1]:
            node = store.find(store.record(node).get(name, node))
        return node, path[-1]

    def _parts(self, node: Value) -> dict[str, Value]:
        record = self.store.record(node)
        return {name: value for name, value in record.items() if name[0] != "$"} | self.slots.get(node, {})

    def _count(self, root: Value) -> None:
        waiting = [root]
        while waiting:
            node = self.store.find(waiting.pop())
            self.uses[node] += 1
            if self.uses[node] == 1:
                waiting += _members(self.store, node) or self._parts(node).values()

    def _value(self, value: Value) -> Any:
        node = self.store.find(value)
        if isinstance(node, Atom | Pred):
            return node.text if isinstance(node, Atom) else str(node)
        if node in self.written:
            return self.written[node]
        if isinstance(self.store.content(node), Members):
            self.written[node] = {}  # a set may hold itself
            members = [self._value(member) for member in _members(self.store, node)]
            del self.written[node]
            return members
        data: dict[str, Any] = {}
        if self.uses[node] > 1:
            data["$id"] = self.tags.setdefault(node, len(self.tags) + 1)
        self.written[node] = data
        record, parts = self.store.record(node), self._parts(node)
        data |= {name: self._value(parts[name]) for name in sorted(parts, key=lambda name: name != PRED)}
        for schema in record.get(M_STRUCTURE, ()):
            label = _label(schema)
            data[label] = f"{data[label]}, {_demands(schema)}" if label in data else _demands(schema)
        if TOKEN in record:
            data[TOKEN] = record[TOKEN].token
        if self.change and self.change[0] == node:
            data[CHANGED] = self.change[1]
        return data


def _members(store: Store, node: Value) -> list[Value]:
    content = store.content(node)
    return list(dict.fromkeys(map(store.find, content.nodes))) if isinstance(content, Members) else []


def _label(schema: Schema) -> str:
    return f"# {schema.function}"


def _demands(schema: Schema) -> str:
    options = [", ".join(map(_demand, option)) for option in schema.options]
    return options[0] if len(options) == 1 else f"{{ {' | '.join(options)} }}"


def _demand(demand: Demand) -> str:
    path = " ".join(demand.path)
    if demand.values is None:
        return "~" * demand.negated + path
    return f"{path}{'!=' if demand.negated else '='}{'|'.join(demand.values)}"
