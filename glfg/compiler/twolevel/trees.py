"""Compiles `category`, `distinguished`, `derive`, `convention` and `defaults`."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import product
from math import prod

from glfg.compiler.context import Context
from glfg.compiler.equations import MAX_ALTERNATIVES
from glfg.compiler.patterns import compile_pattern, compile_skeleton, define_once, use_attribute
from glfg.compiler.relations import LeftOutError
from glfg.features.equations import Alternative, Define, Path
from glfg.morphology.categories import Category, Pattern, Test
from glfg.morphology.limits import MAX_WORD_RULE_LENGTH
from glfg.morphology.trees.rules import Daughter, TreeGrammar, TreeRule
from glfg.spec.diagnostic import Related
from glfg.spec.nodes import Name
from glfg.spec.topics.equations import is_parameter
from glfg.spec.topics.word_trees import (
    CategoryStatement,
    Convention,
    DeriveNode,
    DeriveStatement,
    Distinguished,
    FeatureDefaults,
)


def compile_trees(context: Context) -> TreeGrammar:
    compiler, statements = _TreeCompiler(context), context.statements(DeriveStatement)
    define_once(context, "derive rule", [each.name for each in statements])
    rules: list[TreeRule] = []
    for statement in statements:
        with suppress(LeftOutError):
            rules += [*compiler.rules(statement)]
    distinguished = {}
    for name in (name for statement in context.statements(Distinguished) for name in statement.names):
        with suppress(LeftOutError):
            distinguished[name.text] = compiler.pattern(name), name.span
    if statements and not context.statements(Distinguished) and not context.is_doubtful("distinguished"):
        message = "no category is `distinguished`, so these rules make no word"
        help_ = f"name the categories of whole words: `distinguished {statements[0].mother.name.text};`"
        context.report("distinguished-missing", message, statements[0].name.span, help=help_)
    conventions = _conventions(context)
    head, sister = (frozenset[str]().union(*conventions[kind]) for kind in ("head", "sister"))
    return TreeGrammar(rules, distinguished, head, conventions["daughter"], sister, _defaults(context))


def _conventions(context: Context) -> dict[str, list[frozenset[str]]]:
    found: dict[str, list[frozenset[str]]] = {"head": [], "daughter": [], "sister": []}
    places: dict[str, Name] = {}
    for statement in context.statements(Convention):
        found[statement.kind].append(frozenset(use_attribute(context, name) for name in statement.names))
        for name in statement.names if statement.kind != "sister" else ():
            if (first := places.setdefault(name.text, name)) is not name:
                context.duplicate("the convention for", name, first.span)
    return found


def _defaults(context: Context) -> Alternative:
    defaults = Category()
    for statement in context.statements(FeatureDefaults):
        first, *others = context.equations.compile(statement.equations, "these defaults", has_down=False)
        if others or not all(type(each) is Define and type(each.right) is not Path for each in first):
            context.report("bad-equation", "defaults are plain values", statement.span, help="write `ATTR=VALUE, ...`")
            continue
        for equation in first:
            if rival := defaults.add(equation):
                message = f"{rival.left} has more than one default"
                context.report("multiple-defaults", message, equation.span, related=[Related("the first", rival.span)])
    return defaults.equations


class _TreeCompiler:
    def __init__(self, context: Context) -> None:
        self._context = context
        statements = context.statements(CategoryStatement)
        define_once(context, "category", [each.name for each in statements])
        self._categories = {each.name.text: each for each in reversed(statements)}
        self._patterns = {name: compile_pattern(context, each.equations) for name, each in self._categories.items()}
        for name in (each.name for each in statements if each.name.text in context.vocabulary.classes):
            context.duplicate("class or category", name, context.vocabulary.classes[name.text].statement.name.span)

    def pattern(self, name: Name, *others: str) -> Pattern:
        """A category's pattern. `others` are further names that could have been meant."""
        self._context.use("category", name)
        if name.text not in self._patterns:
            is_class = name.text in self._context.vocabulary.classes
            help_ = f"{name.text} is a morpheme class" if is_class else f"declare it: `category {name.text} {{ ... }};`"
            self._context.unknown("category", name, [*self._patterns, *others], help=help_)
            raise LeftOutError
        return self._patterns[name.text]

    def rules(self, statement: DeriveStatement) -> Iterator[TreeRule]:
        """A rule for each choice of the variables that stand for categories."""
        context, name = self._context, statement.name
        ranges = {each.variable.text: each.values for each in statement.ranges}
        labels = dict.fromkeys(node.name.text for node in (statement.mother, *statement.daughters))
        over_nodes = {variable: values for variable, values in ranges.items() if variable in labels}
        if len(statement.daughters) > MAX_WORD_RULE_LENGTH or prod(map(len, over_nodes.values())) > MAX_ALTERNATIVES:
            message = f"a rule may have {MAX_WORD_RULE_LENGTH} daughters, and stand for {MAX_ALTERNATIVES} rules"
            context.report("limit", message, name.span)
            return
        patterns = [compile_pattern(context, node.equations, name.text) for node in statement.daughters]
        bound = {variable.name for pattern in patterns for variable in pattern.variables}
        for each in statement.ranges:
            context.define("parameter", each.variable, name.text)
            if each.variable.text not in {*bound, *labels} and not context.has_errors:
                context.unknown("variable", each.variable, [*bound, *filter(lambda label: label[0] == "%", labels)])
        patterns = [self._within(pattern, ranges) for pattern in patterns]
        for choice in product(*over_nodes.values()):
            chosen = dict(zip(over_nodes, choice, strict=True))
            mother, *names = (self._label(node, chosen, name) for node in (statement.mother, *statement.daughters))
            daughters = tuple(map(self._daughter, names, patterns))
            self.pattern(mother)
            equations = statement.mother.equations
            own = compile_skeleton(context, equations, name.text, bound)
            given = tuple(first + second for first in self._features(mother) for second in own.alternatives)
            yield TreeRule(name.text, name.span, mother.text, replace(own, alternatives=given), daughters)

    def _features(self, category: Name) -> list[Alternative]:
        """What a mother gets from her category: its values, without its constraints."""
        alternatives = self._context.equations.expand(self._categories[category.text].equations)
        return list(dict.fromkeys(tuple(each for each in way if type(each) is Define) for way in alternatives))

    def _within(self, pattern: Pattern, ranges: Mapping[str, tuple[Name, ...]]) -> Pattern:
        """The pattern with a test for each of its variables that has a range."""
        tests = []
        for steps, name, span in pattern.variables:
            for value in ranges.get(name, ()):
                self._context.equations.relations.value(value, steps[-1])
            if name in ranges:
                tests.append(Test(steps, tuple(value.text for value in ranges[name]), False, span))
        return replace(pattern, options=tuple((*option, *tests) for option in pattern.options))

    def _label(self, node: DeriveNode, chosen: Mapping[str, Name], rule: Name) -> Name:
        if not is_parameter(node.name):
            return node.name
        self._context.use("parameter", node.name, rule.text)
        if node.name.text not in chosen:
            self._context.unknown("variable", node.name, chosen, help="give its categories with `where`")
            raise LeftOutError
        return chosen[node.name.text]

    def _daughter(self, name: Name, pattern: Pattern) -> Daughter:
        classes = self._context.vocabulary.classes
        if name.text in classes:
            self._context.use("class", name)
            return Daughter(name.text, True, Pattern(), pattern)
        return Daughter(name.text, False, self.pattern(name, *classes), pattern)
