import itertools
from functools import cache

import pytest

from glfg.karaka import parser
from tests.karaka.toy import SENTENCE, TOY
from tests.support import grammar_of


@cache
def toy(more="", rules=""):
    return grammar_of(TOY + SENTENCE.replace("; }", f"; {rules} }}") + more)


def written(tree):
    below = f"({', '.join(map(written, tree.children))})" if tree.children else ""
    return f"{tree.annotation[0]}:{tree.word}{below}"


def trees(sentence, grammar=None):
    return [written(parse.c) for parse in (grammar or toy()).parse(sentence).parses]


@pytest.mark.parametrize("order", list(itertools.permutations(["boy ne", "girl ko", "knife se"])))
def test_the_vibhakti_decides_in_any_order(order):
    (parse,) = toy().parse(" ".join([*order, "ate"])).parses
    assert [parse.f[name]["PRED"] for name in ("KARTA", "KARMA", "KARANA")] == ["boy", "girl", "knife"]


def test_parses_come_in_the_order_of_the_preferences_and_name_their_marks():
    parses = toy().parse("fruit boy eats").parses
    assert [(each.f["KARTA"]["PRED"], each.cost, sorted(each.marks)) for each in parses] == [
        ("boy", 4, ["far", "order"]),
        ("fruit", 11, ["far", "odd"]),
    ]


def test_max_parses_cuts_the_list_and_says_so():
    result = toy().parse("fruit boy eats", max_parses=1)
    assert (len(result.parses), result.truncated) == (1, True)


def test_a_transformation_can_make_a_karaka_optional():
    assert trees("fruit ate got") == ["root:ate got(k2:fruit)"]
    assert trees("fruit ate") == []


@pytest.mark.parametrize(
    ("sentence", "parses"),
    [("boy bread eats", 1), ("boy ne bread atee", 1), ("girl ne fruit ate", 1), ("girl ne girl ko ate", 1)],
)
def test_the_verb_agrees_with_the_first_karaka_that_has_no_vibhakti(sentence, parses):
    assert len(trees(sentence)) == parses


def test_sharing_fills_the_f_structure_from_the_root_down_and_leaves_the_tree_a_tree():
    best = toy().parse("boy ne fruit cutting cutting ate").parses[0]
    assert written(best.c) == "root:ate(k1:boy ne, k2:fruit, vmod:cutting(vmod:cutting))"
    innermost = best.f["VMOD"][0]["VMOD"][0]
    assert (innermost["KARTA"]["$id"], innermost["KARMA"]["$id"]) == (best.f["KARTA"]["$id"], best.f["KARMA"]["$id"])


def test_sharing_leaves_a_filled_karaka_alone():
    assert toy().parse("boy ne bread cutting fruit ate").parses[0].f["VMOD"][0]["KARMA"]["PRED"] == "bread"


CROSSED = "bread boy ne cutting fruit ate"


@pytest.mark.parametrize(
    ("rule", "parses"), [("", 1), ("uncrossed KARANA;", 1), ("uncrossed KARTA;", 0), ("uncrossed;", 0)]
)
def test_crossing_arcs_may_be_forbidden_for_all_karakas_or_for_some(rule, parses):
    assert len(trees(CROSSED, toy(rules=rule))) == parses


def test_crossing_arcs_may_have_a_cost():
    assert toy("prefer uncrossed else odd;").parse(CROSSED).parses[0].marks.count("odd") == 1


def test_a_group_follows_its_head_only_if_the_grammar_allows_it():
    assert trees("boy ne ate fruit") == []
    assert toy(rules="rightward { mark odd };").parse("boy ne ate fruit").parses[0].marks == ("odd",)


def test_a_lakshan_chart_sees_shared_karakas_and_the_head():
    grammar = toy("""
        lakshan VG cutting: if $KARMA.PRED = bread then "slice" else "chop";
        lakshan NG fruit as KARMA: if $head.TAM = kara then "wood" else "meal";
    """)
    assert grammar.parse("boy ne bread cutting atee").parses[0].f["VMOD"][0]["PRED"] == "slice"
    f = grammar.parse("fruit ne fruit cutting fruit ate").parses[0].f
    senses = f["KARTA"], f["KARMA"], f["VMOD"][0], f["VMOD"][0]["KARMA"]
    assert [each["PRED"] for each in senses] == ["fruit", "meal", "chop", "wood"]


