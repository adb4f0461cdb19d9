"""A session on a copy of the tutorial grammar."""

import sys

import pytest

from glfg.cli.console import Console
from glfg_repl.commands import execute
from glfg_repl.session import Session
from glfg_repl.workspace import Workspace
from tests.support import TUTORIAL


class Repl:
    def __init__(self, spec, capsys):
        self.spec, self.capsys = spec, capsys
        self.session = Session(Workspace(str(spec)), Console())

    def __call__(self, *lines):
        """Runs the lines, and gives what the last one printed; its standard error is kept in `err`."""
        for line in lines:
            self.session.console._out = sys.stdout  # pytest swaps the stream between set-up and test
            execute(self.session, line)
            self.session.console.flush()
            out, self.err = self.capsys.readouterr()
        return out

    def edit(self, old, new):
        text = self.spec.read_text(encoding="utf-8")
        assert old in text
        self.spec.write_text(text.replace(old, new), encoding="utf-8")


@pytest.fixture
def repl(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("GLFG_DEBUG", "1")
    monkeypatch.setenv("GLFG_HISTORY", str(tmp_path / "state" / "history"))
    monkeypatch.delenv("VISUAL", raising=False)
    monkeypatch.delenv("EDITOR", raising=False)
    monkeypatch.chdir(tmp_path)
    spec = tmp_path / "grammar.glfg"
    spec.write_text(TUTORIAL, encoding="utf-8")
    return Repl(spec, capsys)
