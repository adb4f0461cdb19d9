"""Hovers on a test: the analyses of its word, or the f-structure of its sentence."""

from glfg.assist.hover.card import Card, Code
from glfg.assist.navigation import word_in_test
from glfg.assist.view import View
from glfg.compiler.grammar import Grammar
from glfg.render.boxes import box_text
from glfg.render.style import counted
from glfg.render.words import analyses_text
from glfg.spec.lexemes import Lexeme
from glfg.spec.topics.tests import SentenceTest, TestStatement

MOST_ANALYSES = 4


def describe_test(card: Card, view: View, test: TestStatement, lexeme: Lexeme, offset: int) -> None:
    grammar = view.compilation.draft
    word = word_in_test(view, test, offset)
    if isinstance(test, SentenceTest) and lexeme.start == test.text.span.start:
        _describe_sentence(card, grammar, test.text.text)
    if word and grammar.words(word):
        _describe_word(card, grammar, word)
    if card and view.compilation.grammar is None:
        card.line("The grammar has errors, so this leaves its faulty parts out.")


def _describe_sentence(card: Card, grammar: Grammar, sentence: str) -> None:
    result = grammar.parse(sentence)
    if result.failure:
        card.line("No parse, ", Code(result.failure.reason), f": {result.failure.message}")
        return
    best, count = result.parses[0], counted(len(result.parses), "parse") + " or more" * result.truncated
    card.line(count, "; the best" * (len(result.parses) > 1), f", at cost {best.cost}" if best.marks else "", ":")
    card.code(box_text(best.f, result.tokens), "text")


def _describe_word(card: Card, grammar: Grammar, word: str) -> None:
    analyses = grammar.analyze(word)
    if not analyses:
        card.line(Code(word), f" has no analysis: {grammar._morphology.explain(word).findings[0].message}")
        return
    card.code(analyses_text(word, analyses[:MOST_ANALYSES]), "text")
    if len(analyses) > MOST_ANALYSES:
        card.line(f"… and {len(analyses) - MOST_ANALYSES:,} more")
