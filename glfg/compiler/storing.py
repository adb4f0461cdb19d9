"""Writes a grammar as a core and pages, for `pages.py` to read."""

import copy
import io
import pickle
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields
from operator import attrgetter
from types import FunctionType
from typing import Any

from glfg.compiler.grammar import Grammar
from glfg.compiler.pages import FIELDS, Dormant, Page, imported
from glfg.features import equations, values
from glfg.morphology.analysis import Morpheme
from glfg.morphology.morphology import Morphology
from glfg.morphology.word_grammar import WordGrammar
from glfg.spec.diagnostic import Diagnostic
from glfg.spec.source import Origin, Span

PAGE_LENGTH = 24

_INDEXES = ("_analyzer", "_lemmatizer")
"""What a `Morphology` builds from every stem, and leaves out of an ordinary pickle."""

_PLAIN = (Span, Origin, values.Atom, values.Pred, equations.Path, equations.Define, equations.Constraint)
_ARGUMENTS: dict[type, Callable[[object], tuple[Any, ...]]] = {
    kind: attrgetter(*(each.name for each in fields(kind)))
    for kind in (*_PLAIN, equations.Demand, equations.Schema, equations.Mark)
}
"""These are many and lie on no cycle, so they are pickled as calls, which is shorter and faster both ways."""


def stored(grammar: Grammar, diagnostics: Sequence[Diagnostic]) -> bytes:
    """For a grammar that is fresh from the compiler. Its indexes get built on the way."""
    grammar, tests = copy.copy(grammar), list(grammar._tests)
    grammar._tests = Page()
    contents: list[tuple[Page, list[Any]]] = []
    core = _CoreWriter()
    if type(grammar._morphology.grammar) is WordGrammar:  # two-level lookup reads every stem anyway
        core.keep_indexes(grammar._morphology)
        runs = _runs(grammar._morphology.grammar)
        contents += [(core.set_aside(stems), list(map(attrgetter(*FIELDS), stems))) for stems in runs]
    contents.append((grammar._tests, tests))  # last, or stems would need it for the templates that both use
    core.dump((grammar, diagnostics))
    writers = [_Writer(page, core.owners) for page, _ in contents]
    for writer, (_, content) in zip(writers, contents, strict=True):
        writer.dump(content)
    members: list[tuple[Page, dict[str, object]]] = [(core.page, {"exports": core.exports})]
    for writer in writers:
        writer.dump(writer.exports)
        needs, morphemes = [each.page for each in writer.needs], core.stems.get(writer.page, ())
        members.append((writer.page, {"data": writer.file.getvalue(), "needs": needs, "morphemes": morphemes}))
    core.dump(members)
    core.owners.clear()
    return core.file.getvalue()


def _runs(words: WordGrammar) -> Iterator[list[Morpheme]]:
    """The stems, a page at a time. The alternatives of an entry stay together."""
    for name, stems in words.lexicon.items():
        run: list[Morpheme] = []
        for stem in stems if name in words.stem_classes else ():
            if len(run) >= PAGE_LENGTH and stem.span is not run[-1].span:
                yield run
                run = []
            if type(stem) is Morpheme:
                run.append(stem)
        if run:
            yield run


class _Writer(pickle.Pickler):
    """An object belongs to the first writer that meets it. `owners` has that writer, by the object's id."""

    def __init__(self, page: Page, owners: "dict[int, _Writer]") -> None:
        self.page, self.owners, self.file = page, owners, io.BytesIO()
        self.needs: dict[_Writer, int] = {}
        self.exports: list[object] = []
        self._places: dict[int, int] = {}
        super().__init__(self.file, protocol=5)

    def reducer_override(self, value: Any) -> Any:
        """Pickle asks this once about each object, but not about strings, numbers and the built-in collections."""
        kind = type(value)
        if kind not in _ARGUMENTS and isinstance(value, type | FunctionType):
            return NotImplemented
        owner = self.owners.setdefault(id(value), self)
        if owner is not self:
            return imported, (self.needs.setdefault(owner, len(self.needs)), owner._exported(value))
        return (kind, _ARGUMENTS[kind](value)) if kind in _ARGUMENTS else self._reduced(value)

    def _reduced(self, value: Any) -> Any:
        return NotImplemented

    def _exported(self, value: object) -> int:
        if id(value) not in self._places:
            self._places[id(value)] = len(self.exports)
            self.exports.append(value)
        return self._places[id(value)]


class _CoreWriter(_Writer):
    def __init__(self) -> None:
        super().__init__(Page(), {})
        self.stems: dict[Page, list[Morpheme]] = {}
        self._special: dict[int, tuple[Any, ...]] = {}

    def set_aside(self, stems: list[Morpheme]) -> Page:
        """These are written as dormant morphemes of a new page."""
        page = Page()
        self.stems[page] = stems
        self._special.update(dict.fromkeys(map(id, stems), (object.__new__, (Dormant,))))
        return page

    def keep_indexes(self, morphology: Morphology) -> None:
        """To build them after reading would wake every stem."""
        words = morphology.grammar
        morphology._analyzer.afsa.size()
        words.written_as("")
        morphology._lemmatizer.stems("", ())
        indexes = {name: getattr(morphology, name) for name in _INDEXES}
        self._special[id(morphology)] = (*morphology.__reduce__(), indexes)
        self._special[id(words)] = object.__new__, (WordGrammar,), vars(words)

    def _reduced(self, value: Any) -> Any:
        return self._special.get(id(value), NotImplemented)
