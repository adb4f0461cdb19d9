"""Reads a stored grammar, leaving its stems and tests unread until they are needed.

A stored grammar is a core and many small pages. The core has the rules, the affixes, the indexes that analysis
uses, and an empty object for each stem. The first use of a stem reads its page and fills it in. A page may use
objects of the core and of earlier pages, so what was one object still is. `storing.py` writes all this.
"""

import io
import pickle
import threading
from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from glfg.compiler.grammar import Grammar
from glfg.morphology.analysis import Morpheme
from glfg.spec.diagnostic import Diagnostic

FIELDS = tuple(reversed([each.name for each in fields(Morpheme)]))
"""In the order in which they are filled in. Until then, the last holds the morpheme's page."""

_LOCK = threading.RLock()


class Page(Sequence[Any]):
    """A list that is unpickled when first used. If the page has `morphemes`, it lists the values of their fields.

    `data` is two pickles: the list, and the `exports`, those of its objects that later pages use.
    `needs` are the pages whose exports this one uses.
    """

    def __init__(self) -> None:
        self.data = b""
        self.needs: Sequence[Page] = ()
        self.morphemes: Sequence[Morpheme] = ()
        self.exports: Sequence[object] = ()
        self.content: Sequence[Any] = ()

    def __len__(self) -> int:
        return len(self.read())

    def __getitem__(self, index: Any) -> Any:
        return self.read()[index]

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
        """If this is interrupted, it can be run again."""
        if not self.content:
            reader = _PageReader(self)
            self.content, self.exports = reader.load(), reader.load()
        for morpheme, values in zip(self.morphemes, self.content, strict=False):
            for name, value in zip(FIELDS, values, strict=True):
                setattr(morpheme, name, value)
            morpheme.__class__ = Morpheme
        self.data = b""


class Dormant(Morpheme):
    """A morpheme whose page is unread. Asked for anything, it becomes a plain one, and from then on costs nothing."""

    __slots__ = ()

    def __getattribute__(self, name: str) -> Any:
        if not name.startswith("__") and type(page := object.__getattribute__(self, FIELDS[-1])) is Page:
            page.read()
        return object.__getattribute__(self, name)

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        """It goes to another process as it is."""
        return object.__new__, (Dormant,), (None, {FIELDS[-1]: object.__getattribute__(self, FIELDS[-1])})


def imported(need: int, export: int) -> object:
    """A page has a call of this for each object of another page. Its reader answers the call."""
    raise pickle.UnpicklingError("a page was read on its own")


class _PageReader(pickle.Unpickler):
    def __init__(self, page: Page) -> None:
        super().__init__(io.BytesIO(page.data))
        self._needs = page.needs

    def find_class(self, module: str, name: str) -> Any:
        found, needs = super().find_class(module, name), self._needs
        return (lambda need, export: needs[need].exports[export]) if found is imported else found


def restored(data: bytes) -> tuple[Grammar, Sequence[Diagnostic]]:
    """What `stored` was given."""
    reader = pickle.Unpickler(io.BytesIO(data))
    grammar, diagnostics = reader.load()
    for page, members in reader.load():
        vars(page).update(members)
        for morpheme in page.morphemes:
            setattr(morpheme, FIELDS[-1], page)
    return grammar, diagnostics
