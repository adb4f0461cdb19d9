"""Lays out the debugger's full-screen view as pieces of text, each with the cell at which it starts.

Terminals disagree on the width of complex scripts. So no piece's place depends on the width of another.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from prompt_toolkit.utils import get_cwidth

from glfg.render.excerpts import short_place
from glfg.render.style import POINTER, Style
from glfg.spec.source import Span
from glfg_repl import panes
from glfg_repl.debugger import Debugger

PANES = ("step", "spec", "tree", "symbol table", "f-structure")
KEYS = "keys"
SMALLEST = (40, 14)
_SPEC_REACH, _LONGEST_LINE = 60, 400
_KEY_BAR = "←→ step  s Search  f fail  c continue  a attempt  1-5 zoom  ? keys  q prompt"
_ESCAPE = r"\x1b\[[0-9;]*m"
_UNIT = re.compile(rf"{_ESCAPE}|.", re.DOTALL)


class Piece(NamedTuple):
    """Rows and columns count from 0. A piece blanks the rest of its row."""

    row: int
    column: int
    text: str


@dataclass(slots=True)
class View:
    """`zoomed` names a pane that fills the screen. `scroll` moves that pane, or else the f-structure."""

    zoomed: str | None = None
    scroll: int = 0
    message: str = ""
    help: tuple[str, ...] = ()


class _Pane(NamedTuple):
    title: str
    lines: list[str]
    focus: int = 0
    whole: bool = True


def frame(debugger: Debugger, view: View, width: int, height: int, style: Style) -> list[Piece]:
    """The pieces in the order in which they must be drawn. Brings `view.scroll` within what there is to see."""
    if width < SMALLEST[0] or height < SMALLEST[1]:
        return [Piece(row, 0, "" if row else clipped("too small; q leaves", width)) for row in range(height)]
    trace, contents = debugger.trace, _panes(debugger, view, width, style)
    attempt = f", attempt {trace.attempt + 1} of {len(trace.attempts)}" * bool(trace.attempts)
    title = f"{style(panes.place_text(debugger) + attempt, 'good' if trace.parse else 'error')}  "
    pieces = [Piece(0, 0, clipped(title + style(trace.sentence, "strong"), width))]

    def add(name: str, top: int, left: int, rows: int, columns: int) -> None:
        scrolled = view if name == (view.zoomed or "f-structure") else View()
        pane = _unfolded(contents[name], columns) if view.zoomed else contents[name]
        lines = _window(pane, rows, columns - bool(left), scrolled, style)
        for row, line in enumerate(lines):
            pieces.append(Piece(top + row, left, style("│" if row else "┬", "faint") * bool(left) + line))

    if view.zoomed:
        add(view.zoomed, 1, 0, height - 2, width)
    else:
        step_rows, spec_rows = max(3, height // 4), 2 if height < 24 else 4 if height < 40 else 6
        top = 1 + step_rows + spec_rows
        rows, middle = height - 1 - top, width * 9 // 20
        slots = len(debugger.moments.table(trace.steps[-1])) if trace.steps else 0
        table_rows = min(1 + max(slots, 1), max(2, rows * 2 // 5))
        add("step", 1, 0, step_rows, width)
        add("spec", 1 + step_rows, 0, spec_rows, width)
        add("tree", top, 0, rows - table_rows, middle)
        add("symbol table", top + rows - table_rows, 0, table_rows, middle)
        add("f-structure", top, middle, rows, width - middle)
    bar = style(view.message, "warning") if view.message else style(_KEY_BAR, "faint")
    return [*pieces, Piece(height - 1, 0, clipped(bar, width - 1))]


def _panes(debugger: Debugger, view: View, width: int, style: Style) -> dict[str, _Pane]:
    step, failure = debugger.step, debugger.trace.failure
    if step:
        said = panes.step_lines(debugger.moments, step, style)
        spec = _spec(step.source, width, style) if step.source else _Pane("spec", [])
    else:
        said = panes.outcome_text(debugger, style).split("\n")[:1]
        spans = [source.span for source in failure.sources] if failure else []
        spec = _Pane("spec", [_marked(style(f"{short_place(each)} ", "faint"), each, width, style) for each in spans])
    contents = {
        "step": _Pane(
            f"at {step.owner}" if step else "outcome", [part for line in said for part in wrapped(line, width)]
        ),
        "spec": spec,
        "tree": _pointed("tree", panes.tree_lines(debugger, style)),
        "symbol table": _pointed("symbol table", panes.table_lines(debugger, style)),
        "f-structure": _pointed("f-structure", panes.structure_lines(debugger, style)),
    }
    numbered = {name: pane._replace(title=f"{PANES.index(name) + 1} {pane.title}") for name, pane in contents.items()}
    return numbered | {KEYS: _Pane(KEYS, [style(line) for line in view.help])}


def _unfolded(pane: _Pane, width: int) -> _Pane:
    """With its long lines wrapped, so that a zoomed pane hides nothing."""
    rows = [wrapped(line, width) for line in pane.lines]
    return pane._replace(lines=[part for parts in rows for part in parts], focus=sum(map(len, rows[: pane.focus])))


def _pointed(title: str, lines: list[str]) -> _Pane:
    pointing = (row for row, line in enumerate(lines) if re.sub(_ESCAPE, "", line).startswith(POINTER))
    return _Pane(title, lines, next(pointing, 0))


def _spec(span: Span, width: int, style: Style) -> _Pane:
    """The lines around a span."""
    numbers = range(max(1, span.line - _SPEC_REACH), min(span.file.line_count, span.line + _SPEC_REACH) + 1)
    lines = [style(f"{number:>6} {span.file.line(number)[:_LONGEST_LINE]}", "faint") for number in numbers]
    lines[span.line - numbers[0]] = _marked(f"{style(POINTER, 'warning')}{span.line:>4} ", span, width, style)
    return _Pane(short_place(span), lines, span.line - numbers[0], whole=False)


def _marked(gutter: str, span: Span, width: int, style: Style) -> str:
    """A span's first line, cut at the left if the span would be out of sight."""
    text, start = span.file.line(span.line), span.column - 1
    end = start + span.end - span.start
    before, marked, after = text[:start], text[start:end][:_LONGEST_LINE], text[end:][:_LONGEST_LINE]
    if (room := max(width - _width(gutter) - len(marked) - 5, 10)) < start:
        before = "…" + before[-room:]
    return gutter + style(before) + style(marked if style.colour else f"»{marked}«", "marked") + style(after)


