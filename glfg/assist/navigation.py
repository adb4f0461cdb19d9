"""From a place to the name there, and to its definitions and uses."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from glfg.assist import roles
from glfg.assist.view import View
from glfg.compiler.index import Occurrence, Symbol
from glfg.spec.lexemes import COMMENT, STRING, UNREAD, Lexeme, lexemes
from glfg.spec.loader import included_path
from glfg.spec.source import Span
from glfg.spec.topics.declarations import Include
from glfg.spec.topics.groups import TableStatement
from glfg.spec.topics.tests import TestStatement, WordTest

MOST_GUESSES = 2000


def names_in(view: View) -> list[Occurrence]:
    """Those that the compiler recorded, and those that statements with syntax errors appear to hold."""
    unread = (span.start + each.start for span, kind in view.read.unread for each in lexemes(span.text, kind))
    return [*view.compilation.index.in_file(view.path), *_guessed(view, islice(unread, MOST_GUESSES))]


def names_at(view: View, offset: int) -> list[Occurrence]:
    """One piece of text may be several names, as a template's argument is when it goes to two attributes."""
    near = [each for each in view.compilation.index.in_file(view.path) if each.span.start <= offset <= each.span.end]
    near = near or list(_guessed(view, [offset, offset - 1]))[:1]
    ranks = [(each.span.end == offset, each.span.end - each.span.start) for each in near]
    best = min(ranks, default=None)
    return [each for each, rank in zip(near, ranks, strict=True) if rank == best]


def occurrences(view: View, symbols: Sequence[Symbol]) -> list[Occurrence]:
    """In file order, one for each place. Errors hide names from the compiler, so the text is then searched too."""
    index, spec = view.compilation.index, view.compilation.spec
    found = [each for symbol in symbols for each in index.occurrences(symbol)]
    for name in {symbol.name for symbol in symbols} if view.compilation.grammar is None else ():
        pattern = re.compile(rf"{re.escape(name)}(?<!\w{re.escape(name)})(?!\w)")
        for path, file in spec.files.items():
            starts = (each.start() for each in pattern.finditer(file.text))
            hidden = islice((start for start in starts if not index.starting_at(path, start)), MOST_GUESSES)
            found += [each for each in _guessed(view.of(path), hidden) if each.symbol in symbols]
    for name in {symbol.name for symbol in symbols if symbol.kind == "value"}:
        rows = (row for table in view.compilation.context.statements(TableStatement) for row in table.rows)
        for span in (result.span for _, result in rows if result and result.text == name):
            found += [each for each in _guessed(view.of(span.path), [span.start]) if each.symbol in symbols]
    order = {path: place for place, path in enumerate(spec.files)}
    places = {(order[each.span.path], each.span.start): each for each in sorted(found, key=lambda each: each.defines)}
    return [places[place] for place in sorted(places)]


def references(view: View, offset: int) -> list[Occurrence]:
    return occurrences(view, [each.symbol for each in names_at(view, offset)])


def definitions(view: View, offset: int) -> list[Span]:
    """An include leads to its file, and a word in a test to the entries that it is made of."""
    statement = view.statement_at(offset)
    if isinstance(statement, Include) and offset >= statement.path.span.start:
        path = view.project.path_of(included_path(statement))
        return [view.compilation.spec.files[path].span(0, 0)] if path else []
    if found := [each.span for each in references(view, offset) if each.defines]:
        return found
    morphology = view.compilation.draft._morphology
    if isinstance(statement, TestStatement) and (word := word_in_test(view, statement, offset)):
        morphemes = [each for analysis in morphology.analyze(word) for each in analysis.morphemes]
    else:
        forms = statement.morphemes if isinstance(statement, WordTest) else ()
        named = (form.text for form in forms if form.span.start <= offset <= form.span.end)
        morphemes = [each for form in named for each in morphology.morphemes(form)]
    return list(dict.fromkeys(each.span for each in morphemes))


def word_in_test(view: View, test: TestStatement, offset: int) -> str | None:
    """The word under the cursor, in one of a test's own strings."""
    lexeme = view.lexeme_at(offset)
    if lexeme is None or lexeme.terminal != STRING or "annotation" in lexeme.rules:
        return None
    position = 0
    for word in view.compilation.draft.tokenize(lexeme.text.strip('"')):
        position = max(lexeme.text.find(word, position), position) + len(word)
        if offset - lexeme.start <= position:
            return word
    return test.text.text if isinstance(test, WordTest) else None


def _guessed(view: View, offsets: Iterable[int]) -> Iterator[Occurrence]:
    """The name that appears to stand at each of these places, if any does."""
    for offset in offsets:
        if (found := view.piece_at(offset)) is None or offset >= found[0].end:
            continue
        span, piece = found[0], lexemes(found[0].text, found[1])
        place = bisect_right(piece, offset - span.start, key=lambda each: each.start) - 1
        lexeme = piece[place]
        if lexeme.fixed or lexeme.terminal in (COMMENT, STRING) or offset >= span.start + lexeme.end:
            continue
        if symbol := _likely_symbol(view, lexeme, piece[:place], piece):
            here = span.part(lexeme.start, lexeme.end)
            yield Occurrence(symbol.kind, symbol.name, symbol.scope, here, roles.defines(lexeme))


def _likely_symbol(view: View, lexeme: Lexeme, before: Sequence[Lexeme], piece: Sequence[Lexeme]) -> Symbol | None:
    """The language says what a name is, but after a mistake or in a table, it counts if it can mean only one thing."""
    name, compilation = unicodedata.normalize("NFC", lexeme.text), view.compilation
    if lexeme.terminal == UNREAD or "table_row" in lexeme.rules:
        known = {each.symbol for each in compilation.index.named(name) if each.kind not in ("entry", "parameter")}
        values = {each for each in known if before[-1:] and before[-1].text == "=" and each.kind == "value"}
        known = {each for each in values if each.scope == before[-2].text} or values or known if before[1:] else known
        return known.pop() if len(known) == 1 else None
    kinds = roles.kinds(lexeme, before, compilation)
    if kinds == ("value",):
        return next((Symbol("value", name, path[-1]) for path in roles.value_paths(lexeme, before, compilation)), None)
    if kinds == ("parameter",):
        return Symbol("parameter", name, piece[1].text) if piece[0].text == "template" else None
    kinds = tuple(each.kind for each in compilation.index.named(name) if each.kind in kinds)[:1] or kinds
    return Symbol(kinds[0], name) if len(kinds) == 1 and kinds != ("entry",) else None
