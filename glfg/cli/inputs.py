"""Where a batch command's input comes from: its operands, a file or standard input."""

import io
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, cast

from glfg.cli.console import Console, UsageError
from glfg.cli.corpus import MAX_LINE_LENGTH, Batch, batches
from glfg.render.style import shortened
from glfg.spec.decoding import UnreadableFileError

TOO_LONG = f"the line is longer than {MAX_LINE_LENGTH:,} characters"
_QUOTED_LENGTH = 200  # how much of such a line is echoed
_has_ink = re.compile(r"[^\s\u200b-\u200f\u2060]").search


class Request(NamedTuple):
    """A line that is not blank. Of one that is `too_long`, `text` is only the start."""

    line: int
    text: str
    too_long: bool = False


@contextmanager
def opened(operands: Sequence[str], path: str | None, console: Console) -> Iterator[Iterator[Batch]]:
    """The input's lines. A file is opened at once, so that a slip in its name is told before a grammar is compiled."""
    if operands and path is not None:
        raise UsageError("give either operands or --file, not both")
    if operands:
        yield iter([Batch(1, list(operands))])
    elif path is None or path == "-":
        if sys.stdin.isatty():
            console.note(console.error_style("reading standard input; Ctrl-D ends it", "faint"))
        yield _lines(cast(io.BufferedIOBase, sys.stdin.buffer), "standard input", console)
    else:
        with _open(path) as file:
            yield _lines(file, path, console)


def requests(source: Iterator[Batch]) -> Iterator[Request]:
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


def _lines(stream: io.BufferedIOBase, name: str, console: Console) -> Iterator[Batch]:
    def read(size: int) -> bytes:
        console.flush()  # the other side may be waiting for our answers before it sends more
        try:
            return stream.read1(size)
        except OSError as error:
            raise _unreadable(name, error) from None

    empty = True
    for batch in batches(read, name):
        empty = False
        yield batch
    if empty:
        console.note(console.error_style(f"glfg: {name} is empty"))


def _unreadable(name: str, error: OSError) -> UnreadableFileError:
    return UnreadableFileError(name, (error.strerror or str(error)).lower())
