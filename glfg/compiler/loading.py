"""`glfg.load`."""

import os
from collections.abc import Sequence

from glfg.compiler.grammar import Grammar
from glfg.compiler.locate import root_file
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
    from glfg.compiler.compile import Compiler

    root = root_file(grammar)
    compilation = Compiler().compile(root)
    if compilation.grammar is None:
        raise GrammarError(root, compilation.diagnostics)
    return compilation.grammar
