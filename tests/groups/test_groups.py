import pytest

from tests.support import grammar_of, the_diagnostic

WORDS = """
feature TENSE: PAST NOW; feature FORM: INF; feature CASE: NOM DAT; feature NEG: YES; feature POBJ ADJ;
class ROOT stem; class END end; class NAME stem end; class SMALL stem end;
lexicon ROOT {
  see: PRED="see<SUBJ, OBJ>", (# SUBJ CASE)=NOM, (# OBJ CASE)=DAT;
  can: PRED="can<SUBJ>";
  must: PRED="must<SUBJ>";
}
lexicon END { d: TENSE=PAST; s: TENSE=NOW; to: FORM=INF; }
lexicon NAME { al: PRED="Al", CASE=NOM; bo: PRED="Bo", CASE=DAT; }
lexicon SMALL { no; }
word V -> ROOT END;
word N -> NAME;
word P -> SMALL;
functions SUBJ ASUBJ OBJ;
start S;
rule S -> N* { (^ ?)=! } V { (^ TENSE) };
"""

STACK = """
table MODALS { can: Can; must: Must; }
routine inflect = take TENSE FORM from $aux;
group modal: V -> main:V aux:V[ROOT END]
  where $main.FORM = INF and MODALS[$aux.ROOT]
  do ^ = $main, @inflect, PRED := MODALS[$aux.ROOT] & "-" & $main.PRED;
group negation: V -> v:V n:P where $v.TENSE and not $v.NEG do ^ = $v, NEG = YES;
"""


def f_of(rules, sentence):
    return [parse.f for parse in grammar_of(WORDS + rules).parse(sentence).parses]


def test_groups_stack_without_a_rule_for_each_mixture():
    [f] = f_of(STACK, "bo al seeto canto mustd no")
    assert (f["PRED"], f["TENSE"], f["NEG"], f["$token"]) == ("Must-Can-see<SUBJ, OBJ>", "PAST", "YES", 2)
    assert "FORM" not in f


@pytest.mark.parametrize("sentence", ["al bo seed cand", "al bo seeto seed", "al bo seed no no"])
def test_a_filter_keeps_a_group_from_forming(sentence):
    assert f_of(STACK, sentence) == []


def test_single_words_stay_in_the_lattice():
    assert f_of(STACK, "al cand")[0]["PRED"] == "can<SUBJ>"


def test_a_group_may_change_arguments_and_m_structure():
    rules = """group passive: V -> v:V p:P where $v.arguments.2 = OBJ and $v.#.OBJ.CASE = DAT
      do ^ = $v, ungovern OBJ, (# SUBJ) := $v.#.OBJ;"""
    [f] = f_of(rules, "bo seed no")
    assert (f["PRED"], f["SUBJ"]["PRED"]) == ("see<SUBJ>", "Bo")
    assert f_of(rules, "al seed no") == []


def test_a_pred_may_be_built_whole():
    rules = """group cause: V -> v:V p:P
      do ^ = $v, PRED := "make-" & $v.PRED & "<SUBJ, ASUBJ, " & $v.arguments & ">", { (# ASUBJ CASE)=DAT };"""
    assert f_of(rules, "al bo bo seed no")[0]["PRED"] == "make-see<SUBJ, ASUBJ, OBJ>"


def test_an_optional_word_chooses_a_branch():
    rules = """group past: W -> p:P? v:V where $v.FORM
      do ^ = $v, remove FORM, if $p then (TENSE = PAST) else (TENSE = NOW);
      rule S -> N { (^ ?)=! } W;"""
    assert [f["TENSE"] for f in f_of(rules, "al no canto")] == ["PAST"]
    assert [f["TENSE"] for f in f_of(rules, "al canto")] == ["NOW"]


def test_an_exception_overrides_the_default():
    rules = """group usual: V -> v:V p:P do ^ = $v, PRED := "usual";
      group rare: V -> v:V p:P overrides usual where $v.ROOT = can do ^ = $v, PRED := "rare";"""
    assert [f["PRED"] for f in f_of(rules, "al cand no")] == ["rare<SUBJ>"]
    assert [f["PRED"] for f in f_of(rules, "al mustd no")] == ["usual<SUBJ>"]


def test_the_trace_shows_the_actions_of_a_group():
    texts = [step.text for step in grammar_of(WORDS + STACK).trace("al bo seeto cand").steps]
    assert "the words match group modal" in texts
    assert 'PRED := "Can-see<SUBJ, OBJ>"' in texts


def test_groups_that_multiply_meet_a_limit():
    rules = "group list: N -> a:N b:N do $a in (^ ADJ), $b in (^ ADJ);"
    assert grammar_of(WORDS + rules).parse("al " * 40 + "cand").failure.reason == "limit"


@pytest.mark.parametrize(
    ("code", "rule"),
    [
        ("unknown-name", "group g: V -> v:«VV» p:P do ^ = $p;"),
        ("unknown-name", "group g: V -> v:V p:P do ^ = $«w»;"),
        ("unknown-name", "group g: V -> v:V p:P where $v.«TENS» do ^ = $v;"),
        ("unknown-value", "group g: V -> v:V p:P where $v.TENSE = «PASST» do ^ = $v;"),
        ("unknown-value", "group g: V -> v:V p:P where $v.ROOT = «cann» do ^ = $v;"),
        ("unknown-value", "table T { «cann»; } group g: V -> v:V p:P where T[$v.ROOT] do ^ = $v;"),
        ("unknown-name", "group g: V -> v:V p:P do ^ = $v, @«nothing»;"),
        ("unknown-name", "group g: V -> v:V p:P overrides «other» do ^ = $v;"),
        ("rule-cycle", "group «g»: V -> v:V do ^ = $v;"),
    ],
)
def test_a_slip_in_a_group_is_reported_at_its_place(code, rule):
    assert the_diagnostic(rule, WORDS).code == code
