"""The values that an f-structure holds. Each keeps the span of the equation that gave it."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from glfg.spec.source import Span

PRED = "PRED"
# Keys of a record that are not attributes. No attribute's name can start with their sign.
TOKEN = "$token"  # a Position: the word that gave the PRED
M_STRUCTURE = "$m"  # a tuple of Schema


@dataclass(slots=True, eq=False)
class Atom:
    text: str
    span: Span | None = None


@dataclass(slots=True, eq=False)
class Pred:
    """A semantic form, such as "seem<XCOMP>SUBJ". Two uses of one never merge."""

    text: str
    arguments: tuple[str, ...] = ()
    nonthematic: tuple[str, ...] = ()
    optional: frozenset[str] = frozenset()
    span: Span | None = None

    @property
    def governed(self) -> tuple[str, ...]:
        return self.arguments + self.nonthematic

    def __str__(self) -> str:
        return self.shown(self.optional)

    def shown(self, unsure: frozenset[str] = frozenset(), absent: frozenset[str] = frozenset()) -> str:
        """The form as it is written, with `?` on the `unsure` functions and without the `absent`."""
        inside, outside = (
            ", ".join(name + "?" * (name in unsure) for name in names if name not in absent)
            for names in (self.arguments, self.nonthematic)
        )
        return f"{self.text}<{inside}>{outside}" if inside or outside else self.text


@dataclass(slots=True, eq=False)
class Members:
    """A set of f-structures."""

    nodes: "tuple[Value, ...]"


@dataclass(frozen=True, slots=True)
class Position:
    token: int


Value: TypeAlias = int | Atom | Pred
"""An int is a node of the store."""

Record: TypeAlias = dict[str, Any]
"""Attribute -> Value, and the `$` keys above. A record is never changed once it is stored."""

Content: TypeAlias = Record | Members | Value
"""What a node holds. A Value means that the node was merged into it; an empty record may yet become anything."""
