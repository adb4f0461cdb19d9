"""Stems known by their shape, guessing, and clitics."""

import pickle

import pytest

from tests.morphology.compiling import cuts, diagnostics, morphology

SPEC = """
alphabet { V = a e i o u; C = k l m n p r s t; DIGIT = "0" 1 2 3; JOINT = "-"; }
script toy {
  vowels a অ, e এ ে, i ই ি, o ও ো, u উ ু;
  consonants k ক, l ল, m ম, n ন, p প, r র, s স, t ত;
  signs "0" ০, 1 ১, 2 ২, 3 ৩;
  virama ্ "/";
  silent V C _ $;
}
alphabet { CONJUNCT = "/"; }
class ROOT stem; class TENSE end; class NAME stem end; class CASE end; class FIGURE stem end; class THE stem end;
feature T: NOW CITED; feature K: OF; feature D: YES;
marks rare=2;
lexicon ROOT { kin: PRED="buy"; }
lexicon TENSE { i: T=NOW; o: T=CITED; }
lexicon NAME { ram: PRED="Ram"; }
lexicon CASE { er: K=OF; }
lexicon THE { tu: D=YES; }
word VERB -> ROOT TENSE;
word NOUN -> (NAME|FIGURE) CASE?;
word DET -> THE CASE?;
lemma ROOT { T=CITED };
spell lower: i:e C + o at ROOT TENSE;
spell hyphen: DIGIT + 0:"-" at FIGURE CASE;
shape FIGURE: DIGIT DIGIT* { PRED="number-$" };
guess NAME: C V (C|V)* { PRED="$" };
guess ROOT: C i C { PRED="$" };
guess ROOT: C e C { PRED="$", mark rare };
clitic DET after NOUN { K=c OF };
"""


@pytest.fixture(scope="module")
def words():
    return morphology(SPEC)


def guesses(words, word):
    return ["+".join(each.form for each in analysis.morphemes) for analysis in words.analyze(word, guess=True)]


def test_a_rule_that_only_a_shape_reaches_is_not_idle():
    assert diagnostics(SPEC) == []


def test_a_shape_gives_stems_that_are_not_guesses(words):
    (analysis,) = words.analyze("2031-er")
    assert (analysis.lemma, analysis.guessed) == ("2031", False)
    assert analysis.features == {"PRED": "number-2031", "K": "OF"}
    assert cuts(words, "২০-এর") == ["২০+এর"]
    assert not words.analyze("20er")
    assert words.generate("31", {"K": "OF"}) == words.join(["31", "er"]) == ["31-er"]


def test_guessing_is_asked_for_and_flagged(words):
    assert not words.analyze("tomer")
    assert guesses(words, "tomer") == ["tom+er", "tomer"]
    assert all(analysis.guessed for analysis in words.analyze("tomer", guess=True))
    assert not words.analyze("tomer")


def test_a_known_word_gets_no_guesses(words):
    assert guesses(words, "ramer") == ["ram+er"]


def test_a_guess_undoes_a_spelling_rule(words):
    assert guesses(words, "tepo") == ["tip+o", "tepo", "tep+o"]
    assert guesses(words, "তেপো") == ["তিপ+ও", "তেপো", "তেপ+ও"]
    assert "tip+o" not in guesses(words, "tipo")


@pytest.mark.parametrize("word", ["", "e", "xyz", "-", "ে", "ka" * 200])
def test_what_fits_no_shape_is_not_guessed(words, word):
    assert guesses(words, word) == []


def test_an_unlisted_lemma_is_inflected_only_with_a_category(words):
    assert words.generate("tepo", {"T": "NOW"}) == []
    assert words.generate("tepo", {"T": "NOW"}, category="VERB") == ["tipi"]
    assert words.generate("তেপো", {"T": "NOW"}, category="VERB") == ["তিপি"]
    assert words.generate("tip", {"T": "CITED"}, category="VERB") == ["tepo"]
    assert words.generate("tepo", {"K": "OF"}, category="NOUN") == ["tepoer"]


def test_a_listed_lemma_is_never_guessed(words):
    assert words.generate("keno", {"T": "NOW"}, category="VERB") == ["kini"]
    assert words.generate("keno", {"K": "OF"}, category="VERB") == []


def test_a_clitic_is_a_second_word(words):
    (analysis,) = words.analyze("ramertuer")
    assert cuts(words, "ramertuer") == ["ram+er+tu+er"]
    assert (analysis.category, analysis.lemma, analysis.features) == ("NOUN", "ram", {"PRED": "Ram", "K": "OF"})
    assert analysis.clitic[:2] == ("ramer", "tuer")
    assert analysis.clitic.analysis.features == {"D": "YES", "K": "OF"}
    assert cuts(words, "রমেরতু") == ["রম+এর+তু"]
    assert words.explain("ramertu").accepted


@pytest.mark.parametrize("word", ["ramtu", "kinitu", "ramertutu", "tuertu"])
def test_a_clitic_needs_a_host_that_meets_its_conditions(words, word):
    assert not words.analyze(word)


def test_a_host_may_be_guessed(words):
    assert "tom+er+tu" in guesses(words, "tomertu")


def test_a_hyphen_joins_only_a_known_word(words):
    assert words.tokenize("২০-এর ram-ram 20-er-ram ram-tom") == [
        *("২০-এর", "ram", "-", "ram"),
        *("20-er", "-", "ram", "ram-tom"),
    ]


def test_shapes_and_clitics_survive_pickling(words):
    assert cuts(pickle.loads(pickle.dumps(words)), "20-ertu") == ["20+er+tu"]


@pytest.mark.parametrize(
    ("statement", "code", "place"),
    [
        ('guess NAM: C V { PRED="$" };', "unknown-name", "NAM"),
        ("guess CASE: C V { K=OF };", "word-rule-start", "CASE"),
        ('shape NAME: C z { PRED="$" };', "unknown-symbol", "z"),
        ("guess NAME: C V { K=OFF };", "unknown-value", "OFF"),
        ("clitic DET after NUON;", "unknown-name", "NUON"),
    ],
)
def test_a_faulty_statement_gets_one_diagnostic(statement, code, place):
    assert [(each.code, each.span.text) for each in diagnostics(SPEC + statement)] == [(code, place)]
