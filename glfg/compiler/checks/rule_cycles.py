"""rule-cycle: rules that would give one sentence endlessly many trees."""

from glfg.compiler.checks.loops import break_loops
from glfg.compiler.context import Context
from glfg.spec.diagnostic import Related
from glfg.syntax.rules import PhraseGrammar, Position


def check_rule_cycles(context: Context, grammar: PhraseGrammar) -> None:
    alone: dict[str, dict[str, Position]] = {category: {} for category in grammar.rules}
    for category, rules in grammar.rules.items():
        for rule in rules:
            for position in grammar.past_empties(rule.first):
                if position.category in alone and grammar.may_end(position):
                    alone[category].setdefault(position.category, position)
            _check_empty_repeats(context, grammar, rule.positions)
    for loop in break_loops(alone)[0]:
        steps = [(mother, alone[mother][daughter]) for mother, daughter in zip(loop, [*loop[1:], loop[0]], strict=True)]
        context.report(
            "rule-cycle",
            f"{loop[0]} derives itself and nothing else: {' -> '.join([*loop, loop[0]])}",
            steps[-1][1].span,
            related=[Related(f"{mother} may be just {each.category}", each.span) for mother, each in steps[:-1]],
            help="give one of these rules a daughter that cannot be left out",
        )


def _check_empty_repeats(context: Context, grammar: PhraseGrammar, positions: tuple[Position, ...]) -> None:
    for position in positions:
        if position.category in grammar.nullable and position in grammar.past_empties(position.follow):
            message = f"{position.category} may be empty, so it could repeat here without end"
            context.report("rule-cycle", message, position.span, help="repeat only what has a word in it")
            return
