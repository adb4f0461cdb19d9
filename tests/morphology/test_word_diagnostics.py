import pytest

from tests.morphology.compiling import Session, diagnostics
from tests.morphology.samples import BANGLA, VERBS

PLURAL = "class PL; lexicon PL { ra'; } "


def marked(source: str) -> tuple[str, int, int]:
    """`source` without its ⟦ and ⟧, and where they stood."""
    return source.replace("⟦", "").replace("⟧", ""), source.index("⟦"), source.index("⟧") - 1


@pytest.mark.parametrize(
    ("code", "addition", "says"),
    [
        ("feasible-pair-cycle", "word NOUN -> NSTEM ⟦NCASE DEF⟧;", "DEF -> NCASE -> DEF"),
        ("feasible-pair-cycle", "word NOUN -> NSTEM ⟦DEF DEF⟧;", "DEF can follow itself"),
        ("null-not-last", "word NOUN -> NSTEM ⟦NULL⟧ NCASE;", "last"),
        ("null-after-non-end", PLURAL + "word NOUN -> NSTEM ⟦PL⟧ DEF? NULL;", "PL"),
        ("word-rule-recursive", "word NOUN -> ⟦NOUN⟧ NCASE;", "category"),
        ("word-rule-recursive", "word ⟦NSTEM⟧ -> VSTEM VCAUS;", "class"),
        ("word-rule-start", "word NOUN -> NSTEM? ⟦DEF⟧ NCASE;", "DEF"),
        ("word-rule-end", PLURAL + "word NOUN -> NSTEM ⟦PL⟧ DEF?;", "PL"),
        ("unused-class", "class ⟦PL⟧ end; lexicon PL { ra'; }", "no word"),
        ("unknown-name", "word NOUN -> NSTEM ⟦NCASES⟧;", "`NCASE`"),
        ("unknown-name", "spell x: a + e at VSTEM ⟦VDEK⟧;", "`VDEC`"),
        ("unknown-name", "lemma by ⟦LEMA⟧;", "LEMA"),
        ("unknown-value", "spell x: a + e if right TENSE=⟦PASS⟧;", "`PAST`"),
        ("bad-equation", "lemma VSTEM { ⟦TENSE!=PAST⟧ };", "plain values"),
        ("duplicate-definition", "spell ⟦glide⟧: a + e;", "twice"),
        ("duplicate-definition", "spell x: ⟦(a|a):(e|o)⟧ + e;", "two results"),
        ("pair-length", "spell x: ⟦(a|i|u):(e|o)⟧ + k;", "3 lexical with 2"),
        ("unknown-symbol", "spell x: a + ⟦te⟧;", "`t e`"),
        ("unknown-symbol", "lexicon NSTEM { ba⟦z⟧a; zoo; }", "`z` in `baza`"),
        ("limit", "spell x: ⟦C* V* C* V* C⟧* + e;", "repeat"),
        ("spelling-clash", "spell ⟦x⟧: a':o + t at VSTEM VDEC;", "pa' + te is pete by raise, but pote by x"),
        ("spelling-clash", "spell ⟦x⟧: (a'|i):(o|e) + t e at VSTEM VDEC;", "pote"),
        ("spelling-clash", "spell w: a':o + i at VSTEM VCAUS; spell ⟦x⟧: a':u + i at VSTEM VCAUS;", "pa' + a' + E"),
        ("spelling-never-applies", "spell ⟦x⟧: a':o + t at DEF VDEC;", "no word rule puts VDEC after DEF"),
        ("spelling-never-applies", "spell ⟦x⟧: a':o + t at VSTEM (VDEC|VCAUS);", "raise overrules it"),
        ("unspelled", "lexicon VSTEM { ⟦su;⟧ ku; }", "su + E has no surface form"),
    ],
)
def test_one_mistake_gives_one_diagnostic(code: str, addition: str, says: str) -> None:
    text, start, end = marked(VERBS + addition)
    (found,) = diagnostics(text)
    assert (found.code, found.span.start, found.span.end) == (code, start, end)
    assert says in found.message


