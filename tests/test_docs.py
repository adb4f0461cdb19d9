"""The manual's examples are run, and its links lead somewhere.

The lines that an example shows must be printed, whole and in that order. `…` stands for any text.
"""

import doctest
import io
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from glfg.cli.main import main
from glfg.spec import topics
from glfg.spec.reader import read_file
from glfg.spec.source import SourceFile

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TUTORIAL = ROOT / "docs" / "tutorial.md"
PROMPT = re.compile(r"(\w+)> (.*)")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


@pytest.fixture
def run(page, tmp_path, capsys, monkeypatch):
    """Runs glfg in the checkout, or for the tutorial, beside the grammar that it builds."""
    (tmp_path / "grammar.glfg").write_text("\n".join(blocks(TUTORIAL, "glfg")), encoding="utf-8")
    monkeypatch.chdir(tmp_path if page == TUTORIAL else ROOT)
    monkeypatch.setenv("GLFG_DEBUG", "1")
    monkeypatch.setenv("COLUMNS", "120")

    def printed(*arguments, typed=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(typed.encode())))
        status = main(list(arguments))
        out, err = capsys.readouterr()
        assert status in (0, 1), err
        return out + err

    return printed


def assert_shows(lines, printed):
    remaining = iter(printed.splitlines())
    for line in (line for line in lines if line.strip(" …")):
        pattern = re.compile(".*".join(re.escape(part) for part in re.split(r" *…", line)))
        assert any(map(pattern.fullmatch, remaining)), f"{line}\nis not in its place in\n{printed}"


@pages_with("console")
def test_commands_print_what_the_page_shows(page, run):
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, *lines = example.splitlines()
        program, *arguments = shlex.split(command)
        assert (program, bool(lines)) == ("glfg", True)
        assert_shows(lines, run(*arguments))


@pages_with("repl")
def test_the_repl_prints_what_the_page_shows(page, run):
    """The first prompt names the grammar."""
    lines = "".join(blocks(page, "repl")).splitlines()
    typed = [found for line in lines if (found := PROMPT.match(line))]
    grammar = "." if page == TUTORIAL else typed[0][1]
    printed = run("repl", grammar, typed="\n".join(found[2] for found in typed))
    assert_shows([line for line in lines if not PROMPT.match(line)], printed)


@pages_with("glfg")
def test_specs_can_be_read(page):
    specs = (read_file(SourceFile(page.name, block)) for block in blocks(page, "glfg"))
    assert [(each.span.text, each.message) for spec in specs for each in spec.diagnostics] == []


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


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for name, anchor in re.findall(r"\]\(([^)#: ]*)(?:#([^)]*))?\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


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
