"""The quick fixes on offer at a place, and the notes shown above lines."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass

from glfg.assist.files import Files
from glfg.assist.navigation import names_at
from glfg.assist.view import View
from glfg.spec.diagnostic import Diagnostic, Edit, Fix
from glfg.spec.reader import read_file
from glfg.spec.source import SourceFile, Span
from glfg.spec.topics.declarations import Include
from glfg.spec.topics.tests import SentenceTest

_DECLARATIONS = {"class": "class {} end;", "mark": "marks {}=1;"}
_LINE_END = re.compile(r"\r\n|\r|\n")


@dataclass(frozen=True, slots=True)
class Note:
    """A line of text above `span`. `sentence` is that of a test, which may be traced. A `pending` one will change."""

    span: Span
    text: str
    sentence: str | None = None
    pending: bool = False


def quick_fixes(view: View, start: int, end: int) -> Iterator[tuple[Diagnostic, Fix]]:
    """For each diagnostic that touches a stretch of the file, its fixes, best first."""
    for each in view.project.diagnostics():
        if each.span.path == view.path and each.span.start <= end and start <= each.span.end:
            for fix in (*each.fixes, *_declarations(view, each)):
                yield each, Fix(fix.title, tuple(map(_with_own_line_ends, fix.edits)))


def inclusion(view: View, files: Files) -> Fix | None:
    """For a stray file: makes the nearest root include it, after that root's other includes."""
    root = view.project.stray_from
    if root is None:
        return None
    file = SourceFile(root, files.peek(root) or "")
    path = os.path.relpath(view.project.root, os.path.dirname(root)).replace(os.sep, "/")
    last = [each.span.end_line for each in read_file(file).statements if isinstance(each, Include)][-1:]
    end = file.offset(last[0], len(file.text) + 1) if last else len(file.text.rstrip())
    edit = _with_own_line_ends(Edit(file.span(end, end), f'\ninclude "{path}";'))
    return Fix(f"Include this file in {os.path.basename(root)}", (edit,))


def notes(view: View) -> Iterator[Note]:
    """What each test gave, and a warning on a file that its grammar leaves out."""
    project = view.project
    if project.stray_from:
        root = os.path.relpath(project.stray_from, os.path.dirname(view.path))
        yield Note(view.file.span(0, 0), f"{root} does not include this file, so only its syntax is checked")
        return
    for test in project.tests():
        statement, verdict = test.statement, test.verdict
        if statement.span.path != view.path:
            continue
        if not project.is_testable:
            text = "not run: the grammar has errors"
        else:
            text = f"{'✓' if verdict.message is None else '✗'} {verdict.summary}" if verdict else "running…"
        sentence = statement.text.text if isinstance(statement, SentenceTest) else None
        yield Note(statement.span, text, sentence, project.is_testable and not test.fresh)


def _declarations(view: View, diagnostic: Diagnostic) -> Iterator[Fix]:
    statement = view.statement_at(diagnostic.span.start)
    for name in names_at(view, diagnostic.span.start):
        if statement and diagnostic.code == "unknown-name" and name.kind in _DECLARATIONS:
            edit = Edit(statement.span.part(0, 0), _DECLARATIONS[name.kind].format(name.name) + "\n")
            yield Fix(f"Declare the {name.kind} {name.name}", (edit,))


def _with_own_line_ends(edit: Edit) -> Edit:
    return Edit(edit.span, _LINE_END.sub(_line_end(edit.span.file), edit.text))


def _line_end(file: SourceFile) -> str:
    found = _LINE_END.search(file.text)
    return found[0] if found else "\n"
