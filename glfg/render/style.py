"""How text looks: colour, and what may safely reach a terminal."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TextIO

Role = Literal["error", "warning", "hint", "good", "strong", "faint", "name", "tag", "marked"]

_CODES: dict[Role, str] = {
    "error": "1;31",
    "warning": "1;33",
    "hint": "1;36",
    "good": "32",
    "strong": "1",
    "faint": "2",
    "name": "36",
    "tag": "35",
    "marked": "1;4",
}
UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
"""Controls, line separators, overrides of writing direction, and bytes that were never decoded."""

POINTER = "→ "
"""Stands in a margin, before the line that a step is about."""

_FIRST_COMPLEX_SCRIPT = "\u0590"
_SIGNS = ("\u1e00", "\u25ff")  # accented Latin and Greek, punctuation, arrows, mathematics, box drawing


@dataclass(frozen=True, slots=True)
class Style:
    """Paints text for its role. All that comes from a user or a spec goes through it.

    >>> Style(colour=True)("word", "strong")
    '\\x1b[1mword\\x1b[0m'
    >>> print(Style()("a\\x1b[2J", "strong"))
    a\\x1b[2J
    """

    colour: bool = False

    @classmethod
    def for_stream(cls, stream: TextIO) -> "Style":
        """Colour on a terminal, unless the environment asks for none."""
        wanted = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
        return cls(wanted and stream.isatty())

    def __call__(self, text: str, role: Role | None = None) -> str:
        text = visible(text)
        return f"\x1b[{_CODES[role]}m{text}\x1b[0m" if self.colour and role and text else text


PLAIN = Style()


def visible(text: str) -> str:
    """`text` on one line, with characters that would steer a terminal written as escapes."""
    return text if text.isprintable() else UNSAFE.sub(_escape, text)


def _escape(match: re.Match[str]) -> str:
    return " " if match[0] in "\t\r\n" else ascii(match[0])[1:-1]


def has_sure_width(text: str) -> bool:
    """Whether terminals agree that each character of `text` fills one cell. Nothing is aligned after other text."""
    return text.isascii() or all(map(_fills_one_cell, text))


def _fills_one_cell(character: str) -> bool:
    simple = character < _FIRST_COMPLEX_SCRIPT or _SIGNS[0] <= character <= _SIGNS[1]
    return simple and unicodedata.category(character)[0] not in "MC" and unicodedata.east_asian_width(character) != "W"


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun.

    >>> counted(1, "error"), counted(1200, "analysis", "analyses")
    ('1 error', '1,200 analyses')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def shortened(text: str, most: int) -> str:
    """`text`, cut to `most` characters with an ellipsis."""
    return text if len(text) <= most else text[: most - 1] + "…"


def indented(text: str, margin: str = "  ") -> str:
    return "\n".join(margin + line if line else line for line in text.split("\n"))


def tallied(names: Iterable[str]) -> str:
    """Each name once, with how often it came.

    >>> tallied(["far", "rare", "far"])
    'far ×2, rare'
    """
    return ", ".join(f"{name} ×{times}" if times > 1 else name for name, times in Counter(names).items())
