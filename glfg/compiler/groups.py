"""Compiles `group` and `routine` statements."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from glfg.compiler.checks.loops import break_loops
from glfg.compiler.context import Context
from glfg.compiler.group_filters import FilterCompiler, compile_tables
from glfg.compiler.relations import LeftOutError, Scope
from glfg.compiler.vocabulary import check_function
from glfg.features.values import PRED
from glfg.groups import actions
from glfg.groups.actions import Action
from glfg.groups.filters import Expression, Feature, Filter, MStructure
from glfg.groups.grouping import Grouper, GroupRule, Slot
from glfg.spec.diagnostic import Related
from glfg.spec.nodes import Name
from glfg.spec.source import Span
from glfg.spec.topics import groups as nodes
from glfg.spec.topics.equations import PathNode
from glfg.spec.topics.groups import ActionNode, GroupStatement, GroupWord, RoutineStatement

MAX_WORDS, MAX_OPTIONAL = 12, 6


def group_categories(context: Context) -> set[str]:
    return {statement.category.text for statement in context.statements(GroupStatement)}


def build_grouper(context: Context, categories: set[str]) -> Grouper | None:
    """`categories` are those of words and of groups."""
    compiler = _GroupCompiler(context, categories)
    rules = [rule for statement in context.statements(GroupStatement) for rule in compiler.rules(statement)]
    alone: dict[str, dict[str, GroupRule]] = {rule.category: {} for rule in rules}
    for rule in rules:
        for part in () if rule.slots[1:] else rule.slots[0].categories:
            if part in alone:
                alone[rule.category][part] = rule
    loops, order = break_loops(alone)
    for loop in loops:
        *others, last = (alone[whole][part] for whole, part in zip(loop, [*loop[1:], loop[0]], strict=True))
        message = f"a group of one word makes {loop[0]} from itself: {' -> '.join([*loop, loop[0]])}"
        related = [Related(f"group {rule.name} is in the loop", rule.span) for rule in others]
        context.report("rule-cycle", message, last.span, related=related, help="give the group a category of its own")
    return Grouper(rules, order) if rules and not loops else None


class _GroupCompiler:
    def __init__(self, context: Context, categories: set[str]) -> None:
        self.context, self.categories, self.relations = context, categories, context.equations.relations
        self.filters = FilterCompiler(context, compile_tables(context))
        self.routines: dict[str, RoutineStatement] = {}
        self.groups: dict[str, GroupStatement] = {}
        for routine in context.statements(RoutineStatement):
            self._declare("routine", routine.name, self.routines.setdefault(routine.name.text, routine).name)
        for group in context.statements(GroupStatement):
            self._declare("group", group.name, self.groups.setdefault(group.name.text, group).name)

    def _declare(self, kind: str, name: Name, first: Name) -> None:
        self.context.define(kind, name)
        if first is not name:
            self.context.duplicate(kind, name, first.span)

    def rules(self, statement: GroupStatement) -> Iterator[GroupRule]:
        name, words = statement.name, statement.words
        self.context.define("category", statement.category)
        if len(words) > MAX_WORDS or sum(word.optional for word in words) > MAX_OPTIONAL:
            message = f"a group may have {MAX_WORDS} words, of which {MAX_OPTIONAL} optional"
            self.context.report("limit", message, name.span, help="build it from smaller groups")
            return
        self.filters.group, self.filters.labels = name.text, [word.label.text for word in words]
        shapes = {word: self._shape(word, words) for word in words}
        conditions = list(self._conjuncts(statement.condition))
        steps, overrides = self._actions(statement.actions, True), self._overrides(statement)
        for kept in product(*((True, False) if word.optional else (True,) for word in words)):
            present = [word for word, keep in zip(words, kept, strict=True) if keep]
            labels = [word.label.text for word in present]
            # Words are matched from the right, so a filter is tried at the leftmost word that it names.
            due = [next((label for label in labels if label in used), labels[-1]) for _, used in conditions if labels]
            slots = tuple(
                Slot(
                    label,
                    *shapes[word],
                    tuple(each for (each, _), at in zip(conditions, due, strict=True) if at == label),
                )
                for label, word in zip(labels, present, strict=True)
            )
            if slots:
                yield GroupRule(name.text, statement.category.text, slots, steps, overrides, name.span)

    def _shape(self, word: GroupWord, words: tuple[GroupWord, ...]) -> tuple[tuple[str, ...], re.Pattern[str] | None]:
        first = next(other for other in words if other.label.text == word.label.text)
        if first is not word:
            self.context.duplicate("the label", word.label, first.label.span)
        for category in word.categories:
            self.context.use("category", category)
            if category.text not in self.categories:
                self.context.unknown("category of words or groups", category, self.categories)
        for name, _ in word.morphemes:
            self.context.use("class", name)
            if name.text not in self.context.vocabulary.classes:
                self.context.unknown("class", name, self.context.vocabulary.classes)
        pattern = "".join(f"(?:{re.escape(name.text)} ){'?+' * optional}" for name, optional in word.morphemes)
        return tuple(dict.fromkeys(each.text for each in word.categories)), re.compile(pattern) if pattern else None

    def _overrides(self, statement: GroupStatement) -> frozenset[str]:
        category = statement.category.text
        rivals = [
            name for name, each in self.groups.items() if each.category.text == category and each is not statement
        ]
        for name in statement.overrides:
            self.context.use("group", name)
            if name.text not in rivals:
                self.context.unknown(
                    f"{category} group", name, rivals, help="a group overrides another of its category"
                )
        return frozenset(name.text for name in statement.overrides)

    def _conjuncts(self, node: nodes.FilterNode | None) -> Iterator[tuple[Filter, set[str]]]:
        if isinstance(node, nodes.Connective) and node.word == "and":
            for each in node.filters:
                yield from self._conjuncts(each)
        elif node:
            self.filters.used = set()
            with suppress(LeftOutError):
                yield self.filters.filter(node), set(self.filters.used)

    def _actions(self, written: tuple[ActionNode, ...], may_call: bool) -> tuple[Action, ...]:
        compiled: list[Action] = []
        for node in written:
            with suppress(LeftOutError):
                compiled += self._action(node, may_call)
        return tuple(compiled)

    def _action(self, node: ActionNode, may_call: bool) -> tuple[Action, ...]:
        if isinstance(node, Name):
            return self._call(node, may_call)
        if isinstance(node, nodes.Change):
            return (self._change(node),)
        if isinstance(node, nodes.Remove):
            return tuple(self._removal(target) for target in node.targets)
        if isinstance(node, nodes.Take):
            source = self._f_structure(node.source)
            pairs = ((self.relations.attribute(name), name.span) for name in node.attributes)
            return tuple(
                actions.Put(":=", (name,), Feature(source.label, (*source.path, name)), span) for name, span in pairs
            )
        if isinstance(node, nodes.Govern):
            check_function(self.context, self.context.vocabulary, node.function)
            return (actions.SetArgument(node.function.text, node.governed, node.optional, node.function.span),)
        if isinstance(node, nodes.Describe):
            return (actions.Equations(self.context.equations.compile(node.equations, "this action", has_down=False)),)
        branches = self._actions(node.then, may_call), self._actions(node.otherwise, may_call)
        return (actions.Branch(self.filters.filter(node.condition), *branches),)

    def _call(self, name: Name, may_call: bool) -> tuple[Action, ...]:
        self.context.use("routine", name)
        if name.text not in self.routines:
            advice = "a template is called inside braces: `{ @name }`" * (
                name.text in self.context.vocabulary.templates
            )
            self.context.unknown("routine", name, self.routines, help=advice)
            raise LeftOutError
        if not may_call:
            raise self.relations.refuse(name.span, "a routine cannot call a routine", "call both from the group")
        return self._actions(self.routines[name.text].actions, False)

    def _path(self, node: PathNode) -> tuple[str, ...]:
        plain = PathNode("^" if node.root == "#" else node.root, node.steps, node.span, node.nameless)
        path = self.relations.path(plain, Scope(has_down=False))
        if not path.is_plain:
            raise self.relations.refuse(node.span, "an action needs a plain path")
        return tuple(map(str, path.steps))

    def _removal(self, target: PathNode) -> Action:
        path = self._path(target)
        if not path:
            raise self.relations.refuse(target.span, "name the attribute to remove")
        return (
            actions.PutSchemata(path, None, True, target.span)
            if target.root == "#"
            else actions.Put(":=", path, None, target.span)
        )

    def _f_structure(self, node: nodes.TextNode) -> Feature:
        expression = self.filters.expression(node)
        if not isinstance(expression, Feature):
            raise self.relations.refuse(_last_span(node), "an f-structure is needed here", "name a word: `$label`")
        return expression

    def _change(self, node: nodes.Change) -> Action:
        path, value, span = self._path(node.target), node.value, node.target.span
        last = _last_span(value)
        span = span.to(last) if node.operator != "in" else last.to(span)
        if node.target.root == "#":
            source = self.filters.expression(value)
            if not isinstance(source, MStructure) or source.path[1:] != path[1:] or node.operator == "in":
                advice = "write `(# SUBJ CASE) := $word.#.OBJ.CASE`, or put a new schema in braces"
                raise self.relations.refuse(span, "m-structure is copied from the same attribute of a word's", advice)
            return actions.PutSchemata(path, source, node.operator == ":=", span)
        if not path and node.operator != "=":
            raise self.relations.refuse(span, "`^` can only be unified with a word", "write `^ = $label`")
        expression: Expression = (
            self._f_structure(value) if not path or node.operator == "in" else self.filters.expression(value)
        )
        for name in self._literals(value) if path else ():
            self.relations.pred(name) if path[-1] == PRED else self.relations.value(name, path[-1])
        return actions.Put(node.operator, path, expression, span)

    def _literals(self, node: nodes.TextNode) -> list[Name]:
        """The values that an expression may give whole, as they are written."""
        if isinstance(node, nodes.LookupNode):
            return [value or keys[-1] for keys, value in self.filters.tables[node.table.text].statement.rows]
        return [node] if isinstance(node, Name) else []


def _last_span(node: nodes.TextNode) -> Span:
    if isinstance(node, tuple):
        return _last_span(node[-1])
    return _last_span(node.keys[-1]) if isinstance(node, nodes.LookupNode) else node.span
