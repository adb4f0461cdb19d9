import pytest

from tests.karaka.toy import SENTENCE, TOY
from tests.support import compile_text, the_diagnostic

DEEP = 'if $KARMA then "a" else ' * 33 + '"b"'


@pytest.mark.parametrize(
    ("marked", "code", "words"),
    [
        ("chart c { KARANA: «sse»; KARMA: sse; }", "unknown-vibhakti", "did you mean `se`"),
        ("feature VIBHAKTI: par; chart c { KARANA: «par»; }", "unknown-vibhakti", "no word or group has"),
        ("transform t: «taa_gayya» { }", "unknown-tam", "did you mean `taa_gayaa`"),
        ("transform t: «*_hei» { }", "unknown-tam", "`*_hei`"),
        ("share VMOD: «karaa» { (! KARTA)=^ };", "unknown-tam", "did you mean `kara`"),
        ("transform t: *_gayaa { «KARTA»: ko; }", "transform-conflict", "label `yaa_gayaa`, and change KARTA"),
        ("transform t: kara { mandatory «KARMA»; }", "transform-conflict", "converb and t"),
        ("transform t: taa overrides u { } transform «u»: t* overrides t { }", "transform-conflict", "each overrides"),
        ("transform t: taa overrides «pasive» { }", "unknown-name", "did you mean `passive`"),
        ("transform «passive»: taa { }", "duplicate-definition", "transform"),
        ("transform t: taa { where { «mark odd» }; }", "bad-equation", "only test"),
        ("chart c { «KARAMA»: ko; }", "unknown-name", "did you mean `KARMA`"),
        ("chart c { KARMA: ko; «KARMA»: 0; }", "duplicate-definition", "row"),
        ("chart c { «mandatory» VMOD; }", "bad-equation", "any number"),
        ("chart c { mandatory KARMA else «odd»; }", "bad-equation", "optional karaka"),
        ("chart c { KARMA else «od»; }", "unknown-name", "mark"),
        ("chart c { KARMA { (! KIND)=«THNG» }; }", "unknown-value", "THING"),
        ("chart c like «c» { }", "like-cycle", "c -> c"),
        ("chart «doing» { }", "duplicate-definition", "chart"),
        ("lexicon V { runs: CHART=«doin»; }", "unknown-value", "did you mean `doing`"),
        ("karakas «KARTA»=k;", "duplicate-definition", "karaka"),
        ("agree GEND with «VMOD»;", "bad-equation", "set"),
        ("share VMOD: kara { «(^ KARTA)=(! KARTA)» };", "bad-equation", "fills a karaka of `!`"),
        ("share VMOD: kara { «(! GEND)=(^ GEND)» };", "bad-equation", "no karaka"),
        ("prefer «near» else odd;", "duplicate-definition", "preference"),
        ('lakshan VG «eatz»: "a";', "unknown-name", "did you mean `eats`"),
        ('lakshan VG eats: if $«KARAMA» then "a" else "b";', "unknown-name", "did you mean `KARMA`"),
        ('lakshan VG eats: "a"; lakshan VG «eats»: "b";', "duplicate-definition", "lakshan"),
        (f"lakshan VG «eats»: {DEEP};", "limit", "32"),
        ("«sentence» NG { }", "duplicate-definition", "sentence"),
    ],
)
def test_a_mistake_gives_one_diagnostic(marked, code, words):
    found = the_diagnostic(marked, TOY + SENTENCE)
    assert (found.code, words in found.message) == (code, True), found.message


@pytest.mark.parametrize(
    ("marked", "code"),
    [
        ("sentence NG «VGG» { }", "unknown-name"),
        ("sentence NG VG { uncrossed «VMD»; }", "unknown-name"),
        ("«sentence» NG VG { } start S; rule S -> NG VG;", "duplicate-definition"),
    ],
)
def test_a_mistake_in_the_sentence_statement_gives_one_diagnostic(marked, code):
    assert the_diagnostic(marked, TOY).code == code


def test_charts_that_nothing_uses_get_a_warning():
    assert [(each.code, each.severity) for each in compile_text(TOY).diagnostics] == [("start-missing", "warning")]


@pytest.mark.parametrize(
    "text",
    [
        "transform t: taa_gayaa_gayaa_gayaa { KARTA: ko; }",
        "transform t: *_gayaa overrides passive { KARTA: ko; }",
        "transform t: yaa { KARMA: ko; KARTA: ne; }",
        "transform t: taa { where { GEND=M }; KARTA: ko; } transform u: taa { where { GEND!=M }; KARTA: se; }",
        "group named: VG -> v:VG n:POST do ^ = $v, TAM := $n.form; transform t: anything { }",
    ],
)
def test_labels_that_can_be_made_and_transforms_that_can_stand_together_pass(text):
    assert compile_text(TOY + SENTENCE + text).diagnostics == []
