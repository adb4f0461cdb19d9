"""feasible-pair-cycle: classes that can follow one another in a loop."""

from collections.abc import Sequence

from glfg.compiler.checks.loops import break_loops
from glfg.compiler.context import Context
from glfg.morphology.word_rules import FeasiblePairs, WordRule
from glfg.spec.diagnostic import Related
from glfg.spec.source import Span
from glfg.spec.topics.words import WordStatement

MAX_LOOPS = 10

Pair = tuple[str, str]


def without_cycles(context: Context, rules: Sequence[tuple[WordStatement, WordRule]]) -> list[WordRule]:
    """Reports the first loops, each at the rule that closes it, and leaves out the rules that have that pair."""
    statements = {rule: statement for statement, rule in rules}
    reported = 0
    while loops := break_loops(FeasiblePairs(statements).following)[0]:
        if (reported := reported + 1) > MAX_LOOPS:
            looping = {name for loop in loops for name in loop}
            return [rule for rule in statements if not any(left in looping for left, _ in rule.pairs())]
        loop = loops[0]
        pairs = list(zip(loop, [*loop[1:], loop[0]], strict=True))
        firsts = {pair: next(rule for rule in statements if pair in rule.pairs()) for pair in pairs}
        order = list(statements)
        closing = max(pairs, key=lambda pair: order.index(firsts[pair]))
        places = {pair: _place(statements[rule], rule, pair) for pair, rule in firsts.items()}
        others = [Related(f"{pair[1]} follows {pair[0]} here", places[pair]) for pair in pairs if pair != closing]
        subject = "classes can follow one another" if len(loop) > 1 else f"class {loop[0]} can follow itself"
        context.report(
            "feasible-pair-cycle",
            f"{subject} in a loop: {' -> '.join([*loop, loop[0]])}",
            places[closing],
            related=others,
            help="keep one order in all word rules, or split a class in two",
        )
        statements = {rule: statement for rule, statement in statements.items() if closing not in rule.pairs()}
    return list(statements)


def _place(statement: WordStatement, rule: WordRule, pair: Pair) -> Span:
    return next(
        statement.slots[position].classes.span.to(statement.slots[index].classes.span)
        for position, slot in enumerate(rule.slots)
        for index in rule.next_slots(position + 1)
        if pair[0] in slot.classes and pair[1] in rule.slots[index].classes
    )
