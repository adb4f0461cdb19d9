"""A line on standard error that shows how far a long run has got."""

import sys
import time
from types import TracebackType

QUIET_SECONDS = 1.0
_REDRAW_SECONDS, _LOG_SECONDS = 0.2, 10.0
_ERASE = "\r\x1b[K"


class Progress:
    """Silent for a short run. A terminal gets one line that is redrawn and then erased; a log gets a few."""

    def __init__(self) -> None:
        self._watched = sys.stderr.isatty()
        self._due = time.monotonic() + (QUIET_SECONDS if self._watched else _LOG_SECONDS)
        self._drawn = False

    def show(self, template: str, number: int) -> None:
        """`template` has `{}` for the number."""
        if (now := time.monotonic()) >= self._due:
            self._due = now + (_REDRAW_SECONDS if self._watched else _LOG_SECONDS)
            self._drawn = self._watched
            text = "glfg: " + template.format(f"{number:,}")
            print(_ERASE + text if self._watched else text + "\n", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        if self._drawn:
            print(_ERASE, end="", file=sys.stderr, flush=True)
