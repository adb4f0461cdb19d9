"""spelling-clash for two-level rules."""

import random
from itertools import combinations, product

import pytest

from glfg.morphology.twolevel.clashes import find_clashes
from glfg.morphology.twolevel.transducer import Transducer
from tests.support import compile_text, the_diagnostic
from tests.twolevel.rule_sets import random_rules, transducer_of

BASE = """
alphabet { V = a e i o u; C2 = d m n r t v; OTHER = c g l; }
class STEM stem end; class SUFFIX end; word W -> STEM SUFFIX?;
lexicon STEM { move; reduce; } lexicon SUFFIX { ed; ation; }
"""
E_DELETION = "twolevel e-deletion: e:0 <=> =:C2 _ +:0 V:= or (g | c) _ +:0 (e | i) or l:0 _ +:0"
A_DELETION = "; twolevel «a-deletion»: a:0 <=> c e:0 +:0 _ t;"


def test_a_context_that_uses_a_forbidden_pair_is_reported_with_a_word():
    clash = the_diagnostic(E_DELETION + A_DELETION, BASE)
    assert (clash.code, clash.severity) == ("spelling-clash", "error")
    assert clash.message == (
        "a context of rule a-deletion uses e:0 in `c _ +:0 a:0 t`, where rule e-deletion forbids it; "
        "reduce + ation needs that context"
    )
    assert clash.related[0].span.text == "e-deletion"


def test_the_papers_remedy_ends_that_clash():
    mended = compile_text(BASE + E_DELETION + " or c _ +:0 a:0 t" + A_DELETION.replace("«", "").replace("»", ""))
    assert mended.diagnostics == []
    assert "reduction" in mended.grammar.generate("reduce + ation")


def test_two_surfaces_forced_in_one_place_are_an_error_if_a_word_has_the_place():
    clash = the_diagnostic("twolevel «one»: o:a <= m _; twolevel two: o:u <= _ v;", BASE)
    assert (clash.severity, clash.message) == (
        "error",
        "in `m _ v`, rule one forces o:a, but rule two forces o:u; move has no surface form",
    )


@pytest.mark.parametrize(
    ("marked", "words"),
    [
        ("twolevel «one»: o:a <= g _; twolevel two: o:u <= _ l l;", "in `g _ l l`"),
        ("twolevel «one»: o:a <= g C2* _; twolevel two: o:u <= d d _;", "in `g d d _`"),
        ("twolevel «one»: o:a <= g _; twolevel two: o:a => _ l;", "but rule two forbids it"),
        ("twolevel one: o:a <= g _; twolevel «two»: l:0 => (g o | d) _;", "where rule one forces o:a"),
        ("twolevel «one»: o:%X <= g _ where %X in (a|u);", "but it also forces"),
        ("twolevel «one»: 0:a <=> g _ l; twolevel two: 0:u <=> g _ l;", "forces 0:a"),
    ],
)
def test_without_such_a_word_a_clash_is_a_warning_with_a_made_up_witness(marked, words):
    clash = the_diagnostic(marked, BASE)
    assert (clash.code, clash.severity, words in clash.message) == ("spelling-clash", "warning", True), clash.message


@pytest.mark.parametrize(
    "rules",
    [
        "twolevel one: o:a <=> m _; twolevel two: o:u <=> g _;",
        "twolevel one: o:a <=> _ $; twolevel two: o:u <=> _ =;",
        "twolevel one: o:a <=> ^ (= =)* _; twolevel two: o:u <=> ^ = (= =)* _;",
        "twolevel one: o:a => m _; twolevel two: o:u => m _;",
        "twolevel one: o:a <= m _; twolevel two: o:a <= _ v;",
        "twolevel one: o:a => m _; twolevel two: v:0 <=> o:a _;",
    ],
)
def test_contexts_that_cannot_conflict_get_no_report(rules):
    assert compile_text(BASE + rules).diagnostics == []


def test_an_automaton_too_large_to_search_is_a_warning():
    far = "twolevel one: o:a <= m" + " =" * 16 + " _; twolevel «two»: o:u <= g _;"
    assert the_diagnostic(far, BASE).code == "limit"


def forced_apart(one, other, pairs):
    """By brute force: whether some short string has a place where each rule forces a surface of its own."""
    for left, right in product([s for n in range(3) for s in product(pairs, repeat=n)], repeat=2):
        for lexical in one.lexicals & other.lexicals if len(left) + len(right) < 4 else ():
            word = (*left, (lexical, lexical), *right)
            wants = [{w for f in rule.faults(word) if f.place == len(left) for w in f.wanted} for rule in (one, other)]
            if all(wants) and wants[0].isdisjoint(wants[1]):
                return True
    return False


@pytest.mark.parametrize("seed", range(40))
def test_random_rules_clash_where_brute_force_says_so_and_each_witness_is_real(seed):
    transducer = transducer_of(random_rules(random.Random(seed)))
    pairs = [pair for pair in transducer.pairs if pair[0] >= "a"]
    clashes = list(find_clashes(transducer.rules, transducer.pairs, pytest.fail))
    reported = {frozenset((each.rule, each.other)) for each in clashes}
    for one, other in combinations(transducer.rules, 2):
        assert {one, other} in reported or not forced_apart(one, other, pairs)
    for clash in clashes:
        word = (*clash.left, clash.pair, *clash.right)
        assert word not in Transducer(transducer.pairs, [clash.other]).alignments("".join(each[0] for each in word))


@pytest.mark.parametrize("seed", range(15))
def test_the_automata_refuse_just_the_strings_in_which_a_fault_is_found(seed):
    transducer = transducer_of(random_rules(random.Random(seed)))
    free = Transducer(transducer.pairs, ())
    for form in map("".join, product("abcd", repeat=3)):
        sound = [pairs for pairs in free.alignments(form) if not transducer.faults(pairs)]
        assert sound == transducer.alignments(form)
