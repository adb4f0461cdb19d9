"""Where each name is defined and used."""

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

    def __iter__(self) -> Iterator[Occurrence]:
        return iter(self._distinct)

    @cached_property
    def _distinct(self) -> list[Occurrence]:
        found = {(each.span, each.scope): each for batch in self.batches for each in batch}
        return list(found.values())

    def at(self, path: str, offset: int) -> Occurrence | None:
        """The name under a cursor, which may stand just after it."""
        near = [each for each in self.in_file(path) if each.span.start <= offset <= each.span.end]
        return min(near, key=lambda each: (each.span.end == offset, each.span.end - each.span.start), default=None)

    def in_file(self, path: str) -> list[Occurrence]:
        return [each for each in self if each.span.origin.file.path == path]

    def occurrences(self, symbol: Symbol) -> list[Occurrence]:
        return [each for each in self if each.name == symbol.name and each.symbol == symbol]

    def definitions(self, kind: str | None = None) -> list[Occurrence]:
        return [each for each in self if each.defines and kind in (None, each.kind)]
