import pickle

import pytest

from glfg.features.store import Store
from glfg.morphology.limits import WordLimitError
from tests.morphology.compiling import Session, cuts, morphology
from tests.morphology.samples import VERBS

WORDS = morphology(VERBS)
SMALL = "class S stem end { K: A B; } class X end { F: A B; } "


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("pa'y", {"pa'+e"}),
        ("pete", {"pa'+te", "pa't+E"}),
        ("pa'iye", {"pa'+a'+E"}),
        ("pa'oya'y", {"pa'+a'+e"}),
        ("bait'a'r", {"bai+t'a'+er"}),
        ("pa’yer", {"pa'+er"}),
        ("mar", {"mar"}),
    ],
)
def test_a_word_has_all_its_cuts(word: str, expected: set[str]) -> None:
    assert set(cuts(WORDS, word)) == expected


@pytest.mark.parametrize("word", ["pa'e", "pa'E", "pa'oya'iye", "mara'y", "baie", "", "zebra", "\ue000", "pa'" * 5000])
def test_a_non_word_has_no_analysis_and_an_explanation(word: str) -> None:
    assert not WORDS.analyze(word)
    assert not WORDS.explain(word).accepted


def test_an_analysis_has_category_lemma_glosses_and_features() -> None:
    (analysis,) = WORDS.analyze("bait'a'r")
    assert (analysis.category, analysis.lemma, analysis.guessed) == ("NOUN", "bai", False)
    assert [each.features for each in analysis.morphemes][1:] == [{"DEF": "YES"}, {"CASE": "POSS"}]
    assert analysis.morphemes[2].span.text == "er: CASE=POSS;"
    assert analysis.structure.as_data() == {"PRED": "book", "CASE": "POSS", "CAT": "thing", "DEF": "YES"}
    store = Store()
    assert set(store.record(analysis.build(store))) == {"PRED", "CASE", "CAT", "DEF"}


def test_generation_gives_the_least_marked_words_unless_all_are_asked_for() -> None:
    assert WORDS.generate("pa'", {"INFTYPE": "CONTINF"}) == ["peye"]
    assert WORDS.generate("pa'", {"INFTYPE": "CONTINF", "CAUS": "1"}) == ["pa'iye"]
    assert set(WORDS.generate("pa'", {"INFTYPE": "CONTINF"}, all_forms=True)) == {"peye", "pa'iye"}
    assert WORDS.generate("pa'", {"PRED": "foot", "CASE": "POSS"}) == ["pa'yer"]
    assert WORDS.generate("pa'", {"CASE": "POSS"}, category="VERB") == []
    assert WORDS.generate("zebra", {}) == []


def test_joining_needs_a_word_rule_and_features_that_unify() -> None:
    assert WORDS.join(["pa'", "a'", "E"]) == ["pa'iye"]
    assert WORDS.join(["mar", "NULL"]) == ["mar"]
    assert WORDS.join(["mar", "a'", "e"]) == WORDS.join(["E", "pa'"]) == WORDS.join([]) == []


def test_a_prefix_sees_the_stem_with_its_suffixes() -> None:
    words = morphology(
        SMALL + "class P prefix; word W -> P? S X; lexicon P { in; } lexicon S { pat; } lexicon X { a; }"
        "spell assimilate: n:m + p:b a d; spell voice: t:d + a;"
    )
    assert cuts(words, "imbada") == ["in+pat+a"]
    assert words.analyze("imbada")[0].lemma == "pat"
    assert words.generate("pat", {}) == ["imbada", "pada"]


def test_anchors_repeats_and_conditions_narrow_a_rule() -> None:
    words = morphology(
        SMALL + "alphabet { V = a e i; C = k r t; } word W -> S X;"
        "lexicon S { krat; karat; tak: K=B; } lexicon X { i; it; }"
        "spell raise: ^ C* a:e C? + i $; spell keep: ^ C* a C? + i $ if left K=B;"
    )
    assert [words.join([stem, "i"]) for stem in ("krat", "karat", "tak")] == [["kreti"], ["karati"], ["taki"]]
    assert words.join(["krat", "it"]) == ["kratit"]


def test_a_rule_at_null_respells_a_bare_stem() -> None:
    words = morphology(SMALL + "word W -> S NULL; lexicon S { di; } spell bare: i:e + at S NULL; spell other: i:o +;")
    assert (cuts(words, "de"), cuts(words, "di"), cuts(words, "do")) == (["di"], [], [])


def test_cheaper_spellings_come_first_and_variants_after_their_main_result() -> None:
    words = morphology(
        SMALL + "marks rare=2; word W -> S X; lexicon S { kar; } lexicon X { lum: F=A, mark rare; la: F=A; }"
        "spell final-o: + l a:o $ optional;"
    )
    assert words.generate("kar", {"F": "A"}) == ["karla", "karlo", "karlum"]
    assert [words.analyze(word)[0].cost for word in ("karlo", "karlum")] == [0, 2]


