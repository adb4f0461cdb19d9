"""glfg test --save and --compare."""

import pytest

from tests.support import TUTORIAL

SENTENCES = "// people\na'pni a'ma'ke baklen\n\nra'm bai pa'y\nra'm ra'm bake\nra'm bai pad'.e\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "grammar.glfg").write_text(TUTORIAL, encoding="utf-8")
    (tmp_path / "corpus.txt").write_text(SENTENCES, encoding="utf-8")
    return tmp_path


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_a_saved_run_of_sentences_shows_what_was_gained_lost_and_changed(glfg, folder):
    assert glfg("test", "-f", "corpus.txt", "--save", "run.jsonl").status == 0
    same = glfg("test", "--compare", "run.jsonl")
    assert (same.status, same.out) == (0, "0 gained, 0 lost, 0 changed, 4 same\n")
    edit(folder / "grammar.glfg", "(# OBJ CASE)=DAT, (# OBJ ANIM)=+;", "(# OBJ ANIM)=+;")
    edit(folder / "grammar.glfg", "read<", "study<")
    done = glfg("test", "--compare", "run.jsonl")
    assert done.status == 1
    assert done.out.splitlines() == [
        "lost    a'pni a'ma'ke baklen: 1 parse → no parse [unsatisfied]",
        "gained  ra'm ra'm bake: no parse [unsatisfied] → 2 parses",
        "changed ra'm bai pad'.e: 1 parse",
        "          the best parse differs",
        "          pad'.e PRED  was: read<SUBJ, OBJ>  now: study<SUBJ, OBJ>",
        "1 gained, 1 lost, 1 changed, 1 same",
    ]


def test_a_run_of_the_tests_sees_changes_that_no_test_checks(glfg, folder):
    edit(folder / "grammar.glfg", "start S;", 'start S; test form "bak" { TENSE=PAST } = "baklen";')
    assert glfg("test", "--save", "run.jsonl").out == "5 passed, 0 failed\n"
    edit(folder / "grammar.glfg", "E: INFTYPE=CONTINF", "E: INFTYPE=FORINF")
    edit(folder / "grammar.glfg", "mara'y", "mara'n")
    records = glfg("test", "--compare", "run.jsonl", "--format", "json").records
    changes = {record["text"]: record["change"] for record in records}
    assert [changes[text] for text in ("peye", "mara'n", "mara'y", "bak TENSE=PAST")] == [
        "changed",
        "new",
        "dropped",
        "same",
    ]
    assert "INFTYPE  was: CONTINF  now: FORINF" in records[1]["details"][1]


def test_compare_and_save_together_move_the_baseline(glfg, folder):
    glfg("test", "--save", "run.jsonl")
    edit(folder / "grammar.glfg", "scold<", "chide<")
    assert glfg("test", "--compare", "run.jsonl", "--save", "run.jsonl").status == 1
    assert glfg("test", "--compare", "run.jsonl").status == 0


@pytest.mark.parametrize("target", ["corpus.txt", "grammar.glfg", ".", "absent/run.jsonl"])
def test_save_replaces_nothing_but_a_run(glfg, folder, target):
    assert glfg("test", "--save", target).status == 2
    assert (folder / "corpus.txt").read_text(encoding="utf-8") == SENTENCES
    assert (folder / "grammar.glfg").read_text(encoding="utf-8") == TUTORIAL


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"version": 1', '"version": 2', "format version 2"),
        ('"items": 4', '"items": 5', "should hold 5 items"),
        ('"results"', '"outcomes"', "line 2 is damaged"),
        ('"$token": 2', '"$token": 2.0', "is damaged"),
        ("glfg-run", "other", "not a run"),
    ],
)
def test_a_damaged_run_is_refused_with_its_cause(glfg, folder, old, new, said):
    glfg("test", "--save", "run.jsonl")
    edit(folder / "run.jsonl", old, new)
    done = glfg("test", "--compare", "run.jsonl")
    assert (done.status, said in done.err) == (2, True)


def test_a_run_is_read_in_utf_16_and_with_very_long_lines(glfg, folder):
    edit(folder / "grammar.glfg", "scold<", "very " * 30_000 + "angry<")
    glfg("test", "--save", "run.jsonl")
    run = folder / "run.jsonl"
    run.write_bytes(run.read_text(encoding="utf-8").replace("\n", "\r\n").encode("utf-16"))
    assert glfg("test", "--compare", "run.jsonl").status == 0
