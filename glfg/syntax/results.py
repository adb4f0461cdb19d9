"""What parsing and tracing give."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

from glfg.features.failure import Failure
from glfg.features.search import Attempt
from glfg.features.structure import Structure
from glfg.features.trace import Step
from glfg.groups.lattice import Edge
from glfg.syntax.phrases import Phrase


@dataclass(frozen=True, slots=True)
class Tree:
    """A c-structure node over the tokens from `start` up to `end`.

    A leaf has its `word` as typed; an empty leaf has the word "". `annotation` holds the equations
    that tie the node to its mother. A word is `guessed` if the lexicon lacks its stem.
    """

    category: str
    start: int
    end: int
    children: "tuple[Tree, ...]" = ()
    word: str | None = None
    annotation: tuple[str, ...] = ()
    guessed: bool = False


def tree(phrase: Phrase, annotation: tuple[str, ...] = ()) -> Tree:
    if phrase.edge:
        return _word_tree(phrase.edge, annotation)
    children = tuple(tree(daughter, note.written) for note, daughter in phrase.daughters)
    return Tree(phrase.category, *phrase.words, children, None if children else "", annotation)


def _word_tree(edge: Edge, annotation: tuple[str, ...] = ()) -> Tree:
    if edge.parts:
        return Tree(edge.category, *edge.words, tuple(map(_word_tree, edge.parts)), None, annotation)
    return Tree(edge.category, *edge.words, (), edge.text, annotation, bool(edge.analysis and edge.analysis.guessed))


@dataclass(eq=False)
class Parse:
    """One whole, well-formed reading. `cost` is the sum of its `marks`."""

    c: Tree
    cost: int
    marks: tuple[str, ...]
    _structure: Structure = field(repr=False)
    _phrase: Phrase | None = field(default=None, repr=False)

    @classmethod
    def _of(cls, phrase: Phrase, solution: Attempt, hidden: frozenset[str]) -> Self:
        store = solution.store
        marks = tuple(mark.name for mark in store.marks)
        return cls(tree(phrase), store.cost, marks, Structure(store, solution.root, hidden), phrase)

    @cached_property
    def f(self) -> dict[str, Any]:
        """The f-structure, as the JSON output has it."""
        return self._structure.as_data()


@dataclass(eq=False)
class Fragment(Parse):
    """A well-formed piece of a sentence that has no parse. `skipped` are the unknown words inside it, as tokens."""

    skipped: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class NoTree(Failure):
    """`gap` says where the rules gave out, by categories alone, so that like failures can be counted together."""

    gap: str = ""


@dataclass(frozen=True)
class ParseResult:
    """The parses, best first; or, if there are none, the failure that got furthest.

    `truncated` says that there are, or may be, more parses than these.
    """

    sentence: str
    tokens: tuple[str, ...]
    parses: tuple[Parse, ...] = ()
    failure: Failure | None = None
    truncated: bool = False
    _cover: Callable[[], tuple[Fragment, ...]] | None = field(default=None, repr=False, compare=False)

    @cached_property
    def fragments(self) -> tuple[Fragment, ...]:
        """With no parse, the best cover of the sentence by pieces, from left to right. It is found on first use."""
        return self._cover() if self._cover else ()


@dataclass(frozen=True, slots=True)
class Trace:
    """The steps of one attempt at a sentence, which ends in a `parse` or a `failure`.

    `attempts` has a line for each attempt that can be traced: the parses, then the failures.
    `attempt` is the place of this one among them. `outline` has the few steps that tell how karaka charts were met.
    """

    sentence: str
    tokens: tuple[str, ...]
    steps: tuple[Step, ...]
    tree: Tree | None
    parse: Parse | None
    failure: Failure | None
    attempts: tuple[str, ...] = ()
    attempt: int = 0
    outline: tuple[Step, ...] = ()
