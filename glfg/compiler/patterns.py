"""Compiles equations that test a category or fill one in, as lexical rules and `derive` rules have them."""

from collections.abc import Collection

from glfg.compiler.context import Context
from glfg.compiler.relations import LeftOutError, Scope
from glfg.features.equations import Alternative
from glfg.morphology.categories import Pattern, Skeleton, Test, Variable, steps_of
from glfg.spec.nodes import Name
from glfg.spec.topics.equations import EquationNode, Equations, Relation, is_parameter


def compile_pattern(context: Context, equations: Equations, rule: str = "") -> Pattern:
    """Here every equation only tests. `rule` names the statement that the variables belong to."""
    plain, variables = _variables_apart(context, equations, rule, None)
    return Pattern(tuple(_tests(context, each) for each in context.equations.expand(plain)), variables)


def compile_skeleton(context: Context, equations: Equations, rule: str, bound: Collection[str]) -> Skeleton:
    """`bound` are the variables that the rule's patterns bind."""
    plain, variables = _variables_apart(context, equations, rule, bound)
    return Skeleton(context.equations.compile(plain, f"what rule {rule} gives", has_down=False), variables)


def use_attribute(context: Context, name: Name) -> str:
    context.use("attribute", name)
    if name.text not in context.vocabulary.attributes:
        context.unknown("attribute", name, context.vocabulary.attributes)
    return name.text


def define_once(context: Context, kind: str, names: Collection[Name]) -> None:
    """Records the names of some statements, and reports any that is given twice."""
    firsts: dict[str, Name] = {}
    for name in names:
        context.define(kind, name)
        if (first := firsts.setdefault(name.text, name)) is not name:
            context.duplicate(kind, name, first.span)


def _tests(context: Context, alternative: Alternative) -> tuple[Test, ...]:
    tests = [Test.of(equation) for equation in alternative]
    for equation, test in zip(alternative, tests, strict=True):
        if test is None:
            help_ = "write `A=x`, `A!=x`, `(^ A)`, `~(^ A)` or `A=%variable`"
            context.report(
                "bad-equation", f"a pattern tests values, and cannot hold {equation}", equation.span, help=help_
            )
    return tuple(filter(None, tests))


def _variables_apart(
    context: Context, equations: Equations, rule: str, bound: Collection[str] | None
) -> tuple[Equations, tuple[Variable, ...]]:
    plain: list[EquationNode] = []
    variables = []
    for node in equations:
        name = node.right if isinstance(node, Relation) and node.operator == "=" else None
        if not (rule and isinstance(node, Relation) and isinstance(name, Name) and is_parameter(name)):
            plain.append(node)
            continue
        (context.define if bound is None else context.use)("parameter", name, rule)
        try:
            path = context.equations.relations.path(node.left, Scope(has_down=False))
        except LeftOutError:
            continue
        if not path.steps or not path.is_plain:
            context.report("bad-equation", "a variable stands for the value of a plain attribute", node.span)
        elif bound is None or name.text in bound:
            variables.append(Variable(steps_of(path), name.text, node.span))
        elif not context.has_errors:
            context.unknown("variable", name, bound, help="a pattern of the same rule must bind it")
    return tuple(plain), tuple(variables)
