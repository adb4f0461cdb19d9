import pytest

from glfg.syntax import fragments
from tests.corpora.toy import WORDS, toy
from tests.support import grammar_of, the_diagnostic


def cover(sentence, grammar=toy):
    result = grammar.parse(sentence)
    assert not result.parses
    return [f"{each.c.category}[{' '.join(result.tokens[each.c.start : each.c.end])}]" for each in result.fragments]


@pytest.mark.parametrize(
    ("sentence", "pieces"),
    [
        ("cat dogem saw dog slept", ["S[cat dogem saw]", "S[dog slept]"]),
        ("big old cat dog slept", ["NP[big old cat]", "S[dog slept]"]),
        ("and cat slept, mat on.", ["S[cat slept]", "PP[mat on]"]),
        ("and and", []),
        ("cat slept bigone", ["S[cat slept]", "NP[bigone]"]),
    ],
)
def test_the_cover_has_the_fewest_pieces(sentence, pieces):
    assert cover(sentence) == pieces


def test_a_dear_category_gives_way_to_cheaper_pieces():
    priced = grammar_of(WORDS + "fragments NP=9 ADJ=1 NOUN=1;")
    assert cover("big cat", priced) == ["ADJ[big]", "NOUN[cat]"]


def test_a_piece_rather_ends_at_a_punctuation_mark():
    either = grammar_of(WORDS + "fragments NP PAIR; rule PAIR -> NP { ! in (^ CONJ) } NP { ! in (^ CONJ) };")
    assert cover("cat, dog mat", either) == ["NP[cat]", "PAIR[dog mat]"]
    assert cover("cat dog, mat", either) == ["PAIR[cat dog]", "NP[mat]"]


def test_a_sentence_that_parses_has_no_fragments():
    assert toy.parse("cat slept").fragments == ()


def test_a_grammar_that_declares_none_has_none():
    assert cover("cat dog slept", grammar_of(WORDS)) == []


def test_a_fragment_is_complete_and_coherent():
    assert cover("dogem slept") == ["NP[dogem]"]


def test_an_unknown_word_is_guessed_in_a_fragment_but_not_in_a_parse():
    result = toy.parse("pig slept")
    (piece,) = result.fragments
    assert (result.failure.reason, piece.f["SUBJ"]["PRED"]) == ("unknown-word", "pig")
    assert (piece.c.category, piece.c.children[0].children[0].children[0].guessed) == ("TOP", True)


def test_guessing_gives_a_whole_parse_on_request():
    assert toy.parse("cat pigem saw", guess=True).parses[0].f["OBJ"]["PRED"] == "pig"
    assert toy.trace("pig slept", guess=True).parse


def test_a_word_that_cannot_be_guessed_is_passed_over():
    result = toy.parse("cat xxxx dogem saw", guess=True)
    (piece,) = result.fragments
    assert (result.failure.reason, piece.skipped, piece.f["OBJ"]["$token"]) == ("unknown-word", (1,), 2)


def test_there_is_a_cover_when_the_budget_runs_out(monkeypatch):
    monkeypatch.setattr(fragments, "FRAGMENT_BUDGET", 150)
    assert "NP[cat]" in cover("cat dogem saw " * 30)


def test_a_long_sentence_is_covered_by_its_clauses():
    assert cover("big cat dogem saw " * 10) == ["S[big cat dogem saw]"] * 10


def test_the_same_f_structure_by_two_trees_is_one_parse():
    twice = grammar_of(WORDS + "rule NP -> AP { ! in (^ MOD) } NP; rule AP -> ADJ;")
    result = twice.parse("big old cat slept", max_parses=1)
    assert (len(result.parses), result.truncated) == (1, False)


def test_the_order_in_which_a_set_is_filled_makes_no_second_parse():
    rules = """class M stem end { KIND: X Y; } word MARK -> M; lexicon M { ka: KIND=X; ko: KIND=Y; }
    rule TOP -> MARK { ! in (^ MOD) } TOP | TOP MARK { ! in (^ MOD) };"""
    assert len(grammar_of(WORDS + rules).parse("ka rained ko").parses) == 1


@pytest.mark.parametrize(
    ("marked", "code"), [("fragments S «NPP»;", "unknown-name"), ("fragments S NP «S»;", "duplicate-definition")]
)
def test_a_faulty_statement_gets_one_diagnostic(marked, code):
    assert the_diagnostic(marked, WORDS).code == code
