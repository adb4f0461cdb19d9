"""Paradigms find their rows and columns, and requests reach into functions."""

import pytest

import glfg
from glfg.render.explanations import explanation_text
from glfg.render.paradigms import paradigm_text
from tests.support import grammar_of

LATIN = grammar_of("""
alphabet { V = a e i o u; C = l m n p r s t; }
class NSTEM stem { PRED: $; DECL: 1 2; }
class NEND end { CASE: NOM ACC; NUM: SG PL; DECL: 1 2; }
class VSTEM stem { PRED: $; }
class VEND end;
functions SUBJ;
word N -> NSTEM NEND;
word ACTION -> VSTEM VEND;
rule S -> N { (^ SUBJ)=! } ACTION;
start S;
lexicon NSTEM { ros: PRED="rose", DECL=1; }
lexicon NEND { a: CASE=NOM, NUM=SG; ae: CASE=NOM, NUM=PL; am: CASE=ACC, NUM=SG; us: DECL=2; }
lexicon VSTEM { ama: PRED="love<SUBJ>"; }
lexicon VEND { t: (^ SUBJ NUM)=SG; nt: (^ SUBJ NUM)=PL; }
""")


def table(grammar, lemma):
    return [line.split() for line in paradigm_text(grammar.paradigms(lemma)[0]).splitlines()[1:]]


def test_a_row_with_a_gap_stays_in_the_grid():
    assert table(LATIN, "ros") == [["CASE", "NOM", "ACC"], ["NUM=SG", "rosa", "rosam"], ["NUM=PL", "rosae", "-"]]


def test_agreement_with_a_function_is_tabled_and_can_be_asked_for():
    assert table(LATIN, "ama") == [["SUBJ.NUM=SG", "amat"], ["SUBJ.NUM=PL", "amant"]]
    assert LATIN.generate("ama SUBJ.NUM=PL") == ["amant"]
    with pytest.raises(glfg.RequestError, match="did you mean `NUM`"):
        LATIN.generate("ama SUBJ.NUMB=PL")


def test_a_value_without_its_attribute_is_told_which():
    with pytest.raises(glfg.RequestError, match="write CASE=ACC"):
        LATIN.generate("ros ACC")


def test_an_attribute_that_changes_no_form_is_left_out():
    (paradigm,) = glfg.load("english").paradigms("walk", category="VERB")
    assert "SUBCAT" not in (*paradigm.rows, paradigm.column)


def test_a_capital_that_the_alphabet_lacks_is_pointed_to_capitals():
    assert "`capitals;`" in LATIN.parse("Rosa amat").failure.message
    assert "`capitals;`" not in LATIN.parse("Xosa amat").failure.message


def test_an_explanation_names_each_side_of_a_clash_once():
    assert [each.message for each in LATIN._morphology.explain("rosus").findings[0].related] == [
        "1 comes from here",
        "2 comes from here",
    ]
    assert "an ACTION" in explanation_text(LATIN._morphology.explain("amat"))
