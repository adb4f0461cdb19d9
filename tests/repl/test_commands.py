import json
import shlex
import sys

import pytest

from glfg_repl.commands import COMMANDS
from tests.support import TUTORIAL

GIVE = "a'pni a'ma'ke bai dilen"
DISAGREES = "a'mi a'ma'ke baklen"
AMBIGUOUS = "ra'm ra'm bake"
ANY_CASE = ("(# OBJ CASE)=DAT, (# OBJ ANIM)=+;", "(# OBJ ANIM)=+;")


def line_of(text):
    return next(number for number, line in enumerate(TUTORIAL.splitlines(), 1) if text in line)


def test_a_bare_line_is_parsed_and_a_single_word_analysed(repl):
    assert "'give<SUBJ, OBJ, IOBJ>'" in repl(GIVE)
    out = repl("peye")
    assert "INFTYPE=CONTINF" in out
    assert "no parse" not in out
    assert "as a sentence it has no parse" in repl(":why")


def test_why_gives_both_spec_lines_and_the_candidates_of_the_failed_search(repl):
    out = repl(DISAGREES, ":why")
    assert f"grammar.glfg:{line_of('len: TENSE')}:" in out
    assert f"grammar.glfg:{line_of('@pronoun(' + chr(34) + 'I')}:" in out
    assert "✗ n1 a'mi fails (# SUBJ GNPH)=2/3p-2h: it has 1p" in out


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("pa'e", "near miss: pa' + e is spelled pa'y, by rule glide"),
        ("mara'y", "CAUS cannot be both 0 and 1"),
        ("mara'y", "VSTEM mar → VCAUS a' → VDEC e"),
        ("pa'n", "by rule drop-e-before-n, which overrules glide"),
        ("ra'm bai pa'e", "near miss: pa' + e is spelled pa'y"),
        ("bai bai", "bai is NOUN"),
        ("ra'mer bai pa'ke", "NP ra'mer bai"),
    ],
)
def test_why_follows_words_through_the_afsa(repl, typed, said):
    assert said in repl(typed, ":why")


def test_show_diff_and_why_tell_two_parses_apart(repl):
    repl.edit(*ANY_CASE)
    assert "parse 1 of 2" in repl(AMBIGUOUS)
    assert "parse 2 of 2" in repl(":show")
    difference = "ra'm (word 1) function  in 1: SUBJ of bake  in 2: OBJ of bake"
    assert difference in repl(":diff 1 2")
    assert difference in repl(":why")
    assert "attempt 2 of" in repl(":trace")
    repl(":show 3")
    assert "from 1 to 2" in repl.err


def test_generate_and_paradigm(repl):
    assert repl(":generate pa' + E") == "pa' + E → peye\n"
    assert repl(":generate bak TENSE=PAST") == "bak TENSE=PAST → baklen\n"
    assert "bait'a'ke" in repl(":paradigm bai")


@pytest.mark.parametrize(
    ("name", "heading", "source"),
    [
        ("VDEC", "class VDEC", "INFTYPE: FORINF CONTINF;"),
        ("glide", "spelling rule glide", "(a|a'|o) + e:y"),
        ("@agrees", "template agrees", "used 5 times"),
        ("bak", "entry bak of VSTEM", "scold<SUBJ, OBJ>"),
        ("baklen", "entry len of VDEC", "scold<SUBJ, OBJ>"),
        ("NP", "category NP", "rule NP ->"),
        ("spell", "keyword spell", "10 statements: grammar.glfg:"),
    ],
)
def test_info_shows_a_definition_with_its_place(repl, name, heading, source):
    out = repl(f":info {name}")
    assert heading in out
    assert source in out


def test_info_shows_one_entry_and_not_its_block(repl):
    assert "give<" not in repl(":info bak")
    repl(":info glyde")
    assert "did you mean glide?" in repl.err


def test_edit_opens_the_line_and_reloads(repl, tmp_path, monkeypatch):
    script = tmp_path / "my editor.py"
    script.write_text(
        "import sys\nopen('called', 'w').write(sys.argv[1])\n"
        "open(sys.argv[2], 'a').write('lexicon NSTEM { kalam: PRED=\"pen\"; }')"
    )
    monkeypatch.setenv("EDITOR", shlex.join([sys.executable, str(script)]))
    repl(":edit glide")
    assert (tmp_path / "called").read_text() == f"+{line_of('spell glide:')}"
    assert "reloaded grammar.glfg" in repl.err
    assert "PRED=pen" in repl("kalam")


