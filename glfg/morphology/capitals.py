"""Finds a word that is written with capitals."""

from collections.abc import Iterable
from typing import Any

from glfg.morphology.analysis import Analysis
from glfg.morphology.explanation import Finding
from glfg.morphology.morphology import Morphology
from glfg.morphology.word_grammar import WordGrammar


def uncapitalised(word: str) -> list[str]:
    """The word, and the forms that it may have in the lexicon.

    >>> uncapitalised("Ab"), uncapitalised("AB"), uncapitalised("aB")
    (['Ab', 'ab'], ['AB', 'aB', 'Ab', 'ab'], ['aB'])
    """
    whole = [word.capitalize(), word.lower()] if word.isupper() else []
    return list(dict.fromkeys([word, word[:1].lower() + word[1:], *whole]))


class CasedMorphology(Morphology):
    """With `capitals`, a word also has the analyses of its uncapitalised forms, after its own."""

    def __init__(self, grammar: WordGrammar, categories: Iterable[str], capitals: bool) -> None:
        super().__init__(grammar, categories)
        self._capitals = capitals

    def __reduce__(self) -> Any:
        return type(self), (self.grammar, self.categories, self._capitals)

    def _casings(self, word: str) -> list[str]:
        return uncapitalised(word) if self._capitals else [word]

    def _analyses(self, word: str) -> list[Analysis]:
        analyses = super()._analyses
        return [analysis for form in self._casings(word) for analysis in analyses(form)]

    def _guesses(self, word: str) -> list[Analysis]:
        guesses = super()._guesses
        return [analysis for form in self._casings(word) for analysis in guesses(form)]

    def _findings(self, word: str) -> list[Finding]:
        """A refused word is explained in its smallest letters."""
        forms, analyses, findings = self._casings(word), super()._analyses, self._own_findings
        known = [form for form in forms if analyses(self.grammar.orthography.clean(form))] if self.analyze(word) else []
        return [finding for form in known or forms[-1:] for finding in findings(form)]

    def _own_findings(self, word: str) -> list[Finding]:
        return super()._findings(word)
