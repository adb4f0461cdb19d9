"""Compiles lexical rules and applies them to the lexicon, to each entry once while they and it stand."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from glfg.compiler.context import MAX_RELATED, Context
from glfg.compiler.lexicon import LexicalEntry
from glfg.compiler.patterns import compile_pattern, compile_skeleton, define_once, use_attribute
from glfg.features.equations import Alternative
from glfg.morphology.lexical_rules import CHECK, COMPLETE, MULTIPLY, Application, Fault, LexicalRule, RuleSet
from glfg.spec.diagnostic import Related
from glfg.spec.nodes import Name
from glfg.spec.topics.lexical_rules import LexicalRuleStatement
from glfg.spec.topics.words import ShapeStatement

_ORDER = (MULTIPLY, COMPLETE, CHECK)
_Ruled = tuple[LexicalEntry, Sequence[Fault], frozenset[LexicalRule]]


@dataclass(slots=True, eq=False)
class RuledEntry(LexicalEntry):
    """An entry that lexical rules changed. `histories` go with its alternatives."""

    histories: tuple[tuple[Application, ...], ...] = ()


def applications(entry: LexicalEntry, alternative: int) -> tuple[Application, ...]:
    """The lexical rules that made or changed one alternative of an entry, in order, with what each added."""
    return entry.histories[alternative] if isinstance(entry, RuledEntry) else ()


def lexical_rules(context: Context, class_name: str | None = None) -> tuple[LexicalRule, ...]:
    """The rules, or those for one class, in the order in which they apply."""
    statements = context.statements(LexicalRuleStatement)
    rules = [context.cached((each, context.vocabulary), partial(_rule, context, each)) for each in statements]
    kept = (rule for rule in rules if class_name is None or not rule.classes or class_name in rule.classes)
    return tuple(sorted(kept, key=lambda rule: _ORDER.index(rule.kind)))


def apply_lexical_rules(context: Context) -> None:
    """Replaces the entries of `context.lexicon` that the rules change."""
    statements = context.statements(LexicalRuleStatement)
    if not statements:
        return
    define_once(context, "lexical rule", [statement.name for statement in statements])
    unused = dict.fromkeys(lexical_rules(context))
    faults: dict[LexicalRule, list[tuple[Name, Fault]]] = {}
    for class_name, entries in context.lexicon.items():
        rules = lexical_rules(context, class_name)
        if not rules:
            continue
        known: dict[LexicalEntry, _Ruled] = context.cached(("lexical rules", class_name, rules), dict)
        rule_set = RuleSet(rules)
        results = [known.get(entry) or _ruled(entry, rule_set) for entry in entries]
        known.clear()
        known.update(zip(entries, results, strict=True))
        context.lexicon[class_name] = [entry for entry, _, _ in results]
        for rule in frozenset[LexicalRule]().union(*{matched for _, _, matched in results}):
            unused.pop(rule, None)
        for entry, found, _ in results:
            for fault in found:
                faults.setdefault(fault.rule, []).append((entry.form, fault))
    # An equation that was left out for a mistake of its own would make its entry fail a check too.
    if not context.has_errors:
        for found_by_one in faults.values():
            _report(context, found_by_one)
        _check_exceptions(context, statements)
        _report_unused(context, list(unused))


def ruled_shape(context: Context, name: Name, alternatives: tuple[Alternative, ...]) -> tuple[Alternative, ...]:
    """The alternatives of a `shape` or `guess` of the class `name`, which is an entry to the rules."""
    ruled, _ = RuleSet(lexical_rules(context, name.text)).apply("", alternatives)
    for fault in ruled.faults[:1] if not context.has_errors else ():
        _report(context, [(name, fault)], "this shape of ")
    return ruled.alternatives


def _ruled(entry: LexicalEntry, rules: RuleSet) -> _Ruled:
    (alternatives, histories, faults), matched = rules.apply(entry.form.text, entry.alternatives)
    if any(histories):
        entry = RuledEntry(entry.form, entry.class_name, alternatives, entry.span, histories)
    return entry, faults[:1], matched


def _rule(context: Context, statement: LexicalRuleStatement) -> LexicalRule:
    name, condition = statement.name, statement.condition
    for each in condition.classes:
        context.use("class", each)
        if each.text not in context.vocabulary.classes:
            context.unknown("class", each, context.vocabulary.classes)
    pattern = compile_pattern(context, condition.pattern, name.text)
    classes, exceptions = (
        frozenset(each.text for each in names) for names in (condition.classes, condition.exceptions)
    )
    rule = LexicalRule(statement.kind, name.text, name.span, classes, exceptions, pattern)
    if statement.kind == CHECK:
        return replace(rule, demand=compile_pattern(context, statement.equations, name.text))
    renamings = statement.renamings
    return replace(
        rule,
        result=compile_skeleton(context, statement.equations, name.text, [each.name for each in pattern.variables]),
        removed=frozenset(use_attribute(context, each) for each in statement.removed),
        renamed={use_attribute(context, each.old): use_attribute(context, each.new) for each in renamings},
        optional=frozenset(each.new.text for each in renamings if each.optional),
    )


def _report(context: Context, found: Sequence[tuple[Name, Fault]], what: str = "") -> None:
    """A diagnostic for each entry that one rule faults. When they are many, the last counts the rest."""
    for place, (form, fault) in enumerate(found[:MAX_RELATED], 1):
        rest = len(found) - place if place == MAX_RELATED else 0
        related = [Related(f"rule {fault.rule.name}", fault.rule.span)]
        related += [Related("one side of it", span) for span in fault.sources]
        context.report(
            fault.code,
            f"{what}`{form.text}` {fault.message}" + f"; the rule faults {rest:,} more entries" * bool(rest),
            form.span,
            related=related,
            help="mend the entry, or keep the rule from it with a narrower pattern or with `except`",
        )


def _check_exceptions(context: Context, statements: Sequence[LexicalRuleStatement]) -> None:
    for condition in (statement.condition for statement in statements if statement.condition.exceptions):
        classes = [name.text for name in condition.classes] or list(context.lexicon)
        forms = {entry.form.text: name for name in classes for entry in context.lexicon[name]}
        for form in condition.exceptions:
            if form.text in forms:
                context.use("entry", form, forms[form.text])
            else:
                context.unknown("morpheme", form, forms)


def _report_unused(context: Context, unused: list[LexicalRule]) -> None:
    """A check that nothing matches is still of use: it waits for the entry that will."""
    for shape in context.statements(ShapeStatement) if any(rule.kind != CHECK for rule in unused) else ():
        owner = context.vocabulary.classes.get(shape.name.text)
        alternatives = context.equations.compile(shape.equations, "this shape", has_down=False, owner=owner)
        _, matched = RuleSet(lexical_rules(context, shape.name.text)).apply("", alternatives)
        unused = [rule for rule in unused if rule not in matched]
    for rule in unused:
        if rule.kind != CHECK and not context.has_errors:
            help_ = "a multiplication sees entries as listed, and a completion only what earlier rules have added"
            message = f"no entry matches rule {rule.name}"
            context.report("unused-rule", message, rule.span, severity="warning", help=help_)
