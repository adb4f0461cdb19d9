"""What two-level rules can get wrong: spelling-clash, unspelled and unknown-symbol."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from glfg.compiler.checks.boundaries import MAX_CLASHES
from glfg.compiler.context import MAX_RELATED, Context
from glfg.morphology.alphabet import Alphabet
from glfg.morphology.analysis import Morpheme
from glfg.morphology.generator import Parts
from glfg.morphology.limits import WordLimitError
from glfg.morphology.spelling import NULL
from glfg.morphology.trees.chart import Budget
from glfg.morphology.twolevel.clashes import MAX_GIVEN_UP, MAX_STATES, Clash, find_clashes, lexical_matcher
from glfg.morphology.twolevel.grammar import TwoLevelGrammar
from glfg.morphology.twolevel.rules import STEM_BOUNDARY, SUFFIX_BOUNDARY, TwoLevelRule
from glfg.morphology.twolevel.transducer import Transducer, pair_text
from glfg.spec.diagnostic import Related, listing
from glfg.spec.source import Span

MAX_CANDIDATES = 100_000
MAX_TRIALS = 500


def check_clashes(context: Context, grammar: TwoLevelGrammar) -> None:
    """An error if the lexicon has a witness, else a warning with a made-up one."""
    transducer, alphabet = grammar.transducer, grammar.orthography.alphabet

    def give_up(one: TwoLevelRule, other: TwoLevelRule) -> None:
        names = listing(dict.fromkeys((one.name, other.name)), "and")
        message = f"{names} cannot be checked for clashes: the automaton has over {MAX_STATES:,} states"
        context.report(
            "limit",
            message,
            other.span,
            severity="warning",
            help=f"shorten the contexts; after {MAX_GIVEN_UP} such pairs, no more are checked",
        )

    found = context.cached(
        ("clashes", transducer),
        lambda: [*islice(find_clashes(transducer.rules, transducer.pairs, give_up), MAX_CLASHES)],
    )
    for clash in found:
        witness = _witness(grammar, clash)
        word = " + ".join(each.form for each in witness or () if each.class_name != NULL)
        cost = "has no surface form" if clash.is_forced else "needs that context"
        related = [Related(f"rule {clash.other.name}", clash.other.span), Related("the context", clash.context.span)]
        context.report(
            "spelling-clash",
            _message(clash, alphabet) + (f"; {word} {cost}" if witness else "; no word of the lexicon shows it yet"),
            clash.rule.span,
            severity="error" if witness else "warning",
            related=[*related, *(Related(f"{each.form} is listed here", each.span) for each in (witness or ())[:1])],
            help="narrow a context, so that the two cannot meet"
            if clash.rivals
            else f"add that context to rule {clash.other.name} with `or`",
        )


def check_symbols(context: Context, grammar: TwoLevelGrammar, surface_only: frozenset[str]) -> None:
    """A morpheme with a symbol that no feasible pair has on its left would vanish in silence."""
    alphabet = grammar.orthography.alphabet
    missing = {*alphabet.codes.values()} - {lexical for lexical, _ in grammar.transducer.pairs}
    for code in sorted(missing):
        holders = {each.span: each for found in grammar.lexicon.values() for each in found if code in each.coded}
        if not holders:
            continue
        first, *others = holders.values()
        opening = f"`{alphabet.decode(code)}` in `{first.form}`"
        related = [Related(f"also in `{each.form}`", each.span) for each in others[:MAX_RELATED]]
        if code in surface_only:
            context.report("unknown-symbol", f"{opening} is in the surface alphabet only", first.span, related=related)
        else:
            message, help_ = f"{opening} has no surface", "give it a pair in a two-level rule, or with `pairs`"
            context.report("unspelled", message, first.span, severity="warning", related=related, help=help_)


def check_stems_are_spelled(context: Context, grammar: TwoLevelGrammar) -> None:
    """A stem that is a word by itself, but that the rules leave with no surface, would vanish in silence."""
    transducer = grammar.transducer
    spelled: dict[str, bool] = context.cached(("spelled", transducer), dict)
    free, blamed = Transducer(transducer.pairs, ()), dict[TwoLevelRule, dict[Span, str]]()
    for stem in (each for name, found in grammar.lexicon.items() if name in grammar.stem_classes for each in found):
        with suppress(WordLimitError):
            form = grammar.lexical([stem])
            if form not in spelled:
                spelled[form] = transducer.spells(form)
            if not spelled[form] and any(map(grammar.plans, grammar.sequences([[stem]], Budget()))):
                for faults in sorted(map(transducer.faults, free.alignments(form)), key=len)[:1]:
                    blamed.setdefault(faults[0].rule, {})[stem.span] = stem.form
    for rule, entries in blamed.items():
        (span, form), *others = entries.items()
        related = [Related(f"rule {rule.name}", rule.span)]
        related += [Related(f"nor has `{other}`", place) for place, other in others[:MAX_RELATED]]
        message = f"`{form}` has no surface form by itself: rule {rule.name} refuses its nearest spelling"
        context.report("unspelled", message, span, severity="warning", related=related, help="give the rule a context")


def _message(clash: Clash, alphabet: Alphabet) -> str:
    left, pair, right, rivals = (
        [pair_text(each, alphabet) for each in pairs] for pairs in (clash.left, [clash.pair], clash.right, clash.rivals)
    )
    place = " ".join([*left, "_", *right])
    other = "it also" if clash.other is clash.rule else f"rule {clash.other.name}"
    objection = f"{other} forces {listing(rivals)}" if rivals else f"{other} forbids it"
    if clash.is_forced:
        return f"in `{place}`, rule {clash.rule.name} forces {pair[0]}, but {objection}"
    return f"a context of rule {clash.rule.name} uses {pair[0]} in `{place}`, where {objection}"


def _witness(grammar: TwoLevelGrammar, clash: Clash) -> Parts | None:
    """A word of one or two morphemes that the clash bears on."""
    whole, matches = grammar.transducer, lexical_matcher(clash.context)
    eased = [Transducer(whole.pairs, [*{*whole.rules} - {rule}]) for rule in (clash.rule, clash.other)]
    rows = ((form, row) for form, row in islice(_candidates(grammar), MAX_CANDIDATES) if matches(form))
    for form, row in islice(rows, MAX_TRIALS):
        try:
            if not clash.is_forced or (not whole.spells(form) and any(each.spells(form) for each in eased)):
                for parts in filter(grammar.plans, grammar.sequences(row, Budget())):
                    return parts
        except WordLimitError:
            continue
    return None


def _candidates(grammar: TwoLevelGrammar) -> Iterator[tuple[str, Sequence[Sequence[Morpheme]]]]:
    """Lexical forms with their morphemes: each alone, then with a suffix, then with a prefix."""
    kinds: dict[str, dict[str, list[Morpheme]]] = {"stem": {}, "prefix": {}, "suffix": {}}
    for name, morphemes in grammar.lexicon.items():
        kind = "stem" if name in grammar.stem_classes else "prefix" if name in grammar.prefix_classes else "suffix"
        for each in morphemes if name != NULL else ():
            kinds[kind].setdefault(grammar.lexical([each]), []).append(each)
    yield from ((form, [stems]) for form, stems in kinds["stem"].items())
    for left, boundary, right in (("stem", SUFFIX_BOUNDARY, "suffix"), ("prefix", STEM_BOUNDARY, "stem")):
        for first, before in kinds[left].items():
            yield from ((first + boundary + second, [before, after]) for second, after in kinds[right].items())
