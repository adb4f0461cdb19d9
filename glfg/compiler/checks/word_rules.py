"""The shape of a word rule: word-rule-recursive, -start and -end, the misuses of NULL, unused-class."""

from collections.abc import Sequence
from itertools import pairwise

from glfg.compiler.context import Context
from glfg.compiler.vocabulary import NULL, MorphemeClass
from glfg.morphology.limits import MAX_WORD_RULE_LENGTH
from glfg.morphology.word_rules import WordRule
from glfg.spec.diagnostic import Edit, Fix, Related, indefinite
from glfg.spec.nodes import Name
from glfg.spec.topics.paradigms import ParadigmStatement
from glfg.spec.topics.words import ShapeStatement, SlotNode, WordStatement


def check_word_rule(context: Context, statement: WordStatement, rule: WordRule, categories: frozenset[str]) -> bool:
    """Whether the rule is sound. Only its first kind of fault is reported."""
    name = statement.name
    if not names_classes(context, statement.slots, categories):
        return False
    if name.text in context.vocabulary.classes or name.text == NULL:
        message = f"{name.text} is a morpheme class, so a word rule cannot make one"
        context.report("word-rule-recursive", message, name.span, help="name the category of the whole word")
        return False
    return (
        _null_is_last(context, statement)
        and _starts_well(context, statement, rule)
        and _ends_well(context, statement, rule)
    )


def names_classes(context: Context, slots: Sequence[SlotNode], categories: frozenset[str]) -> bool:
    if len(slots) > MAX_WORD_RULE_LENGTH:
        message = f"a word may have at most {MAX_WORD_RULE_LENGTH} classes"
        context.report("limit", message, slots[MAX_WORD_RULE_LENGTH].classes.span)
        return False
    classes, sound = context.vocabulary.classes, True
    for name in (name for slot in slots for name in slot.classes.names if name.text != NULL):
        if name.text in classes:
            context.use("class", name)
            continue
        sound = False
        if name.text in categories:
            context.use("category", name)
            message = f"{name.text} is a category, but the right side of a word rule has only morpheme classes"
            context.report(
                "word-rule-recursive", message, name.span, help=f"list the classes that make {indefinite(name.text)}"
            )
        else:
            context.unknown("class", name, [*classes, NULL])
    return sound


def is_stem_class(context: Context, name: Name) -> bool:
    """Whether a shape names a class of stems."""
    context.use("class", name)
    declared = context.vocabulary.classes.get(name.text)
    if declared is None:
        context.unknown("class", name, context.vocabulary.classes)
    elif not declared.stem:
        message = f"only a stem can be known by its shape, and {name.text} is not a `stem` class"
        _report(context, "word-rule-start", message, name, declared, "stem", "name a stem class")
    return declared is not None and declared.stem


def check_classes_are_used(context: Context) -> None:
    """Entries of a class that no word rule names would vanish in silence."""
    statements = context.statements(WordStatement)
    used = {name.text for statement in statements for slot in statement.slots for name in slot.classes.names}
    used |= {statement.name.text for statement in context.statements(ParadigmStatement)}
    shaped = {statement.name.text for statement in context.statements(ShapeStatement)}
    for name, declared in context.vocabulary.classes.items():
        if name not in used and (context.lexicon[name] or name in shaped) and not context.has_errors:
            message = f"no word rule uses class {name}, so its morphemes are in no word"
            help_ = f"add a rule such as `word CATEGORY -> {name};`" if declared.stem else "add it to a word rule"
            context.report("unused-class", message, declared.statement.name.span, severity="warning", help=help_)


def _null_is_last(context: Context, statement: WordStatement) -> bool:
    slots = statement.slots
    for slot, following in pairwise(slots):
        for name in slot.classes.names:
            if name.text == NULL:
                start, end = (each.classes.span.start - statement.span.start for each in (slot, following))
                moved, last = statement.span.part(start, end), len(statement.span.text.removesuffix(";").rstrip())
                edits = Edit(moved, ""), Edit(statement.span.part(last, last), f" {moved.text.rstrip()}")
                movable = len(slot.classes.names) == 1 and "//" not in statement.span.text
                context.report(
                    "null-not-last",
                    "NULL must come last in a word rule: it says that no morpheme follows",
                    name.span,
                    help="move it to the end, or mark a class that may be left out with `?`",
                    fixes=[Fix("Move NULL last", edits)] if movable else [],
                )
                return False
    return True


def _starts_well(context: Context, statement: WordStatement, rule: WordRule) -> bool:
    for name in (name for index in rule.next_slots(0) for name in statement.slots[index].classes.names):
        declared = context.vocabulary.classes.get(name.text)
        if declared is None or not (declared.stem or declared.prefix):
            message = f"a word must start with a stem or a prefix, but this one can start with {name.text}"
            _report(context, "word-rule-start", message, name, declared, "stem", "put a stem class before it")
            return False
    return True


def _ends_well(context: Context, statement: WordStatement, rule: WordRule) -> bool:
    slots = statement.slots
    has_null = NULL in rule.slots[-1].classes
    for index in reversed(range(len(slots))):
        stops = rule.may_stop_at(index + 1)
        before_null = has_null and len(slots) - 1 in rule.next_slots(index + 1)
        for name in slots[index].classes.names if stops or before_null else ():
            declared = context.vocabulary.classes.get(name.text)
            if declared is None or declared.end:
                continue
            if before_null:
                code, message = "null-after-non-end", f"NULL can follow {name.text}, which is not an `end` class"
            else:
                code, message = "word-rule-end", f"a word can end with {name.text}, which is not an `end` class"
            _report(context, code, message, name, declared, "end", "put an `end` class after it")
            return False
    return True


def _report(
    context: Context, code: str, message: str, name: Name, declared: MorphemeClass | None, flag: str, advice: str
) -> None:
    if declared is None:
        context.report(code, message, name.span, help=advice)
        return
    heading = declared.statement.name, *declared.statement.flags
    context.report(
        code,
        message,
        name.span,
        related=[Related(f"{name.text} is declared here", heading[0].span)],
        help=f"{advice}, or declare it `{flag}`",
        fixes=[Fix(f"Add `{flag}` to class {name.text}", (Edit(heading[-1].span.after(), f" {flag}"),))],
    )
