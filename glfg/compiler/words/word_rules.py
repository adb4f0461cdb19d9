"""Compiles `word`, `lemma` and `clitic` statements."""

from functools import partial

from glfg.compiler.checks.word_rules import check_word_rule, names_classes
from glfg.compiler.context import Context
from glfg.compiler.words.morphemes import own_atoms
from glfg.morphology.word_grammar import CliticRule, LemmaRule
from glfg.morphology.word_rules import Slot, WordRule
from glfg.spec.topics.paradigms import ParadigmStatement
from glfg.spec.topics.sentences import RuleStatement
from glfg.spec.topics.words import CliticStatement, LemmaBy, LemmaStatement, SlotNode, WordStatement


def compile_word_rules(context: Context) -> list[tuple[WordStatement, WordRule]]:
    """The sound rules, each with its statement."""
    statements = context.statements(WordStatement)
    phrases = [rule.name.text for rule in context.statements(RuleStatement)]
    categories = frozenset([*phrases, *(statement.name.text for statement in statements)])
    rules = []
    for statement in statements:
        context.define("category", statement.name)
        key = statement, context.vocabulary, context.doubts
        rule = context.cached(key, partial(_word_rule, context, statement))
        if check_word_rule(context, statement, rule, categories):
            rules.append((statement, rule))
    return rules


def compile_lemma_rules(context: Context) -> list[LemmaRule]:
    rules = []
    for statement in context.statements(LemmaStatement):
        alternatives = context.equations.compile(statement.equations, "this lemma", has_down=False)
        values = own_atoms(alternatives[0])
        if len(alternatives) > 1 or any(not own_atoms((equation,)) for equation in alternatives[0]):
            span = statement.equations[0].span.to(statement.equations[-1].span)
            context.report("bad-equation", "a lemma is named by plain values", span, help="write `ATTR=VALUE, ...`")
        if names_classes(context, statement.slots, frozenset()):
            slots = tuple(Slot(_classes(slot), slot.optional) for slot in statement.slots)
            rules.append(LemmaRule(WordRule("lemma", slots, statement.span), values))
    return rules


def compile_clitic_rules(context: Context) -> list[CliticRule]:
    categories = dict.fromkeys(statement.name.text for statement in context.statements(WordStatement))
    categories |= dict.fromkeys(statement.category.text for statement in context.statements(ParadigmStatement))
    rules = []
    for statement in context.statements(CliticStatement):
        for name in (statement.name, *statement.hosts.names):
            context.use("category", name)
            if name.text not in categories:
                context.unknown("word category", name, categories, help="name the left side of a `word` rule")
        conditions = context.equations.compile(statement.conditions, "this clitic's host", has_down=False)
        hosts = frozenset(name.text for name in statement.hosts.names)
        rules.append(CliticRule(statement.name.text, hosts, conditions, statement.blockable))
    return rules


def compile_lemma_attribute(context: Context) -> str | None:
    names = [statement.attribute for statement in context.statements(LemmaBy)]
    for name in names:
        context.use("attribute", name)
        if name is not names[0]:
            context.duplicate("the lemma attribute", name, names[0].span)
        elif name.text not in context.vocabulary.attributes:
            help_ = f"declare it: `feature {name.text}: $;`"
            context.unknown("attribute", name, context.vocabulary.attributes, help=help_)
    return names[0].text if names else None


def _word_rule(context: Context, statement: WordStatement) -> WordRule:
    what = f"this rule for {statement.name.text}"
    slots = [Slot(_classes(n), n.optional, context.equations.compile(n.annotation, what)) for n in statement.slots]
    return WordRule(statement.name.text, tuple(slots), statement.span, statement.blockable)


def _classes(node: SlotNode) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name.text for name in node.classes.names))
