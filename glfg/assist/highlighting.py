"""What each piece of a file's text is, for colouring."""

from collections.abc import Iterator
from typing import NamedTuple

from glfg.assist.navigation import names_in
from glfg.assist.view import View
from glfg.spec.lexemes import COMMENT, STRING, UNREAD, Lexeme, file_lexemes

_BY_TERMINAL = {COMMENT: "comment", STRING: "string", "NUMBER": "number", "PARAMETER": "parameter", "VALUE": "value"}
_BY_TERMINAL |= {"FORM": "entry", "REFERENCE": "parameter", "UP": "operator", "DOWN": "operator", "CEQ": "operator"}
_PUNCTUATION = frozenset(";,:(){}[]")


class Token(NamedTuple):
    """`kind` is that of a name in the index, or "keyword", "operator", "comment", "string" or "number"."""

    start: int
    end: int
    kind: str
    defines: bool = False


def tokens(view: View, start: int = 0, end: int | None = None) -> Iterator[Token]:
    """In order, with no overlap, and none over a line end. A name inside a string cuts the string in two."""
    names = sorted({Token(each.span.start, each.span.end, each.kind, each.defines) for each in names_in(view)})
    place = 0
    for lexeme in (each for piece in file_lexemes(view.read, start, end) for each in piece):
        kind, position = _kind(lexeme), lexeme.start
        while place < len(names) and (name := names[place]).start < lexeme.end:
            place += 1
            if position <= name.start < name.end <= lexeme.end:
                yield from [Token(position, name.start, kind)] if kind and name.start > position else []
                yield name
                position = name.end
        if kind and position < lexeme.end:
            yield Token(position, lexeme.end, kind)


def _kind(lexeme: Lexeme) -> str | None:
    if lexeme.terminal == UNREAD or lexeme.text in _PUNCTUATION:
        return None
    if lexeme.fixed:
        return "keyword" if lexeme.is_keyword else "operator"
    return _BY_TERMINAL.get(lexeme.terminal)
