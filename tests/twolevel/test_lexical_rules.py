"""Lexical rules, here in a grammar with plain word rules."""

import pytest

from glfg.compiler.compile import Compiler
from glfg.compiler.lexical_rules import applications
from tests.support import ROOT, compile_text, grammar_of, provider_of, the_diagnostic

BASE = """
class V stem end; class N stem end; word VERB -> V; word NOUN -> N;
feature FORM: base finite passive; feature PER: 1 2; feature KIND: person thing; feature ANIM: + -;
feature CASE: NOM DAT; feature OWN; functions SUBJ OBJ AGENT XCOMP;
lexicon V {
  go: PRED="go<SUBJ>", FORM=base;
  ask: PRED="ask<SUBJ, OBJ, XCOMP>", FORM=base, (^ XCOMP SUBJ)=(^ OBJ), (# OBJ CASE)=DAT;
}
lexicon N { boy: PRED="boy", KIND=person; girl: PRED="girl", KIND=person; cup: PRED="cup", KIND=thing; }
"""


def readings(rules, word, *names):
    return [tuple(each.features.get(name) for name in names) for each in grammar_of(BASE + rules).analyze(word)]


def test_a_multiplication_keeps_the_entry_and_its_copies_are_not_multiplied():
    rules = "multiply a: { FORM=base } => { FORM=finite, PER=(1|2) }; multiply b in V: {} => { FORM=passive };"
    assert readings(rules, "go", "FORM", "PER") == [("base", None), ("finite", "1"), ("finite", "2"), ("passive", None)]


def test_completions_apply_in_order_after_every_multiplication():
    rules = """
        complete one: { KIND=person, ~(^ ANIM) } => { ANIM=+ };
        complete two: { (^ KIND), ~(^ ANIM) } => { ANIM=- };
        multiply late: { KIND=thing } => { KIND=person };"""
    assert readings(rules, "boy", "ANIM") == [("+",)]
    assert readings(rules, "cup", "ANIM") == [("-",), ("+",)]


def test_entries_of_one_kind_keep_their_own_glosses():
    assert readings("complete a: { KIND=person } => { ANIM=+ };", "girl", "PRED", "ANIM") == [("girl", "+")]


@pytest.mark.parametrize("rule", ["in N except boy: { KIND=person }", ': { PRED="girl" }'])
def test_a_rule_tells_entries_of_one_kind_apart_by_form_or_gloss(rule):
    rule = f"complete a {rule} => {{ ANIM=+ }};"
    assert (readings(rule, "boy", "ANIM"), readings(rule, "girl", "ANIM")) == ([(None,)], [("+",)])


def test_a_variable_copies_a_value():
    rule = "complete a in N: { PRED=%p } => { (^ OWN PRED)=%p };"
    assert readings(rule, "girl", "OWN") == [({"PRED": "girl"},)]


def test_remove_lets_a_completion_overwrite():
    assert readings("complete a: { KIND=thing } => remove KIND, { KIND=person };", "cup", "KIND") == [("person",)]


def test_rename_changes_the_pred_the_equations_and_the_schemata_at_once():
    rule = 'multiply passive: { PRED="ask" } => rename OBJ as SUBJ, rename SUBJ as AGENT?;'
    passive = grammar_of(BASE + rule).analyze("ask")[1].parts[0]
    assert [str(each) for each in passive.equations] == [
        '(^ PRED)="ask<AGENT?, SUBJ, XCOMP>"',
        "(^ FORM)=base",
        "(^ XCOMP SUBJ)=(^ SUBJ)",
        "(# SUBJ CASE)=DAT",
    ]


def test_a_guessed_stem_goes_through_the_rules_too():
    rules = 'guess N: = =* { PRED="$", CASE=NOM }; complete a: { CASE=NOM } => { ANIM=- };'
    assert grammar_of(BASE + rules).analyze("bog", guess=True)[0].features["ANIM"] == "-"


def test_each_feature_knows_the_rule_that_added_it():
    rules = "multiply a: { KIND=thing } => { KIND=person }; complete b: { KIND=person } => { ANIM=+ };"
    cup = compile_text(BASE + rules).context.lexicon["N"][2]
    assert applications(cup, 0) == ()
    assert [(rule.name, *map(str, added)) for rule, added in applications(cup, 1)] == [
        ("a", "(^ KIND)=person"),
        ("b", "(^ ANIM)=+"),
    ]


def test_an_entry_that_fails_a_check_is_an_error_and_stays_in_the_draft():
    spec = 'check kinds in N: {} demands { (^ KIND) }; lexicon N { «dog»: PRED="dog"; }'
    failed = the_diagnostic(spec, BASE)
    assert failed.code == "entry-inconsistent"
    assert failed.message == "`dog` fails check kinds, which demands a value for KIND: it has no KIND"
    assert compile_text(BASE + spec.replace("«", "").replace("»", "")).draft.analyze("dog")


def test_a_check_sees_the_copies_and_names_their_rule():
    rules = "multiply a: { CASE=NOM } => { CASE=DAT }; check b: { CASE=DAT } demands { ANIM=+ };"
    assert (
        "the copy that rule a makes has no ANIM"
        in the_diagnostic(rules + "lexicon N { «it»: CASE=NOM; }", BASE).message
    )


def test_many_failures_are_counted():
    entries = "".join(f"a{'b' * number};" for number in range(50))
    found = compile_text(f"{BASE} check kinds in N: {{}} demands {{ (^ KIND) }}; lexicon N {{ {entries} }}").diagnostics
    assert (len(found), found[-1].message.endswith("30 more entries")) == (20, True)


def test_an_edit_to_a_rule_reaches_entries_that_did_not_change():
    files = {"grammar.glfg": BASE + "complete a: { KIND=person } => { ANIM=+ };"}
    compiler = Compiler(provider_of(files))
    compiler.compile(ROOT)
    files["grammar.glfg"] = files["grammar.glfg"].replace("{ ANIM=+ }", "{ ANIM=- }")
    assert compiler.compile(ROOT).grammar.analyze("boy")[0].features["ANIM"] == "-"


@pytest.mark.parametrize(
    ("marked", "code"),
    [
        ("complete a: { CASE=NOM } => { ANIM=+ }; lexicon N { «it»: CASE=NOM, ANIM=-; }", "contradiction"),
        ("complete a: { CASE=NOM } => { ANIM=+ }; lexicon N { «it»: CASE=NOM, ANIM!=+; }", "contradiction"),
        ("check a in N: {} demands { (^ KIND) }; lexicon N { it: KIND=«persn»; }", "unknown-value"),
        ("complete «a»: { CASE=DAT } => { ANIM=+ };", "unused-rule"),
        ("complete a in «NOUN»: {} => { ANIM=+ };", "unknown-name"),
        ("complete a except «boi»: {} => { ANIM=+ };", "unknown-name"),
        ("complete a: {} => { ANIM=«%x» };", "unknown-name"),
        ("complete a: {} => remove «ANIMAL»;", "unknown-name"),
        ("complete a: { «(# SUBJ CASE)=NOM» } => { ANIM=+ };", "bad-equation"),
        ("check a: {} demands {}; check «a»: {} demands {};", "duplicate-definition"),
    ],
)
def test_a_mistake_gives_one_diagnostic(marked, code):
    assert the_diagnostic(marked, BASE).code == code
