"""Reads one statement or entry with lark, and words its syntax errors."""

import re
import threading
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from importlib.util import cache_from_source
from pathlib import Path
from typing import TYPE_CHECKING

from glfg.spec import topics
from glfg.spec.diagnostic import listing
from glfg.spec.nodes import BaseBuilder, Statement
from glfg.spec.plain_entries import plain_entry
from glfg.spec.source import Origin, Span

if TYPE_CHECKING:
    from lark import Lark, UnexpectedInput

MAX_DEPTH = 32
_BRACKET = re.compile(r'"[^"\r\n]*"|//[^\r\n]*|[(){}\[\]]')
_FOUND = re.compile(r'"[^"\r\n]*"|[^\s;:,(){}=|"]+|\S')
_LOCK = threading.Lock()  # the builder holds the origin of the text being read


@dataclass(frozen=True, slots=True)
class Mistake:
    """Why a text could not be read. Offsets count from the text's start."""

    message: str
    start: int
    end: int
    code: str = "syntax"


@cache
def _lark() -> "tuple[Lark, BaseBuilder]":
    from lark import Lark

    modules = topics.topics()
    rules = [Path(str(module.__file__)).with_suffix(".lark").read_text(encoding="utf-8") for module in modules]
    rules.append("?statement: " + " | ".join(dict.fromkeys(topics.statement_rules().values())))
    builder = type("Builder", tuple(module.Builder for module in modules), {})()
    starts = ["statement", "entry"]
    parser = Lark("\n".join(rules), parser="lalr", start=starts, regex=True, transformer=builder, cache=_tables_file())
    return parser, builder


def _tables_file() -> str:
    """Making the LALR tables takes most of a second, so lark keeps them with this module's bytecode if it can."""
    path = Path(cache_from_source(__file__)).with_suffix(".lalr")
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
    return str(path)


def parse(text: str, start: str, origin: Origin) -> Statement | Mistake:
    """Read `text` as a "statement" or an "entry" that stands at `origin`."""
    return (start == "entry" and plain_entry(text, origin)) or parse_with_lark(text, start, origin)


def parse_with_lark(text: str, start: str, origin: Origin) -> Statement | Mistake:
    from lark import UnexpectedInput

    if sum(map(text.count, "({[")) > MAX_DEPTH and (deep := _too_deep(text)):
        return deep
    with _LOCK:
        parser, builder = _lark()
        builder.origin = origin
        try:
            statement: object = parser.parse(text, start)
        except UnexpectedInput as error:
            return _worded(error, text)
    assert isinstance(statement, Statement)
    statement.span = Span(origin, 0, len(text))
    return statement


def lark_parser() -> "Lark":
    """The parser, for a reading that brings its own callbacks and so leaves the builder alone."""
    with _LOCK:
        return _lark()[0]


def _too_deep(text: str) -> Mistake | None:
    depth = 0
    for found in _BRACKET.finditer(text):
        depth += (found[0] in ("(", "{", "[")) - (found[0] in (")", "}", "]"))
        if depth > MAX_DEPTH:
            return Mistake(f"brackets are nested more than {MAX_DEPTH} deep", *found.span(), code="limit")
    return None


def literal_of(terminal: str) -> str | None:
    """The text of a terminal that is a keyword or a sign."""
    if terminal == "$END":
        return None
    pattern = _lark()[0].get_terminal(terminal).pattern
    return pattern.value if pattern.type == "str" else None


def _wording(terminal: str) -> str:
    literal = literal_of(terminal)
    return f"`{literal}`" if literal else topics.terminals().get(terminal, "the end of the statement")


def _worded(error: "UnexpectedInput", text: str) -> Mistake:
    reading = getattr(error, "interactive_parser", None)
    names = reading.accepts() if reading else getattr(error, "allowed", ())
    expected = listing(sorted({_wording(name) for name in names}, key=lambda word: (word != "`;`", word)))
    token = getattr(error, "token", None)
    found = None if token is not None and token.type == "$END" else _FOUND.search(text, error.pos_in_stream or 0)
    if found is None:
        end = len(text.rstrip())
        return Mistake(f"expected {expected}, but the text ends here", max(end - 1, 0), end)
    if found[0] == '"':
        line = re.split(r"[\r\n]", text[found.start() :], maxsplit=1)[0]
        return Mistake('this string has no closing `"` on its line', found.start(), found.start() + len(line))
    shown = f"`{found[0][:40]}`" if found[0].isprintable() else ascii(found[0][:40])
    return Mistake(f"expected {expected}, found {shown}", *found.span())
