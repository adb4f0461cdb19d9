"""spelling-clash: two rules, neither the more specific, that spell one boundary differently."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import combinations, product

from glfg.compiler.checks.boundaries import MAX_CLASHES, Sequel, Survey, disagreements
from glfg.compiler.context import Context
from glfg.features.failure import Budget, BudgetError
from glfg.morphology.analysis import Morpheme
from glfg.morphology.spelling import NULL, Condition, Environment, Speller, Spelling, SpellingRule, Tail
from glfg.morphology.word_grammar import WordGrammar
from glfg.spec.diagnostic import Related

MAX_EXAMPLES = 24
MAX_CLASS_PAIRS = 8
MAX_TRIALS = 4_000_000
"""Of one rule against another on a made-up boundary, in all."""
_TRIALS_A_PAIR = 1_000  # what it costs to make up examples for two rules
_Rules = tuple[SpellingRule, ...]
_Boundaries = tuple[tuple[str, str], ...]
_HELP = "make one rule narrower than the other, keep them apart with `at` or `if`, or mark one `optional`"


def report_witnessed_clashes(
    context: Context, grammar: WordGrammar, survey: Survey, tails: Mapping[Tail, Sequence[Morpheme]]
) -> None:
    """An error for each pair of rules that disagree on morphemes of the lexicon that unify."""
    reported: set[tuple[int, int]] = set()
    for tail, morphemes in tails.items():
        for rules, evidence in survey.outcome(tail).clashes.items():
            if rules in reported or len(reported) == MAX_CLASHES:
                continue
            witnesses = (
                (morpheme, sequel, one, other)
                for morpheme in {each.kind: each for each in reversed(morphemes)}.values()
                for sequel, one, other in evidence
                if survey.agrees(morpheme, sequel) and grammar.unifies((morpheme, *sequel.parts))
            )
            if witness := next(witnesses, None):
                reported.add(rules)
                _report_witness(context, grammar, rules, *witness)


def _report_witness(
    context: Context,
    grammar: WordGrammar,
    rules: tuple[int, int],
    left: Morpheme,
    sequel: Sequel,
    *spellings: Spelling,
) -> None:
    first, second = (grammar.speller.rules[index] for index in rules)
    parts = [each for each in (left, *sequel.parts) if each.class_name != NULL]
    one, other = (grammar.orthography.alphabet.decode(left.head + each.tail + each.right) for each in spellings)
    context.report(
        "spelling-clash",
        f"rules {first.name} and {second.name} clash: "
        f"{' + '.join(each.form for each in parts)} is {one} by {first.name}, but {other} by {second.name}",
        second.span,
        related=[
            Related(f"rule {first.name}", first.span),
            *(Related(f"the {each.class_name} {each.form}", each.span) for each in parts[:2]),
        ],
        help=_HELP,
    )


def report_possible_clashes(context: Context, grammar: WordGrammar) -> None:
    """A warning for each pair of rules that would disagree on a morpheme that is yet to be listed."""
    count, left = 0, MAX_TRIALS
    for rules, boundaries in _rivals(grammar):
        first, second = rules[:2]
        said, trials = context.cached((rules, boundaries), partial(_first_made_up, grammar, rules, boundaries))
        if (left := left - trials - _TRIALS_A_PAIR) < 0:
            message = f"too many rules overlap: from {first.name} on, they are checked only on the lexicon's words"
            context.report("limit", message, first.span, severity="warning", help="keep rules apart with `at`")
            return
        if said:
            context.report(
                "spelling-clash",
                f"rules {first.name} and {second.name} could clash: {said}",
                second.span,
                severity="warning",
                related=[Related(f"rule {first.name}", first.span)],
                help=_HELP,
            )
            if (count := count + 1) == MAX_CLASHES:
                return


def _rivals(grammar: WordGrammar) -> Iterator[tuple[_Rules, _Boundaries]]:
    """Each two rules that may meet, followed by those that could overrule either, and where they meet."""
    pairs = list(grammar.pairs)
    places = {
        rule: {(a, b) for a, b in pairs if rule.left.admits_class(a) and rule.right.admits_class(b)}
        for rule in grammar.speller.rules
        if not rule.optional
    }

    @cache
    def beaters(rule: SpellingRule) -> list[SpellingRule]:
        near = (other for other in places if other is not rule and not places[rule].isdisjoint(places[other]))
        return [other for other in near if other.beats(rule)]

    for first, second in combinations(places, 2):
        if not places[first].isdisjoint(places[second]) and _are_rivals(first, second):
            rules = tuple(dict.fromkeys([first, second, *beaters(first), *beaters(second)]))
            yield rules, tuple(sorted(places[first] & places[second])[:MAX_CLASS_PAIRS])


def _first_made_up(grammar: WordGrammar, rules: _Rules, boundaries: _Boundaries) -> tuple[str | None, int]:
    """With the number of trials that it took."""
    said, budget = None, Budget(MAX_TRIALS)
    with suppress(BudgetError):
        said = next(_made_up(grammar, Speller(rules), boundaries, budget), None)
    return said, MAX_TRIALS - budget.left


def _are_rivals(first: SpellingRule, second: SpellingRule) -> bool:
    return (
        first.is_local == second.is_local
        and first.right.side.meets(second.right.side)
        and first.left.side.meets(second.left.side)
        and not (first.beats(second) or second.beats(first))
    )


def _made_up(grammar: WordGrammar, speller: Speller, boundaries: _Boundaries, budget: Budget) -> Iterator[str]:
    """Invented morphemes on which the first two rules are left standing and disagree, as the end of a message."""
    decode, (first, second) = grammar.orthography.alphabet.decode, speller.rules[:2]
    lefts, rights = _examples(grammar, first.left, second.left), _examples(grammar, first.right, second.right)
    left_features = _features(first.left.conditions + second.left.conditions)
    right_features = _features(first.right.conditions + second.right.conditions)
    for (left_class, right_class), backwards, before in product(boundaries, lefts, left_features):
        head, tail = speller.split(left_class, backwards[::-1], before)
        for right, after in product([""] if right_class == NULL else rights, right_features):
            budget.spend(len(tail.rewrites) ** 2)
            for one, other in disagreements(speller.spell(tail, right_class, after, right)):
                if (one.rule, other.rule) == (0, 1):
                    results = [decode(head + each.tail + each.right) for each in (one, other)]
                    yield (
                        f"a made-up {left_class} {decode(backwards[::-1])}{_shown(before)} + "
                        f"{right_class} {decode(right)}{_shown(after)} "
                        f"would be {results[0]} by {first.name}, but {results[1]} by {second.name}"
                    )


def _examples(grammar: WordGrammar, one: Environment, other: Environment) -> list[str]:
    """Strings that both match: the shortest, then a few longer ones that narrower rules may miss."""
    shortest = one.side.shared_examples(other.side, MAX_EXAMPLES)
    if one.side.anchored or other.side.anchored:
        return shortest
    alphabet = grammar.orthography.alphabet
    symbols = [alphabet.codes[symbol] for symbol in alphabet.symbols if symbol not in alphabet.lexical]
    fillers = symbols[:: max(1, len(symbols) // 5)]
    longer = [text + filler for text in shortest[:2] for filler in fillers]
    return [text for text in shortest + longer if text]


def _features(conditions: Sequence[Condition]) -> list[dict[str, str]]:
    """A few sets of features that meet all the conditions."""
    wanted = {each.attribute: each.values for each in conditions if not each.negated}
    choices = [
        [value for value in sorted(values) if all(c.holds({name: value}) for c in conditions if c.attribute == name)]
        for name, values in wanted.items()
    ]
    return [dict(zip(wanted, values, strict=True)) for values, _ in zip(product(*choices), range(4), strict=False)]


def _shown(features: Mapping[str, str]) -> str:
    return f" ({', '.join(f'{name}={value}' for name, value in features.items())})" if features else ""