def test_an_annotation_that_mentions_down_embeds_its_morpheme() -> None:
    words = morphology(
        SMALL + "feature OWNER; word W -> S X { (^ OWNER)=! }; lexicon S { ev: F=A; } lexicon X { im: F=B; }"
    )
    assert words.analyze("evim")[0].structure.as_data() == {"F": "A", "OWNER": {"F": "B"}}
    assert words.generate("ev", {"OWNER F": "B"}) == ["evim"]


def test_a_word_rule_settles_its_constraints_but_an_entry_waits() -> None:
    words = morphology(
        SMALL + "word W -> S { K=c A } X; lexicon S { a: K=A; b; c: K=A, F=c A; } lexicon X { x; y: F=B; }"
    )
    assert [bool(words.analyze(word)) for word in ("ax", "bx", "cx", "cy")] == [True, False, True, False]
    assert len(words.analyze("cx")[0].structure.store.pending) == 1


def test_an_affix_may_test_which_pred_its_stem_has() -> None:
    words = morphology(SMALL + 'word W -> S X; lexicon S { a: PRED="a"; b: PRED="b"; } lexicon X { x: PRED=c "a"; }')
    assert (cuts(words, "ax"), cuts(words, "bx")) == (["a+x"], [])


def test_zero_is_an_empty_affix() -> None:
    words = morphology(SMALL + "word W -> S X; lexicon S { cat; } lexicon X { 0: F=A; s: F=B; }")
    assert (cuts(words, "cat"), words.join(["cat", "0"])) == (["cat+0"], ["cat"])


def test_morphemes_that_meet_as_a_digraph_are_still_found() -> None:
    words = morphology(SMALL + "alphabet { A = a t h th; } word W -> S X; lexicon S { at; } lexicon X { ha; }")
    assert cuts(words, words.join(["at", "ha"])[0]) == ["at+ha"]


def slots(count: int, forms: str) -> str:
    names = [f"S{i}" for i in range(count)]
    classes = "".join(f"class {n} end {{ F{n}: $; }} lexicon {n} {{ {forms.replace('F', 'F' + n)} }}" for n in names)
    return f"class R stem end; lexicon R {{ bat; }} spell voice: t:d + a; {classes} word W -> R {' '.join(names)};"


def test_the_afsa_grows_with_morphemes_not_with_words() -> None:
    words = morphology(slots(8, " ".join(f"a{c}t: F={c};" for c in "bcdfghjvwz")))
    assert len(words.analyze("bad" + "abd" * 7 + "azt")) == 1
    assert words._analyzer.afsa.size() == 2 * 81
    with pytest.raises(WordLimitError, match="ask for more features"):
        words.generate("bat", {})


def test_a_word_with_too_many_readings_is_refused_with_the_reason() -> None:
    words = morphology(slots(20, "o: F=x; o: F=y;"))
    assert not words.analyze("bat" + "o" * 20)
    assert words.explain("bat" + "o" * 20).findings[0].kind == "limit"


def test_a_used_morphology_survives_pickling() -> None:
    assert WORDS.analyze("peye")
    copy = pickle.loads(pickle.dumps(WORDS))
    assert (cuts(copy, "peye"), copy.generate("pa'", {"TENSE": "HABIT"})) == (["pa'+E"], ["pete"])


def test_a_recompile_keeps_unchanged_morphemes_and_sees_the_edit() -> None:
    session = Session()
    before = session.compile(VERBS).morphology
    after = session.compile(VERBS.replace("bai:", "boi:")).morphology
    assert after.morphemes("mar") == before.morphemes("mar")
    assert (cuts(after, "boi"), cuts(after, "bai")) == (["boi"], [])
    assert cuts(session.compile(VERBS.replace("a':e + t", "a':o + t")).morphology, "pote") == ["pa'+te"]


def test_an_explanation_names_the_rule_that_was_missed_or_overruled() -> None:
    missed = WORDS.explain("pa'e")
    assert missed.message == "pa' + e is spelled pa'y, by rule glide"
    assert missed.sources[0].text == "glide"
    (boundary,) = WORDS.explain("pa'yer").findings[0].boundaries
    assert str(boundary) == "pa' + er gives pa'yer, by rule glide-before-r, which overrules glide"


def test_an_explanation_shows_both_sides_of_a_clash() -> None:
    explanation = WORDS.explain("mara'y")
    assert "CAUS cannot be both 0 and 1" in explanation.message
    assert len({span.line for span in explanation.sources}) == 2


@pytest.mark.parametrize(("word", "kind"), [("baik", "no-ending"), ("kalam", "no-stem"), ("baz", "unknown-symbol")])
def test_an_explanation_says_how_far_the_word_got(word: str, kind: str) -> None:
    assert WORDS.explain(word).findings[0].kind == kind
