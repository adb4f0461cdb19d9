"""One tree over all the tokens of a sentence: its parse or fragments, with the tokens that they pass over."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from glfg.features.store import Store
from glfg.features.values import TOKEN
from glfg.groups.lattice import Edge
from glfg.morphology.analysis import Analysis
from glfg.morphology.morphology import Morphology
from glfg.syntax.phrases import Phrase
from glfg.syntax.results import Parse


@dataclass(slots=True, eq=False)
class Constituent:
    """A phrase, a word group, or with a `form`, a word. It covers the tokens from `start` up to `end`.

    `node` is its f-structure. A word also has its `own`, which nothing from the sentence was merged into.
    `giver` is the token that gave the PRED of a word or group.
    """

    category: str
    start: int
    end: int
    node: int
    daughters: "list[Constituent]" = field(default_factory=list)
    mother: "Constituent | None" = None
    form: str | None = None
    analysis: Analysis | None = None
    own: int = -1
    giver: int | None = None
    is_group: bool = False

    def walk(self) -> "Iterator[Constituent]":
        """This and all below it, mothers first, from left to right."""
        waiting = [self]
        while waiting:
            yield (here := waiting.pop())
            waiting += reversed(here.daughters)

    def words(self) -> "list[Constituent]":
        return [each for each in self.walk() if each.form is not None]

    def above(self) -> "Iterator[Constituent]":
        here = self.mother
        while here:
            yield here
            here = here.mother

    def adopt(self, daughter: "Constituent") -> None:
        daughter.mother = self
        self.daughters.append(daughter)
        self.daughters.sort(key=lambda each: each.start)


class Sentence:
    """`top` has the `pieces` and the loose words as its daughters. All f-structures are in one `store`."""

    def __init__(self, tokens: Sequence[str], parses: Sequence[Parse], morphology: Morphology) -> None:
        stores = [parse._structure.store for parse in parses]
        self.store = Store(count(1 + max((max(store.nodes) for store in stores), default=0)))
        for store in stores:
            self.store.nodes.update(store.nodes)
        self.hidden = parses[0]._structure.hidden if parses else frozenset[str]()
        self.top = Constituent("", 0, len(tokens), self.store.new())
        self.pieces = [self._phrase(parse._phrase) for parse in parses if parse._phrase]
        for piece in self.pieces:
            self.top.adopt(piece)
        read = {word.start for word in self.top.words()}
        for place, token in enumerate(tokens):
            if place not in read:
                for form, analysis in _loose_words(token, morphology):
                    self._insert(self._word(place, form, analysis))

    def find(self, node: int) -> int:
        found = self.store.find(node)
        return found if type(found) is int else node

    def _phrase(self, phrase: Phrase) -> Constituent:
        if phrase.edge:
            made = self._edge(phrase.edge)
            made.node = self.find(phrase.root)
            return made
        made = Constituent(phrase.category, *phrase.words, self.find(phrase.root))
        for daughter in [self._phrase(daughter) for _, daughter in phrase.daughters]:
            if daughter.start < daughter.end:
                made.adopt(daughter)
        if made.daughters:  # an empty daughter would stretch it over the tokens that the parser passed by
            made.start, made.end = made.daughters[0].start, made.daughters[-1].end
        else:
            made.end = made.start
        return made

    def _edge(self, edge: Edge) -> Constituent:
        if edge.parts:
            made = Constituent(edge.category, *edge.words, self.store.new(), is_group=True)
            for part in edge.parts:
                made.adopt(self._edge(part))
        else:
            made = self._word(edge.words[0], edge.text, edge.analysis)
            made.category = edge.category
        if edge.store.pred(edge.root):
            position = edge.store.record(edge.root).get(TOKEN)
            made.giver = position.token if position else edge.words[0]
        return made

    def _word(self, token: int, form: str, analysis: Analysis | None) -> Constituent:
        own = analysis.structure.place(self.store) if analysis else self.store.new()
        category = analysis.category if analysis else ""
        return Constituent(category, token, token + 1, own, form=form, analysis=analysis, own=own)

    def _insert(self, word: Constituent) -> None:
        """Put a word into the smallest phrase round it."""
        here = self.top
        while inner := next((each for each in here.daughters if each.start < word.start < each.end), None):
            here = inner
        here.adopt(word)


def _loose_words(token: str, morphology: Morphology) -> list[tuple[str, Analysis | None]]:
    """A token that no piece has, by its best reading: one word, or a host and its clitic."""
    analysis = next(iter(morphology.analyze(token, guess=not morphology.is_punctuation(token))), None)
    if analysis is None or analysis.clitic is None:
        return [(token, analysis)]
    host_text, text, clitic = analysis.clitic
    return [(host_text, replace(analysis, clitic=None)), (text, clitic)]
