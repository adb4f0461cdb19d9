"""A finished f-structure, and its plain-data form."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from glfg.features.equations import Schema
from glfg.features.store import Store
from glfg.features.values import M_STRUCTURE, PRED, TOKEN, Atom, Content, Members, Position, Pred, Value


@dataclass(slots=True, eq=False)
class Structure:
    """The f-structure at `root` of a store that nothing changes any more."""

    store: Store
    root: int
    hidden: frozenset[str] = frozenset()

    def __getstate__(self) -> tuple[Any, ...]:
        store = self.store
        return store.nodes, store.pending, store.table, store.marks, store.cost, self.root, self.hidden

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.store = store = Store(count(max(state[0]) + 1))
        store.nodes, store.pending, store.table, store.marks, store.cost, self.root, self.hidden = state

    @property
    def cost(self) -> int:
        return self.store.cost

    @property
    def m_structure(self) -> tuple[Schema, ...]:
        schemata: tuple[Schema, ...] = self.store.record(self.root).get(M_STRUCTURE, ())
        return schemata

    def atoms(self) -> dict[str, str]:
        """The attributes at the top that have an atom or a PRED, hidden ones too."""
        contents = ((name, self.store.content(value)) for name, value in self.store.record(self.root).items())
        return {
            name: content.text if isinstance(content, Atom) else content.shown()
            for name, content in contents
            if isinstance(content, Atom | Pred)
        }

    def as_data(self) -> dict[str, Any]:
        """Strings, lists and dicts, with `$token`, `$id` and `$ref` as the JSON output has them."""
        return _Export(self).top()

    def place(self, store: Store) -> int:
        """Put a copy with nodes of its own into `store`, for the word at `store.token`; give its root."""
        own = self.store
        fresh = {node: next(store.ids) for node in own.nodes}
        position = None if store.token is None else Position(store.token)
        for node, content in own.nodes.items():
            copy: Content = content
            if type(content) is dict:
                copy = {name: fresh[value] if type(value) is int else value for name, value in content.items()}
                if position and PRED in content:
                    copy[TOKEN] = position
            elif type(content) is int:
                copy = fresh[content]
            elif type(content) is Members:
                copy = Members(tuple(fresh[member] if type(member) is int else member for member in content.nodes))
            store.nodes[fresh[node]] = copy
        for pending in own.pending:
            up, down = fresh[pending.up], fresh.get(pending.down, -1)
            store.pending += (replace(pending, up=up, down=down, words=store.words),)
        for entry in own.table:
            store.table += (replace(entry, clause=fresh[entry.clause], phrase=fresh[entry.phrase], words=store.words),)
        store.marks += own.marks
        store.cost += own.cost
        return fresh[self.root]


class _Export:
    """Writes a shared f-structure out in each place, but inside itself as a reference."""

    MAX_COPIES = 5000  # past this many f-structures, one that was written before is a reference too

    def __init__(self, structure: Structure) -> None:
        self.store, self.root, self.hidden = structure.store, structure.root, structure.hidden
        self.uses: Counter[int] = Counter()
        self.ids: dict[int, int] = {}
        self.open: set[int] = set()
        self.copies = 0

    def top(self) -> dict[str, Any]:
        waiting: list[Value] = [self.root]
        while waiting:
            node = self.store.find(waiting.pop())
            if type(node) is not int:
                continue
            self.uses[node] += 1
            content = self.store.nodes[node]
            if type(content) is Members:
                if self.uses[node] <= 2:
                    waiting += {*map(self.store.find, content.nodes)}
            elif type(content) is dict and self.uses[node] == 1:
                waiting += [value for name, value in content.items() if type(value) is int and name not in self.hidden]
        data = self.value(self.root)
        return data if isinstance(data, dict) else {}

    def value(self, value: Value) -> Any:
        node = self.store.find(value)
        if type(node) is not int:
            return node.text if type(node) is Atom else str(node)
        content = self.store.nodes[node]
        if type(content) is Members:
            return self._set(node, content)
        if not content:
            return None
        data: dict[str, Any] = {}
        if self.uses[node] > 1:
            if node in self.open or (node in self.ids and self.copies > self.MAX_COPIES):
                return {"$ref": self.ids[node]}
            data["$id"] = self.ids.setdefault(node, len(self.ids) + 1)
        self.copies += 1
        self.open.add(node)
        self._attributes(self.store.record(node), data)
        self.open.remove(node)
        return data

    def _set(self, node: int, content: Members) -> list[Any]:
        members = list(dict.fromkeys(map(self.store.find, content.nodes)))
        members = [member for member in members if type(self.store.content(member)) is not Members]
        members.sort(key=lambda member: first_token(self.store, member))
        return [self.value(member) or {} for member in members]

    def _attributes(self, record: dict[str, Any], data: dict[str, Any]) -> None:
        """PRED first, then the atoms, then f-structures and sets; each kind in alphabetical order."""
        if pred := self.store.pred(record):
            data[PRED] = pred.shown(absent=frozenset(name for name in pred.optional if self._absent(record, name)))
        nested = {}
        for name in sorted(record):
            if name[0] == "$" or name in data or name in self.hidden:
                continue
            value = record[name]
            if type(value) is Atom:
                data[name] = value.text
            elif type(shown := self.value(value)) is str:
                data[name] = shown
            elif shown is not None:
                nested[name] = shown
        data.update(nested)
        if TOKEN in record:
            data[TOKEN] = record[TOKEN].token

    def _absent(self, record: dict[str, Any], name: str) -> bool:
        """In a sentence an optional function that was not found is left out; a word alone shows them all."""
        return TOKEN in record and (name not in record or not self.store.content(record[name]))


def first_token(store: Store, value: Value) -> int:
    """The word that heads an f-structure, or failing that the first that heads a part of it."""
    waiting, seen, tokens = [value], set(), []
    while waiting:
        node = store.find(waiting.pop())
        if type(node) is int and node not in seen:
            seen.add(node)
            content = store.nodes[node]
            if type(content) is Members:
                waiting += content.nodes
            elif type(content) is dict and TOKEN in content:
                tokens.append(content[TOKEN].token)
            elif type(content) is dict:
                waiting += [part for part in content.values() if type(part) is int]
    return min(tokens, default=-1)
