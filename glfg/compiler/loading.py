"""`glfg.load`: a grammar from the cache, or else from the compiler."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from glfg.compiler.cache import Slot
from glfg.compiler.collection import no_collection
from glfg.compiler.grammar import Grammar
from glfg.compiler.locate import root_file
from glfg.compiler.pages import restored
from glfg.spec.decoding import read_text
from glfg.spec.diagnostic import Diagnostic

if TYPE_CHECKING:
    from glfg.compiler.compile import Compilation


class GrammarError(Exception):
    """The grammar at `path` does not compile. `diagnostics` say why."""

    def __init__(self, path: str, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__(path, diagnostics)
        self.path, self.diagnostics = path, diagnostics

    def __str__(self) -> str:
        errors = (f"\n{each.span!r}: {each.message}" for each in self.diagnostics if each.severity == "error")
        return f"{self.path} does not compile:{''.join(errors)}"


def load(grammar: "str | os.PathLike[str] | None" = None) -> Grammar:
    """Compile a bundled name, a folder or a file; by default ./grammar.glfg, else the bundled default.

    Raises `UnreadableFileError` or `GrammarError`.
    """
    root = root_file(grammar)
    loaded, diagnostics = checked(root)
    if loaded is None:
        raise GrammarError(root, diagnostics)
    return loaded


def checked(root: str) -> tuple[Grammar | None, Sequence[Diagnostic]]:
    """The grammar, unless it has errors, and its diagnostics. Raises `UnreadableFileError`."""
    with no_collection():
        if found := from_cache(root):
            return found
        from glfg.compiler.compile import Compiler

        compilation = Compiler().compile(root)
        keep(compilation)
        return compilation.grammar, compilation.diagnostics


def from_cache(root: str, provider: Callable[[str], str] = read_text) -> tuple[Grammar, Sequence[Diagnostic]] | None:
    """On a hit, `provider` has been asked for each file of the grammar."""
    slot = Slot.of(root)
    if slot and (payload := slot.read(provider)):
        with no_collection(), suppress(Exception):  # such as from a library that has changed under it
            return restored(payload)
    return None


def keep(compilation: "Compilation") -> None:
    """Puts a grammar that has no errors, and has not yet been used, into the cache."""
    from glfg.compiler.storing import stored
    from glfg.spec.loader import included_path
    from glfg.spec.topics.declarations import Include

    slot = Slot.of(compilation.spec.root)
    if compilation.grammar and slot and slot.is_writable():
        texts = {path: file.text for path, file in compilation.spec.files.items()}
        included = map(included_path, compilation.context.statements(Include))
        with no_collection(), suppress(Exception):  # such as from a grammar that is nested too deep to pickle
            slot.write(texts, included, stored(compilation.grammar, compilation.diagnostics))
