"""The store of f-structures, with Locate, Merge and Include.

Records are replaced, never changed. So a copy of a store is one flat dict copy, and two stores
with different nodes are joined by one update: that is all the parser needs to backtrack.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING

from glfg.features.equations import Constraint, Define, Mark, Member, Open
from glfg.features.values import M_STRUCTURE, PRED, TOKEN, Atom, Content, Members, Position, Pred, Record, Value
from glfg.spec.source import Span

if TYPE_CHECKING:
    from glfg.features.trace import Listener

NO_ATTRIBUTES: Record = {}


class ClashError(Exception):
    """Two values that cannot be one, at `path`."""

    def __init__(self, first: Content, second: Content, path: tuple[str, ...] = ()) -> None:
        self.first, self.second, self.path = first, second, path


@dataclass(slots=True, eq=False)
class Pending:
    """A constraint that cannot be decided yet, or an equation whose path is not known yet."""

    equation: Constraint | Define | Member
    up: int
    down: int
    words: tuple[int, int]


@dataclass(slots=True, eq=False)
class Nameholder:
    """An entry of the symbol table: a phrase that waits in a nameless slot of a clause."""

    clause: int
    phrase: int
    equation: Open
    words: tuple[int, int]


class Store:
    """Nodes, and what still waits: constraints and the symbol table.

    `words` is the stretch of tokens whose equations are being run. The one token of a word gets
    the credit for a PRED; a rule's PRED has none.
    """

    __slots__ = ("cost", "ids", "listener", "marks", "nodes", "pending", "table", "token", "words")

    def __init__(self, ids: Iterator[int] | None = None, listener: "Listener | None" = None) -> None:
        self.nodes: dict[int, Content] = {}
        self.pending: tuple[Pending, ...] = ()
        self.table: tuple[Nameholder, ...] = ()
        self.marks: tuple[Mark, ...] = ()
        self.cost = 0
        self.ids = count() if ids is None else ids
        self.listener = listener
        self.words = (0, 0)
        self.token: int | None = None

    def copy(self) -> "Store":
        other = Store.__new__(Store)
        other.nodes = self.nodes.copy()
        other.pending, other.table, other.marks, other.cost = self.pending, self.table, self.marks, self.cost
        other.ids, other.listener, other.words, other.token = self.ids, self.listener, self.words, self.token
        return other

    def absorb(self, other: "Store") -> None:
        """Take in a store that draws on the same `ids`."""
        self.nodes.update(other.nodes)
        self.pending += other.pending
        self.table += other.table
        self.marks += other.marks
        self.cost += other.cost

    def new(self) -> int:
        node = next(self.ids)
        self.nodes[node] = NO_ATTRIBUTES
        return node

    def find(self, value: Value) -> Value:
        """The node or atom that a value has been merged into."""
        while type(value) is int:
            content = self.nodes[value]
            if type(content) is dict or type(content) is Members:
                break
            value = content  # type: ignore[assignment]
        return value

    def content(self, value: Content) -> Content:
        """The record, set or atom that a value stands for."""
        while type(value) is int:
            value = self.nodes[value]
        return value

    def record(self, value: Content) -> Record:
        """A value's attributes; an atom or a set has none."""
        while type(value) is int:
            value = self.nodes[value]
        return value if type(value) is dict else NO_ATTRIBUTES

    def peek(self, value: Value, path: tuple[str, ...]) -> Content | None:
        """What stands at a path, if anything does. Unlike Locate it makes no slots."""
        nodes = self.nodes
        here: Content | None = value
        for attribute in path:
            while type(here) is int:
                here = nodes[here]
            if type(here) is not dict:
                return None
            here = here.get(attribute)
        while type(here) is int:
            here = nodes[here]
        return here or None

    def pred(self, value: Content) -> Pred | None:
        found = self.record(value).get(PRED)
        if type(found) is int:
            found = self.content(found)
        return found if type(found) is Pred else None

    def locate(self, value: Value, path: tuple[str, ...]) -> Value:
        """Locate: the value at a path, with empty slots made where it is missing."""
        for depth, attribute in enumerate(path):
            node, record = self._structure(value, path[:depth])
            found = record.get(attribute)
            if found is None:
                found = self.new()
                self.nodes[node] = {**record, attribute: found}
            value = found
        return value

    def merge(self, first: Value, second: Value, path: tuple[str, ...] = ()) -> None:
        """Merge: make two values one. After a `ClashError` the store is fit only to be shown."""
        first, second, nodes = self.find(first), self.find(second), self.nodes
        if type(first) is int:
            if first == second:
                return
            if not nodes[first]:
                nodes[first] = second
                return
        if type(second) is int and not nodes[second]:
            nodes[second] = first
            return
        one, other = self.content(first), self.content(second)
        if type(first) is int and type(second) is int and type(one) is type(other):
            nodes[second] = first
            if isinstance(one, Members) and isinstance(other, Members):
                nodes[first] = Members(one.nodes + other.nodes)
            elif isinstance(one, dict) and isinstance(other, dict):
                self._merge_records(first, one, other, path)
        elif not (type(one) is Atom and type(other) is Atom and one.text == other.text):
            raise ClashError(one, other, path)

    def _merge_records(self, node: int, one: Record, other: Record, path: tuple[str, ...]) -> None:
        self.nodes[node] = merged = {**one, **other}
        if len(merged) == len(one) + len(other):
            return
        if M_STRUCTURE in one and M_STRUCTURE in other:
            merged[M_STRUCTURE] = one[M_STRUCTURE] + other[M_STRUCTURE]
        for attribute, value in one.items():
            if attribute in other and attribute[0] != "$":
                self.merge(value, other[attribute], (*path, attribute))

    def include(self, member: Value, holder: Value) -> None:
        """Include: add a member to a set."""
        node, content = self.find(holder), self.content(holder)
        if type(node) is not int or (content and type(content) is not Members):
            raise ClashError(content, Members((member,)))
        self.nodes[node] = Members((*content.nodes, member) if isinstance(content, Members) else (member,))

    def assign(self, value: Value, path: tuple[str, ...], given: Value) -> None:
        """Locate a path and Merge a value into it, in one move where its last slot is new."""
        if not path:
            self.merge(value, given)
            return
        if len(path) > 1:
            value = self.locate(value, path[:-1])
        attribute = path[-1]
        node, record = self._structure(value, path[:-1])
        if attribute in record:
            self.merge(record[attribute], given, path)
        elif attribute == PRED and self.token is not None:
            self.nodes[node] = {**record, PRED: given, TOKEN: Position(self.token)}
        else:
            self.nodes[node] = {**record, attribute: given}

    def replace(self, value: Value, attribute: str, given: object | None) -> None:
        """Overwrite an attribute or a `$` key, or with None take it out. No equation does this."""
        node, record = self._structure(value, ())
        self.nodes[node] = record = {**record, attribute: given}
        if given is None:
            del record[attribute]

    def _structure(self, value: Value, path: tuple[str, ...]) -> tuple[int, Record]:
        content: Content = value
        node = -1
        while type(content) is int:
            node, content = content, self.nodes[content]
        if type(content) is not dict:
            raise ClashError(content, NO_ATTRIBUTES, path)
        return node, content


def source_of(content: Content | None) -> Span | None:
    return content.span if isinstance(content, Atom | Pred) else None


def describe(content: Content | None) -> str:
    """A value in a message."""
    if isinstance(content, Atom):
        return content.text
    if isinstance(content, Pred):
        return f'"{content}"'
    return "nothing" if content is None else "a set" if isinstance(content, Members) else "an f-structure"
