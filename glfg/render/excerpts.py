"""Places in a spec, and their lines quoted with the span marked."""

import os

from glfg.render.style import Style, has_sure_width, visible
from glfg.spec.source import Span

CONTEXT = 80  # characters kept on each side of the span in a very long line
LONGEST_MARK = 160


def short_path(path: str) -> str:
    """Relative to the working folder if it lies inside, else as it is."""
    try:
        return path.removeprefix(os.path.join(os.getcwd(), ""))
    except OSError:  # the working folder has been deleted
        return path


def place(span: Span) -> str:
    """`file:line:column`, which terminals and editors turn into a link."""
    return f"{short_path(span.path)}:{span.line}:{span.column}"


def short_place(span: Span) -> str:
    """The file's name without its folder, and the line."""
    return f"{os.path.basename(span.path)}:{span.line}"


def excerpt(span: Span, style: Style) -> str:
    """The first line of `span` behind its number.

    The span is underlined in colour. Without colour it has carets below it if they are sure to land
    on it, and is set off as »span« if not.
    """
    before, marked, after = map(visible, cut(span))
    number = f"{span.line:>5} | "
    gutter = style(number, "faint")
    if style.colour:
        return f"{gutter}{before}{style(marked or ' ', 'marked')}{after}"
    if not has_sure_width(before + marked):
        return f"{gutter}{before}»{marked}«{after}"
    carets = "| ".rjust(len(number)) + " " * len(before) + "^" * max(len(marked), 1)
    return f"{gutter}{before}{marked}{after}".rstrip() + f"\n{carets}"


def cut(span: Span) -> tuple[str, str, str]:
    """The line's text before, in and after the span."""
    line, start = span.file.line(span.line), span.column - 1
    end = min(start + span.end - span.start, start + LONGEST_MARK)
    before, after = line[:start].lstrip(" \t"), line[end:].rstrip(" \t")
    if len(before) > CONTEXT:
        before = "…" + before[-CONTEXT:]
    if len(after) > CONTEXT:
        after = after[:CONTEXT] + "…"
    return before, line[start:end], after
