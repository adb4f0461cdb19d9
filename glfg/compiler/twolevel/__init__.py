"""Compiles two-level rules and the recursive word grammar. A grammar with neither does not import them."""

from collections.abc import Iterable

from glfg.compiler.context import Context
from glfg.compiler.words.alphabet import Symbols
from glfg.morphology.capitals import CasedMorphology
from glfg.morphology.morphology import Morphology
from glfg.morphology.word_grammar import WordGrammar
from glfg.spec.topics.two_level import SPELLING
from glfg.spec.topics.word_trees import TREES, Capitals


def is_two_level(context: Context) -> bool:
    return any(context.statements(kind) for kind in (*SPELLING, *TREES))


def extended_morphology(
    context: Context, symbols: Symbols, plain: WordGrammar, categories: Iterable[str]
) -> Morphology:
    """`plain` is the grammar without these statements and `capitals`; `categories` are those of its `word` rules."""
    if is_two_level(context):
        from glfg.compiler.twolevel.build import build_two_level

        return build_two_level(context, symbols, plain, categories)
    return CasedMorphology(plain, categories, True) if context.statements(Capitals) else Morphology(plain, categories)
