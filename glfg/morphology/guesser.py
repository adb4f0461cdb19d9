"""Finds the unlisted stems that a word may begin with."""

from collections.abc import Iterable, Iterator, Sequence

from glfg.morphology.afsa import Afsa, Ending
from glfg.morphology.alphabet import UnknownSymbolError
from glfg.morphology.analysis import Morpheme
from glfg.morphology.limits import MAX_READINGS, MAX_REMEMBERED_WORDS, WordLimitError
from glfg.morphology.shapes import Shape, ShapedStem
from glfg.morphology.undoing import Undoing
from glfg.morphology.word_grammar import WordGrammar


class Guesser:
    """Each beginning of the word, as it is and with a spelling rule undone, is tried against the shapes.

    One that fits is made a morpheme, and the AFSA goes on from it as from any other.
    """

    def __init__(self, grammar: WordGrammar, afsa: Afsa, shapes: Iterable[Shape]) -> None:
        self._grammar, self._afsa, self._orthography = grammar, afsa, grammar.orthography
        self._shapes: dict[str, list[Shape]] = {}
        for shape in shapes:
            if shape.class_name in grammar.pairs.initial:
                self._shapes.setdefault(shape.class_name, []).append(shape)
        self._undoings = {name: self._left_sides(name) for name in self._shapes}
        self._stems: dict[tuple[str, str, bool], Sequence[ShapedStem]] = {}
        patterns = [shape.pattern for shapes in self._shapes.values() for shape in shapes]
        codes = self._orthography.alphabet.codes.values()
        first = (code for code in codes if any(pattern.may_begin_with(code) for pattern in patterns))
        self.beginnings = tuple({self._orthography.skeleton(code)[:1] for code in first})
        """The skeleton of a word that has such a stem begins with one of these."""

    def cuts(self, word: str, skeleton: str, in_script: bool) -> list[tuple[Morpheme, Ending]]:
        """Each stem and ending that together have the skeleton of the cleaned `word`."""
        found: list[tuple[Morpheme, Ending]] = [
            (stem, ending)
            for stem in self._candidates(word, in_script)
            for spelled, exit_ in self._afsa.paths(stem)
            if skeleton.startswith(spelled)
            for ending in self._afsa.endings(exit_, skeleton[len(spelled) :])
        ]
        if len(found) > MAX_READINGS:
            raise WordLimitError(f"its stem can be guessed in over {MAX_READINGS:,} ways")
        return found

    def stems(self, coded: str, in_script: bool) -> list[ShapedStem]:
        """The unlisted stems with this very form."""
        return [stem for name in self._shapes for stem in self._made(name, coded, in_script)]

    def _candidates(self, word: str, in_script: bool) -> Iterator[ShapedStem]:
        script = self._orthography.script if in_script else None
        coded = self._orthography.alphabet.encode(word) if script is None else script.read(word)
        beginnings = [coded[:cut] for cut in range(1, len(coded) + 1)]
        if script is not None:
            entries = [self._as_entry(text) for text in beginnings]
            beginnings = [text for entry in entries for text in (entry, entry.removesuffix(script.inherent))]
        surfaces = dict.fromkeys(text[::-1] for text in beginnings)
        for name, undoings in self._undoings.items():
            lexical = dict.fromkeys([text[::-1] for surface in surfaces for undo in undoings for text in undo(surface)])
            for form in lexical if script is None else dict.fromkeys(map(self._as_entry, lexical)):
                yield from self._made(name, form, in_script)

    def _as_entry(self, coded: str) -> str:
        """What the form would be if it were listed in the script, which may hide some of its vowels."""
        try:
            return self._orthography.read_entry(self._orthography.write(coded, True))
        except UnknownSymbolError:
            return ""

    def _made(self, class_name: str, coded: str, in_script: bool) -> Sequence[ShapedStem]:
        key = class_name, coded, in_script
        if key not in self._stems:
            if len(self._stems) > MAX_REMEMBERED_WORDS:
                self._stems.clear()
            shapes = [shape for shape in self._shapes[class_name] if coded and shape.pattern.accepts(coded)]
            if shapes and any(each.class_name == class_name for each in self._grammar.written_as(coded)):
                shapes = []
            self._stems[key] = [stem for shape in shapes for stem in self._grammar.shaped(shape, coded, in_script)]
        return self._stems[key]

    def _left_sides(self, class_name: str) -> list[Undoing]:
        lefts = (rule.left for rule in self._grammar.speller.rules if rule.left.admits_class(class_name))
        return [Undoing(items, str) for items in dict.fromkeys([(), *(left.side.changing for left in lefts)])]