@pytest.mark.parametrize(
    ("sentence", "reason", "message"),
    [
        ("boy fruit ko ate", "unsatisfied", "ate (TAM yaa) wants a KARTA with vibhakti ne; boy has vibhakti 0"),
        ("boy ne ate fruit", "unsatisfied", "fruit stands after ate"),
        ("boy ne girl ne fruit ate", "unbound", "it could be KARTA of ate (TAM yaa), but"),
        ("girl ne boy fruit ko eats", "unbound", "girl ne is left over: no chart here has a karaka for vibhakti ne"),
        ("girl bread eats", "clash", "eats must agree with its KARTA, but has GEND M; girl has GEND F"),
        ("boy ne girl ko atee", "constraint", "atee has no KARTA or KARMA without a vibhakti to agree with"),
        (CROSSED, "constraint", "two arcs cross: bread as KARMA of cutting, and boy ne as KARTA of ate"),
        ("ne boy fruit eats", "no-tree", "no word group takes the POST ne before boy"),
        ("fruit cutting", "no-tree", "no group can be the root"),
    ],
)
def test_a_failure_names_the_rule_that_was_broken(sentence, reason, message):
    grammar = toy(rules="uncrossed;")
    failure, trace = grammar.parse(sentence).failure, grammar.trace(sentence)
    assert (failure.reason, message in failure.message, bool(failure.sources)) == (reason, True, True), failure.message
    assert (trace.failure, trace.steps[-1].ok, trace.steps[-1].text) == (failure, False, failure.message)


def test_a_sentence_without_words_is_refused():
    assert toy().parse("?!").failure.message == "there are no words to parse"


def test_an_unmet_demand_points_at_the_chart_the_transformation_and_the_word():
    sources = toy().parse("boy fruit ko ate").failure.sources
    assert [each.message for each in sources] == [
        "chart doing has mandatory KARTA: 0",
        "transform perfective makes it mandatory KARTA: ne",
        "boy has VIBHAKTI 0",
    ]


def test_the_constraints_of_an_entry_are_decided_on_the_finished_f_structure():
    grammar = toy('lexicon V { hews: @finite("hew", taa, M), (^ KARANA); }')
    assert len(trees("boy knife se bread hews", grammar)) == 1
    assert grammar.parse("boy bread hews").failure.reason == "constraint"
    assert not grammar.trace("boy bread hews").steps[-1].ok


def test_a_trace_shows_the_chart_before_and_after_and_the_candidates():
    steps = [step for step in toy().trace("boy ne fruit ate").outline if step.owner == "VG [ate]"]
    assert [step.text for step in steps[:5]] == [
        "ate is a word group with TAM yaa",
        "chart doing: mandatory KARTA: 0; mandatory KARMA: ko 0 (no group fits KARANA or VMOD)",
        "TAM yaa brings transform perfective: KARTA: ne",
        "the chart is now: mandatory KARTA: ne; mandatory KARMA: ko 0",
        "mandatory KARTA: ne takes boy ne",
    ]
    candidates = [(each.text, each.unmet is None) for each in steps[4].candidates]
    assert (steps[4].function, candidates) == ("KARTA", [("boy ne fits", True), ("fruit has vibhakti 0", False)])


def test_each_parse_can_be_traced():
    trace = toy().trace("fruit boy eats", attempt=1)
    assert (trace.attempts, trace.parse.f["KARTA"]["PRED"]) == (("parse 1", "parse 2"), "fruit")


def test_the_fragments_of_a_failure_are_its_longest_groups():
    pieces = toy().parse("boy ne xyz fruit ate got").fragments
    assert [(each.c.category, each.c.start, each.c.end) for each in pieces] == [
        ("NG", 0, 2),
        ("NG", 3, 4),
        ("VG", 4, 6),
    ]


def test_work_past_the_budget_is_a_limit(monkeypatch):
    monkeypatch.setattr(parser, "WORK_BUDGET", 5)
    assert toy().parse("boy ne bread cutting fruit ate").failure.reason == "limit"
    assert toy().trace("boy ne bread cutting fruit ate").failure.reason == "limit"
