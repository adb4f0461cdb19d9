"""`glfg.load`: a grammar from the cache, or else from the compiler."""

import os
from collections.abc import Sequence
from contextlib import suppress

from glfg.compiler.cache import Slot
from glfg.compiler.collection import no_collection
from glfg.compiler.grammar import Grammar
from glfg.compiler.locate import root_file
from glfg.compiler.pages import restored
from glfg.spec.diagnostic import Diagnostic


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
        slot = Slot.of(root)
        if slot and (payload := slot.read()):
            with suppress(Exception):  # such as from a library that has changed under it
                return restored(payload)
        return _compiled(root, slot)


def _compiled(root: str, slot: Slot | None) -> tuple[Grammar | None, Sequence[Diagnostic]]:
    from glfg.compiler.compile import Compiler
    from glfg.compiler.storing import stored
    from glfg.spec.loader import included_path
    from glfg.spec.topics.declarations import Include

    compilation = Compiler().compile(root)
    if compilation.grammar and slot and slot.is_writable():
        texts = {path: file.text for path, file in compilation.spec.files.items()}
        included = map(included_path, compilation.context.statements(Include))
        with suppress(Exception):  # such as from a grammar that is nested too deep to pickle
            slot.write(texts, included, stored(compilation.grammar, compilation.diagnostics))
    return compilation.grammar, compilation.diagnostics
