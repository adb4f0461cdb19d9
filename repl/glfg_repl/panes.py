"""The debugger's state as lines of text, for the prompt and for the full-screen view alike."""

from glfg.features.trace import Step
from glfg.render.boxes import marked_box_lines
from glfg.render.excerpts import excerpt, short_place
from glfg.render.moments import Moments
from glfg.render.sentences import failure_text
from glfg.render.style import POINTER, Style, tallied
from glfg.render.traces import verdict
from glfg.render.trees import marked_tree_lines
from glfg_repl.debugger import Debugger


def place_text(debugger: Debugger) -> str:
    return f"step {debugger.position} of {debugger.end - 1}" if debugger.step else "outcome"


def step_lines(moments: Moments, step: Step, style: Style) -> list[str]:
    """The operator and its equation; below a Search, each entry that it tried."""
    tried = (f"  {verdict(each.unmet is None, style)} {style(moments.candidate(each))}" for each in step.candidates)
    return [f"{verdict(step.ok, style)} {style(step.op, 'name')} {style(step.text, 'strong')}", *tried]


def step_block(moments: Moments, step: Step, style: Style) -> str:
    """A step under its number, owner and spec line."""
    source = f", {short_place(step.source)}" if step.source else ""
    heading = style(f"step {step.number} of {len(moments.trace.steps)}, at {step.owner}{source}", "faint")
    spec = [excerpt(step.source, style)] if step.source else []
    return "\n".join([heading, *spec, *step_lines(moments, step, style)])


def outcome_text(debugger: Debugger, style: Style) -> str:
    trace = debugger.trace
    if trace.failure:
        return failure_text(trace.failure, style)
    marks = f"  cost {trace.parse.cost}: {tallied(trace.parse.marks)}" if trace.parse and trace.parse.marks else ""
    return style("well formed", "good") + style(marks, "faint")


def structure_lines(debugger: Debugger, style: Style) -> list[str]:
    return [line for f in debugger.structures() for line in marked_box_lines(f, debugger.trace.tokens, style)]


def tree_lines(debugger: Debugger, style: Style) -> list[str]:
    tree, step = debugger.trace.tree, debugger.step
    return marked_tree_lines(tree, debugger.moments.node(step) if step else None, style) if tree else []


def table_lines(debugger: Debugger, style: Style) -> list[str]:
    """Each slot, its state and its phrase. The phrase comes last, since its width may be unsure."""
    step = debugger.last_step
    if step is None:
        return []
    slots = debugger.moments.table(step)
    width = max((len(slot.state(step.number)) for slot in slots), default=0)
    return [
        (style(POINTER, "warning") if debugger.position in (slot.opened, slot.closed) else "  ")
        + f"{style(f'{slot.name:<3}', 'name')} {style(slot.state(step.number).ljust(width))}  {style(slot.phrase)}"
        for slot in slots
    ]


def event_text(debugger: Debugger, style: Style) -> str:
    step = debugger.step
    return step_block(debugger.moments, step, style) if step else outcome_text(debugger, style)


def moment_text(debugger: Debugger, style: Style) -> str:
    """The step or the outcome, and the f-structure at that moment."""
    return "\n".join([event_text(debugger, style), *structure_lines(debugger, style)])