def test_a_broken_edit_is_reported_once_and_the_last_good_grammar_stays(repl):
    repl.edit("TENSE=PAST,", "TENSE=PASTT,")
    assert "give<" in repl(GIVE)
    assert "did you mean `PAST`" in repl.err
    assert "give<" in repl(GIVE)
    assert repl.err == ""
    repl.edit("TENSE=PASTT,", "TENSE=FUTURE,")
    assert "TENSE  FUTURE" in repl(":fs")


def test_a_missing_include_is_taken_in_when_it_appears(repl, tmp_path):
    repl.edit("start S;", 'start S; include "more.glfg";')
    assert "include-missing" in repl(":check")
    (tmp_path / "more.glfg").write_text('lexicon NSTEM { kalam: PRED="pen"; }')
    assert "PRED=pen" in repl("kalam")


def test_a_root_file_that_vanishes_does_not_end_the_session(repl):
    repl.spec.unlink()
    assert "give<" in repl(GIVE)
    assert "no such file" in repl.err
    repl.spec.write_text(TUTORIAL.replace("give<", "hand<"), encoding="utf-8")
    assert "hand<" in repl(GIVE)


@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n")]
)
def test_keep_appends_tests_that_pass_in_the_files_own_form(repl, encoding, end):
    before = TUTORIAL.rstrip().replace("\n", end).encode(encoding)
    repl.spec.write_bytes(before)
    repl("ra'm bai pa'y", ":keep", DISAGREES, ":keep", "pa'iye", ":keep", "pa'e", ":keep")
    assert repl(":test") == "8 passed, 0 failed\n"
    assert repl.spec.read_bytes().startswith(before)
    assert repl.spec.read_bytes().decode(encoding).split(end)[-5:] == [
        """test "ra'm bai pa'y" parses 1 { (^ PRED)="get", (^ SUBJ PRED)="Ram", (^ OBJ PRED)="book" };""",
        f'test * "{DISAGREES}" unsatisfied;',
        """test word "pa'iye" = pa' + a' + E;""",
        """test word * "pa'e";""",
        "",
    ]


def test_keep_refuses_a_second_copy_and_a_bundled_grammar(repl):
    repl("peye", ":keep")
    assert "tests this already" in repl.err
    assert repl.spec.read_text(encoding="utf-8") == TUTORIAL
    repl(":load tutorial", GIVE, ":keep")
    assert "never changed" in repl.err


def test_export_goes_by_the_suffix_and_spares_other_files(repl, tmp_path):
    repl(GIVE, ":export my parse.svg", ":export a.tex", ":export a.json", ":export pairs a.dot", ":export a.tex")
    assert repl.err == ""
    assert (tmp_path / "my parse.svg").read_text(encoding="utf-8").startswith("<svg")
    assert json.loads((tmp_path / "a.json").read_text(encoding="utf-8"))["sentence"] == GIVE
    assert (tmp_path / "a.dot").read_text(encoding="utf-8").startswith("digraph")
    repl(":export svg grammar.glfg")
    assert "--force" in repl.err
    assert repl.spec.read_text(encoding="utf-8") == TUTORIAL


def test_settings_take_effect(repl):
    repl.edit(*ANY_CASE)
    assert "parse 1 of 1 or more" in repl(":set max 1", AMBIGUOUS)
    repl(":set guess maybe")
    assert "on or off" in repl.err


def test_help_lists_every_command_within_80_columns(repl):
    lines = repl(":help").splitlines()
    assert sorted(line.split()[0][1:] for line in lines if line.startswith(" :")) == sorted(COMMANDS)
    assert max(map(len, lines)) < 80


@pytest.mark.parametrize("before", [(), (GIVE,), ("zzz",), (f":trace {DISAGREES}",), (":trace bai bai",)])
def test_no_argument_crashes_a_command_or_reaches_the_terminal(repl, before):
    odd = [
        "",
        "0",
        "-1",
        "9" * 30,
        "²",
        "1 2 3",
        "a:1",
        "grammar.glfg:999",
        "\x1b[2J",
        '"',
        "=",
        "+",
        "a\0b",
        "।",
        "--all",
    ]
    for name in COMMANDS:
        repl(*before, "")
        for argument in odd:
            out = repl(f":{name} {argument}")
            assert "\x1b" not in out + repl.err, (name, argument)
    assert "give<" in repl(GIVE)
