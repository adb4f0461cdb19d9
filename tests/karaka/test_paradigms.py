import pytest

from glfg.compiler.compile import Compiler
from tests.support import ROOT, grammar_of, provider_of, the_diagnostic

BASE = """
feature NUMB: SING PL;
feature CASE: DIRECT OBLIQUE;
paradigm ladZakA: NOUN {
  ladZakA: NUMB=SING, CASE=DIRECT;
  ladZake: { NUMB=SING, CASE=OBLIQUE | NUMB=PL, CASE=DIRECT };
  ladZakoM: NUMB=PL, CASE=OBLIQUE;
}
paradigm kin = rAjA: NOUN like ladZakA {
  rAjA: { NUMB=SING, CASE=OBLIQUE | NUMB=PL, CASE=DIRECT };
  rAjAoM rAjoM: NUMB=PL, CASE=OBLIQUE;
}
lexicon ladZakA { kapadZA: PRED="cloth"; }
lexicon kin { piwA: PRED="father"; }
"""


def readings(grammar, word):
    return {(each.lemma, each.features["NUMB"], each.features["CASE"]) for each in grammar.analyze(word)}


def test_a_root_inflects_like_its_model():
    grammar = grammar_of(BASE)
    assert grammar.generate("kapadZA", all_forms=True) == ["kapadZA", "kapadZe", "kapadZoM"]
    assert readings(grammar, "kapadZe") == {("kapadZA", "SING", "OBLIQUE"), ("kapadZA", "PL", "DIRECT")}


@pytest.mark.parametrize("word", ["piwe", "kapadZAoM", "kapadZ", "ladZakA"])
def test_only_a_listed_root_with_its_own_endings_is_a_word(word):
    assert not grammar_of(BASE).analyze(word)


def test_like_takes_over_the_rows_that_are_not_replaced():
    grammar = grammar_of(BASE)
    assert len(readings(grammar, "piwA")) == 3
    assert grammar.generate("piwA NUMB=PL CASE=OBLIQUE") == ["piwAoM", "piwoM"]


def test_a_spelling_rule_of_other_words_leaves_a_table_as_it_is():
    rules = "class S stem; class E end; word W -> S E; lexicon S { kA; } lexicon E { oM; } spell y: A + 0:y o;"
    grammar = grammar_of(BASE + rules)
    assert [bool(grammar.analyze(word)) for word in ("kAyoM", "piwAoM", "piwAyoM")] == [True, True, False]


def test_an_edit_to_a_table_reaches_its_roots():
    files = {"grammar.glfg": BASE}
    compiler = Compiler(provider_of(files))
    assert compiler.compile(ROOT).grammar.analyze("kapadZoM")
    files["grammar.glfg"] = BASE.replace("ladZakoM", "ladZoM").replace("kapadZA", "wakA").replace("piwA", "kAkA")
    files["grammar.glfg"] += 'lexicon ladZakA { makA: PRED="corn"; }'
    grammar = compiler.compile(ROOT).grammar
    assert grammar.generate("makA NUMB=PL CASE=OBLIQUE") == ["moM"]


@pytest.mark.parametrize(
    ("marked", "code", "words"),
    [
        ("lexicon ladZakA { «Gara»; }", "paradigm-mismatch", "does not end in `A`"),
        ('lexicon ladZakA { «"Ga"»; }', "paradigm-mismatch", "quoted"),
        ("paradigm «Gara»: NOUN like ladZakA { Gara: NUMB=SING, CASE=DIRECT; }", "paradigm-mismatch", "`A`"),
        ("paradigm a: NOUN like «b» {} paradigm b: NOUN like a {}", "like-cycle", "a -> b -> a"),
        ("paradigm bA: NOUN like «ladZaka» {}", "unknown-name", "did you mean `ladZakA`"),
        ("paradigm bA: NOUN { be: NUMB=«PLL»; }", "unknown-value", "did you mean `PL`"),
        ("paradigm «kin»: NOUN { kin; }", "duplicate-definition", "twice"),
        ("paradigm «bA»: NOUN {} lexicon bA { cA; }", "unused-class", "no forms"),
        (f"paradigm {'a' * 30}: NOUN {{ «b»; }}", "limit", "24 symbols"),
    ],
)
def test_a_mistake_gives_one_diagnostic(marked, code, words):
    found = the_diagnostic(marked, BASE)
    assert (found.code, words in found.message) == (code, True), found.message
