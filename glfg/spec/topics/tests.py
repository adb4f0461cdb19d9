"""The `test` statements."""

from dataclasses import dataclass
from typing import Any

from glfg.spec.nodes import BaseBuilder, Name, Statement
from glfg.spec.topics.equations import Equations

STATEMENTS = {"test": "test_statement"}
BLOCKS: frozenset[str] = frozenset()
KEYWORDS = {
    "test": "A word or sentence that the grammar must accept or, after `*`, refuse.",
    "form": "In a test: the words that a lemma with these features generates, in order.",
    "parses": "In a test: how many parses the sentence has.",
}
TERMINALS: dict[str, str] = {}


@dataclass(slots=True, eq=False)
class TestStatement(Statement):
    """`text` is the word, lemma or sentence."""

    text: Name
    equations: Equations


@dataclass(slots=True, eq=False)
class WordTest(TestStatement):
    starred: bool
    morphemes: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class FormTest(TestStatement):
    forms: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class SentenceTest(TestStatement):
    starred: bool
    count: int | None = None
    reason: Name | None = None


class Builder(BaseBuilder):
    def word_test(self, children: list[Any]) -> WordTest:
        star, word, morphemes, equations = children
        return WordTest(self.name(word), equations or (), star is not None, morphemes or ())

    def test_morphemes(self, children: list[Any]) -> tuple[Name, ...]:
        return tuple(map(self.name, children))

    def form_test(self, children: list[Any]) -> FormTest:
        lemma, equations, *forms = children
        return FormTest(self.name(lemma), equations or (), tuple(map(self.name, forms)))

    def sentence_test(self, children: list[Any]) -> SentenceTest:
        sentence, count, equations = children
        return SentenceTest(self.name(sentence), equations or (), False, count)

    def starred_test(self, children: list[Any]) -> SentenceTest:
        sentence, reason = children
        return SentenceTest(self.name(sentence), (), True, reason=reason and self.name(reason))

    def test_count(self, children: list[Any]) -> int:
        return int(children[0])
