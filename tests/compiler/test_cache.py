"""The compile cache gives what the compiler would, or nothing."""

import os
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import glfg
from glfg.compiler import cache
from glfg.compiler.compile import Compiler
from glfg.compiler.loading import checked
from glfg.compiler.locate import bundled_names, root_file
from glfg.compiler.pages import Dormant, restored
from glfg.compiler.storing import stored
from glfg.compiler.testing import run_test
from glfg.render.records import outcome_record
from tests.support import TUTORIAL, grammar_of

WORDS = 'lexicon NSTEM { kalam: PRED="pen"; }\n'
STEMS = [f"{a}a{b}o{c}" for a in "bdklmn" for b in "bdklmn" for c in "bdklmn"]
MANY = "lexicon NSTEM {\n" + "".join(f'{stem}: @pronoun("{stem}", 1p);\n' for stem in STEMS) + "}\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("GLFG_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def root(tmp_path, folder):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/words.glfg").write_text(WORDS, encoding="utf-8")
    (tmp_path / "mine/grammar.glfg").write_text(TUTORIAL + 'include "words.glfg";\n', encoding="utf-8")
    return tmp_path / "mine/grammar.glfg"


@pytest.fixture
def compiles(monkeypatch):
    roots, compile_ = [], Compiler.compile
    monkeypatch.setattr(Compiler, "compile", lambda self, root: roots.append(root) or compile_(self, root))
    return roots


def pen(root):
    return glfg.load(root).analyze("kalam")[0].features["PRED"]


def dormant(grammar):
    return [each for each in grammar._morphology.grammar.lexicon["NSTEM"] if type(each) is Dormant]


def test_a_grammar_is_compiled_once_and_nothing_is_written_beside_it(root, folder, compiles):
    assert pen(root) == pen(root) == "pen"
    os.utime(root, (0, 0))
    assert pen(root) == "pen"
    assert len(compiles) == len(list(folder.iterdir())) == 1
    assert sorted(os.listdir(root.parent)) == ["grammar.glfg", "words.glfg"]


def test_an_edit_that_keeps_the_size_and_date_of_an_included_file_is_seen(root, folder):
    pen(root)
    words = root.with_name("words.glfg")
    before = words.stat()
    words.write_text(WORDS.replace("pen", "nib"))
    os.utime(words, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert pen(root) == "nib"
    assert len(list(folder.iterdir())) == 1


def test_an_included_file_that_has_gone_is_reported(root):
    pen(root)
    root.with_name("words.glfg").unlink()
    with pytest.raises(glfg.GrammarError, match=r"cannot include words\.glfg"):
        glfg.load(root)


def test_a_link_that_becomes_a_file_of_its_own_is_read(root):
    root.write_text(root.read_text("utf-8") + 'include "more.glfg";', "utf-8")
    more = root.with_name("more.glfg")
    more.symlink_to("words.glfg")
    assert len(glfg.load(root).analyze("kalam")) == 1
    more.unlink()
    more.write_text(WORDS.replace("pen", "graft"))
    assert len(glfg.load(root).analyze("kalam")) == 2


def test_a_copy_of_a_grammar_names_its_own_files(root, tmp_path):
    pen(root)
    shutil.copytree(root.parent, tmp_path / "copy")
    assert glfg.load(tmp_path / "copy").analyze("kalam")[0].parts[0].span.path == str(tmp_path / "copy/words.glfg")


def test_an_edit_to_the_engine_is_seen(root, tmp_path, compiles, monkeypatch):
    source = tmp_path / "engine/features/store.py"
    source.parent.mkdir(parents=True)
    monkeypatch.setattr(cache, "_PACKAGE", str(tmp_path / "engine"))
    for text in ("one", "one", "two", "two"):
        source.write_text(text)
        monkeypatch.setattr(cache, "_ENGINE", cache.engine_digest())
        pen(root)
    assert len(compiles) == 2


def test_an_engine_that_was_edited_while_it_ran_stores_nothing(root, folder, monkeypatch):
    monkeypatch.setattr(cache, "_ENGINE", "as it was at the start")
    assert pen(root) == "pen"
    assert not list(folder.iterdir())


def test_warnings_are_kept_with_their_places(root, compiles):
    root.with_name("words.glfg").write_text(WORDS * 2)
    said = [[(each.code, repr(each.span), each.span.text) for each in checked(str(root))[1]] for _ in range(2)]
    assert said[0] == said[1]
    assert ("duplicate-definition", f"{root.with_name('words.glfg')}:2:17", "kalam") in said[1]
    assert len(compiles) == 1


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:70],
        lambda data: data[:-1],
        lambda data: data + b"\0",
        lambda data: data.replace(b"\x03pen", b"\x03pan"),
        lambda data: data.replace(b'"files"', b'"flies"'),
    ],
    ids=["empty", "cut early", "cut late", "longer", "another gloss", "another header"],
)
def test_a_damaged_file_costs_one_compile(root, folder, compiles, damage):
    pen(root)
    (file,) = folder.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert pen(root) == pen(root) == "pen"
    assert len(compiles) == 2


