"""Edits a grammar through the workspace that the language server uses."""

from itertools import count

from benchmarks.harness import NoComparisonError, agree
from glfg.assist.workspace import Workspace
from glfg.compiler.compile import Compiler
from glfg.spec.decoding import read_text
from glfg.spec.diagnostic import Diagnostic


class Editor:
    def __init__(self, root: str) -> None:
        self.root, self.workspace, self._serials = root, Workspace(), count()
        self.change(root, read_text(root))
        self.compilation = self.workspace.views(root)[0].compilation

    def change(self, path: str, text: str) -> list[Diagnostic]:
        """All that the server does between an edit and its diagnostics, but for the protocol."""
        self.workspace.files.put(path, text)
        self.workspace.refresh()
        return [each for found in self.workspace.diagnostics().values() for each in found]

    def retype(self, path: str, text: str, offset: int) -> list[Diagnostic]:
        """Puts a comment into a statement or entry. It is never the same twice, so that is compiled afresh."""
        return self.change(path, f"{text[:offset]} // {next(self._serials)}\n{text[offset:]}")

    def check_against_cold(self, path: str, text: str, offset: int, mistake: str) -> None:
        """A mistake typed at `offset` must get the diagnostics of a cold compile, and take them away when it goes."""
        before, faulty = self.change(path, text), text[:offset] + mistake + text[offset:]
        found = _said(self.change(path, faulty))
        cold = Compiler(lambda name: faulty if name == path else read_text(name)).compile(self.root)
        agree("diagnostics after an edit, and of a cold compile", found, _said(cold.diagnostics))
        if cold.grammar or _said(self.change(path, text)) != _said(before):
            raise NoComparisonError(f"`{mistake}` was not refused, or its diagnostic stayed")


def _said(diagnostics: list[Diagnostic]) -> list[tuple[str, str, str]]:
    return sorted((repr(each.span), each.code, each.message) for each in diagnostics)
