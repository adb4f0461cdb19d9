import itertools

import pytest

from tests.support import TUTORIAL, grammar_of

tutorial = grammar_of(TUTORIAL)
relaxed = grammar_of(
    TUTORIAL
    + """
    feature ADJUNCT; marks unspoken=2;
    dropped SUBJ { (! PRED)="pro", (! GNPH)=(^ GNPH), (^ TENSE), mark unspoken };
    leftover { ! in (^ ADJUNCT), (! CASE)=c LOC };
    lexicon VSTEM { tol: PRED="lift<SUBJ, OBJ?>"; }"""
)


def heads(f):
    return {name: value["PRED"] for name, value in f.items() if isinstance(value, dict)}


@pytest.mark.parametrize("order", list(itertools.permutations(["a'pni", "a'ma'ke", "bai", "dilen"])))
def test_word_order_does_not_change_the_functions(order):
    (parse,) = tutorial.parse(" ".join(order)).parses
    assert heads(parse.f) == {"SUBJ": "you", "IOBJ": "I", "OBJ": "book"}
    assert order[parse.f["OBJ"]["$token"]] == "bai"


def test_the_earliest_binding_comes_first_and_control_shares_it():
    first, second = tutorial.parse("a'pni a'ma'ke ra'mke bakte ballen").parses
    assert (heads(first.f["COMP"]), first.f["IOBJ"]) == ({"SUBJ": "I", "OBJ": "Ram"}, first.f["COMP"]["SUBJ"])
    assert heads(second.f["COMP"]) == {"SUBJ": "Ram", "OBJ": "I"}


def test_max_parses_cuts_the_list_and_says_so():
    result = tutorial.parse("a'pni a'ma'ke ra'mke bakte ballen", max_parses=1)
    assert (len(result.parses), result.truncated) == (1, True)


@pytest.mark.parametrize(
    ("sentence", "reason", "says"),
    [
        ("a'mi a'ma'ke baklen", "unsatisfied", "baklen wants a SUBJ with GNPH 2/3p-2h; a'mi has 1p"),
        ("a'pni a'ma'ke dilen", "unsatisfied", "no phrase is left"),
        ("a'pni a'ma'ke bait'a' baklen", "unbound", "bait'a' gets no function"),
        ("a'pni a'ma'ke", "no-tree", "but the sentence ends"),
        ("a'pni kalam dilen", "unknown-word", "kalam"),
        ("ra'm peye bai", "constraint", "there is no TENSE"),
        ("a'pni " + "bai " * 30 + "pad'.te ballen", "unbound", "bai gets no function"),
        ("bai " * 201, "limit", "200 words"),
        ("", "no-tree", "no words"),
    ],
)
def test_a_failure_has_its_reason(sentence, reason, says):
    failure = tutorial.parse(sentence).failure
    assert failure.reason == reason
    assert says in failure.message


def test_a_failure_points_at_both_sides():
    sources = tutorial.parse("a'mi a'ma'ke baklen").failure.sources
    assert [source.span.text for source in sources] == ["2/3p-2h", "1p"]


def test_a_long_genitive_chain_is_one_parse():
    (parse,) = tutorial.parse("a'pni a'ma'ke " + "ra'mer " * 60 + "bai dilen").parses
    depth, f = 0, parse.f["OBJ"]
    while f := f.get("POSSESSOR"):
        depth += 1
    assert depth == 60


def test_a_dropped_subject_takes_its_person_from_the_verb():
    (parse,) = relaxed.parse("bai pad'.len").parses
    assert (parse.f["SUBJ"], parse.cost, parse.marks) == ({"PRED": "pro", "GNPH": "2/3p-2h"}, 2, ("unspoken",))


def test_dropping_does_not_excuse_bad_agreement():
    assert "a'mi has 1p" in relaxed.parse("a'mi bai pad'.len").failure.message


def test_left_over_phrases_join_the_adjuncts_if_the_grammar_allows_them():
    (parse,) = relaxed.parse("pa'y a'pni bai pa'y pad'.len").parses
    assert [adjunct["$token"] for adjunct in parse.f["ADJUNCT"]] == [0, 3]
    assert relaxed.parse("a'pni bai bait'a'y pad'.len").failure.reason == "unbound"


def test_an_optional_function_is_in_the_pred_only_when_it_is_there():
    preds = [relaxed.parse(sentence).parses[0].f["PRED"] for sentence in ("a'pni tollen", "a'pni bai tollen")]
    assert preds == ["lift<SUBJ>", "lift<SUBJ, OBJ>"]


def test_a_trace_opens_slots_and_then_searches_in_order():
    steps = tutorial.trace("a'pni a'ma'ke bai dilen").steps
    searches = [step for step in steps if step.op == "Search"]
    assert [step.function for step in searches] == ["SUBJ", "IOBJ", "OBJ"]
    assert [each.unmet is None for each in searches[0].candidates] == [True, False, False]
    assert [len(step.store.table) for step in searches] == [2, 1, 0]
    assert all(step.source for step in steps if step.op != "Check")


def test_every_attempt_can_be_traced_to_its_own_end():
    sentence = "a'pni a'ma'ke ra'mke bakte ballen"
    traces = [tutorial.trace(sentence, attempt=n) for n in range(len(tutorial.trace(sentence).attempts))]
    assert [trace.steps[-1].ok for trace in traces] == [True, True] + [False] * (len(traces) - 2)
    assert len(traces) > 2


def test_of_a_words_readings_the_one_that_meets_most_schemata_is_reported():
    grammar = grammar_of("""
        class N stem end { PRED: $; CASE: NOM GEN; NUM: SG PL; }
        class V stem end { PRED: $; (# SUBJ CASE): NOM; (# SUBJ NUM): SG; }
        word NOUN -> N; word VERB -> V;
        lexicon N { puellae: PRED="girl", { CASE=GEN, NUM=SG | CASE=NOM, NUM=PL }; }
        lexicon V { ambulat: PRED="walk<SUBJ>", (# SUBJ CASE)=NOM, (# SUBJ NUM)=SG; }
        functions SUBJ; start S;
        rule S -> NOUN { (^ ?)=! } VERB;
    """)
    assert grammar.parse("puellae ambulat").failure.message == "ambulat wants a SUBJ with NUM SG; puellae has PL"
