"""A sentence as SVG, as an HTML page or as LaTeX: its parses, or the attempt that got furthest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from textwrap import wrap
from typing import Any

from glfg.compiler.grammar import MAX_PARSES, Grammar
from glfg.render import svg
from glfg.render.latex import Latex
from glfg.render.moments import Moments
from glfg.render.page import html_page
from glfg.render.style import shortened
from glfg.syntax.results import ParseResult, Trace, Tree

FORMATS = ("svg", "html", "latex")
CAPTION_WIDTH = 90


@dataclass(frozen=True, slots=True)
class Panel:
    """A tree beside its f-structure, under some lines of text."""

    caption: list[str]
    tree: Tree | None
    structures: Sequence[Mapping[str, Any]]


def picture(
    format: str,  # noqa: A002
    grammar: Grammar,
    sentence: str,
    max_parses: int = MAX_PARSES,
    *,
    guess: bool = False,
) -> str:
    """A whole file in one of `FORMATS`, with the best `max_parses` parses."""
    result = grammar.parse(sentence, max_parses=max_parses, guess=guess)
    if result.failure and result.failure.reason == "limit":  # a trace would spend the whole budget again
        return trace_picture(format, Trace(sentence, result.tokens, (), None, None, result.failure))
    if format == "html":
        count = min(len(result.parses), MAX_PARSES) or 1
        return html_page(*(grammar.trace(sentence, attempt=attempt, guess=guess) for attempt in range(count)))
    panels = parse_panels(result) or [trace_panel(grammar.trace(sentence, guess=guess))]
    return drawn(format, sentence, result.tokens, panels)


def trace_picture(format: str, trace: Trace) -> str:  # noqa: A002
    """A whole file in one of `FORMATS`, for one attempt."""
    return html_page(trace) if format == "html" else drawn(format, trace.sentence, trace.tokens, [trace_panel(trace)])


def parse_panels(result: ParseResult) -> list[Panel]:
    count = f"{len(result.parses)}{' or more' * result.truncated}"
    return [
        Panel([f"parse {number} of {count}"] * (count != "1"), parse.c, [parse.f])
        for number, parse in enumerate(result.parses, 1)
    ]


def trace_panel(trace: Trace) -> Panel:
    """The parse that a trace ends in, or what had been built when it failed."""
    if trace.parse:
        return Panel([], trace.parse.c, [trace.parse.f])
    why = f"no parse [{trace.failure.reason}]: {trace.failure.message}" if trace.failure else "no parse"
    return Panel(
        wrap(why, CAPTION_WIDTH), trace.tree, Moments(trace).structures(trace.steps[-1]) if trace.steps else []
    )


def drawn(format: str, sentence: str, tokens: Sequence[str], panels: Sequence[Panel]) -> str:  # noqa: A002
    """Panels as "svg", one below another, or as "latex", a page each."""
    heading = wrap(shortened(sentence, 10 * CAPTION_WIDTH), CAPTION_WIDTH)
    if format == "svg":
        title = svg.column([svg.label(line, "strong", 17) for line in heading])
        return svg.document(svg.column([title, *(_figure(panel, tokens) for panel in panels)], svg.GAP), sentence)
    latex = Latex()
    return latex.document(
        latex.page(
            [*heading, *panel.caption],
            [*([latex.tree(panel.tree)] if panel.tree else []), *map(latex.matrix, panel.structures)],
        )
        for panel in panels
    )


def _figure(panel: Panel, tokens: Sequence[str]) -> svg.Figure:
    figures = [svg.tree_figure(panel.tree)] if panel.tree else []
    figures += [svg.matrix_figure(f, tokens) for f in panel.structures]
    return svg.column([*(svg.label(line, "faint") for line in panel.caption), svg.row(figures, 3 * svg.GAP)], 2)
