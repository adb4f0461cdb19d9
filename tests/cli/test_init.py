"""`glfg init` starts a grammar that works, and harms nothing."""

import shlex

import pytest

import glfg as api


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_new_grammar_is_clean_and_the_advice_works(glfg, monkeypatch):
    cd, *advice = [shlex.split(line) for line in glfg("init", "my grammar").out.splitlines()[1:]]
    monkeypatch.chdir(cd[1])
    commands = [command[1:] for command in advice] + [["check", "--strict"], ["fmt", "--check", "."]]
    assert {command[0]: glfg(*command).status for command in commands} == dict.fromkeys(
        ["test", "parse", "repl", "check", "fmt"], 0
    )


@pytest.mark.parametrize(("folder", "name"), [("a/my grammar", "my-grammar"), ("অসমীয়া", "অসমীয়া"), ("2027", "mine")])
def test_the_grammar_is_named_after_its_folder(glfg, folder, name):
    assert glfg("init", folder).status == 0
    assert api.load(folder).name == name


def test_a_bundled_grammar_is_copied_whole(glfg, tmp_path):
    assert "more files" in glfg("init", "--from", "english").out
    copy = api.load()
    assert (copy.path, copy.generate("box + s")) == (str(tmp_path / "grammar.glfg"), ["boxes"])


def test_nothing_is_written_if_any_file_is_there(glfg, tmp_path):
    (tmp_path / "words.glfg").write_text("mine")
    done = glfg("init", "--from", "english")
    assert (done.status, "words.glfg is there already" in done.err) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(("folder", "cause"), [("notes", "cannot make the folder"), ("new.glfg", "name a folder")])
def test_a_file_is_no_folder(glfg, tmp_path, folder, cause):
    (tmp_path / "notes").touch()
    done = glfg("init", folder)
    assert (done.status, cause in done.err) == (2, True)
