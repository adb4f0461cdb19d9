"""Where a batch command's input comes from: its operands, a file or standard input."""

import io
import os
import re
import select
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, cast

from glfg.cli.console import Console, UsageError
from glfg.cli.corpus import MAX_LINE_LENGTH, Batch, batches
from glfg.render.style import shortened
from glfg.spec.decoding import UnreadableFileError, cause_of

TOO_LONG = f"the line is longer than {MAX_LINE_LENGTH:,} characters"
_QUOTED_LENGTH = 200  # how much of such a line is echoed
_has_ink = re.compile(r"[^\s\u200b-\u200f\u2060]").search


class Request(NamedTuple):
    """A line that is not blank. Of one that is `too_long`, `text` is only the start."""

    line: int
    text: str
    too_long: bool = False


class Input:
    """Batches of lines, to be read once."""

    def __init__(self, operands: Sequence[str] = ()) -> None:
        self._batches = iter([Batch(1, list(operands))])
        self.expected_lines = len(operands)
        """Of a file, an estimate from the part that has been read. Of a pipe, 0."""
        self.typed = False
        self.before_waiting: Callable[[], None] = lambda: None

    def __iter__(self) -> Iterator[Batch]:
        return self._batches


class _Stream(Input):
    def __init__(self, stream: io.BufferedIOBase, name: str, console: Console) -> None:
        super().__init__()
        self._stream, self._name, self._console = stream, name, console
        self._size, self._bytes_read, self.typed = _size(stream), 0, stream.isatty()
        self._batches = self._all()

    def _all(self) -> Iterator[Batch]:
        empty = True
        for batch in batches(self._read, self._name):
            empty = False
            self.expected_lines = (batch.first - 1 + len(batch.lines)) * self._size // self._bytes_read
            yield batch
        if empty:
            self._console.note(self._console.error_style(f"glfg: {self._name} is empty"))

    def _read(self, size: int) -> bytes:
        if not self._is_ready():  # the other side may be waiting for our answers before it sends more
            self.before_waiting()
        self._console.flush()
        try:
            data = self._stream.read1(size)
        except OSError as error:
            raise _unreadable(self._name, error) from None
        self._bytes_read += len(data)
        return data

    def _is_ready(self) -> bool:
        try:
            return bool(self._size or select.select([self._stream], [], [], 0)[0])
        except (OSError, ValueError):  # Windows cannot tell
            return False


@contextmanager
def opened(operands: Sequence[str], path: str | None, console: Console) -> Iterator[Input]:
    """The input's lines. A file is opened at once, so that a slip in its name is told before a grammar is compiled."""
    if operands and path is not None:
        raise UsageError("give either operands or --file, not both")
    if operands:
        yield Input(operands)
    elif path is None or path == "-":
        if sys.stdin.isatty():
            console.note(console.error_style("reading standard input; Ctrl-D ends it", "faint"))
        yield _Stream(cast(io.BufferedIOBase, sys.stdin.buffer), "standard input", console)
    else:
        with _open(path) as file:
            yield _Stream(file, path, console)


def requests(source: Iterable[Batch]) -> Iterator[Request]:
    """One request for each line that is not blank."""
    refused = 0
    for batch in source:
        for number, line in enumerate(batch.lines, batch.first):
            if number == refused or not _has_ink(line):
                continue
            if batch.whole:
                yield Request(number, line.strip())
            else:
                refused = number
                yield Request(number, shortened(line.strip(), _QUOTED_LENGTH), too_long=True)


def _open(path: str) -> io.BufferedReader:
    try:
        return open(path, "rb")
    except OSError as error:
        raise _unreadable(path, error) from None


def _size(stream: io.BufferedIOBase) -> int:
    """0 for anything but a regular file."""
    try:
        status = os.fstat(stream.fileno())
    except OSError:
        return 0
    return status.st_size if stat.S_ISREG(status.st_mode) else 0


def _unreadable(name: str, error: OSError) -> UnreadableFileError:
    return UnreadableFileError(name, cause_of(error))
