"""Source files, and places in them."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

_LINE_END = re.compile(r"\r\n|\r|\n")


class SourceFile:
    """One version of a file's text. Lines and columns count from 1, in code points."""

    def __init__(self, path: str, text: str) -> None:
        self.path = path
        self.text = text

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(end.end() for end in _LINE_END.finditer(self.text))]

    @property
    def line_count(self) -> int:
        return len(self._line_starts)

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset."""
        line = bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1] + 1

    def offset(self, line: int, column: int) -> int:
        """The offset of a line and column; places past an end are moved back to it."""
        if line > self.line_count:
            return len(self.text)
        return self._line_starts[line - 1] + min(column - 1, len(self.line(line)))

    def line(self, number: int) -> str:
        """The text of a line, without its ending."""
        starts = self._line_starts
        end = starts[number] if number < len(starts) else len(self.text)
        return self.text[starts[number - 1] : end].rstrip("\r\n")

    def span(self, start: int, end: int) -> "Span":
        return Span(Origin(self, 0), start, end)


@dataclass(slots=True, eq=False)
class Origin:
    """Where a statement or entry stands now.

    Spans count from an origin, so when an edit moves a statement the reader moves its origin,
    and all that was compiled from the statement stays valid.
    """

    file: SourceFile
    offset: int


@dataclass(slots=True, eq=False, repr=False)
class Span:
    """A stretch of a source file."""

    origin: Origin
    relative_start: int
    relative_end: int

    @property
    def file(self) -> SourceFile:
        return self.origin.file

    @property
    def path(self) -> str:
        return self.origin.file.path

    @property
    def start(self) -> int:
        return self.origin.offset + self.relative_start

    @property
    def end(self) -> int:
        return self.origin.offset + self.relative_end

    @property
    def line(self) -> int:
        return self.file.position(self.start)[0]

    @property
    def column(self) -> int:
        return self.file.position(self.start)[1]

    @property
    def end_line(self) -> int:
        return self.file.position(self.end)[0]

    @property
    def end_column(self) -> int:
        return self.file.position(self.end)[1]

    @property
    def text(self) -> str:
        return self.file.text[self.start : self.end]

    def to(self, last: "Span") -> "Span":
        """From the start of this span to the end of a later one in the same statement."""
        return Span(self.origin, self.relative_start, last.relative_end)

    def part(self, start: int, end: int) -> "Span":
        """A stretch of this span, counted from its start."""
        return Span(self.origin, self.relative_start + start, self.relative_start + end)

    def after(self) -> "Span":
        """The empty span at the end, where a fix inserts text."""
        return Span(self.origin, self.relative_end, self.relative_end)

    def __repr__(self) -> str:
        return f"{self.path}:{self.line}:{self.column}"