@pytest.mark.parametrize(
    "addition",
    [
        "",
        "spell x: a':o + e:y at VSTEM VDEC;",
        "spell x: (a'|e):(e|e) + t e at VSTEM VDEC;",
        "spell x: a':o + t at VSTEM VDEC optional;",
        "spell x: a':o + l if left CAUS!=1; spell y: a':u + l if left CAUS=1;",
        "lexicon VSTEM { su: INFTYPE=GERUND, CAUS=0; }",
    ],
)
def test_rules_and_entries_that_cannot_meet_are_no_mistake(addition: str) -> None:
    assert [each.message for each in diagnostics(VERBS + addition)] == []


def clashes(addition: str) -> list[tuple[str, str]]:
    return [(each.severity, each.message) for each in diagnostics(VERBS + addition) if each.code == "spelling-clash"]


def test_a_clash_with_no_witness_in_the_lexicon_is_a_warning() -> None:
    ((severity, message),) = clashes("spell one: u:o + l; spell two: u:a + l;")
    assert severity == "warning"
    assert "ol by one, but al by two" in message


def test_morphemes_that_do_not_unify_are_no_witness() -> None:
    rules = "spell one: m a:o r + a' at VSTEM VCAUS; spell two: m a:e r + a' at VSTEM VCAUS;"
    assert [severity for severity, _ in clashes(rules)] == ["warning"]


def test_a_narrower_rule_separates_two_that_would_clash() -> None:
    rules = "spell one: (u|i):o + l; spell two: u:a + (l|k);"
    assert clashes(rules)
    assert not clashes(rules + "spell both: u:e + l;")


@pytest.mark.parametrize(
    "addition",
    [
        "word NOUN -> NSTEM NULL { CASE=NOM } DEF;",
        PLURAL + "word NOUN -> NSTEM PL;",
        "lexicon NSTEM { zoo; }",
        "spell x: a' + la at VSTEM VDEC;",
    ],
)
def test_the_first_quick_fix_mends_the_spec(addition: str) -> None:
    text = VERBS + addition
    (found,) = diagnostics(text)
    for edit in sorted(found.fixes[0].edits, key=lambda edit: -edit.span.start):
        text = text[: edit.span.start] + edit.text + text[edit.span.end :]
    assert [each.message for each in diagnostics(text)] == []


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("লোক:", "লোভ:", "unknown-symbol"),
        ("লোক:", "লোিক:", "unknown-symbol"),
        ('LEMMA="আমি"', 'LEMMA="ভ"', "unknown-symbol"),
        ("M ং", "M ৎ", "duplicate-definition"),
        ("u উ ু", "u উ", "duplicate-definition"),
        ("M ং", "Q ং", "unknown-symbol"),
        ("OTHER = /", "OTHER /", "syntax"),
        ("virama ্ /;", "virama ্ / /;", "syntax"),
    ],
)
def test_a_mistake_in_a_script_gives_one_diagnostic(old: str, new: str, code: str) -> None:
    assert [each.code for each in diagnostics(BANGLA.replace(old, new))] == [code]


def test_definitions_and_uses_are_indexed() -> None:
    index = Session().compile(VERBS).context.index
    found = {(each.kind, each.name, each.defines) for each in index}
    assert {("set", "V", True), ("set", "V", False), ("symbol", "E", False), ("category", "NOUN", True)} <= found
    assert {("spelling rule", "glide", True), ("class", "VCAUS", False)} <= found


@pytest.mark.parametrize("spec", [VERBS, BANGLA], ids=["roman", "script"])
def test_a_spec_with_any_word_left_out_compiles_as_it_would_afresh(spec: str) -> None:
    session, pieces = Session(), spec.split(" ")
    for place in range(0, len(pieces), 3):
        text = " ".join(pieces[:place] + pieces[place + 1 :])
        warm, cold = session.compile(text), Session().compile(text)
        assert [each.message for each in warm.diagnostics] == [each.message for each in cold.diagnostics]
        for word in ("peye", "করলাম"):
            assert warm.morphology.explain(word).message == cold.morphology.explain(word).message
