"""A sentence as a lattice: every reading of every word is an edge between two vertices."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count

from glfg.features.store import Store
from glfg.morphology.analysis import Analysis


@dataclass(slots=True, eq=False)
class Edge:
    """A word from vertex `start` to vertex `end`. `words` is its stretch of tokens.

    Its f-structure is at `root` of `store`. `build` runs its equations afresh, for a trace.
    """

    category: str
    start: int
    end: int
    words: tuple[int, int]
    text: str
    store: Store
    root: int
    build: Callable[[Store], int]
    analysis: Analysis | None = None
    parts: "tuple[Edge, ...]" = ()


@dataclass(slots=True)
class Lattice:
    """Vertices run from 0 to `last`. The stores of all edges draw on `ids`, so any of them can be joined."""

    tokens: tuple[str, ...]
    edges: list[Edge] = field(default_factory=list)
    last: int = 0
    ids: Iterator[int] = field(default_factory=count)

    def add_token(self, token: int, analyses: Sequence[Analysis]) -> None:
        """Add a token's readings after all that is there. A host and its clitic meet at a vertex inside the token."""
        start, text = self.last, self.tokens[token]
        hosts = sorted({each.clitic.host_text for each in analyses if each.clitic}, key=len)
        self.last += len(hosts) + 1
        words: dict[Hashable, tuple[Analysis, str, int, int]] = {}
        for analysis in analyses:
            if clitic := analysis.clitic:
                cut = start + 1 + hosts.index(clitic.host_text)
                host = replace(analysis, clitic=None)
                found = [(host, clitic.host_text, start, cut), (clitic.analysis, clitic.text, cut, self.last)]
            else:
                found = [(analysis, text, start, self.last)]
            for word in found:
                words.setdefault((id(word[0].plan), word[0].parts, *word[2:]), word)
        self.edges += [self._edge(token, *word) for word in words.values()]

    def _edge(self, token: int, analysis: Analysis, text: str, start: int, end: int) -> Edge:
        store = Store(self.ids)
        store.token, store.words = token, (token, token + 1)
        root = analysis.structure.place(store)
        build = partial(_build_word, analysis, token, text)
        return Edge(analysis.category, start, end, store.words, text, store, root, build, analysis)


def _build_word(analysis: Analysis, token: int, text: str, store: Store) -> int:
    store.token, store.words = token, (token, token + 1)
    if store.listener:
        store.listener.owner = text
    root = analysis.build(store)
    store.token = None
    return root
