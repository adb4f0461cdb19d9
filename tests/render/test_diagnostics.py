"""Diagnostics, and the spec lines that they quote."""

import pytest

from glfg.render.diagnostics import diagnostic_text, tally
from glfg.render.excerpts import excerpt
from glfg.render.style import PLAIN, Style, has_sure_width, visible
from glfg.spec.diagnostic import Diagnostic, Related
from glfg.spec.source import SourceFile


def span(text, marked):
    start = text.index(marked)
    return SourceFile("g.glfg", text).span(start, start + len(marked))


def test_a_diagnostic_has_its_place_line_related_places_and_help():
    text = "class A;\r\n\tclass  A end;\r\n"
    related = Related("first defined here", span(text, "class A"))
    found = Diagnostic("duplicate-definition", "A again", span(text, "A end"), related=(related,), help="rename it")
    assert diagnostic_text(found).splitlines() == [
        "g.glfg:2:9: error[duplicate-definition]: A again",
        "    2 | class  A end;",
        "      |        ^^^^^",
        "  g.glfg:1:1: first defined here",
        "    1 | class A;",
        "      | ^^^^^^^",
        "  help: rename it",
    ]


def test_after_bangla_the_span_is_marked_in_the_line():
    assert excerpt(span("বই: CASE=NOMM;", "NOMM"), PLAIN) == "    1 | বই: CASE=»NOMM«;"


def test_bangla_after_the_span_does_not_stop_carets():
    assert excerpt(span("x; // বই", "x"), PLAIN).endswith("\n      | ^")


def test_in_colour_the_span_is_underlined():
    assert excerpt(span("বই: NOMM;", "NOMM"), Style(colour=True)).endswith("বই: \x1b[1;4mNOMM\x1b[0m;")


def test_an_empty_span_at_the_end_of_the_file_has_a_caret():
    assert excerpt(SourceFile("g", "start S").span(7, 7), PLAIN).splitlines()[1] == "      |        ^"


def test_only_the_first_line_of_a_span_is_quoted():
    assert excerpt(span("a {\n b }", "{\n b }"), PLAIN) == "    1 | a {\n      |   ^"


def test_a_very_long_line_is_cut_around_the_span():
    quoted, carets = excerpt(span("a; " * 9000 + "HERE" + " b;" * 9000, "HERE"), PLAIN).splitlines()
    assert len(quoted) < 200
    assert carets.index("^") == quoted.index("HERE")


def test_the_tally_counts_each_severity():
    found = [Diagnostic("c", "m", span("x", "x"), severity) for severity in ("warning", "error", "error")]
    assert tally(found) == "2 errors, 1 warning"


@pytest.mark.parametrize(("text", "sure"), [("(↑ é)=↓", True), ("বাংলা", False), ("e\u0301", False), ("語", False)])
def test_which_text_has_a_sure_width(text, sure):
    assert has_sure_width(text) is sure


def test_controls_are_escaped_but_joiners_are_kept():
    assert visible("a\x07\x9b\u202e\tর\u200d্য") == "a\\x07\\x9b\\u202e র\u200d্য"
