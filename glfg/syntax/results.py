"""What parsing and tracing give."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from glfg.features.failure import Failure
from glfg.features.structure import Structure
from glfg.features.trace import Step


@dataclass(frozen=True, slots=True)
class Tree:
    """A c-structure node over the tokens from `start` up to `end`.

    A leaf has its `word` as typed; an empty leaf has the word "". `annotation` holds the equations
    that tie the node to its mother.
    """

    category: str
    start: int
    end: int
    children: "tuple[Tree, ...]" = ()
    word: str | None = None
    annotation: tuple[str, ...] = ()


@dataclass(eq=False)
class Parse:
    """One whole, well-formed reading. `cost` is the sum of its `marks`."""

    c: Tree
    cost: int
    marks: tuple[str, ...]
    _structure: Structure = field(repr=False)

    @cached_property
    def f(self) -> dict[str, Any]:
        """The f-structure, as the JSON output has it."""
        return self._structure.as_data()


@dataclass(frozen=True, slots=True)
class ParseResult:
    """The parses, best first; or, if there are none, the failure that got furthest.

    `truncated` says that there are, or may be, more parses than these.
    """

    sentence: str
    tokens: tuple[str, ...]
    parses: tuple[Parse, ...] = ()
    failure: Failure | None = None
    truncated: bool = False


@dataclass(frozen=True, slots=True)
class Trace:
    """The steps of one attempt at a sentence, which ends in a `parse` or a `failure`.

    `attempts` has a line for each attempt that can be traced: the parses, then the failures.
    `attempt` is the place of this one among them.
    """

    sentence: str
    tokens: tuple[str, ...]
    steps: tuple[Step, ...]
    tree: Tree | None
    parse: Parse | None
    failure: Failure | None
    attempts: tuple[str, ...] = ()
    attempt: int = 0
