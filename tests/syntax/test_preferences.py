"""Marks in schemata, the margin, and the beam that a margin allows."""

import pytest

from tests.support import grammar_of, the_diagnostic

SPEC = """
class N stem end { CASE: [NOM] LOC; ANIM: + [-]; }
class V stem end;
class CL stem end;
feature ADJUNCT PART; feature SIZE: BIG;
functions SUBJ OBJ;
marks slight=1 unspoken=2 odd=3 far=9;
lexicon N { man: PRED="man", ANIM=+; dog: PRED="dog", ANIM=+; rock: PRED="rock"; home: PRED="home", CASE=LOC; }
lexicon V {
  hit: PRED="hit<SUBJ, OBJ>", (# SUBJ CASE)=NOM, (# OBJ CASE)=NOM, { (# SUBJ ANIM)=+ | mark odd };
  pat: PRED="pat<SUBJ, OBJ>", { (# SUBJ CASE)=NOM, { (# SUBJ ANIM)=+ | mark slight } | (# SUBJ CASE)=LOC, mark odd };
  run: { PRED="run<SUBJ>", SIZE=BIG | PRED="manage<SUBJ>", mark far };
}
lexicon CL { bit: PRED="bit"; }
word NOUN -> N; word VERB -> V; word PIECE -> CL;
clitic PIECE after NOUN;
start S;
rule S -> NP* { (^ ?)=! } VP;
rule S -> PIECE { (^ PART)=! } VP { ~(^ SIZE) };
rule VP -> VERB;
rule NP -> NOUN PIECE? { (^ PART)=! };
dropped SUBJ OBJ { (! PRED)="pro", mark unspoken };
leftover { ! in (^ ADJUNCT), (! CASE)=c LOC, mark slight };
"""
every = grammar_of(SPEC)
near = grammar_of(SPEC + "margin 1;")


def subjects(grammar, sentence):
    return [(parse.f["SUBJ"]["PRED"], parse.cost) for parse in grammar.parse(sentence).parses]


def test_a_mark_in_a_schema_is_charged_to_the_binding_and_makes_no_second_reading():
    assert len(every.analyze("hit")) == 1
    assert subjects(every, "rock man hit") == [("man", 0), ("rock", 3)]


def test_nested_alternatives_are_one_schema_and_the_cheapest_that_fits_counts():
    assert len(every.analyze("pat")) == 1
    assert subjects(every, "rock man pat") == [("man", 0), ("rock", 1)]
    assert ("home", 3) in subjects(every, "home man pat")


def test_the_margin_keeps_the_parses_near_the_best():
    assert subjects(near, "rock man pat") == [("man", 0), ("rock", 1)]
    assert subjects(near, "rock man hit") == [("man", 0)]
    assert not near.parse("rock man hit").truncated


@pytest.mark.parametrize("sentence", ["man hit", "rock hit", "home rock dog hit", "dog man pat", "home home man run"])
def test_the_beam_finds_what_the_full_search_finds(sentence):
    all_parses = subjects(every, sentence)
    assert sorted(subjects(near, sentence)) == sorted(each for each in all_parses if each[1] <= all_parses[0][1] + 1)


def test_a_reading_outside_the_beam_is_tried_when_the_others_fail():
    (parse,) = near.parse("bit run").parses
    assert parse.f["PRED"] == "manage<SUBJ>"


def test_a_clitic_is_a_word_of_its_own_in_the_same_token():
    result = near.parse("man rockbit hit")
    rock = result.parses[0].f["OBJ"]
    assert (result.tokens[1], rock["$token"], rock["PART"]["$token"]) == ("rockbit", 1, 1)


def test_a_second_margin_is_reported():
    assert the_diagnostic("margin 1; margin «2»;", SPEC).code == "duplicate-definition"
