"""Cuts text into lexemes as the parser sees them, each with the lark rules that it stands in.

The formatter, the highlighter and completion work from these, so they know any topic's statements.
"""

import heapq
import re
from collections.abc import Callable, Iterator
from copy import copy
from functools import cache, lru_cache, partial
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple

from glfg.spec.parser import lark_parser, literal_of
from glfg.spec.reader import FileSpec
from glfg.spec.source import Span
from glfg.spec.topics.declarations import Lexicon

if TYPE_CHECKING:
    from lark.parsers.lalr_parser_state import ParserState

COMMENT, STRING, UNREAD, _END = "COMMENT", "STRING", "UNREAD", "$END"
_MOST_TRIES = 400
_DEEPEST_STACK = 256  # more than any statement within the limits needs
_LONG_PIECE = 400
_ROUGH = re.compile(
    r'(?P<COMMENT>//[^\r\n]*)|(?P<STRING>"(?:[^"\\\r\n]|\\[^\r\n])*"?)'
    r'|(?P<UNREAD>(?:[^\s\ufeff;:,(){}\[\]=|"@*?+<>!^#~&$/]|/(?!/))+|[^\s\ufeff])'
)
_CLOSERS = (_END, ";", ")", "}", "]")


class Lexeme(NamedTuple):
    """`terminal` is lark's name for it; a comment is a COMMENT, and what follows a mistake is UNREAD.

    `rules` are the lark rules that hold it, innermost first. A keyword or sign is `fixed`.
    """

    terminal: str
    text: str
    start: int
    rules: tuple[str, ...] = ()
    fixed: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def rule(self) -> str:
        return self.rules[0] if self.rules else ""

    @property
    def is_keyword(self) -> bool:
        return self.fixed and self.text[0].isalpha()


class Opening(NamedTuple):
    """The opening part of a statement, and each terminal that may come next, as the lexeme that it would be."""

    lexemes: tuple[Lexeme, ...]
    expected: tuple[Lexeme, ...]


def lexemes(text: str, kind: str) -> tuple[Lexeme, ...]:
    """The lexemes of a "statement" or an "entry", whole or not.

    >>> [(each.text, each.rule) for each in lexemes("a: X=y;", "entry")][1:5]
    [(':', 'entry'), ('X', 'short_path'), ('=', 'relation'), ('y', 'value')]
    """
    return (_long_lexemes if len(text) > _LONG_PIECE else _short_lexemes)(text, kind)


def _lexemes(text: str, kind: str) -> tuple[Lexeme, ...]:
    reading = _Reading(text, kind)
    found, position = list[Lexeme](), 0
    for lexeme in reading.finish():
        if text.find("//", position, lexeme.start) >= 0:
            found += _rough(text, position, lexeme.start)
        found.append(lexeme)
        position = lexeme.end
    return (*found, *_rough(text, position, len(text)))


# Each key typed in a piece makes another version of it, so few long ones are kept.
_short_lexemes, _long_lexemes = lru_cache(2**15)(_lexemes), lru_cache(2**6)(_lexemes)


def opening(text: str, kind: str) -> Opening | None:
    """None if no statement or entry opens like this. An expected keyword or sign has its text; a name has none."""
    reading = _Reading(text, kind)
    if not reading.whole:
        return None
    expected = []
    for terminal, _ in _moves(reading.state):
        if terminal == _END:
            continue
        if literal := literal_of(terminal):
            expected.append(Lexeme(terminal, literal, len(text), (), True))
        else:
            expected.append(_Reading(text, kind).finish(terminal)[-1])
    return Opening(tuple(reading.finish()), tuple(expected))


def pieces(read: FileSpec) -> list[tuple[Span, str]]:
    """A file's statements and entries in order, unread ones too. Of a lexicon, its head is the statement."""
    found = list(read.unread)
    for statement in read.statements:
        if isinstance(statement, Lexicon):
            head = next(each for each in _rough(statement.span.text, 0) if each.text in "{;" and each.start)
            found.append((statement.span.part(0, head.end), "statement"))
            found += [(entry.span, "entry") for entry in statement.entries]
        else:
            found.append((statement.span, "statement"))
    return sorted(found, key=lambda piece: piece[0].start)


def file_lexemes(read: FileSpec, start: int = 0, end: int | None = None) -> Iterator[list[Lexeme]]:
    """The lexemes of each piece that touches a stretch of the file, and of the gaps between pieces."""
    text, position = read.file.text, 0
    for span, kind in pieces(read):
        first = span.start
        if span.end >= start:
            if gap := [*_rough(text, position, first)]:
                yield gap
            if end is not None and first > end:
                return
            yield [Lexeme(name, word, at + first, *rest) for name, word, at, *rest in lexemes(span.text, kind)]  # type: ignore[arg-type]
        position = span.end
    if gap := [*_rough(text, position)]:
        yield gap


