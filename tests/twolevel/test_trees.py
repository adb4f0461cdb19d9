"""The recursive word grammar."""

import pytest

from glfg.render.records import word_record
from glfg.render.words import analyses_text
from tests.support import grammar_of, the_diagnostic

BASE = """
class ROOT stem end; class PRE prefix; class SUF end;
feature CAT: n v a; feature PLU LAT: + -; feature FRAME: one two; feature STEM AGR FIRST; feature PER: 1 3;
template noun = CAT=n;
category X { (^ CAT) }; category N { @noun }; category V { CAT=v }; category A { CAT=a };
distinguished N V A;
derive prefixing: X -> PRE X;
derive suffixing: X -> X SUF;
convention head CAT PLU; convention daughter FRAME; convention daughter PRED; convention sister STEM;
defaults { LAT=+ };
lexicon ROOT { lock: PRED="$", { CAT=v, FRAME=two | @noun, LAT=-, AGR={ PER=3 } }; pad: PRED="$", @noun; }
lexicon PRE { un: STEM={ CAT!=n }; }
lexicon SUF {
  able: CAT=a, STEM={ CAT=v };
  er: @noun, FRAME=one, STEM={ CAT=v };
  s: @noun, PLU=+, STEM={ @noun, ~(^ PLU) };
  ic: CAT=a, STEM={ @noun, LAT=+ };
}
"""
grammar = grammar_of(BASE)


def brackets(analysis):
    def shown(tree):
        return f"({' '.join(map(shown, tree.children))})" if tree.rule else analysis.morphemes[tree.start].form

    return shown(analysis.tree)


def trees(word, of=grammar):
    return sorted(map(brackets, of.analyze(word)))


def test_a_word_has_every_tree_that_the_rules_allow():
    assert trees("unlockable") == ["((un lock) able)", "(un (lock able))"]
    assert trees("unununlock") == ["(un (un (un lock)))"]


def test_head_features_come_from_the_right_daughter_alone():
    [lockers] = grammar.analyze("lockers")
    assert (lockers.category, lockers.features["PLU"], "STEM" in lockers.features) == ("N", "+", False)


def test_daughter_features_come_from_the_right_if_it_has_any_and_else_from_the_left():
    assert [grammar.analyze(word)[0].features["FRAME"] for word in ("locker", "lockable")] == ["one", "two"]


def test_a_sister_must_extend_the_stem_value_and_a_default_counts():
    assert (trees("padic"), trees("lockic"), trees("padss")) == (["(pad ic)"], [], [])
    assert (
        grammar._morphology.explain("padable").message == "pad + able is no word: able wants CAT=v, but pad has CAT=n"
    )


def test_a_default_goes_to_each_node_that_lacks_the_feature():
    tree = grammar.analyze("locks")[0].tree
    assert [each.features["LAT"] for each in (tree, *tree.children)] == ["+", "-", "+"]


def test_variables_copy_atoms_and_categories_and_make_daughters_agree():
    compounds = grammar_of(BASE + "derive c: N { FIRST=%agr, LAT=%lat } -> ROOT { AGR=%agr, LAT=%lat } N { LAT=%lat };")
    assert compounds.analyze("locklock")[0].features == {
        "PRED": "locklock",
        "CAT": "n",
        "LAT": "-",
        "FIRST": {"PER": "3"},
    }
    assert not compounds.analyze("lockpad")


def test_a_variable_keeps_to_its_range():
    ranged = grammar_of(BASE + "derive c: N -> ROOT { CAT=%c } ROOT { @noun } where %c in (v|a);")
    assert (trees("lockpad", ranged), trees("padlock", ranged)) == (["(lock pad)"], [])


def test_a_category_variable_is_one_category_throughout_a_rule():
    alike = grammar_of(BASE + "derive c: %C -> %C %C where %C in (N|V);")
    assert sorted(each.category for each in alike.analyze("locklock")) == ["N", "V"]
    assert [each.category for each in alike.analyze("padlock")] == ["N"]


def test_the_lemma_keeps_the_classes_that_a_lemma_statement_names():
    assert grammar.analyze("unlocker")[0].lemma == "lock"
    named = grammar_of(BASE + "lemma PRE? ROOT {};")
    assert named.analyze("unlockers")[0].lemma == "unlock"
    assert named.generate("unlock", {"PLU": "+"}) == ["unlockers"]


def test_a_lemma_may_be_an_inflected_form():
    cited = grammar_of(BASE + "lemma ROOT { PLU=+ };")
    assert (cited.analyze("padic")[0].lemma, cited.generate("pads", {"CAT": "a"})[0]) == ("pads", "padic")


def test_morphemes_are_joined_only_if_they_make_a_tree():
    assert (grammar.generate("un + lock + er + s"), grammar.generate("pad + er")) == (["unlockers"], [])


def test_the_tree_is_in_the_text_and_in_the_json():
    analyses = grammar.analyze("lockers")
    assert "N, by suffixing\n     ├─ X, by suffixing\n     │  ├─ ROOT  lock" in analyses_text("lockers", analyses)
    tree = word_record("lockers", analyses)["analyses"][0]["tree"]
    assert (tree["rule"], [(each["start"], each["end"]) for each in tree["children"]]) == (
        "suffixing",
        [(0, 2), (2, 3)],
    )


def test_an_empty_affix_is_not_taken_twice_in_a_row():
    converting = grammar_of(BASE + "lexicon SUF { 0: CAT=v, STEM={ @noun }; 0: @noun, STEM={ CAT=v }; }")
    assert trees("pad", converting) == ["((pad 0) 0)", "(pad 0)", "pad"]
    assert "pader" in converting.generate("pad", all_forms=True)


def test_a_loop_of_rules_with_one_daughter_ends():
    looping = grammar_of(BASE + "derive same: X -> X;")
    assert trees("pad", looping) == ["(pad)", "pad"]


def test_an_affix_that_the_rules_delete_cannot_loop():
    vanishing = grammar_of(BASE + "lexicon SUF { k: @noun; } twolevel drop: k:0 <=> + _;")
    assert len(vanishing.analyze("pad")) == 4


def test_endless_ambiguity_is_refused_at_a_limit():
    catalan = grammar_of(BASE + "derive c: N -> N N;")
    assert len(catalan.analyze("pad" * 5)) == 14
    assert catalan._morphology.explain("pad" * 30).findings[0].kind == "limit"


@pytest.mark.parametrize(
    ("marked", "code"),
    [
        ("derive c: N -> «NOUN» SUF;", "unknown-name"),
        ("derive c: «ROOT» -> N SUF;", "unknown-name"),
        ("derive c: N { LAT=«%x» } -> N SUF;", "unknown-name"),
        ("derive c: «%C» -> N SUF;", "unknown-name"),
        ("derive c: N -> N { LAT=%x } SUF where %x in (+|«yes»);", "unknown-value"),
        ("derive c: N -> N { «(^ LAT)=(^ PLU)» } SUF;", "bad-equation"),
        ("category «ROOT» { CAT=n };", "duplicate-definition"),
        ("convention daughter «PLU»;", "duplicate-definition"),
        ("convention head «PLURAL»;", "unknown-name"),
        ("defaults { «LAT=-» };", "multiple-defaults"),
        ("lexicon ROOT { «stray»: PLU=+; }", "unused-entry"),
    ],
)
def test_a_mistake_gives_one_diagnostic(marked, code):
    assert the_diagnostic(marked, BASE).code == code


def test_rules_need_a_distinguished_category():
    spec = "class S stem end; category X {}; derive «c»: X -> S S;"
    assert the_diagnostic(spec, "").code == "distinguished-missing"
