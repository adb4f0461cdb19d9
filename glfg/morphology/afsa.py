"""The augmented finite state automaton that cuts a word into morphemes.

There is one graph for the classes that begin a word and one for each other class. A graph holds
each morpheme once for each way that rules can respell its tail, so it grows with morphemes times
rules. Leaving a morpheme, the automaton undoes the right side of those rules, looks the rest up in
the graphs of the classes that may follow, and spells the boundary forwards again. It therefore
accepts exactly what generation gives. What is found after a tail is kept, so that the next word
with that ending costs a lookup, and a lookahead of a few letters turns most false stems away.
"""

from bisect import bisect_left
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from glfg.morphology.analysis import Morpheme, WordPlan
from glfg.morphology.limits import MAX_CACHED, MAX_READINGS, WordLimitError
from glfg.morphology.orthography import Orthography
from glfg.morphology.patterns import Item
from glfg.morphology.spelling import Speller, Tail
from glfg.morphology.undoing import Undoing
from glfg.morphology.word_rules import FeasiblePairs

LOOKAHEADS = (2, 4)


@dataclass(slots=True, eq=False)
class Ending:
    """Morphemes up to the end of a word, and the coded text that they are spelled as.

    `variants` counts the optional rules used. `plans` is for the analyser to note what the ending
    makes of each kind of stem.
    """

    morphemes: tuple[Morpheme, ...]
    text: str
    variants: int
    plans: dict[Hashable, Sequence[WordPlan]] = field(default_factory=dict)


@dataclass(slots=True, eq=False)
class Exit:
    """The state after a tail in one of its spellings.

    `known` has the endings found from here; `ahead` says whether any can begin with some letters.
    """

    tail: Tail
    surface: str
    undoings: tuple[Undoing, ...]
    known: dict[str, Sequence[Ending]] = field(default_factory=dict)
    ahead: dict[str, bool] = field(default_factory=dict)


Graph = dict[str, tuple[tuple[Morpheme, Exit], ...]]


