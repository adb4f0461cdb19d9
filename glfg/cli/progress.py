"""A line on standard error that shows how far a long run has got."""

import sys
import time
from types import TracebackType

from glfg.cli.inputs import Input

QUIET_SECONDS = 1.0
_REDRAW_SECONDS, _LOG_SECONDS = 0.2, 10.0
_ERASE = "\r\x1b[K"


class Progress:
    """Silent for a short run, and while a person types the input.

    A terminal gets one line that is redrawn and then erased. With `logged`, anything else gets a few lines.
    """

    def __init__(self, source: Input, *, wanted: bool, logged: bool = False) -> None:
        self._source, self._watched = source, sys.stderr.isatty()
        self._shown = wanted and (self._watched or logged) and not source.typed
        self._due = time.monotonic() + (QUIET_SECONDS if self._watched else _LOG_SECONDS)
        self._drawn = False

    def show(self, line: int) -> None:
        if self._shown and (now := time.monotonic()) >= self._due:
            self._due = now + (_REDRAW_SECONDS if self._watched else _LOG_SECONDS)
            self._drawn, total = self._watched, self._source.expected_lines
            text = f"glfg: at line {line:,}" + (f" ({min(line / total, 0.99):.0%})" if total else "")
            print(_ERASE + text if self._watched else text + "\n", end="", file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._drawn:
            self._drawn = False
            print(_ERASE, end="", file=sys.stderr, flush=True)

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        self.erase()
