"""Where each name is defined and used."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from glfg.spec.source import Span


@dataclass(frozen=True, slots=True)
class Symbol:
    """`kind` is "class", "category", "attribute", "value", "template", "entry" and so on.

    `scope` is a value's attribute, an entry's class or a parameter's template.
    """

    kind: str
    name: str
    scope: str = ""


@dataclass(slots=True, eq=False)
class Occurrence:
    kind: str
    name: str
    scope: str
    span: Span
    defines: bool

    @property
    def symbol(self) -> Symbol:
        return Symbol(self.kind, self.name, self.scope)


@dataclass
class SymbolIndex:
    """Filled in batches, so that a cached entry adds its names at the cost of one append."""

    batches: list[Sequence[Occurrence]] = field(default_factory=list)
    _by_start: dict[str, dict[int, list[Occurrence]]] = field(default_factory=dict, init=False, repr=False)

    def __iter__(self) -> Iterator[Occurrence]:
        return iter(self._distinct)

    @cached_property
    def _distinct(self) -> list[Occurrence]:
        found = {(each.span, each.kind, each.scope): each for batch in self.batches for each in batch}
        return list(found.values())

    @cached_property
    def _by_path(self) -> dict[str, list[Occurrence]]:
        found: dict[str, list[Occurrence]] = defaultdict(list)
        for each in self._distinct:
            found[each.span.origin.file.path].append(each)
        return found

    @cached_property
    def _by_name(self) -> dict[str, list[Occurrence]]:
        found: dict[str, list[Occurrence]] = defaultdict(list)
        for each in self._distinct:
            found[each.name].append(each)
        return found

    def at(self, path: str, offset: int) -> Occurrence | None:
        """The name under a cursor, which may stand just after it."""
        near = [each for each in self.in_file(path) if each.span.start <= offset <= each.span.end]
        return min(near, key=lambda each: (each.span.end == offset, each.span.end - each.span.start), default=None)

    def starting_at(self, path: str, offset: int) -> Sequence[Occurrence]:
        if path not in self._by_start:
            starts = self._by_start[path] = {}
            for each in self.in_file(path):
                starts.setdefault(each.span.start, []).append(each)
        return self._by_start[path].get(offset, ())

    def in_file(self, path: str) -> Sequence[Occurrence]:
        return self._by_path.get(path, ())

    def named(self, name: str) -> Sequence[Occurrence]:
        return self._by_name.get(name, ())

    def occurrences(self, symbol: Symbol) -> list[Occurrence]:
        return [each for each in self.named(symbol.name) if (each.kind, each.scope) == (symbol.kind, symbol.scope)]

    def definitions(self, kind: str | None = None) -> list[Occurrence]:
        return [each for each in self if each.defines and kind in (None, each.kind)]
