"""The steps of one attempt at a sentence, under the word or phrase that took them."""

from itertools import groupby

from glfg.features.trace import Step
from glfg.render.boxes import box_text
from glfg.render.excerpts import short_place
from glfg.render.sentences import failure_text, sentence_heading
from glfg.render.style import PLAIN, Style, indented, shortened
from glfg.render.trees import tree_text
from glfg.syntax.results import Trace

LONGEST_PHRASE = 60


def trace_text(trace: Trace, style: Style = PLAIN) -> str:
    """The tree, the steps, and the f-structure or failure that they end in."""
    blocks = [sentence_heading(trace.sentence, style)]
    if trace.tree:
        blocks.append(indented(tree_text(trace.tree, style)))
    for (owner, (start, end)), steps in groupby(trace.steps, lambda step: (step.owner, step.words)):
        phrase = " ".join(trace.tokens[start:end])
        covered = "" if phrase in owner else f"  {shortened(phrase, LONGEST_PHRASE)}"
        heading = style(owner, "strong") + style(covered, "faint")
        blocks.append("\n".join([heading, *(step_text(step, style) for step in steps)]))
    if trace.parse:
        blocks.append(f"{style('well formed', 'good')}\n{indented(box_text(trace.parse.f, trace.tokens, style))}")
    if trace.failure:
        blocks.append(failure_text(trace.failure, style))
    if len(trace.attempts) > 1:
        blocks.append(attempts_text(trace, style))
    return "\n\n".join(blocks)


def step_text(step: Step, style: Style = PLAIN) -> str:
    """One step with its spec line; below a Search, the entries that it tried."""
    line = f"{step.number:>5} {verdict(step.ok, style)} {style(f'{step.op:<7}', 'name')} {style(step.text)}"
    if step.source:
        line += style(f"  [{short_place(step.source)}]", "faint")
    tried = (f"{'':16}{verdict(entry.unmet is None, style)} {style(entry.text)}" for entry in step.candidates)
    return "\n".join([line, *tried])


def attempts_text(trace: Trace, style: Style = PLAIN) -> str:
    """All that can be traced, numbered from 1, with an arrow at this attempt."""
    lines = (
        f"  {'→' if index == trace.attempt else ' '} {index + 1}. {style(summary)}"
        for index, summary in enumerate(trace.attempts)
    )
    return "\n".join([style("attempts", "strong"), *lines])


def verdict(ok: bool, style: Style) -> str:
    return style("✓", "good") if ok else style("✗", "error")
