"""Orders the paradigms or charts that are declared `like` one another."""

from collections.abc import Mapping
from typing import Protocol, TypeVar

from glfg.compiler.checks.loops import break_loops
from glfg.compiler.context import Context
from glfg.spec.nodes import Name


class _Heir(Protocol):
    name: Name
    parent: Name | None


S = TypeVar("S", bound=_Heir)


def parents_first(context: Context, what: str, statements: Mapping[str, S]) -> list[S]:
    """Each statement after the one that it is like, except in a loop, which is reported."""
    parents: dict[str, list[str]] = {name: [] for name in statements}
    for name, statement in statements.items():
        if statement.parent and statement.parent.text in statements:
            parents[name].append(statement.parent.text)
        elif statement.parent:
            context.unknown(what, statement.parent, statements)
    loops, order = break_loops(parents)
    for loop in loops:
        first = statements[loop[0]]
        message = f"{what} {loop[0]} is like itself: {' -> '.join([*loop, loop[0]])}"
        context.report("like-cycle", message, (first.parent or first.name).span, help="write one of them out in full")
    return [statements[name] for name in order]
