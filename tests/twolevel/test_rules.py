"""Two-level rules beside plain `word` rules: spelling, refusals and mistakes."""

import pickle

import pytest

from tests.support import compile_text, grammar_of, the_diagnostic

BASE = """
alphabet { FRONT = e i; BACK = a o; C = k l m n p r t; lexical A; }
class PRE prefix { NEG: [+]; } class STEM stem end { PRED: $; } class SUFFIX end { NUM: [PL]; } feature LOAN: +;
word NOUN -> PRE? STEM SUFFIX?;
lexicon PRE { in; }
lexicon STEM { kat: PRED="floor"; el: PRED="hand"; pot: PRED="pot"; }
lexicon SUFFIX { lAr; }
twolevel front: A:e <=> =:FRONT (C | + | #)* _;
twolevel back: A:a <=> =:BACK (C | + | #)* _;
twolevel nasal: n:m <=> _ # p;
"""
grammar = grammar_of(BASE)


def cuts(word, of=grammar, **options):
    return ["+".join(each.form for each in analysis.morphemes) for analysis in of.analyze(word, **options)]


def why(word, of=grammar):
    return of._morphology.explain(word)


def test_a_rule_reaches_past_the_boundary_in_both_directions():
    assert [grammar.generate(lemma, {"NUM": "PL"})[0] for lemma in ("kat", "el")] == ["katlar", "eller"]
    assert (cuts("impotlar"), cuts("inpotlar"), cuts("katler")) == (["in+pot+lAr"], [], [])


def test_a_refusal_names_the_rule_and_the_position():
    finding = why("inpot").findings[0]
    assert finding.message == "in + pot is spelled impot: rule nasal wants n:m at letter 2, not n"
    assert finding.related[0].span.text == "nasal"
    assert why("imkat").message == "in + kat is spelled inkat: rule nasal does not allow n:m at letter 2"


def test_an_accepted_word_lists_its_changes():
    assert [str(each) for each in why("eller").findings[0].boundaries] == ["A:e at letter 4, by rule front"]


def test_a_missing_insertion_is_explained():
    inserting = grammar_of(BASE + "twolevel glide: 0:i <=> t _ + l;")
    assert inserting.generate("pot + lAr") == ["potiler"]
    assert "rule glide wants 0:i after letter 3" in why("potlar", inserting).message


def test_a_diacritic_lets_rules_see_a_feature():
    loans = grammar_of(
        BASE.replace("lexical A", "lexical A L").replace("=:FRONT", "(=:FRONT | L)")
        + 'diacritic L { LOAN=+ }; lexicon STEM { rol: PRED="role", LOAN=+; }'
    )
    assert (loans.generate("rol + lAr"), cuts("roller", loans)) == (["roller"], ["rol+lAr"])


def test_default_pairs_give_variants_after_the_plain_form():
    assert grammar_of(BASE + "pairs t:0;").generate("kat") == ["kat", "ka"]
    assert cuts("ka", grammar_of(BASE + "pairs t:0;")) == ["kat"]


def test_variables_take_their_values_in_step():
    raising = grammar_of(BASE + "twolevel raise: %LOW:%HIGH <=> _ t $ where %LOW in BACK, %HIGH in FRONT;")
    assert [raising.generate(each)[0] for each in ("kat", "pot")] == ["ket", "pit"]


def test_a_negated_pair_matches_any_other():
    voicing = grammar_of(BASE + "twolevel soften: t:r <=> ~o _ +;")
    assert [voicing.generate(f"{each} + lAr") for each in ("kat", "pot")] == [["karlar"], ["potlar"]]


def test_a_grammar_needs_no_alphabet():
    bare = grammar_of("class S stem end; word W -> S; lexicon S { ab; } twolevel r: b:p <=> _ $;")
    assert (cuts("ap", bare), cuts("ab", bare)) == (["ab"], [])


def test_a_script_and_its_unwritten_vowel_are_read():
    written = grammar_of("""
        alphabet { V = a i; C = k l r /; }
        script bangla { vowels a অ, i ই ি; consonants k ক, l ল, r র; virama ্ /; }
        class S stem end; class E end; word W -> S E?; lexicon S { kar; } lexicon E { la; i; }
        twolevel r: r:l <=> _ + l;""")
    assert (cuts("কলল", written), cuts("করি", written), cuts("করল", written)) == (["কর+ল"], ["কর+ই"], [])
    assert "rule r wants r:l" in why("করল", written).message


def test_stems_are_guessed_through_the_rules():
    guessing = grammar_of(BASE + 'guess STEM: C (FRONT|BACK) C { PRED="$" };')
    assert cuts("mirler", guessing, guess=True) == ["mir+lAr"]
    assert guessing.generate("mor", {"NUM": "PL"}, category="NOUN")[0] == "morlar"


def test_a_clitic_follows_a_two_level_word():
    hopping = grammar_of(BASE + "class Q stem end; lexicon Q { mi; } word ASK -> Q; clitic ASK after NOUN;")
    assert cuts("ellermi", hopping) == ["el+lAr+mi"]


def test_capitals_work_beside_boundary_rules_too():
    spec = "class S stem end; class E end; word W -> S E?; lexicon S { cat; Tom; } lexicon E { s; } spell r: t:d + s;"
    cased = pickle.loads(pickle.dumps(grammar_of(spec + "capitals;")))
    assert [cuts(word, cased) for word in ("Cads", "CADS", "TOM", "tom")] == [["cat+s"], ["cat+s"], ["Tom"], []]
    assert why("Cads", cased).accepted
    assert not grammar_of(spec).analyze("Cads")


def test_free_insertions_and_deletions_end():
    loose = compile_text(BASE + "pairs 0:a 0:e BACK:0 FRONT:0 C:0;").draft
    assert why("a" * 60, loose).findings
    with pytest.raises(ValueError, match="over 5,000 ways"):
        loose.generate("in + kat + lAr")


@pytest.mark.parametrize(
    ("marked", "code"),
    [
        ("twolevel x: a:«z» => _ t;", "unknown-symbol"),
        ("twolevel x: «a:A» => _ t;", "unknown-symbol"),
        ("twolevel x: «0:0» => _ t;", "unknown-symbol"),
        ("twolevel x: a:«%X» => _ t;", "unknown-name"),
        ("twolevel x: %X:%Y => _ t where %X in BACK, «%Y» in C;", "pair-length"),
        ("twolevel x: «BACK:C» => _ t;", "spelling-never-applies"),
        ("twolevel «nasal»: k:t => _ t;", "duplicate-definition"),
        ("pairs «BACK:C»;", "pair-length"),
        ("diacritic «k» { LOAN=+ };", "unknown-symbol"),
        ("alphabet { X = x; } surface x; lexicon STEM { «ax;» }", "unknown-symbol"),
        ("alphabet { lexical X; } lexicon STEM { «aX;» }", "unspelled"),
        ("lexicon STEM { «kAt;» tAk; }", "unspelled"),
        ("spell «old»: t:k + l;", "mixed-spelling"),
    ],
)
def test_a_mistake_gives_one_diagnostic(marked, code):
    assert the_diagnostic(marked, BASE).code == code
