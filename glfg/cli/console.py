"""Standard output for results and standard error for the rest, in UTF-8 whatever the locale."""

import sys
from typing import TextIO

from glfg.render.style import Style

OK, FAULT, TROUBLE = 0, 1, 2
"""Exit statuses: all is well; an input got no result or a fault was found; the job could not be done."""


class UsageError(Exception):
    """The arguments make no sense together."""


def encoded(text: str) -> bytes:
    """`text` as a line of output."""
    return f"{text}\n".encode("utf-8", "backslashreplace")


class Console:
    """Results wait in a buffer until `flush`, unless a person is watching."""

    def __init__(self) -> None:
        self._out: TextIO = sys.stdout
        self.watched = self._out.isatty()
        self.style = Style.for_stream(sys.stdout)
        self.error_style = Style.for_stream(sys.stderr)

    def write(self, data: bytes) -> None:
        view = memoryview(data)
        while view:  # under `python -u` there is no buffer, and a write may be partial
            view = view[self._out.buffer.write(view) :]
        if self.watched:
            self.flush()

    def result(self, text: str) -> None:
        self.write(encoded(text))

    def flush(self) -> None:
        self._out.flush()

    def note(self, text: str) -> None:
        """Say something that is no result. `text` has been through `error_style`."""
        self.flush()
        sys.stderr.buffer.write(encoded(text))
        sys.stderr.flush()

    def error(self, message: str) -> None:
        self.note(f"glfg: {self.error_style('error', 'error')}: {self.error_style(message)}")
