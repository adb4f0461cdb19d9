"""Reads a stored grammar, leaving its stems and tests unread until they are needed.

A stored grammar is a core and many small pages, each a pickle. The core has the rules, the affixes, the indexes
that analysis uses, and an empty object for each stem. The first use of a stem reads its page, and fills it in.
A page may refer to objects of the core and of earlier pages, so all that was one object still is.
`storing.py` writes the format, which holds for one version of the source only.
"""

import io
import pickle
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NoReturn

from glfg.compiler.grammar import Grammar
from glfg.morphology.analysis import Morpheme
from glfg.spec.diagnostic import Diagnostic

FIELDS = tuple(each.name for each in fields(Morpheme))

_LOCK = threading.RLock()
_NOTE = vars(Morpheme)["_kind"]  # the slot in which a dormant morpheme keeps its page


@dataclass(slots=True, eq=False)
class Page:
    """`data` is two pickles: the `content`, then the `exports`, which are its objects that later pages use.

    `needs` are the pages whose exports it uses. With `morphemes`, the content is the values of their fields.
    """

    morphemes: Sequence[Morpheme] = ()
    data: bytes = b""
    needs: "Sequence[Page]" = ()
    content: Sequence[Any] = ()
    exports: Sequence[object] = ()

    def read(self) -> Sequence[Any]:
        with _LOCK:
            waiting = [self]
            while waiting:
                if unread := [page for page in waiting[-1].needs if page.data]:
                    waiting += unread
                elif (page := waiting.pop()).data:
                    page._unpickle()
        return self.content

    def _unpickle(self) -> None:
        """An interrupt may come at any point; the page then counts as unread."""
        if not self.content:
            reader = _PageReader(self)
            self.content, self.exports = reader.load(), reader.load()
        for morpheme, values in zip(self.morphemes, self.content, strict=False):
            if type(morpheme) is Dormant:
                for name, value in zip(FIELDS, values, strict=True):
                    setattr(morpheme, name, value)
                morpheme.__class__ = Morpheme  # type: ignore[assignment]
        self.data = b""


class Dormant(Morpheme):
    """A morpheme whose page is unread. Asked for anything, it becomes a plain one, and costs nothing more."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        with _LOCK:
            if type(self) is Dormant:
                _NOTE.__get__(self).read()
        return object.__getattribute__(self, name)
