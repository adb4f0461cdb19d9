import base64
import hashlib
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

import glfg
from glfg.render.graphs import afsa_dot, pairs_dot
from glfg.render.latex import Latex
from glfg.render.page import html_page
from glfg.render.pictures import picture
from glfg.syntax.results import Tree
from tests.support import TUTORIAL, grammar_of

SENTENCE = "a'pni a'ma'ke bai pad'.te ballen"
MARKUP = r"</script> & \\input $x_1 50% {]"
GRAMMAR = grammar_of(TUTORIAL.replace('"book"', f'"{MARKUP.replace("</script>", "")}"'))


def texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_an_svg_has_the_tree_and_the_f_structure_with_each_word_in_one_run():
    found = texts(picture("svg", GRAMMAR, SENTENCE))
    assert {"NP", "pad'.te", "‘ask<SUBJ, COMP, IOBJ>’", "(^ COMP)=!"} <= set(found)
    assert found.count("1") == 2  # the tag of the shared SUBJ, in both places


def test_a_failure_is_drawn_as_far_as_it_got():
    found = texts(picture("svg", GRAMMAR, "a'mi a'ma'ke baklen"))
    assert {"n1", "n2", "# SUBJ"} <= set(found)
    assert any(text.startswith("no parse [unsatisfied]") for text in found)


def test_what_the_user_typed_stays_text():
    assert MARKUP in texts(picture("svg", GRAMMAR, MARKUP))
    assert picture("html", GRAMMAR, MARKUP).count("</script>") == 1
    assert r"\input" not in picture("latex", GRAMMAR, MARKUP) + picture("latex", GRAMMAR, SENTENCE)


def test_the_page_has_every_step_and_needs_no_other_file():
    trace = GRAMMAR.trace(SENTENCE)
    page = html_page(trace)
    assert page.count("<template") == len(trace.steps)
    assert not re.search(r"\s(src|href|style|on\w+)=", page)
    for tag in ("script", "style"):
        digest = hashlib.sha256(re.search(f"<{tag}>(.*?)</{tag}>", page, re.DOTALL)[1].encode()).digest()
        assert f"{tag}-src 'sha256-{base64.b64encode(digest).decode()}'" in page
    assert html_page(trace, nonce="abc").count('nonce="abc"') == 2


def test_a_head_word_keeps_its_dependents_in_latex():
    drawn = Latex().tree(Tree("VG", 0, 2, (Tree("NG", 0, 1, word="dogs"),), "bark"))
    assert re.findall(r"textit\{(\w+)", drawn) == ["bark", "dogs"]


def test_latex_names_a_font_for_each_script():
    assert r"{\fontBengali বই}" in picture("latex", GRAMMAR, "বই")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="TeX is not installed")
def test_latex_compiles(tmp_path):
    (tmp_path / "a.tex").write_text(picture("latex", GRAMMAR, SENTENCE), encoding="utf-8")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, input=b"", capture_output=True, check=False
    )
    assert done.returncode == 0, done.stdout[-600:]


def test_the_graph_of_pairs_has_exactly_the_feasible_ones():
    assert set(re.findall(r'"class (\w+)" -> "class (\w+)"', pairs_dot(GRAMMAR))) == {
        *(("VSTEM", name) for name in ("NULL", "VCAUS", "VDEC")),
        *(("VCAUS", name) for name in ("NULL", "DEF", "VDEC")),
        *(("NSTEM", name) for name in ("NULL", "DEF", "NCASE")),
        *(("DEF", name) for name in ("NULL", "NCASE")),
    }


def test_a_two_level_grammar_has_its_tree_rules_and_its_paths_of_pairs_drawn():
    english = glfg.load("english")
    assert re.search(r'(r\d+) \[label="prefixing".*\n  "category BEFORE" -> \1 \[label=1\]', pairs_dot(english))
    arcs = re.findall(r'-> \w+ \[label="(.*?)"', afsa_dot(english, ["boxes"]))
    assert arcs[:5] == ["b", "o", "x", "+:e\\nepenthesis", "s"]
    assert "->" in afsa_dot(english)


def test_the_afsa_of_a_word_has_its_spellings_and_rules_only():
    dot = afsa_dot(GRAMMAR, ["peye"])
    assert "pa':pe" in dot
    assert "participle-after-vowel" in dot
    assert "bak" not in dot


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_graphviz_reads_the_afsa():
    done = subprocess.run(["dot", "-Tsvg"], input=afsa_dot(GRAMMAR).encode(), capture_output=True, check=True)
    assert "VSTEM" in texts(done.stdout)
