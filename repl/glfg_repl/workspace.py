"""A grammar's files: compiled again when they change, with the last good result kept."""

import os
from collections.abc import Sequence

from glfg.compiler.compile import Compilation, Compiler
from glfg.compiler.grammar import Grammar
from glfg.compiler.loading import from_cache, keep
from glfg.spec.decoding import read_text
from glfg.spec.diagnostic import Diagnostic
from glfg.spec.folders import Stamp, stamp


class Workspace:
    """`latest` is of the files as they were last read, and `grammar` of the last version that had no errors.

    Whatever compiles raises `UnreadableFileError` if the root file cannot be read.
    """

    def __init__(self, root: str) -> None:
        self.root = root
        self.grammar: Grammar | None = None
        self._compiler = Compiler(self._read)
        self._stamps: dict[str, Stamp] = {}
        self._unsaved: dict[str, str] = {}
        self._texts: dict[str, str] = {}
        self._latest: Compilation | None = None
        self.diagnostics: Sequence[Diagnostic] = ()
        if found := from_cache(root, self._note):
            self.grammar, self.diagnostics = found
        else:
            self.reload()
            keep(self.latest)

    @property
    def latest(self) -> Compilation:
        """If the grammar came from the cache, it is compiled only once a command needs its statements or names."""
        if self._latest is None:
            self._latest = self._compile_with(self._texts)
        return self._latest

    @property
    def errors(self) -> list[Diagnostic]:
        return [each for each in self.diagnostics if each.severity == "error"]

    @property
    def best(self) -> Grammar:
        """The grammar in use or, if there has been none, what could be built."""
        return self.grammar or self.latest.draft

    def reload(self) -> None:
        self._take(self._compile())

    def refresh(self) -> list[str]:
        """Reloads if a file has changed; gives the paths of those that have."""
        if all(stamp(path) == then for path, then in self._stamps.items()):
            return []
        before, compilation = self._texts, self._compile()
        after = _texts(compilation)
        changed = [path for path in before | after if before.get(path) != after.get(path)]
        if changed:
            self._take(compilation)
        return changed

    def trial(self, path: str, text: str) -> Compilation:
        """What the grammar would be if a file held `text`."""
        return self._compile_with({path: text})

    def _take(self, compilation: Compilation) -> None:
        self._latest, self._texts, self.diagnostics = compilation, _texts(compilation), compilation.diagnostics
        self.grammar = compilation.grammar or self.grammar

    def _note(self, path: str) -> str:
        text = self._texts[path] = self._read(path)
        return text

    def _compile_with(self, texts: dict[str, str]) -> Compilation:
        self._unsaved = texts
        try:
            return self._compile()
        finally:
            self._unsaved, self._stamps = {}, {self.root: (0, 0, 0)}

    def _compile(self) -> Compilation:
        self._stamps = {}
        try:
            return self._compiler.compile(self.root)
        except KeyboardInterrupt:  # what the compiler remembers may be half made
            self._compiler, self._stamps = Compiler(self._read), {self.root: (0, 0, 0)}
            raise

    def _read(self, path: str) -> str:
        """Stamps come before the text, so a save in between is seen next time. A folder's tells of new files."""
        for watched in (path, os.path.dirname(path)):
            if watched not in self._stamps:
                self._stamps[watched] = stamp(watched)
        return self._unsaved[path] if path in self._unsaved else read_text(path)


def _texts(compilation: Compilation) -> dict[str, str]:
    return {path: file.text for path, file in compilation.spec.files.items()}
