"""What each command prints, and its exit status."""

import pytest

from glfg.cli.corpus import MAX_LINE_LENGTH
from glfg.cli.main import COMMANDS

GIVE = "a'pni a'ma'ke bai dilen"
DISAGREES = "a'mi a'ma'ke baklen"
TUTORIAL = ("-g", "tutorial")
JSON = (*TUTORIAL, "--format", "json")
SMALL = "grammar small;\nclass ROOT stem end { N: A B; }\nlexicon ROOT { bat: N=A; }\nword W -> ROOT;\n"


@pytest.fixture
def spec(tmp_path, monkeypatch):
    """Writes ./grammar.glfg: a small grammar and, from line 5, the given text."""
    monkeypatch.chdir(tmp_path)
    return lambda more="": (tmp_path / "grammar.glfg").write_text(SMALL + more, encoding="utf-8")


def test_help_lists_the_commands(glfg):
    done = glfg("--help")
    assert done.status == 0
    assert all(name in done.out for name in COMMANDS)


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_help(glfg, name):
    done = glfg(name, "--help")
    assert (done.status, done.out) == (0, glfg("help", name).out)
    assert f"usage: glfg {name}" in done.out


@pytest.mark.parametrize(
    ("args", "says"),
    [
        (["analyse"], "did you mean analyze?"),
        (["parse", "--max", "0", "x"], "not a whole number"),
        (["parse", "--colour"], "--colour"),
        (["parse", "-f", "corpus.txt", "x"], "not both"),
        (["parse", "-f", "absent.txt"], "cannot read absent.txt"),
        (["parse", "-f", "."], "cannot read ."),
        (["parse", "-g", "absent.glfg", "x"], "absent.glfg"),
        (["parse", "\udce9"], "not UTF-8"),
        (["check", "absent.glfg"], "absent.glfg"),
        (["check", "tutorial", *TUTORIAL], "once"),
        (["trace"], "SENTENCE"),
        (["trace", *TUTORIAL, GIVE, "--attempt", "999"], "to trace"),
        (["analyze", *TUTORIAL, "--script", "runic", "bai"], "runic"),
        (["generate", *TUTORIAL, "--script", "runic", "bai"], "runic"),
    ],
)
def test_bad_usage_gets_a_message_and_status_2(glfg, args, says):
    done = glfg(*args)
    assert (done.status, done.out) == (2, "")
    assert says in done.err


def test_a_bug_is_a_message_and_not_a_traceback(glfg, monkeypatch):
    monkeypatch.delenv("GLFG_DEBUG")
    monkeypatch.setattr("glfg.cli.check.run", lambda args, console: 1 / 0)
    done = glfg("check")
    assert done.status == 2
    assert "bug in glfg: ZeroDivisionError" in done.err


def test_check_reads_the_grammar_in_the_working_folder(glfg, spec):
    spec()
    done = glfg("check")
    assert (done.status, done.out, done.err) == (0, "", "grammar.glfg: no problems\n")


def test_check_places_a_mistake(glfg, spec, tmp_path):
    spec("lexicon ROOT { cat: N=AA; }")
    assert glfg("check").out.startswith("grammar.glfg:5:23: error[unknown-value]")
    done = glfg("check", ".", "--format", "json")
    (found,) = done.records
    assert done.status == 1
    assert found["file"] == str(tmp_path / "grammar.glfg")
    assert [found[key] for key in ("line", "column", "end_line", "end_column")] == [5, 23, 5, 25]
    assert {"code", "severity", "message", "related", "help"} <= found.keys()


def test_a_warning_fails_only_a_strict_check(glfg, spec):
    spec("spell unreachable: t:d + a;")
    assert "warning[" in glfg("check").out
    assert (glfg("check").status, glfg("check", "--strict").status) == (0, 1)


@pytest.mark.parametrize("args", [["test"], ["analyze", "bat"], ["generate", "bat"], ["parse", "bat"], ["trace", "x"]])
def test_other_commands_refuse_a_grammar_that_does_not_compile(glfg, spec, args):
    spec("lexicon ROOT { cat: N=AA; }")
    done = glfg(*args)
    assert (done.status, done.out) == (2, "")
    assert "unknown-value" in done.err
    assert "grammar.glfg does not compile: 1 error" in done.err


def test_test_reports_what_failed(glfg, spec):
    spec('test word "bat";\ntest word "cat";')
    done = glfg("test", "-v")
    assert done.status == 1
    assert "ok: bat" in done.out
    assert "error[test-failed]" in done.out
    assert done.out.endswith("1 passed, 1 failed\n")
    outcomes = glfg("test", "--format", "json").records
    assert [(r["test"], r["line"], r["passed"]) for r in outcomes] == [("bat", 5, True), ("cat", 6, False)]


def test_the_tutorial_passes_its_tests(glfg):
    assert glfg("test", "tutorial").status == 0


def test_analyze_gives_a_record_for_each_word_of_running_text(glfg):
    done = glfg("analyze", *JSON, stdin="peye, bai\n\npeye\nxyz\npeye\n")
    assert done.status == 1
    assert [(r["word"], len(r["analyses"])) for r in done.records] == [
        ("peye", 1),
        ("bai", 1),
        ("peye", 1),
        ("xyz", 0),
        ("peye", 1),
    ]
    (analysis,) = done.records[0]["analyses"]
    assert analysis["morphemes"] == [{"form": "pa'", "class": "VSTEM"}, {"form": "E", "class": "VDEC"}]
    assert (analysis["category"], analysis["features"]["INFTYPE"], analysis["guessed"]) == ("VERB", "CONTINF", False)


