import pytest

from tests.support import grammar_of

WORDS = """
class N stem end { PRED: $; NUM: [SG] PL; CASE: SUBJ OBJ; } word N_ -> N;
class V stem end { PRED: $; } word V_ -> V;
class A stem end { PRED: $; } word A_ -> A;
class D stem end; word D_ -> D;
feature ADJ TOPIC; functions SUBJ OBJ COMP XCOMP; start S;
lexicon N { cat: PRED="cat"; cats: PRED="cat", NUM=PL; he: PRED="he", CASE=SUBJ; him: PRED="he", CASE=OBJ; }
lexicon A { big: PRED="big"; old: PRED="old"; }
lexicon D { acc: CASE=OBJ; }
lexicon V {
  sees: PRED="see<SUBJ, OBJ>", (^ SUBJ NUM)=SG;
  sleeps: PRED="sleep<SUBJ>";
  says: PRED="say<SUBJ, COMP>";
  seems: PRED="seem<XCOMP>SUBJ", (^ XCOMP SUBJ)=(^ SUBJ);
}
"""
fixed = grammar_of(
    WORDS
    + """
    rule S -> NP { (^ SUBJ)=! } VP | NP { (^ TOPIC)=!, (^ COMP* OBJ)=! } NP { (^ SUBJ)=! } VP;
    rule VP -> V_ (NP { (^ OBJ)=! } | S { (^ COMP)=! } | VP { (^ XCOMP)=! })?;
    rule NP -> A_* { ! in (^ ADJ) } N_ | A_+ { ! ∈ (↑ ADJ) } NULL { PRED="one" };"""
)


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [("cat sees", "incomplete"), ("cat sleeps him", "incoherent"), ("cats sees him", "clash"), ("sees cat", "no-tree")],
)
def test_an_ill_formed_sentence_is_refused_for_the_textbook_reason(sentence, reason):
    assert fixed.parse(sentence).failure.reason == reason


def test_a_clash_names_both_values():
    assert "NUM cannot be both" in fixed.parse("cats sees him").failure.message


def test_functional_uncertainty_reaches_any_depth():
    f = fixed.parse("him he says he says cat sees").parses[0].f
    assert f["COMP"]["COMP"]["OBJ"] == f["TOPIC"]


def test_a_raised_subject_is_governed_without_a_role():
    f = fixed.parse("cat seems sleeps").parses[0].f
    assert (f["PRED"], f["XCOMP"]["SUBJ"]["PRED"]) == ("seem<XCOMP>SUBJ", "cat")


def test_set_members_come_in_word_order():
    assert [each["PRED"] for each in fixed.parse("old big cat sleeps").parses[0].f["SUBJ"]["ADJ"]] == ["old", "big"]


def test_an_empty_daughter_can_be_the_head():
    assert fixed.parse("big sleeps").parses[0].f["SUBJ"]["PRED"] == "one"


def test_case_can_name_the_function():
    free = grammar_of(WORDS + "rule S -> N_* { (^ (! CASE))=! } V_ N_* { (^ (! CASE))=! };")
    f = free.parse("him sees he").parses[0].f
    assert (f["SUBJ"]["$token"], f["OBJ"]["$token"]) == (2, 0)
    assert free.parse("he he sees").failure.reason == "clash"


def test_a_constraint_waits_for_a_second_phrase_in_the_same_function():
    split = grammar_of(WORDS + "rule S -> N_ { (^ SUBJ)=! } N_ { (^ OBJ)=!, (! CASE)=c OBJ } V_ D_? { (^ OBJ)=! };")
    assert split.parse("he cat sees acc").parses
    assert split.parse("he cat sees").failure.reason == "constraint"


def test_one_f_structure_reached_by_two_trees_is_one_parse():
    twice = grammar_of(WORDS + "rule S -> N_ { (^ SUBJ)=! } (V_ | VP); rule VP -> V_;")
    assert len(twice.parse("cat sleeps").parses) == 1


def test_endless_ambiguity_gives_the_first_parses_and_says_that_there_are_more():
    catalan = grammar_of(WORDS + "rule S -> S S { ! in (^ ADJ) } | N_;")
    result = catalan.parse("cat " * 9)
    assert (len(result.parses), result.truncated) == (20, True)
    assert catalan.parse("cat " * 150).failure.reason == "limit"
