"""Puts two-level rules, word trees and `capitals` on top of a grammar's classes, entries and `word` rules."""

from collections.abc import Iterable, Iterator
from dataclasses import fields
from functools import partial

from glfg.compiler.checks.two_level import check_clashes, check_stems_are_spelled, check_symbols
from glfg.compiler.checks.word_rules import check_classes_are_used
from glfg.compiler.context import MAX_RELATED, Context
from glfg.compiler.lexical_rules import applications
from glfg.compiler.patterns import compile_pattern
from glfg.compiler.twolevel.rules import RuleCompiler
from glfg.compiler.twolevel.trees import compile_trees
from glfg.compiler.words.alphabet import Symbols
from glfg.features.equations import Equation
from glfg.morphology.analysis import Morpheme
from glfg.morphology.lexical_rules import COMPLETE
from glfg.morphology.twolevel.grammar import TwoLevelGrammar
from glfg.morphology.twolevel.morphology import TwoLevelMorphology
from glfg.morphology.word_grammar import WordGrammar
from glfg.spec.diagnostic import Related
from glfg.spec.topics.two_level import SPELLING, DiacriticStatement
from glfg.spec.topics.word_trees import TREES, Capitals, Distinguished


def build_two_level(
    context: Context, symbols: Symbols, plain: WordGrammar, categories: Iterable[str]
) -> TwoLevelMorphology:
    spelling, trees = (
        tuple(each for kind in kinds for each in context.statements(kind)) for kinds in (SPELLING, TREES)
    )
    compiler = context.cached(("twolevel", symbols, spelling, context.doubts), partial(RuleCompiler, context, symbols))
    patterns = [compile_pattern(context, each.pattern) for each in context.statements(DiacriticStatement)]
    classes = context.vocabulary.classes
    grammar = TwoLevelGrammar(
        **{each.name: getattr(plain, each.name) for each in fields(plain) if each.init},
        transducer=compiler.transducer,
        trees=context.cached(("trees", trees, context.vocabulary), partial(compile_trees, context)),
        diacritics=list(zip(compiler.diacritics, patterns, strict=True)),
        prefix_classes=frozenset(name for name, declared in classes.items() if declared.prefix),
        end_classes=frozenset(name for name, declared in classes.items() if declared.end),
        implied=frozenset(_implied(context)),
    )
    if plain.speller.rules:
        context.report(
            "mixed-spelling",
            "boundary rules and paradigms cannot be used beside two-level rules or word trees",
            plain.speller.rules[0].span,
            related=[Related("this makes the grammar two-level", (*spelling, *trees)[0].span)],
            help="write it as a `twolevel` rule",
        )
    if not context.has_errors:
        check_symbols(context, grammar, compiler.surface_only)
        _check_morphemes_are_used(context, grammar)
        check_clashes(context, grammar)
    if not context.has_errors:
        check_stems_are_spelled(context, grammar)
    words = [name.text for statement in context.statements(Distinguished) for name in statement.names]
    return TwoLevelMorphology(grammar, dict.fromkeys([*categories, *words]), bool(context.statements(Capitals)))


def _implied(context: Context) -> Iterator[Equation]:
    for name, declared in context.vocabulary.classes.items():
        yield from declared.defaults.values()
        for entry in () if declared.stem else context.lexicon[name]:
            for alternative in range(len(entry.alternatives)):
                steps = applications(entry, alternative)
                yield from (equation for rule, added in steps if rule.kind == COMPLETE for equation in added)


def _check_morphemes_are_used(context: Context, grammar: TwoLevelGrammar) -> None:
    """An entry that is no word, and that no rule has as a daughter, would vanish in silence."""
    trees = grammar.trees
    if not trees.distinguished:
        check_classes_are_used(context)
        return
    flat = {name for rule in grammar.rules for slot in rule.slots for name in slot.classes}
    daughters = [daughter for rule in trees.rules for daughter in rule.daughters]

    def is_used(morpheme: Morpheme) -> bool:
        leaf = trees.leaf(morpheme)
        if grammar.has_edges(leaf.parts) and trees.category_of(leaf):
            return True
        return any(each.admits(leaf) and each.pattern.match(leaf.category, {}) is not None for each in daughters)

    literals = [each for found in grammar.literals.values() for each in found]
    for name, entries in context.lexicon.items():
        used = set()
        for each in (*grammar.lexicon.get(name, ()), *literals) if name not in flat else ():
            if each.span not in used and is_used(each):
                used.add(each.span)
        if name not in flat and (unused := [entry.form for entry in entries if entry.span not in used]):
            context.report(
                "unused-entry",
                f"`{unused[0].text}` is in no word: it is of no `distinguished` category, and no rule takes it",
                unused[0].span,
                severity="warning",
                related=[Related(f"so is `{each.text}`", each.span) for each in unused[1 : MAX_RELATED + 1]],
                help="compare its features with the categories; a word also needs a `stem` and an `end` class",
            )