def test_analyze_reads_all_of_a_very_long_line(glfg):
    assert glfg("analyze", *JSON, stdin="peye " * MAX_LINE_LENGTH).out.count("\n") == MAX_LINE_LENGTH


def test_analyze_says_why_a_word_is_refused(glfg):
    done = glfg("analyze", *TUTORIAL, "mara'y")
    assert "no analysis" in done.out
    assert "CAUS" in done.out


def test_generate_joins_its_operands_into_one_request(glfg):
    done = glfg("generate", "pa'", "+", *TUTORIAL, "E")
    assert (done.status, done.out) == (0, "pa' + E → peye\n")


def test_a_bad_request_does_not_stop_the_batch(glfg):
    lines = "di TENZE=PAST\n\ndi TENSE=PAST\n"
    done = glfg("generate", *JSON, stdin=lines)
    assert (done.status, [r["forms"] for r in done.records]) == (1, [[], ["dilen"]])
    assert "TENZE" in done.records[0]["error"]
    assert "line 1: " in glfg("generate", *TUTORIAL, stdin=lines).err


def test_generate_all_keeps_the_more_marked_words(glfg):
    least, every = (glfg("generate", *JSON, "bai CASE=NOM", *flags).records[0]["forms"] for flags in ([], ["--all"]))
    assert least == ["bai"]
    assert "bait'a'" in every


def test_parse_gives_both_structures(glfg):
    done = glfg("parse", GIVE, *JSON, "--max", "1")
    (record,) = done.records
    (parse,) = record["parses"]
    assert (done.status, record["tokens"], record["failure"]) == (0, GIVE.split(), None)
    assert (parse["f"]["PRED"], parse["f"]["OBJ"]["$token"]) == ("give<SUBJ, OBJ, IOBJ>", 2)
    assert (parse["c"]["category"], parse["c"]["start"], parse["c"]["end"]) == ("S", 0, 4)
    assert parse["c"]["children"][-1]["word"] == "dilen"


def test_parse_draws_a_tree_and_a_box(glfg):
    out = glfg("parse", *TUTORIAL, GIVE).out
    assert "└─ VERB  dilen" in out
    assert "'give<SUBJ, OBJ, IOBJ>'  ← dilen" in out


def test_a_failure_quotes_its_spec_lines(glfg):
    failure = glfg("parse", *JSON, DISAGREES).records[0]["failure"]
    done = glfg("parse", *TUTORIAL, DISAGREES)
    assert (done.status, failure["reason"]) == (1, "unsatisfied")
    assert failure["message"] in done.out
    assert failure["sources"]
    assert all(f"{source['line']} | " in done.out and source["message"] for source in failure["sources"])


def test_an_overlong_line_is_refused_and_the_batch_goes_on(glfg):
    refused, parsed = glfg("parse", *JSON, stdin="bai " * MAX_LINE_LENGTH + f"\n{GIVE}\n").records
    assert (refused["failure"]["reason"], parsed["failure"]) == ("limit", None)


def test_an_unquoted_sentence_gets_a_hint(glfg):
    assert "put quotes" in glfg("parse", *TUTORIAL, *GIVE.split()).err


def test_an_operand_may_start_with_a_dash_after_two(glfg):
    assert glfg("parse", *JSON, "--", "-bai").records[0]["sentence"] == "-bai"


def test_empty_input_is_mentioned_but_is_no_fault(glfg):
    done = glfg("parse", *JSON)
    assert (done.status, done.out, done.err) == (0, "", "glfg: standard input is empty\n")


def test_results_come_out_up_to_an_undecodable_line(glfg, tmp_path):
    corpus = tmp_path / "corpus.txt"
    corpus.write_bytes(f"{GIVE}\ncafé\n".encode("latin-1"))
    done = glfg("parse", *JSON, "-f", corpus)
    assert (done.status, len(done.records)) == (2, 1)
    assert "corpus.txt: byte 0xe9 on line 2 is not UTF-8" in done.err


@pytest.mark.parametrize("name", ["analyze", "generate", "parse", "trace"])
@pytest.mark.parametrize("output", ["text", "json"])
def test_control_characters_never_come_out_raw(glfg, name, output):
    done = glfg(name, *TUTORIAL, "--format", output, "ba\x1b[2J\x9b\u202ei")
    assert done.status == 1
    assert not {"\x1b", "\x9b", "\u202e"} & set(done.out + done.err)


def test_trace_numbers_its_steps_and_names_what_search_bound(glfg):
    steps = glfg("trace", *JSON, GIVE).records
    assert [step["step"] for step in steps] == list(range(1, len(steps) + 1))
    assert [step["function"] for step in steps if step["op"] == "Search" and step["ok"]] == ["SUBJ", "IOBJ", "OBJ"]


def test_the_trace_of_a_failure_ends_in_its_reason(glfg):
    done = glfg("trace", *TUTORIAL, *DISAGREES.split())
    assert done.status == 1
    assert done.out.index("✗ Search") < done.out.index("no parse [unsatisfied]")
