"""How much of a text the lexicon knows, and which entries would help most."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from glfg.morphology.analyzer import guess_cost
from glfg.morphology.limits import MAX_WORD_LENGTH
from glfg.morphology.morphology import Morphology
from glfg.morphology.shapes import STEM, ShapedStem

WORDS_AN_ENTRY = 25
"""For each entry asked for, so many of the commonest unknown words are guessed."""


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A guessed entry, and the unknown `words` that it would explain, which are `count` tokens."""

    class_name: str
    form: str
    equations: str
    words: tuple[str, ...]
    count: int


@dataclass
class WordCoverage:
    """Words that differ only in how they are encoded are one type. Guesses do not count as known."""

    morphology: Morphology
    counts: Counter[str] = field(default_factory=Counter)
    readings: dict[str, int] = field(default_factory=dict)

    def add(self, text: str) -> None:
        morphology = self.morphology
        for token in morphology.tokenize(text):
            if not morphology.is_punctuation(token):
                word = morphology.grammar.orthography.clean(token[: MAX_WORD_LENGTH + 1])
                self.counts[word] += 1
                if word not in self.readings:
                    self.readings[word] = len(morphology.analyze(word))

    def tokens(self, least_readings: int = 0) -> int:
        return sum(count for word, count in self.counts.items() if self.readings[word] >= least_readings)

    def types(self, least_readings: int = 0) -> int:
        return sum(readings >= least_readings for readings in self.readings.values())

    @property
    def ambiguity(self) -> float:
        """The mean number of analyses of a known token."""
        return sum(count * self.readings[word] for word, count in self.counts.items()) / (self.tokens(1) or 1)

    def unknown(self, most: int) -> list[tuple[str, int]]:
        """The commonest words with no analysis, and their counts."""
        return Counter({word: count for word, count in self.counts.items() if not self.readings[word]}).most_common(
            most
        )

    def suggestions(self, most: int) -> list[Suggestion]:
        """The entries that would explain most tokens.

        Each unknown word votes for all its guessed stems, the better guesses more strongly, and goes
        to the stem with most votes. So the forms of one verb vouch for each other.
        """
        votes: dict[tuple[str, str, str], dict[str, float]] = {}
        for word, _ in self.unknown(most * WORDS_AN_ENTRY):
            guesses = self.morphology.analyze(word, guess=True)
            costs = [guess_cost(each, self.morphology.grammar.orthography) for each in guesses]
            for analysis, cost in zip(guesses, costs, strict=True):
                if type(stem := analysis.parts[0]) is ShapedStem:
                    votes.setdefault(self._entry(stem), {}).setdefault(word, 1 / (1 + cost - min(costs)))
        found = []
        taken: set[str] = set()
        for entry, words in sorted(votes.items(), key=lambda item: -sum(item[1].values())):
            if taken.isdisjoint(words):
                taken.update(words)
                found.append(Suggestion(*entry, tuple(words), sum(self.counts[word] for word in words)))
        return sorted(found, key=lambda suggestion: -suggestion.count)[:most]

    def _entry(self, stem: ShapedStem) -> tuple[str, str, str]:
        gloss = self.morphology.grammar.orthography.write(stem.coded, False)
        return stem.class_name, stem.form, stem.shape.source.replace(STEM, gloss)


def by_class(suggestions: Sequence[Suggestion]) -> dict[str, list[Suggestion]]:
    found: dict[str, list[Suggestion]] = {}
    for suggestion in suggestions:
        found.setdefault(suggestion.class_name, []).append(suggestion)
    return found
