"""The REPL starts from the compile cache, and compiles only when it must."""

import pytest

from glfg.compiler.compile import Compiler
from glfg_repl.completion import suggestions
from glfg_repl.workspace import Workspace
from tests.support import TUTORIAL


@pytest.fixture
def spec(tmp_path):
    (tmp_path / "grammar.glfg").write_text(TUTORIAL, encoding="utf-8")
    Workspace(str(tmp_path / "grammar.glfg"))
    return tmp_path / "grammar.glfg"


def test_a_second_start_compiles_nothing(spec, monkeypatch):
    monkeypatch.delattr(Compiler, "compile")
    workspace = Workspace(str(spec))
    assert workspace.grammar.parse("a'pni a'ma'ke baklen").parses
    assert "bai" in [each.text for each in suggestions(workspace, "ba")]
    assert workspace.refresh() == workspace.errors == []


def test_statements_are_those_of_the_grammar_in_use_until_a_change_is_taken_in(spec):
    workspace = Workspace(str(spec))
    spec.write_text(TUTORIAL + 'lexicon NSTEM { kalam: PRED="pen"; }', encoding="utf-8")
    assert workspace.latest.spec.files[str(spec)].text == TUTORIAL
    assert workspace.refresh() == [str(spec)]
    assert workspace.grammar.analyze("kalam")
