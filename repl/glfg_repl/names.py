"""Finds what a grammar defines, by the compiler's index alone, so a new kind of statement needs no code here."""

import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import fields

from glfg.compiler.compile import Compilation
from glfg.compiler.index import Occurrence
from glfg.spec.nodes import Statement
from glfg.spec.source import Span

_FILE_AND_LINE = re.compile(r"(?:(.+):)?([0-9]{1,9})")


def definitions(compilation: Compilation, name: str) -> list[Occurrence]:
    """Of the name; else of the entries with that form in the other spelling; else of the word's morphemes."""
    name = unicodedata.normalize("NFC", name)
    defined = compilation.index.definitions()
    if found := [each for each in defined if each.name in (name, name.removeprefix("@"))]:
        return found
    grammar = compilation.draft
    morphemes = grammar._morphology.morphemes(name) or [
        morpheme for analysis in grammar.analyze(name) for morpheme in analysis.morphemes
    ]
    by_place = {(each.span.path, each.span.start): each for each in defined}
    places = dict.fromkeys((morpheme.span.path, morpheme.span.start) for morpheme in morphemes)
    return [by_place[place] for place in places if place in by_place]


def uses(compilation: Compilation, definition: Occurrence) -> list[Occurrence]:
    return [each for each in compilation.index.occurrences(definition.symbol) if not each.defines]


def described(occurrence: Occurrence) -> str:
    """Such as "entry of VSTEM"."""
    return occurrence.kind + f" of {occurrence.scope}" * bool(occurrence.scope)


def statement_at(compilation: Compilation, span: Span) -> Span:
    """The span of the smallest statement or entry that holds `span`."""
    found, statements = span, list(compilation.spec.statements)
    while holder := next((each for each in statements if _holds(each, span)), None):
        found, statements = holder.span, list(_parts(holder))
    return found


def _holds(statement: Statement, inner: Span) -> bool:
    outer: Span | None = getattr(statement, "span", None)
    return outer is not None and outer.path == inner.path and outer.start <= inner.start < outer.end


def _parts(statement: Statement) -> Iterator[Statement]:
    for each in fields(statement):
        value = getattr(statement, each.name, None)
        if isinstance(value, list | tuple):
            yield from (part for part in value if isinstance(part, Statement))


def file_names(compilation: Compilation) -> dict[str, str]:
    """Each file's path from the root's folder -> its whole path."""
    folder = os.path.dirname(compilation.spec.root)
    return {os.path.relpath(path, folder): path for path in compilation.spec.files}


def files_named(compilation: Compilation, name: str) -> list[str]:
    """The grammar's files that `name` is a path to, or else the end of one."""
    names = file_names(compilation)
    exact = [path for short, path in names.items() if name == short or os.path.abspath(name) == path]
    return exact or _ending_in(names.values(), name)


def _ending_in(paths: Iterable[str], name: str) -> list[str]:
    return [path for path in paths if path.endswith(os.sep + name)]


def file_and_line(text: str) -> tuple[str | None, int] | None:
    """Reads `FILE:LINE` or `LINE`.

    >>> file_and_line("verbs.glfg:12"), file_and_line("12"), file_and_line("CASE")
    (('verbs.glfg', 12), (None, 12), None)
    """
    found = _FILE_AND_LINE.fullmatch(text)
    return (found[1], int(found[2])) if found else None
