"""The order in which the parts of a morphology are compiled and checked."""

from functools import partial

from glfg.compiler.checks.feasible_pairs import without_cycles
from glfg.compiler.checks.spelling import check_spelling
from glfg.compiler.checks.word_rules import check_classes_are_used
from glfg.compiler.context import Context
from glfg.compiler.paradigms import Paradigms
from glfg.compiler.twolevel import extended_morphology, is_two_level
from glfg.compiler.words.alphabet import compile_symbols
from glfg.compiler.words.morphemes import compile_morphemes
from glfg.compiler.words.script import compile_orthography
from glfg.compiler.words.shapes import compile_shapes
from glfg.compiler.words.spelling import compile_speller
from glfg.compiler.words.word_rules import (
    compile_clitic_rules,
    compile_lemma_attribute,
    compile_lemma_rules,
    compile_word_rules,
)
from glfg.morphology.morphology import Morphology
from glfg.morphology.word_grammar import WordGrammar
from glfg.spec.topics.words import ScriptStatement, WordStatement


def build_morphology(context: Context) -> Morphology:
    """Needs the context's vocabulary, equations and lexicon. Faulty rules and entries are left out."""
    vocabulary, doubts = context.vocabulary, context.doubts
    symbols = compile_symbols(context)
    scripts = tuple(context.statements(ScriptStatement))
    orthography = context.cached(("script", symbols, scripts, doubts), partial(compile_orthography, context, symbols))
    speller = compile_speller(context, symbols)
    paradigms = Paradigms(context, orthography)
    speller = paradigms.with_cuts(speller)
    rules = [*without_cycles(context, compile_word_rules(context)), *paradigms.rules]
    lemma_attribute = compile_lemma_attribute(context)
    lexicon, literals = compile_morphemes(context, symbols, orthography, speller, lemma_attribute)
    lexicon |= paradigms.endings(speller, lexicon)
    grammar = WordGrammar(
        orthography,
        speller,
        rules,
        lexicon,
        literals,
        frozenset(name for name, declared in vocabulary.classes.items() if declared.stem),
        vocabulary.hidden,
        compile_lemma_rules(context),
        lemma_attribute,
        compile_shapes(context, symbols),
        compile_clitic_rules(context),
    )
    if not is_two_level(context):
        check_classes_are_used(context)
        check_spelling(context, grammar)
    categories = [statement.name.text for statement in context.statements(WordStatement)]
    return extended_morphology(context, symbols, grammar, dict.fromkeys([*categories, *paradigms.categories]))
