"""Runs the two-level rules against the lexicon: from a surface form to rows of morphemes."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from glfg.morphology.analysis import Morpheme
from glfg.morphology.limits import MAX_READINGS, MAX_WORD_RULE_LENGTH, WordLimitError
from glfg.morphology.shapes import Shape
from glfg.morphology.spelling import NULL
from glfg.morphology.twolevel.expressions import Choice, Positions
from glfg.morphology.twolevel.grammar import TwoLevelGrammar
from glfg.morphology.twolevel.rules import STEM_BOUNDARY, SUFFIX_BOUNDARY
from glfg.morphology.twolevel.transducer import MAX_INSERTIONS, Joint, Transducer

MAX_UNWRITTEN = 3
"""How many morphemes in a row may leave nothing on the surface."""
MAX_STEPS = 100_000
Row = tuple[tuple[Morpheme, ...], ...]
"""For each place, the morphemes that have one lexical form."""


class Trie:
    __slots__ = ("children", "morphemes")

    def __init__(self) -> None:
        self.children: dict[str, Trie] = {}
        self.morphemes: tuple[Morpheme, ...] = ()

    def child(self, symbol: str) -> "Trie | None":
        return self.children.get(symbol)

    def add(self, key: str, morpheme: Morpheme) -> None:
        node = self
        for symbol in key:
            node = node.children.get(symbol) or node.children.setdefault(symbol, Trie())
        node.morphemes += (morpheme,)


class _ShapeTrie(Trie):
    """The stems of a shape, as a trie that grows where it is walked. `grow` gives the node after a symbol."""

    __slots__ = ("grow",)

    def __init__(self, grow: Callable[[str], Trie | None]) -> None:
        super().__init__()
        self.grow = grow

    def child(self, symbol: str) -> Trie | None:
        if symbol not in self.children and (grown := self.grow(symbol)):
            self.children[symbol] = grown
        return self.children.get(symbol)


class Lexicon:
    """The morphemes by their lexical forms."""

    def __init__(self, grammar: TwoLevelGrammar) -> None:
        self._grammar = grammar

    @cached_property
    def later(self) -> Trie:
        """The morphemes that follow another, each behind its boundary."""
        grammar, root = self._grammar, Trie()
        root.children = {STEM_BOUNDARY: Trie(), SUFFIX_BOUNDARY: Trie()}
        for name, morphemes in grammar.lexicon.items():
            for each in morphemes if name != NULL else ():
                boundary = STEM_BOUNDARY if grammar.may_begin(each) else SUFFIX_BOUNDARY
                root.add(boundary + each.coded + grammar.marks(each), each)
        return root

    def firsts(self, in_script: bool, guess: bool) -> list[Trie]:
        """The tries of the morphemes that begin a word: the guesses, or else the entries and the shapes."""
        shapes = [self._shaped(shape, in_script) for shape in self._grammar.shapes if shape.is_guess == guess]
        return shapes if guess else [self.later.children[STEM_BOUNDARY], *shapes]

    def _shaped(self, shape: Shape, in_script: bool) -> Trie:
        grammar, positions = self._grammar, Positions[str]()
        whole = positions.add([Choice(((frozenset(item.surface_of),),), item.repeat) for item in shape.pattern.items])

        def node(text: str, expected: int) -> Trie:
            def grow(symbol: str) -> Trie | None:
                read, form = expected & positions.reading.get(symbol, 0), text + symbol
                found = node(form, positions.after(read)) if read else None
                listed = any(each.class_name == shape.class_name for each in grammar.written_as(form))
                if found and read & whole.last and not listed:
                    for stem in grammar.shaped(shape, form, in_script):
                        found.add(grammar.marks(stem), stem)
                return found

            return _ShapeTrie(grow)

        return node("", whole.first)


class Lookup:
    """One search for a coded surface form. An `unwritten` surface symbol is one that the script does not show."""

    def __init__(self, transducer: Transducer, later: Trie, surface: str, unwritten: str = "") -> None:
        self._transducer, self._later = transducer, later
        self._surface = surface.replace(unwritten, "")
        self._free = ("", unwritten) if unwritten else ("",)
        self._rests: dict[tuple[int, Joint, int, int, int], list[Row]] = {}
        self._steps = 0
        self.furthest: tuple[int, Sequence[Morpheme]] = (0, ())
        """The longest stretch that one first morpheme covers, and the morphemes that do."""

    def rows(self, firsts: Iterable[Trie], most: int = MAX_WORD_RULE_LENGTH) -> list[Row]:
        """The rows of at `most` so many morphemes that cover the surface."""
        start = self._transducer.start
        return list(dict.fromkeys(row for first in firsts for row in self._rows(first, 0, start, 0, 0, most)))

    def _rows(self, root: Trie, begin: int, joint: Joint, silent: int, inserted: int, most: int) -> list[Row]:
        """The rows that cover the surface from `begin`, with a first morpheme from under `root`."""
        found: dict[Row, None] = {}
        for morphemes, end, after, run in self._morphemes(root, begin, joint, inserted):
            quiet = 0 if end > begin else silent + 1
            if quiet > MAX_UNWRITTEN:
                continue
            if root is not self._later and end > self.furthest[0]:
                self.furthest = end, morphemes
            if end == len(self._surface) and self._transducer.accepts(after):
                found[morphemes,] = None
            key = end, after, quiet, run, most - 1
            if key not in self._rests:
                self._rests[key] = self._rows(self._later, *key) if most > 1 else []
            found.update(((morphemes, *rest), None) for rest in self._rests[key])
            if len(found) > MAX_READINGS:
                raise WordLimitError(f"it can be cut into morphemes in over {MAX_READINGS:,} ways")
        return list(found)

    def _morphemes(
        self, root: Trie, begin: int, joint: Joint, inserted: int
    ) -> list[tuple[tuple[Morpheme, ...], int, Joint, int]]:
        """Walks the trie and the rules together. A state ends with how many insertions stand in a row."""
        states, surface = [(root, begin, joint, inserted)], self._surface
        seen = set(states)
        for node, place, here, run in states:
            self._steps += 1
            if self._steps > MAX_STEPS:
                raise WordLimitError(f"looking it up takes over {MAX_STEPS:,} steps")
            for symbol in (*surface[place : place + 1], *self._free):
                end = place + (symbol not in self._free)
                for lexical, after in self._transducer.reading(here, symbol):
                    child = node.child(lexical) if lexical else node if run < MAX_INSERTIONS else None
                    if child and (state := (child, end, after, 0 if lexical else run + 1)) not in seen:
                        seen.add(state)
                        states.append(state)
        return [(node.morphemes, place, here, run) for node, place, here, run in states if node.morphemes]
