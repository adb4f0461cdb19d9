"""The actions that build a group's f-structure from its words'."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from glfg.features.equations import Alternative
from glfg.features.solve import run
from glfg.features.store import Store
from glfg.features.values import M_STRUCTURE, PRED, TOKEN, Atom, Position, Pred, Value
from glfg.groups.filters import Expression, Feature, Filter, MStructure, Words, speaks_of, text_of
from glfg.spec.source import Span

MAX_TEXT = 10_000

_SEMANTIC_FORM = re.compile(r"([^<]*)(?:<([^>]*)>?(.*))?", re.DOTALL)
_ARGUMENT = re.compile(r"([^\s,?]+)(\??)")


class RefusedError(Exception):
    """An equation of the group failed."""


class LongTextError(Exception):
    """Groups of groups have made a value grow past `MAX_TEXT` characters."""


class UndecidedError(Exception):
    """The group has come to `count` alternatives, and was given no choice among them."""

    def __init__(self, count: int) -> None:
        self.count = count


@dataclass(slots=True)
class Building:
    """A group in the making. `roots` are its words' f-structures in `store`; `words` are as they were."""

    store: Store
    root: int
    words: Words
    roots: Mapping[str, int]
    choices: list[int]

    def perform(self, actions: "Sequence[Action]") -> None:
        for action in actions:
            action.perform(self)

    def value(self, expression: Expression, attribute: str, span: Span) -> Value | None:
        """A word's own value keeps its source; any other string gets the action's."""
        if isinstance(expression, Feature) and expression.label in self.words:
            edge = self.words[expression.label]
            content = edge.store.peek(edge.root, expression.path)
            if isinstance(content, Atom | Pred) and isinstance(content, Pred) == (attribute == PRED):
                return content if isinstance(content, Atom) else self._pred(content.text, span)
            if not isinstance(content, Atom | Pred) and (content is not None or not expression.path):
                return self.store.locate(self.roots[expression.label], expression.path)
        if not expression.values(self.words):
            return None
        text = text_of(expression, self.words)
        if len(text) > MAX_TEXT:
            raise LongTextError(attribute)
        return self._pred(text, span) if attribute == PRED else Atom(text, span)

    def report(self, text: str, span: Span, path: tuple[str, ...] = (), *, include: bool = False) -> None:
        if listener := self.store.listener:
            written = " ".join(text.split())
            listener.report(
                "Include" if include else "Merge", True, written, span, self.store, self.root, (self.root, path)
            )

    def _pred(self, text: str, span: Span) -> Pred:
        """A name with no brackets keeps the arguments that the group's PRED has."""
        form, old = _SEMANTIC_FORM.fullmatch(text), self.store.pred(self.root)
        assert form
        if form[2] is None:
            return replace(old, text=text) if old else Pred(text, span=span)
        inside, outside = _ARGUMENT.findall(form[2]), _ARGUMENT.findall(form[3])
        marked = dict(reversed(inside + outside))
        optional = {name for name, mark in marked.items() if mark} | (old.optional if old else frozenset())
        arguments, rest = (tuple(dict.fromkeys(name for name, _ in part)) for part in (inside, outside))
        return Pred(form[1], arguments, rest, frozenset(optional & marked.keys()), span)


@dataclass(frozen=True, slots=True)
class Put:
    """`operator` is "=" to unify, ":=" to overwrite, or "in". With no value, ":=" removes."""

    operator: str
    path: tuple[str, ...]
    source: Expression | None
    span: Span

    def perform(self, group: Building) -> None:
        store, path = group.store, self.path
        value = group.value(self.source, path[-1] if path else "", self.span) if self.source else None
        if self.operator == ":=":
            if value is None and store.peek(group.root, path) is None:
                return
            store.replace(store.locate(group.root, path[:-1]), path[-1], value)
        elif value is None:
            return
        elif self.operator == "in":
            store.include(value, store.locate(group.root, path))
        else:
            store.assign(group.root, path, value)
        if path == (PRED,) and value and TOKEN not in store.record(group.root):
            store.replace(group.root, TOKEN, Position(store.words[0]))
        if store.listener:
            done = "is removed" if value is None else f"{self.operator} {_shown(value)}"
            text = f"{' '.join(path)} {done}" if path and self.operator != "in" else self.span.text
            group.report(text, self.span, path, include=self.operator == "in")


@dataclass(frozen=True, slots=True)
class PutSchemata:
    """Copies a word's schemata to a function and path; if `overwrite`, in place of those that are there."""

    path: tuple[str, ...]
    source: MStructure | None
    overwrite: bool
    span: Span

    def perform(self, group: Building) -> None:
        had = group.store.record(group.root).get(M_STRUCTURE, ())
        kept = [schema for schema in had if not (self.overwrite and speaks_of(schema, self.path))]
        if self.source:
            kept += [replace(schema, function=self.path[0]) for schema in self.source.schemata(group.words)]
        group.store.replace(group.root, M_STRUCTURE, tuple(kept) or None)
        if group.store.listener:
            now = ", ".join(str(schema) for schema in kept if speaks_of(schema, self.path)) or "nothing"
            group.report(f"(# {' '.join(self.path)}) now asks {now}", self.span, include=True)


@dataclass(frozen=True, slots=True)
class SetArgument:
    function: str
    governed: bool
    optional: bool
    span: Span

    def perform(self, group: Building) -> None:
        pred, name = group.store.pred(group.root), self.function
        if pred is None:
            raise RefusedError
        arguments = tuple(dict.fromkeys((*pred.arguments, name))) if self.governed else _without(pred.arguments, name)
        optional = pred.optional | {name} if self.governed and self.optional else pred.optional - {name}
        pred = replace(pred, arguments=arguments, nonthematic=_without(pred.nonthematic, name), optional=optional)
        group.store.replace(group.root, PRED, pred)
        group.report(f'PRED := "{pred}"' if group.store.listener else "", self.span, (PRED,))


@dataclass(frozen=True, slots=True)
class Equations:
    alternatives: tuple[Alternative, ...]

    def perform(self, group: Building) -> None:
        if len(self.alternatives) > 1 and not group.choices:
            raise UndecidedError(len(self.alternatives))
        if run(group.store, self.alternatives[group.choices.pop(0) if self.alternatives[1:] else 0], group.root):
            raise RefusedError


@dataclass(frozen=True, slots=True)
class Branch:
    condition: Filter
    then: "tuple[Action, ...]"
    otherwise: "tuple[Action, ...]"

    def perform(self, group: Building) -> None:
        group.perform(self.then if self.condition.holds(group.words) else self.otherwise)


Action: TypeAlias = Put | PutSchemata | SetArgument | Equations | Branch


def _without(names: tuple[str, ...], name: str) -> tuple[str, ...]:
    return tuple(each for each in names if each != name)


def _shown(value: Value) -> str:
    return value.text if isinstance(value, Atom) else f'"{value}"' if isinstance(value, Pred) else "an f-structure"
