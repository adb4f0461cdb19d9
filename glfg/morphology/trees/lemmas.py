"""From a word's tree to its lemma, and from a base to its inflected words."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from glfg.features.values import PRED
from glfg.morphology.analysis import Morpheme, Respelled
from glfg.morphology.categories import subject_of
from glfg.morphology.generator import Parts, Word, WordSearch
from glfg.morphology.lemmas import Lemmatizer
from glfg.morphology.limits import MAX_CACHED, WordLimitError
from glfg.morphology.shapes import STEM
from glfg.morphology.spelling import NULL
from glfg.morphology.trees.chart import Budget, Chart
from glfg.morphology.twolevel.grammar import Choices, TwoLevelGrammar

MAX_INFLECTIONS = 6


class TreeSearch(WordSearch):
    """Finds the words that `derive` rules make, too."""

    _grammar: TwoLevelGrammar

    def made_of(self, choices: Choices) -> Iterator[Word]:
        for parts in self._grammar.sequences(choices, Budget()):
            yield from self._words(parts)

    def inflecting(self, base: Choices) -> Iterator[Word]:
        """The trees of a base with inflections around it, each of them at most once.

        A row grows by a place at either end for as long as a rule could still join it up.
        """
        grammar, budget = self._grammar, Budget()
        affixes = [each for name, found in grammar.lexicon.items() if name != NULL for each in found]
        affixes = [each for each in affixes if each.class_name not in grammar.base_classes]
        before, after = ([each for each in affixes if grammar.may_begin(each) == first] for first in (True, False))
        waiting, seen = [(0, 0, 0)], set()
        for left, right, unjoined in waiting:
            if (left, right) in seen or left + right > MAX_INFLECTIONS:
                continue
            seen.add((left, right))
            chart = Chart(grammar.trees, [*[before] * left, *base, *[after] * right], budget)
            for parts in grammar.words_in(chart):
                if len({*parts[:left], *parts[len(parts) - right :]}) == left + right:
                    yield from self._words(parts)
            misses = 0 if chart.spanning else unjoined + 1
            if misses < grammar.trees.widest:
                waiting += [(left, right + 1, misses)] * bool(after) + [(left + 1, right, misses)] * bool(before)


class TreeLemmatizer(Lemmatizer):
    _grammar: TwoLevelGrammar

    def lemma(self, morphemes: Parts) -> str:
        grammar = self._grammar
        if grammar.is_flat(morphemes):
            return super().lemma(morphemes)
        base = grammar.base(morphemes)
        if base not in self._cited:
            if len(self._cited) > MAX_CACHED:
                self._cited.clear()
            self._cited[base] = self._citation(base) or grammar.base_form(morphemes)
        return self._cited[base]

    def respelled(self, morpheme: Morpheme, in_script: bool) -> Morpheme:
        """A stem's `$` is glossed by its form. An affix is glossed by what its entry says, not by defaults."""
        grammar, shown = self._grammar, super().respelled(morpheme, in_script)
        atoms = dict(morpheme.atoms)
        if morpheme.class_name not in grammar.stem_classes:
            implied = {subject_of(each) for each in morpheme.equations if each in grammar.implied}
            atoms = {name: value for name, value in atoms.items() if (name,) not in implied and STEM not in value}
        elif PRED in atoms:
            atoms[PRED] = atoms[PRED].replace(STEM, atoms.get(grammar.lemma_attribute or "", morpheme.form))
        if atoms != morpheme.atoms:
            shown = Respelled(morpheme, shown.form)
            shown.atoms = atoms
        return shown

    def stand_ins(self, base: Parts) -> list[Sequence[Morpheme]]:
        """For each morpheme of a base, its homonyms; for the last, also the stems that point to it."""
        choices: list[Sequence[Morpheme]] = [
            [each for each in self._grammar.written_as(part.coded) if each.class_name == part.class_name] or [part]
            for part in base
        ]
        return [*choices[:-1], list(dict.fromkeys([*choices[-1], *self.stems(base[-1].coded, ())]))]

    @cached_property
    def _cited(self) -> dict[Parts, str]:
        return {}

    def _citation(self, base: Parts) -> str:
        """The least marked word with the values of the first `lemma` statement that names the base's classes."""
        grammar = self._grammar
        for rule in grammar.lemma_rules:
            if {each.class_name for each in base} <= {name for slot in rule.base.slots for name in slot.classes}:
                try:
                    words = (
                        [*TreeSearch(grammar, rule.values).inflecting([[each] for each in base])] if rule.values else []
                    )
                except WordLimitError:
                    return ""
                words.sort(key=lambda word: (len(word.facts), word.plan.cost, len(word.parts)))
                return next((text for word in words for text in grammar.spellings(word.parts)), "")
        return ""