class Afsa:
    """All text here is a skeleton (see `Orthography`), except the text of an `Ending`."""

    def __init__(
        self,
        lexicon: Mapping[str, Sequence[Morpheme]],
        pairs: FeasiblePairs,
        speller: Speller,
        orthography: Orthography,
    ) -> None:
        self._lexicon = lexicon
        self._pairs = pairs
        self._speller = speller
        self._orthography = orthography
        self._exits: dict[Tail, list[tuple[str, Exit]]] = {}
        self._undoings: dict[tuple[Item, ...], Undoing] = {}
        self._graphs: dict[str, Graph] = {}
        self._readings: dict[tuple[str, str], Sequence[Ending]] = {}
        self._spellings: dict[str, list[str]] = {}
        self._kept = 0
        self.stems = self._build(m for name in pairs.initial for m in lexicon.get(name, ()))
        self.stem_lengths = sorted(set(map(len, self.stems)))

    def graph(self, class_name: str) -> Graph:
        if class_name not in self._graphs:
            self._graphs[class_name] = self._build(self._lexicon.get(class_name, ()))
            self._spellings[class_name] = sorted(self._graphs[class_name])
        return self._graphs[class_name]

    def size(self) -> int:
        """The number of paths in the graphs that analysis uses."""
        graphs = [self.stems, *map(self.graph, {right for _, right in self._pairs})]
        return sum(len(paths) for graph in graphs for paths in graph.values())

    def paths(self, morpheme: Morpheme) -> list[tuple[str, Exit]]:
        """What a graph would hold for the morpheme: each spelling, and the state after it."""
        head = self._orthography.skeleton(morpheme.head)
        exits = self._exits.get(morpheme.tail) or self._add_exits(morpheme.tail)
        return [(head + spelled, exit_) for spelled, exit_ in exits]

    def endings(self, exit_: Exit, rest: str) -> Sequence[Ending]:
        """The ways to go on from `exit_` through `rest`. Their text begins with the tail's."""
        found = exit_.known.get(rest)
        if found is None:
            for length in LOOKAHEADS:
                if len(rest) >= length and not self._may_go_on(exit_, rest[:length]):
                    return ()
            self.make_room()
            found = exit_.known[rest] = self._find_endings(exit_, rest) or ()
        return found

    def readings(self, class_name: str, text: str) -> Sequence[Ending]:
        """The ways to read `text` as a morpheme of the class and all that follows it."""
        found = self._readings.get((class_name, text))
        if found is None:
            self.make_room()
            found = self._readings[class_name, text] = self._find_readings(class_name, text) or ()
        return found

    def _may_go_on(self, exit_: Exit, start: str) -> bool:
        """False only if no ending from `exit_` begins with `start`."""
        found = exit_.ahead.get(start)
        if found is None:
            self.make_room()
            found = exit_.ahead[start] = any(
                self._may_begin(class_name, lexical)
                for lexical in {text for undo in exit_.undoings for text in undo.beginnings(start)}
                for class_name in self._pairs.after(exit_.tail.class_name)
            )
        return found

    def _may_begin(self, class_name: str, start: str) -> bool:
        graph = self.graph(class_name)
        spellings = self._spellings[class_name]
        place = bisect_left(spellings, start)
        return (place < len(spellings) and spellings[place].startswith(start)) or any(
            self._may_go_on(exit_, start[cut:]) for cut in range(len(start)) for _, exit_ in graph.get(start[:cut], ())
        )

    def _find_endings(self, exit_: Exit, rest: str) -> list[Ending]:
        tail, surface = exit_.tail, exit_.surface
        endings = []
        if not rest and surface == tail.lexical and tail.class_name in self._pairs.final:
            endings.append(Ending((), surface, 0))
        for lexical in dict.fromkeys([text for undo in exit_.undoings for text in undo(rest)]):
            for class_name in self._pairs.after(tail.class_name):
                for reading in self.readings(class_name, lexical):
                    first = reading.morphemes[0]
                    variants = [
                        (spelling.is_variant, surface + spelling.right)
                        for spelling in self._speller.spell(tail, class_name, first.atoms, reading.text)
                        if spelling.tail == surface and self._orthography.skeleton(spelling.right) == rest
                    ]
                    for is_variant, text in variants:
                        endings.append(Ending(reading.morphemes, text, reading.variants + is_variant))
        return _distinct(endings)

    def _find_readings(self, class_name: str, text: str) -> list[Ending]:
        graph = self.graph(class_name)
        readings = [
            Ending((morpheme, *ending.morphemes), morpheme.head + ending.text, ending.variants)
            for cut in range(len(text) + 1)
            for morpheme, exit_ in graph.get(text[:cut], ())
            for ending in self.endings(exit_, text[cut:])
        ]
        return _distinct(readings)

    def _build(self, morphemes: Iterable[Morpheme]) -> Graph:
        graph: dict[str, list[tuple[Morpheme, Exit]]] = {}
        for morpheme in morphemes:
            for spelled, exit_ in self.paths(morpheme):
                graph.setdefault(spelled, []).append((morpheme, exit_))
        return {spelled: tuple(paths) for spelled, paths in graph.items()}

    def _add_exits(self, tail: Tail) -> list[tuple[str, Exit]]:
        undoings = {tail.lexical: [self._undoing(())]}
        for index, surface in tail.rewrites:
            undoings.setdefault(surface, []).append(self._undoing(self._speller.rules[index].right.side.changing))
        self._exits[tail] = [
            (self._orthography.skeleton(surface), Exit(tail, surface, tuple(dict.fromkeys(undo))))
            for surface, undo in undoings.items()
        ]
        return self._exits[tail]

    def _undoing(self, items: tuple[Item, ...]) -> Undoing:
        if items not in self._undoings:
            self._undoings[items] = Undoing(items, self._orthography.skeleton)
        return self._undoings[items]

    def make_room(self) -> None:
        """Forgets what was found, now and then, so that a corpus runs in constant memory."""
        self._kept += 1
        if self._kept > MAX_CACHED:
            self._kept = 0
            self._readings.clear()
            for exits in self._exits.values():
                for _, exit_ in exits:
                    exit_.known.clear()
                    exit_.ahead.clear()


def _distinct(endings: list[Ending]) -> list[Ending]:
    """Of endings that differ only in the rules used, the one with fewest optional rules."""
    if len(endings) < 2:
        return endings
    best: dict[tuple[tuple[Morpheme, ...], str], Ending] = {}
    for ending in sorted(endings, key=lambda ending: ending.variants):
        best.setdefault((ending.morphemes, ending.text), ending)
    if len(best) > MAX_READINGS:
        raise WordLimitError(f"it can be cut into morphemes in over {MAX_READINGS:,} ways")
    return list(best.values())