def _window(pane: _Pane, rows: int, columns: int, view: View, style: Style) -> list[str]:
    """A title rule, then as many lines as fit, with the focus among them unless the user has scrolled away."""
    room = rows - 1
    last = max(len(pane.lines) - room, 0)
    home = min(max(pane.focus - max(room // 3, room > 2), 0), last)
    first = min(max(home + view.scroll, 0), last)
    view.scroll = first - home
    more = (f" ↑{first}" * bool(first) + f" ↓{last - first}" * (first < last)) * pane.whole
    title = style("─ ", "faint") + style(pane.title, "name") + style(f"{more} ", "faint")
    rule = title + style("─" * (columns - _width(title)), "faint")
    lines = pane.lines[first : first + room]
    return [clipped(line, columns) for line in (rule, *lines)] + [""] * (room - len(lines))


def _width(text: str) -> int:
    return get_cwidth(re.sub(_ESCAPE, "", text))


def _split(text: str, width: int) -> tuple[str, str]:
    """The start of painted text that fills `width` cells, and the rest."""
    for unit in _UNIT.finditer(text):
        width -= _width(unit[0])
        if width < 0:
            return text[: unit.start()], text[unit.start() :]
    return text, ""


def clipped(text: str, width: int) -> str:
    """Painted text, cut to `width` cells.

    >>> clipped("a long line", 7)
    'a long…'
    """
    if _width(text) <= width:
        return text
    head, rest = _split(text, width - 1)
    return head + "…" + "".join(re.findall(_ESCAPE, rest)[-1:])


def wrapped(text: str, width: int) -> list[str]:
    """Painted text, broken at spaces into lines with a hanging indent.

    >>> wrapped("one two three four", 13)
    ['one two', '    three', '    four']
    """
    lines = []
    while _width(text) > width:
        head, rest = _split(text, width)
        if " " in head[len(head) // 2 :]:
            head, _, word = head.rpartition(" ")
            rest = word + rest
        paint = "".join(re.findall(_ESCAPE, head)[-1:])
        lines.append(head + "\x1b[0m" * bool(paint))
        text = f"    {paint}{rest}"
    return [*lines, text]
