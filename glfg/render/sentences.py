"""The parses of a sentence, or why it has none."""

from collections.abc import Sequence

from glfg.features.failure import Failure
from glfg.render.boxes import box_text
from glfg.render.diagnostics import related_text
from glfg.render.style import PLAIN, Style, counted, indented, shortened, tallied
from glfg.render.trees import tree_text
from glfg.syntax.results import Fragment, Parse, ParseResult

LONGEST_HEADING = 400


def result_text(result: ParseResult, style: Style = PLAIN) -> str:
    """The sentence, then each of its parses or its failure."""
    lines = [sentence_heading(result.sentence, style)]
    if result.failure:
        lines.append(failure_text(result.failure, style))
    for number, parse in enumerate(result.parses, 1):
        title = f"parse {number} of {len(result.parses)}{' or more' if result.truncated else ''}"
        marks = f"  cost {parse.cost}: {tallied(parse.marks)}" if parse.marks else ""
        lines += ["", style(title, "good") + style(marks, "faint"), indented(parse_text(parse, result.tokens, style))]
    if result.truncated and result.parses:
        lines += ["", style(f"stopped after {counted(len(result.parses), 'parse')}; there may be more", "faint")]
    for number, fragment in enumerate(result.fragments, 1):
        title = style(f"fragment {number} of {len(result.fragments)}", "warning")
        lines += ["", f"{title}: {_fragment_text(fragment, result.tokens, style)}"]
    return "\n".join(lines)


def _fragment_text(fragment: Fragment, tokens: Sequence[str], style: Style) -> str:
    """Its category and words, then its f-structure."""
    words = shortened(" ".join(tokens[fragment.c.start : fragment.c.end]), LONGEST_HEADING)
    skipped = shortened(", ".join(tokens[place] for place in fragment.skipped), LONGEST_HEADING)
    heading = f"{style(fragment.c.category, 'name')} {style(words)}"
    note = style(f"  without {skipped}", "faint") if skipped else ""
    return f"{heading}{note}\n{indented(box_text(fragment.f, tokens, style))}"


def sentence_heading(sentence: str, style: Style = PLAIN) -> str:
    return style(shortened(sentence, LONGEST_HEADING), "strong")


def parse_text(parse: Parse, tokens: Sequence[str], style: Style = PLAIN) -> str:
    """The c-structure, then the f-structure."""
    return f"{tree_text(parse.c, style)}\n\n{box_text(parse.f, tokens, style)}"


def failure_text(failure: Failure, style: Style = PLAIN) -> str:
    """The reason, with the spec lines on both sides."""
    heading = f"{style(f'no parse [{failure.reason}]', 'error')}: {style(failure.message)}"
    return "\n".join([heading, *(related_text(source, style) for source in failure.sources)])