def _rough(text: str, start: int, end: int | None = None) -> Iterator[Lexeme]:
    for found in _ROUGH.finditer(text, start, len(text) if end is None else end):
        yield Lexeme(found.lastgroup or UNREAD, found[0], found.start())


class _Reading:
    """Runs the LALR table with callbacks that only note which rules each token is reduced by."""

    def __init__(self, text: str, kind: str) -> None:
        from lark import UnexpectedInput

        reading = lark_parser().parse_interactive(text, kind)
        self.state: ParserState[Any] = reading.parser_state
        self.state.parse_conf.callbacks = _callbacks()
        self.read: list[_Noted] = []
        self.length, self.whole = len(text), True
        try:
            for token in reading.lexer_thread.lex(self.state):  # type: ignore[no-untyped-call]
                self._feed(_Noted(token.type, token.value, token.start_pos))
                if len(self.state.state_stack) > _DEEPEST_STACK:
                    self.whole = False
                    break
        except UnexpectedInput:
            self.whole = False

    def _feed(self, token: "_Noted") -> None:
        self.state.feed_token(token)  # type: ignore[arg-type]
        self.read.append(token)

    def finish(self, terminal: str = "") -> list[Lexeme]:
        """Ends the piece in some short way, perhaps after one more terminal, so that every token has its rules."""
        if terminal:
            self._feed(_Noted(terminal, "", self.length))
        for closer in _way_out(self.state):
            self.state.feed_token(_Noted(closer, "", self.length), closer == _END)  # type: ignore[arg-type]
        return [Lexeme(each.type, each.text, each.start, tuple(each.rules), _is_fixed(each.type)) for each in self.read]


class _Noted:
    __slots__ = ("rules", "start", "text", "type")

    def __init__(self, terminal: str, text: str, start: int) -> None:
        self.type, self.text, self.start = terminal, text, start
        self.rules: list[str] = []


def _note(rule: str, children: "list[_Noted | list[_Noted]]") -> list[_Noted]:
    tokens: list[_Noted] = []
    for child in children:
        if not isinstance(child, list):
            tokens.append(child)
        elif tokens:
            tokens += child
        else:
            tokens = child
    if not rule.startswith("_"):
        for token in tokens:
            token.rules.append(rule)
    return tokens


@cache
def _callbacks() -> dict[Any, Callable[..., Any]]:
    return {rule: partial(_note, str(rule.alias or rule.origin.name)) for rule in lark_parser().rules}


@cache
def _is_fixed(terminal: str) -> bool:
    return literal_of(terminal) is not None


@cache
def _rank(terminal: str) -> tuple[int, str]:
    sign = literal_of(terminal) or terminal
    return _CLOSERS.index(sign) if sign in _CLOSERS else len(_CLOSERS), terminal


def _moves(state: "ParserState[Any]") -> "Iterator[tuple[str, ParserState[Any]]]":
    """Each terminal that the parser would take now, closers first, with the state that it leads to."""
    from lark import UnexpectedInput

    silent = copy(state.parse_conf)
    silent.callbacks = {}
    for terminal in sorted(filter(str.isupper, silent.states[state.position]), key=_rank):
        after = state.copy(deepcopy_values=False)
        after.parse_conf = silent
        try:
            after.feed_token(_Noted(terminal, "", 0), terminal == _END)  # type: ignore[arg-type]
        except UnexpectedInput:
            continue
        yield terminal, after


def _way_out(state: "ParserState[Any]") -> tuple[str, ...]:
    """Terminals that would end the piece, found by trying the shallowest stack first."""
    serial, seen = count(), set[tuple[Any, ...]]()
    waiting: list[tuple[int, int, tuple[str, ...], ParserState[Any]]] = [(0, next(serial), (), state)]
    while waiting and len(seen) < _MOST_TRIES:
        *_, way, reached = heapq.heappop(waiting)
        for terminal, after in _moves(reached):
            if terminal == _END:
                return (*way, terminal)
            if (stack := tuple(after.state_stack)) not in seen:
                seen.add(stack)
                rank = _rank(terminal)[0]
                cost = len(stack) + len(way) - 8 * (rank < len(_CLOSERS))
                heapq.heappush(waiting, (cost, next(serial), (*way, terminal), after))
    return ()
