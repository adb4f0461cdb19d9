"""The corpus writer must give what the plain writer gives, whatever came before."""

import pytest

import glfg
from glfg.render import word_json
from glfg.render.records import json_line, word_record
from glfg.render.word_json import WordWriter
from tests.support import grammar_of

AWKWARD = """
class PRE prefix { PRED: $; } class STEM stem end { PRED: $; N: A B; } class SUF end { PRED: $; N: A B; }
feature SELF COPY INNER SET; functions SUBJ;
lexicon PRE { un; re: PRED="again"; }
lexicon STEM {
  ka: PRED="k<SUBJ>"; ta: PRED="t"; pa: PRED="p\u202e\\\\ q<SUBJ?>"; ma; na; sa: PRED="A", N=A; la: PRED="l", N=A;
  ba: (^ PRED); da: (^ INNER PRED)="d"; ga: (^ INNER PRED)="g";
}
lexicon SUF { i: N=A; o: N=B; u: PRED="own"; e: (^ SELF)=^; y: (^ COPY)=(^ PRED); w: ^ in (^ SET); }
word FLAT -> PRE? STEM SUF?;
word DEEP -> STEM { (^ INNER)=! } SUF;
word TWICE -> STEM { (^ INNER)=!, (^ COPY)=! } SUF;
"""
STEMS = ["ka", "ta", "pa", "ma", "na", "sa", "la", "ba", "da", "ga", 'x"\u2028\udc80']
WORDS = [pre + stem + suffix for pre in ("", "un", "re") for stem in STEMS for suffix in ("", *"iouyew")]


def assert_written_alike(grammar, words, **options):
    writer, found = WordWriter(), 0
    for word in words * 2:
        analyses = grammar.analyze(word, **options)
        found += len(analyses)
        assert writer.line(word, analyses).decode() == json_line(word_record(word, analyses)) + "\n"
    assert found > len(words)


@pytest.mark.parametrize("room", [3, word_json.MAX_PIECES])
def test_shared_embedded_and_missing_preds_are_written_as_usual(room, monkeypatch):
    monkeypatch.setattr(word_json, "MAX_PIECES", room)
    assert_written_alike(grammar_of(AWKWARD), WORDS)


@pytest.mark.parametrize("name", ["tutorial", "bangla", "hindi", "english"])
def test_the_words_of_a_bundled_grammar_are_written_as_usual(name):
    grammar = glfg.load(name)
    words = list(dict.fromkeys(word for test in grammar._tests for word in grammar.words(test.statement.text.text)))
    assert_written_alike(grammar, words[:600], guess=True)
    assert_written_alike(grammar, words[:200], script="roman")


def test_equations_are_run_once_for_an_inflection():
    grammar, writer = grammar_of(AWKWARD), WordWriter()
    first, second = (grammar.analyze(word) for word in ("ka", "ta"))
    writer.line("ka", first)
    assert b'"PRED": "t"' in writer.line("ta", second)
    assert second[0]._structure is None
