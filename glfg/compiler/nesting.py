"""Compiles `A={ ... }`, an f-structure written as a value."""

from collections.abc import Callable
from dataclasses import replace

from glfg.compiler.relations import RelationCompiler, Scope
from glfg.features.equations import Alternative, Equation, Mark, Open, Path, Schema
from glfg.spec.topics.equations import Alternatives, Nested, PathNode

Expand = Callable[[Alternatives, Scope], list[Alternative]]


def nested(relations: RelationCompiler, node: Nested, scope: Scope, expand: Expand) -> list[Alternative]:
    """The equations inside the braces, with the path on the left in the place of `^`."""
    left = relations.operand(node.left, scope)
    assert isinstance(left, PathNode)
    outer = relations.path(left, scope)

    def moved(path: Path) -> Path:
        steps = tuple(moved(step) if isinstance(step, Path) else step for step in path.steps)
        return Path(True, steps) if path.down else Path(outer.down, outer.steps + steps)

    def inside(equation: Equation) -> Equation:
        if isinstance(equation, Mark):
            return equation
        if isinstance(equation, Schema | Open) or not outer.is_plain:
            raise relations.refuse(node.span, "a value in braces takes a plain path, and holds no `#` or `?`")
        right = moved(equation.right) if isinstance(equation.right, Path) else equation.right
        return replace(equation, left=moved(equation.left), right=right)  # type: ignore[arg-type]

    return [tuple(map(inside, each)) for each in expand(node.inside, replace(scope, owner=None))]
