"""Runs the checks on spelling rules; spelling-never-applies is decided here."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from glfg.compiler.checks.boundaries import Survey, survey_of
from glfg.compiler.checks.loops import break_loops
from glfg.compiler.checks.spelling_clash import report_possible_clashes, report_witnessed_clashes
from glfg.compiler.checks.unspelled import UnspelledPairs
from glfg.compiler.context import Context
from glfg.morphology.analysis import Morpheme
from glfg.morphology.spelling import SpellingRule, Tail
from glfg.morphology.word_grammar import WordGrammar
from glfg.spec.diagnostic import Related, listing
from glfg.spec.topics.words import SpellStatement

_EXAMPLES_OF_A_SHAPE = 24


def check_spelling(context: Context, grammar: WordGrammar) -> None:
    """With a rule missing through some other fault, nothing could be said for certain, so nothing is."""
    rules = grammar.speller.rules
    if len(rules) < len(context.statements(SpellStatement)) or context.is_doubtful("spell"):
        return
    if not rules and not grammar.orthography.alphabet.lexical:
        return
    survey = survey_of(context, grammar, break_loops(grammar.pairs.following)[1])
    tails: dict[Tail, list[Morpheme]] = {}
    for name in grammar.pairs.following:
        for morpheme in grammar.lexicon[name]:
            tails.setdefault(morpheme.tail, []).append(morpheme)
    for stem in _examples_of_shapes(grammar):
        tails.setdefault(stem.tail, []).append(stem)
    report_witnessed_clashes(context, grammar, survey, tails)
    if context.has_errors:
        return
    context.cached(("clashes", grammar.speller, *grammar.pairs), partial(report_possible_clashes, context, grammar))
    _report_idle_rules(context, grammar, survey, tails)
    context.cached(("unspelled", survey), partial(UnspelledPairs, survey)).report(context, grammar, tails)


def _examples_of_shapes(grammar: WordGrammar) -> Iterator[Morpheme]:
    """The shortest stems of each `shape` stand in for the entries that it does not have."""
    for shape in grammar.shapes:
        for coded in () if shape.is_guess else shape.pattern.shared_examples(shape.pattern, _EXAMPLES_OF_A_SHAPE):
            yield from grammar.shaped(shape, coded, False) if coded else ()


def _report_idle_rules(
    context: Context, grammar: WordGrammar, survey: Survey, tails: Mapping[Tail, Sequence[Morpheme]]
) -> None:
    rules, outcomes = grammar.speller.rules, [survey.outcome(tail) for tail in tails]
    used = set[int]().union(*(outcome.used for outcome in outcomes))
    for index, rule in enumerate(rules):
        if index in used:
            continue
        rivals = {other for outcome in outcomes if index in outcome.matched for other in outcome.used}
        beaters = [rules[other] for other in sorted(rivals) if not rules[other].optional and rules[other].beats(rule)]
        if beaters:
            why = f"wherever it matches, {listing(other.name for other in beaters)} overrules it"
        elif not _has_boundary(grammar, rule):
            why = _no_boundary(rule)
        elif not any(index == other for tail in tails for other, _ in tail.rewrites):
            why = "no morpheme matches its left side"
        else:
            why = "nothing that can follow its left side matches its right side"
        context.report(
            "spelling-never-applies",
            f"rule {rule.name} never applies: {why}",
            rule.span,
            severity="warning",
            related=[Related(f"rule {other.name}", other.span) for other in beaters],
            help="mend the rule or remove it",
        )


def _has_boundary(grammar: WordGrammar, rule: SpellingRule) -> bool:
    return any(rule.left.admits_class(left) and rule.right.admits_class(right) for left, right in grammar.pairs)


def _no_boundary(rule: SpellingRule) -> str:
    if not rule.is_local:
        return "no word rule joins two morphemes"
    return f"no word rule puts {listing(sorted(rule.right.classes))} after {listing(sorted(rule.left.classes))}"
