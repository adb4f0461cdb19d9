"""`analyze --guess`, `paradigm`, `translit` and `coverage`."""

import pytest

from glfg.cli import progress

SPEC = """
alphabet { V = a e i o u; C = k l m n p r s t; CONJUNCT = "/"; }
script toy {
  vowels a অ, e এ ে, i ই ি, o ও ো, u উ ু;
  consonants k ক, l ল, m ম, n ন, p প, r র, s স, t ত;
  virama ্ "/";
  silent V C _ $;
}
class ROOT stem; class ENDING end; class NAME stem end; class MANY end; class CASE end; class TOO end;
feature TENSE: NOW PAST CITED; feature PERSON: 1 2; feature N: PL; feature K: OF TO; feature ALSO: YES;
marks rare=2;
lexicon ROOT { kin: PRED="buy"; kin: PRED="*hire*|let"; }
lexicon ENDING {
  i: TENSE=NOW, PERSON=1; is: TENSE=NOW, PERSON=2; lum: TENSE=PAST, PERSON=1; la: TENSE=PAST, PERSON=2;
  li: TENSE=PAST, PERSON=2, mark rare; o: TENSE=CITED;
}
lexicon NAME { ram: PRED="Ram"; }
lexicon MANY { ul: N=PL; }
lexicon CASE { er: K=OF; ke: K=TO; }
lexicon TOO { to: ALSO=YES; }
word VERB -> ROOT ENDING TOO?;
word NOUN -> NAME MANY? CASE TOO?;
lemma ROOT { TENSE=CITED };
spell lower: i:e C + o at ROOT ENDING;
guess NAME: C V (C|V)* { PRED="$" };
guess ROOT: C i C { PRED="$", mark rare };
"""


@pytest.fixture
def toy(glfg, tmp_path, monkeypatch):
    (tmp_path / "grammar.glfg").write_text(SPEC, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return glfg


def test_a_guess_is_flagged_and_given_only_on_request(toy):
    assert toy("analyze", "tipis").status == 1
    done = toy("analyze", "--guess", "--format", "json", "tipis", "kinis")
    first = [(record["analyses"][0]["lemma"], record["analyses"][0]["guessed"]) for record in done.records]
    assert (done.status, first) == (0, [("tepo", True), ("keno", False)])


def test_a_paradigm_is_a_grid_of_the_least_marked_words(toy):
    assert toy("paradigm", "keno").out.splitlines() == [
        "keno: VERB (buy, *hire*|let)",
        "  PERSON      1       2",
        "  TENSE=NOW   kini    kinis",
        "  TENSE=PAST  kinlum  kinla, kinli",
        "  TENSE=CITED  keno",
    ]


def test_nothing_is_aligned_after_a_script_of_unsure_width(toy):
    lines = toy("paradigm", "কেনো", "TENSE=NOW", "--by", "ALSO").out.splitlines()
    assert all(line.isascii() or not line.split()[-1].isascii() for line in lines[1:])
    assert {"কিনি", "কিনিতো", "কিনিস", "কিনিসতো"} == {line.split()[-1] for line in lines[1:] if not line.isascii()}


def test_a_paradigm_of_one_attribute_gains_the_innermost_affix(toy):
    (record,) = toy("paradigm", "ram", "--format", "json").records
    assert {*record["rows"], record["column"]} == {"K", "N"}
    assert {"features": {"K": "TO", "N": "PL"}, "forms": ["ramulke"]} in record["cells"]
    assert len(record["cells"]) == 4


def test_a_gloss_stays_text_in_markdown(toy):
    assert toy("paradigm", "keno", "--format", "markdown").out.startswith(r"**keno**: VERB (buy, \*hire\*\|let)")


def test_an_unlisted_lemma_has_a_paradigm_only_with_a_category(toy):
    assert "is no lemma" in toy("paradigm", "tepo").err
    assert toy("paradigm", "tepo", "--category", "VERB").out.startswith("tepo: VERB (guessed)")


@pytest.mark.parametrize(
    ("args", "message"),
    [(["kini"], "a form of keno"), (["keno", "K=OF"], "no word fits"), (["keno", "--by", "TENS"], "mean `TENSE`")],
)
def test_a_paradigm_that_cannot_be_given_says_why(toy, args, message):
    done = toy("paradigm", *args)
    assert (done.status, done.out, message in done.err) == (1, "", True)


def test_translit_keeps_spacing_and_takes_hidden_vowels_from_known_words(toy):
    assert toy("translit", stdin="কিনল,\t কিলল!\n\nramer kinla?\n").out == "kinla,\t kilal!\n\nরমের কিনল?\n"
    assert toy("translit", "--script", "roman", "ramer কিনি").out == "ramer kini\n"


def test_translit_names_the_words_that_it_leaves(toy):
    done = toy("translit", "ram xyz")
    assert (done.status, done.out, "line 1: cannot cut xyz" in done.err) == (1, "রম xyz\n", True)


def test_translit_needs_a_script(glfg, tmp_path):
    (tmp_path / "plain.glfg").write_text("class S stem end; word W -> S; lexicon S { a; }")
    done = glfg("translit", "-g", tmp_path / "plain.glfg", "a")
    assert (done.status, "declares no `script`" in done.err) == (2, True)


TEXT = "kini kini, ramer. tipis tiplum tepo solker solker qq\n"


def test_coverage_counts_tokens_and_types(toy):
    words = toy("coverage", "--format", "json", "--top", 1, stdin=TEXT).records[0]["words"]
    assert [words[key] for key in ("tokens", "known_tokens", "types", "known_types")] == [9, 3, 7, 2]
    assert (words["ambiguous_tokens"], words["ambiguity"]) == (2, pytest.approx(5 / 3, abs=1e-3))
    assert words["unknown"] == [{"word": "solker", "count": 2}]


def test_guessed_entries_can_be_pasted(toy, tmp_path):
    report = toy("coverage", stdin=TEXT).out
    assert 'tip: PRED="tip";  // 3: tipis, tiplum, tepo' in report
    (tmp_path / "grammar.glfg").write_text(SPEC + report[report.index("//") :], encoding="utf-8")
    assert "8 of 9 (88.8%) are known" in toy("coverage", stdin=TEXT).out


def test_coverage_of_no_words_is_a_fault(toy):
    done = toy("coverage", stdin="... !\n")
    assert (done.status, done.out, "no words" in done.err) == (1, "", True)


def test_coverage_also_parses_unless_told_not_to(glfg):
    def sentences(*flags):
        text = "a'pni a'ma'ke baklen\na'mi a'ma'ke baklen\n"
        return glfg("coverage", "-g", "tutorial", "--format", "json", *flags, stdin=text).records[0]["sentences"]

    assert (sentences()["parsed"], sentences()["total"], sentences("--words-only")) == (1, 2, None)


def test_a_long_run_shows_progress(toy, monkeypatch):
    assert toy("coverage", stdin=TEXT).err == ""
    monkeypatch.setattr(progress, "_LOG_SECONDS", 0)
    assert toy("coverage", stdin=TEXT * 2).err == "glfg: at line 1\nglfg: at line 2\n"
