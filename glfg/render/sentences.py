"""The parses of a sentence, or why it has none."""

from collections.abc import Sequence

from glfg.features.failure import Failure
from glfg.render.boxes import box_text
from glfg.render.diagnostics import related_text
from glfg.render.style import PLAIN, Style, counted, indented, shortened
from glfg.render.trees import tree_text
from glfg.syntax.results import Parse, ParseResult

LONGEST_HEADING = 400


def result_text(result: ParseResult, style: Style = PLAIN) -> str:
    """The sentence, then each of its parses or its failure."""
    lines = [sentence_heading(result.sentence, style)]
    if result.failure:
        lines.append(failure_text(result.failure, style))
    for number, parse in enumerate(result.parses, 1):
        title = f"parse {number} of {len(result.parses)}{' or more' if result.truncated else ''}"
        marks = f"  cost {parse.cost}: {', '.join(parse.marks)}" if parse.marks else ""
        lines += ["", style(title, "good") + style(marks, "faint"), indented(parse_text(parse, result.tokens, style))]
    if result.truncated and result.parses:
        lines += ["", style(f"stopped after {counted(len(result.parses), 'parse')}; there may be more", "faint")]
    return "\n".join(lines)


def sentence_heading(sentence: str, style: Style = PLAIN) -> str:
    return style(shortened(sentence, LONGEST_HEADING), "strong")


def parse_text(parse: Parse, tokens: Sequence[str], style: Style = PLAIN) -> str:
    """The c-structure, then the f-structure."""
    return f"{tree_text(parse.c, style)}\n\n{box_text(parse.f, tokens, style)}"


def failure_text(failure: Failure, style: Style = PLAIN) -> str:
    """The reason, with the spec lines on both sides."""
    heading = f"{style(f'no parse [{failure.reason}]', 'error')}: {style(failure.message)}"
    return "\n".join([heading, *(related_text(source, style) for source in failure.sources)])
