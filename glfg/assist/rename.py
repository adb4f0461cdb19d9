"""Renames a name in every file of every grammar that shares it."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence

import regex

from glfg.assist.navigation import names_at, occurrences
from glfg.assist.project import Project
from glfg.assist.view import View
from glfg.assist.workspace import Workspace
from glfg.compiler.index import Occurrence, Symbol
from glfg.compiler.vocabulary import NULL
from glfg.features.values import PRED
from glfg.render.excerpts import place
from glfg.spec.diagnostic import Diagnostic, Edit
from glfg.spec.parser import lark_parser
from glfg.spec.source import Span

_SPELLED = {
    "entry": "a morpheme's form is part of words, not a name; edit the entry",
    "symbol": "a symbol is part of forms and words, which a rename would not reach",
}
_TERMINALS = {"value": "VALUE", "parameter": "PARAMETER"}
_BUILT_IN = (Symbol("class", NULL), Symbol("attribute", PRED))


class RenameError(ValueError):
    """Says why nothing was renamed."""


def renamable(view: View, offset: int) -> Span:
    """The name at a place, without any quotes. Raises `RenameError`."""
    names = names_at(view, offset)
    if not names:
        raise RenameError("there is no name here")
    for name in names:
        if name.kind in _SPELLED:
            raise RenameError(_SPELLED[name.kind])
        if name.symbol in _BUILT_IN:
            raise RenameError(f"{name.name} is built in")
    return _bare(names[0].span)


def rename(workspace: Workspace, path: str, offset: int, new_name: str) -> list[Edit]:
    """The edits are first tried on each grammar that they touch, which leaves those stale.

    Raises `RenameError` if the new name is taken or would bring an error.
    """
    renamable(workspace.views(path)[0], offset)
    edits: dict[tuple[str, int], Edit] = {}
    projects: list[Project] = []
    waiting = [(path, offset)]
    for edited, start in waiting:
        for view in workspace.views(edited):
            if view.project in projects or not (names := names_at(view, start)):
                continue
            projects.append(view.project)
            for each in _linked(view, [name.symbol for name in names]):
                span = _bare(each.span)
                edit = Edit(span.file.span(span.start, span.end), _checked(view, each, new_name))
                edits[workspace.files.identity(span.path), span.start] = edit
            waiting += {edit.span.path: edit.span.start for edit in edits.values()}.items()
    texts = _applied(list(edits.values()))
    for project in projects:
        before = Counter(each.code for each in _errors(project))
        project.compile(texts)
        if worse := Counter(each.code for each in _errors(project)) - before:
            fault = next(each for each in _errors(project) if each.code in worse)
            raise RenameError(f"that would break {place(fault.span)}: {fault.message}")
    return list(edits.values())


def _errors(project: Project) -> list[Diagnostic]:
    return [each for each in project.compilation.diagnostics if each.severity == "error"] if project.compilation else []


def _linked(view: View, symbols: list[Symbol]) -> list[Occurrence]:
    """Names that share a piece of text somewhere must be renamed together."""
    starting_at = view.compilation.index.starting_at
    while True:
        found = occurrences(view, symbols)
        sharing = {
            other.symbol
            for each in found
            for other in starting_at(each.span.path, each.span.start)
            if other.name == each.name
        }
        if sharing.issubset(symbols):
            return [each for each in found if unicodedata.normalize("NFC", _bare(each.span).text) == each.name]
        symbols = [*sharing.union(symbols)]


def _checked(view: View, old: Occurrence, new_name: str) -> str:
    name = unicodedata.normalize("NFC", new_name.strip())
    name = "%" + name.removeprefix("%") if old.kind == "parameter" else name
    pattern = lark_parser().get_terminal(_TERMINALS.get(old.kind, "NAME")).pattern.value
    if not regex.fullmatch(pattern, name):
        raise RenameError(f"`{new_name}` cannot be the name of this {old.kind}")
    new = Symbol(old.kind, name, old.scope)
    taken = [each for each in view.compilation.index.occurrences(new) if each.defines] if name != old.name else []
    if new in _BUILT_IN or taken:
        raise RenameError(f"the {old.kind} {name} exists already" + (f", at {place(taken[0].span)}" if taken else ""))
    return name


def _bare(span: Span) -> Span:
    return span.part(1, len(span.text) - 1) if span.text.startswith('"') else span


def _applied(edits: Sequence[Edit]) -> dict[str, str]:
    by_path: dict[str, list[Edit]] = defaultdict(list)
    for edit in sorted(edits, key=lambda each: each.span.start):
        by_path[edit.span.path].append(edit)
    texts = {}
    for path, own in by_path.items():
        text, position, parts = own[0].span.file.text, 0, []
        for edit in own:
            parts += [text[position : edit.span.start], edit.text]
            position = edit.span.end
        texts[path] = "".join(parts) + text[position:]
    return texts
