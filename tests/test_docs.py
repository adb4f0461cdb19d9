"""The manual's examples are run, and its links lead somewhere."""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from glfg.spec import topics

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def glfg(*arguments, cwd):
    command = [sys.executable, "-m", "glfg", *arguments]
    return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", check=False)


def test_the_python_page_runs():
    results = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert (results.failed, results.attempted > 0) == (0, True)


def test_the_dask_recipe_runs(tmp_path):
    pytest.importorskip("dask.bag")
    (tmp_path / "recipe.py").write_text(blocks(ROOT / "docs" / "python.md", "python")[-1], encoding="utf-8")
    (tmp_path / "corpus").mkdir()
    (tmp_path / "corpus" / "a.txt").write_text("a'pni a'ma'ke baklen\nzzz\n" * 2, encoding="utf-8-sig")
    (tmp_path / "corpus" / "b.txt").write_text("ra'm bai pad'.e\n", encoding="utf-8")
    done = subprocess.run([sys.executable, "recipe.py"], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.stdout == "[('scold<SUBJ, OBJ>', 2), ('read<SUBJ, OBJ>', 1)]\n", done.stderr


def test_the_tutorial_builds_a_grammar_that_does_what_it_says(tmp_path):
    page = ROOT / "docs" / "tutorial.md"
    (tmp_path / "grammar.glfg").write_text("\n".join(blocks(page, "glfg")), encoding="utf-8")
    assert glfg("check", "--strict", cwd=tmp_path).returncode == 0
    assert glfg("test", cwd=tmp_path).returncode == 0
    for block in blocks(page, "console"):
        command, *lines = block.splitlines()
        printed = glfg(*shlex.split(command)[2:], cwd=tmp_path).stdout
        assert [line for line in lines if line not in printed] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_reference_shows_every_statement():
    shown = "\n".join(block for page in PAGES for block in blocks(page, "glfg"))
    assert [
        keyword for keyword in topics.statement_rules() if not re.search(rf"^{keyword}\b", shown, re.MULTILINE)
    ] == []


def test_every_diagnostic_code_is_explained():
    source = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / "glfg").rglob("*.py"))
    codes = set(re.findall(r'(?:context\.report|Diagnostic)\(\s*"([a-z-]+)"', source))
    page = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert "syntax" in codes
    assert sorted(code for code in codes if f"`{code}`" not in page) == []
