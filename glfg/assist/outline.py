"""A file's outline and folds, and the search for a definition by its name."""

import heapq
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from glfg.assist.view import View
from glfg.compiler.compile import Compilation
from glfg.compiler.index import Occurrence
from glfg.render.style import shortened
from glfg.spec import topics
from glfg.spec.lexemes import COMMENT, lexemes
from glfg.spec.nodes import Name, Statement
from glfg.spec.source import Span
from glfg.spec.topics.declarations import ClassStatement, Lexicon

LONGEST_DETAIL = 60
MOST_FOUND = 500
_SECTION = re.compile(r"// ?-{3,}")


@dataclass(frozen=True, slots=True)
class Heading:
    """`kind` is a statement's keyword, "entry" or "attribute". `focus` is the name within `span`."""

    name: str
    kind: str
    detail: str
    span: Span
    focus: Span
    children: "tuple[Heading, ...]" = ()


@dataclass(frozen=True, slots=True)
class Fold:
    first_line: int
    last_line: int
    kind: Literal["statement", "comment", "section"] = "statement"


def outline(view: View) -> list[Heading]:
    """A statement with a syntax error is listed too."""
    found = [_heading(each.span, each) for each in view.read.statements]
    found += [_heading(span, None) for span, kind in view.read.unread if kind == "statement"]
    return sorted(filter(None, found), key=lambda heading: heading.span.start)


def folds(view: View) -> list[Fold]:
    """Statements, entries, runs of comment lines, and the sections that `// ----` opens."""
    spans = [each.span for each in view.read.statements]
    spans += [span for span, kind in view.pieces if kind == "entry"] + [span for span, _ in view.read.unread]
    found = [Fold(span.line, span.end_line - (view.file.line(span.end_line).strip() == "}")) for span in spans]
    lines = {number: view.file.line(number) for number in range(1, view.file.line_count + 1)}
    for is_comment, run in groupby(lines, key=lambda number: lines[number].lstrip().startswith("//")):
        numbers = [number for number in run if not _SECTION.match(lines[number])]
        found += [Fold(numbers[0], numbers[-1], "comment")] if is_comment and numbers else []
    starts = [number for number, line in lines.items() if _SECTION.match(line)]
    for start, following in zip(starts, [*starts[1:], len(lines) + 1], strict=False):
        found.append(Fold(start, max(n for n in range(start, following) if lines[n].strip()), "section"))
    return sorted({fold for fold in found if fold.last_line > fold.first_line}, key=lambda fold: fold.first_line)


def search(compilations: Iterable[Compilation], query: str) -> list[Occurrence]:
    """Definitions whose name has the query's letters in order; the closest first."""
    wanted = query.casefold()
    found = {
        (each.span.path, each.span.start): each
        for compilation in compilations
        for each in compilation.index.definitions()
        if each.kind not in ("parameter", "symbol") and _has_in_order(each.name.casefold(), wanted)
    }

    def rank(each: Occurrence) -> tuple[bool, bool, bool, int]:
        name = each.name.casefold()
        return not name.startswith(wanted), wanted not in name, each.kind in ("entry", "value"), len(name)

    return heapq.nsmallest(MOST_FOUND, found.values(), key=rank)


def _has_in_order(name: str, letters: str) -> bool:
    rest = iter(name)
    return all(letter in rest for letter in letters)


def _heading(span: Span, statement: Statement | None) -> Heading | None:
    text = span.text[: span.text.find("{") + 1] if isinstance(statement, Lexicon) else span.text
    code = [each for each in lexemes(text, "statement") if each.terminal != COMMENT]
    if not code or code[0].text not in topics.statement_rules():
        return None
    keyword = code[0]
    named = next((each for each in code[1:] if not each.is_keyword and each.text != "*"), None)
    named = named if named and not named.fixed else keyword
    detail = _detail(f"{text[: named.start]} {text[named.end :]}") if named is not keyword else ""
    if isinstance(statement, Lexicon):
        detail = f"lexicon of {len(statement.entries):,}"
    name, focus = named.text.strip('"').strip() or keyword.text, span.part(named.start, named.end)
    return Heading(name, keyword.text, detail, span, focus, tuple(_children(statement)))


def _children(statement: Statement | None) -> Iterator[Heading]:
    if isinstance(statement, Lexicon):
        for entry in statement.entries:
            detail = _detail(entry.span.text[len(entry.form.span.text) :].lstrip(": "))
            yield Heading(_shown(entry.form), "entry", detail, entry.span, entry.form.span)
    for each in statement.attributes if isinstance(statement, ClassStatement) else ():
        names = [*filter(None, [each.function]), *each.path]
        focus, values = names[0].span.to(names[-1].span), [value.name for value in each.values]
        span = focus.to(values[-1].span) if values else focus
        yield Heading(_detail(focus.text), "attribute", _detail(" ".join(map(_shown, values))), span, focus)


def _shown(name: Name) -> str:
    return name.text if name.text.strip() else name.span.text


def _detail(text: str) -> str:
    return shortened(" ".join(re.sub(r"//.*", "", text[: 8 * LONGEST_DETAIL]).split()).rstrip(" ;"), LONGEST_DETAIL)