def test_a_file_that_others_may_write_is_not_read(root, folder, compiles):
    pen(root)
    next(folder.iterdir()).chmod(0o666)
    assert pen(root) == pen(root) == "pen"
    assert len(compiles) == 2


@pytest.mark.parametrize("make", [os.mkdir, os.mkfifo])
def test_something_else_in_the_place_of_the_file_does_no_harm(root, folder, make):
    pen(root)
    (file,) = folder.iterdir()
    file.unlink()
    make(file)
    assert pen(root) == "pen"
    assert list(folder.iterdir()) == [file]


def test_a_cache_that_cannot_be_made_is_done_without(root, folder):
    folder.write_text("a file")
    assert pen(root) == pen(root) == "pen"


@pytest.mark.parametrize("where", ["", ".", "below/it"])
def test_the_cache_is_off_if_it_is_empty_or_in_the_folder_of_the_grammar(root, compiles, monkeypatch, where):
    monkeypatch.chdir(root.parent)
    monkeypatch.setenv("GLFG_CACHE", where)
    assert pen(root) == pen(root) == "pen"
    assert len(compiles) == len(os.listdir(root.parent)) == 2


def test_the_cache_is_in_the_usual_folder(tmp_path, monkeypatch):
    monkeypatch.delenv("GLFG_CACHE")
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "other"))
    assert cache.cache_folder() == str(tmp_path / "other/glfg")
    monkeypatch.setenv("XDG_CACHE_HOME", "relative")
    assert cache.cache_folder() == str(tmp_path / ".cache/glfg")


@pytest.mark.parametrize(("limit", "value"), [("MAX_FILES", 2), ("MAX_BYTES", 250_000)])
def test_the_files_used_longest_ago_go_first_and_only_ours(root, folder, monkeypatch, limit, value):
    monkeypatch.setattr(cache, limit, value)
    folder.mkdir()
    names = ["notes.txt", f"{'a' * 32}.compiled.{'0' * 16}.part", f"{'b' * 32}.compiled", f"{'c' * 32}.compiled"]
    for age, name in enumerate(names):
        (folder / name).write_bytes(bytes(120_000))
        os.utime(folder / name, (age, age))
    pen(root)
    assert [(folder / name).exists() for name in names] == [True, False, False, True]


def test_processes_that_start_together_share_one_file(root, folder, compiles):
    command = [sys.executable, "-m", "glfg", "analyze", "-g", root, "kalam"]
    with ThreadPoolExecutor() as pool:
        outputs = set(pool.map(lambda _: subprocess.check_output(command, timeout=120), range(3)))
    assert len(outputs) == len(list(folder.iterdir())) == 1
    assert (pen(root), compiles) == ("pen", [])


@pytest.mark.parametrize("name", bundled_names())
def test_a_bundled_grammar_is_the_same_from_the_cache_and_in_a_worker(name, folder, compiles):
    fresh, cached = glfg.load(name), glfg.load(name)
    assert compiles == [root_file(name)]
    grammars = fresh, cached, pickle.loads(pickle.dumps(cached))
    sample = slice(None, None, 1 + len(fresh._tests) // 40)
    runs = [[run_test(each, test) for test in each._tests[sample]] for each in grammars]
    said = [[(outcome_record(each), repr(getattr(each.found, "failure", each.found))) for each in run] for run in runs]
    assert said[0] == said[1] == said[2] != []


def test_a_failure_from_a_cached_grammar_names_file_and_line(root):
    pen(root)
    spans = [each.span for each in glfg.load(root).parse("a'mi a'ma'ke baklen").failure.sources]
    assert len(spans) >= 2
    for span in spans:
        assert Path(span.path).read_text("utf-8").splitlines()[span.line - 1][span.column - 1 :].startswith(span.text)


def test_a_word_wakes_few_stems_and_what_was_shared_stays_shared():
    grammar, _ = restored(stored(grammar_of(TUTORIAL + MANY), []))
    first, last = (grammar.analyze(stem)[0].parts[0] for stem in (STEMS[0], STEMS[-1]))
    assert (first.atoms["PRED"], last.atoms["PRED"]) == (STEMS[0], STEMS[-1])
    assert first.span.file is last.span.file
    assert first.equations[-1] is last.equations[-1]
    assert len(dormant(grammar)) == len(dormant(pickle.loads(pickle.dumps(grammar)))) > len(STEMS) / 2


def test_threads_may_wake_the_same_stems():
    grammar, _ = restored(stored(grammar_of(TUTORIAL + MANY), []))
    stems = dormant(grammar)[-len(STEMS) :]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: [each.form for each in stems], range(4))) == [STEMS] * 4
    assert not dormant(grammar)


def test_a_grammar_that_has_been_used_can_be_pickled(root):
    for grammar in (glfg.load(root), glfg.load(root)):
        parse = grammar.parse("a'pni a'ma'ke bai dilen").parses[0]
        assert pickle.loads(pickle.dumps(grammar)).parse("a'pni a'ma'ke bai dilen").parses[0].f == parse.f
