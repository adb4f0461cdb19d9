"""The text of a hover, written as Markdown or as plain text. What comes from a spec stays text in both."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from glfg.render.style import visible

MOST_LINES = 60
MOST_NAMES = 24
_MARKUP = re.compile(r"[\\`*_\[\]<>#|~&$@]|:(?=//)|(?<=www)\.|^[-+=]|(?<=\d)[.)](?= )")


class Code(str):
    """A name, form or equation, to be set as code."""

    __slots__ = ()


Part = str | Iterable[str]
"""Prose, `Code`, or some names that are to be listed as code."""


@dataclass
class Card:
    """Each block is kept in both forms."""

    _markdown: list[str] = field(default_factory=list)
    _plain: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self._plain)

    def text(self, markdown: bool) -> str:
        return "\n\n".join(self._markdown if markdown else self._plain)

    def code(self, text: str, language: str = "glfg") -> None:
        lines = [visible(line) for line in re.split(r"\r\n|\r|\n", text)]
        body = "\n".join(lines if len(lines) <= MOST_LINES else [*lines[:MOST_LINES], "…"])
        fence = "`" * max(3, _longest_run(body) + 1)
        self.add(f"{fence}{language}\n{body}\n{fence}", body)

    def line(self, *parts: Part) -> None:
        self.add(*_inline(parts))

    def prose(self, text: str) -> None:
        """Text in which backquotes mark code."""
        self.line(*(Code(part) if place % 2 else part for place, part in enumerate(text.split("`"))))

    def names(self, label: str, names: Iterable[str]) -> None:
        """Nothing, if there are no names."""
        if listed := list(dict.fromkeys(names)):
            self.line(f"{label}: ", listed)

    def items(self, rows: Iterable[Sequence[Part]]) -> None:
        if written := [_inline(row) for row in rows]:
            self.add(*("\n".join(f"- {line}" for line in form) for form in zip(*written, strict=True)))

    def add(self, markdown: str, plain: str) -> None:
        """A block whose Markdown is already escaped."""
        self._markdown.append(markdown)
        self._plain.append(plain)


def _inline(parts: Iterable[Part]) -> tuple[str, str]:
    flat: list[str] = []
    for part in parts:
        if isinstance(part, str):
            flat.append(part)
            continue
        names = list(part)
        flat += [piece for name in names[:MOST_NAMES] for piece in (", ", Code(name))][1:]
        flat += [f" and {len(names) - MOST_NAMES:,} more"] if len(names) > MOST_NAMES else []
    marked = (_quoted(visible(each)) if isinstance(each, Code) else _escaped(visible(each)) for each in flat if each)
    return "".join(marked), visible("".join(flat))


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", text)


def _quoted(text: str) -> str:
    ticks = "`" * (_longest_run(text) + 1)
    return f"{ticks} {text} {ticks}" if "`" in text else f"`{text}`"


def _longest_run(text: str) -> int:
    return max(map(len, re.findall("`+", text)), default=0)
