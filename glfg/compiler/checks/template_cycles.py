"""template-cycle: a template that calls itself, at any remove."""

from collections.abc import Iterator

from glfg.compiler.checks.loops import break_loops
from glfg.compiler.context import Context
from glfg.spec.diagnostic import Related
from glfg.spec.topics.equations import Alternatives, Call, Equations, Nested


def order_templates(context: Context) -> tuple[list[str], frozenset[str]]:
    """Report loops. Give the templates, callees first, and those that are in a loop."""
    templates = context.vocabulary.templates
    graph = {
        name: {call.name.text: call for call in calls_in(template.body) if call.name.text in templates}
        for name, template in templates.items()
    }
    loops, order = break_loops(graph)
    for loop in loops:
        steps = [(caller, graph[caller][callee]) for caller, callee in zip(loop, [*loop[1:], loop[0]], strict=True)]
        related = [Related(f"`{caller}` calls `{call.name.text}`", call.span) for caller, call in steps[:-1]]
        message = f"template `{loop[0]}` calls itself: {' -> '.join([*loop, loop[0]])}"
        context.report("template-cycle", message, steps[-1][1].span, related=related, help="remove one of the calls")
    return order, frozenset(name for loop in loops for name in loop)


def calls_in(equations: Equations) -> Iterator[Call]:
    for equation in equations:
        if isinstance(equation, Call):
            yield equation
        elif isinstance(equation, Alternatives | Nested):
            for branch in (equation.inside if isinstance(equation, Nested) else equation).branches:
                yield from calls_in(branch)
