"""`--jobs` changes nothing but the time, and a long run shows its progress."""

import json
import multiprocessing
import os
import select
import signal
import subprocess
import sys
import time
from contextlib import closing

import pytest

from glfg.cli import progress
from glfg.cli.console import UsageError
from glfg.cli.jobs import BACKLOG, Pool

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and process groups")

SENTENCES = "a'pni a'ma'ke baklen.\na'mi a'ma'ke baklen.\n\nzzz pa'n\nra'm bai pad'.e.\n"
INPUTS = {
    "analyze": SENTENCES * 300,
    "generate": "di TENSE=PAST\nzzz\npa' + E\n" * 40,
    "parse": SENTENCES * 10,
    "parse --format conllu --split": SENTENCES * 10,
    "coverage --format json": SENTENCES * 10,
}
PATIENCE = 60


@pytest.mark.parametrize("command", INPUTS)
def test_several_processes_give_what_one_gives(glfg, command):
    alone, shared = (glfg(*command.split(), "-g", "tutorial", "-j", jobs, stdin=INPUTS[command]) for jobs in (1, 3))
    assert alone.out
    assert shared == alone
    assert multiprocessing.active_children() == []


@pytest.mark.parametrize("command", ["analyze", "parse"])
def test_workers_that_are_not_forked_get_the_grammar_sent(glfg, command):
    main = "import multiprocessing as m; from glfg.cli.main import main; m.set_start_method('spawn'); main()"
    arguments = [command, "-g", "tutorial", "-j", "2"]
    run = [sys.executable, "-c", main, *arguments]
    done = subprocess.run(run, input=SENTENCES, capture_output=True, encoding="utf-8", check=True)
    assert (done.stdout, done.stderr) == (glfg(*arguments, stdin=SENTENCES).out, "")


def test_the_lines_before_a_bad_byte_are_answered(glfg, tmp_path):
    (path := tmp_path / "corpus.txt").write_bytes(b"bai\n" * 20 + b"caf\xe9\n")
    done = glfg("parse", "-g", "tutorial", "--format", "json", "-j", 2, "-f", path)
    assert (done.status, len(done.records), "line 21" in done.err) == (2, 20, True)


def slow_at_first(number):
    time.sleep(0.2 if number == 0 else 0)
    return 1 / (50 - number) and number


def test_a_slow_task_holds_back_a_bounded_number_and_an_error_comes_in_its_turn():
    delivered = []
    with closing(Pool(slow_at_first, delivered.append, 2)) as pool:
        for number in range(50):
            pool.submit(number)
            assert number - len(delivered) < 2 * BACKLOG
        pool.submit(50)
        with pytest.raises(ZeroDivisionError):
            pool.drain()
    assert delivered == list(range(50))


def test_a_worker_that_dies_is_reported():
    with closing(Pool(os._exit, print, 2)) as pool:
        pool.submit(1)
        with pytest.raises(UsageError, match="a worker was stopped"):
            pool.drain()


@pytest.fixture
def answering(spawn):
    """A parser with a worker, which has answered one line and waits for the next."""
    arguments = ("parse", "-g", "tutorial", "--format", "json", "-j", "2")
    process = spawn(*arguments, start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    process.stdin.write(b"bai\n")
    process.stdin.flush()
    assert select.select([process.stdout], [], [], PATIENCE)[0], "no answer came"
    assert json.loads(process.stdout.readline())["sentence"] == "bai"
    return process


@posix
def test_ctrl_c_ends_every_process_quietly(answering):
    os.killpg(answering.pid, signal.SIGINT)
    assert (answering.wait(PATIENCE), answering.stderr.read()) == (130, b"")


@posix
def test_no_worker_outlives_a_killed_parent(answering):
    answering.kill()
    assert answering.communicate(timeout=PATIENCE) == (b"", b"")


@posix
def test_a_closed_pipe_ends_every_process_quietly(answering):
    answering.stdout.close()
    answering.stdin.write(b"bai\n" * 100)
    answering.stdin.flush()
    assert (answering.wait(PATIENCE), answering.stderr.read()) == (141, b"")


@pytest.mark.parametrize(
    ("terminal", "flags", "shown"), [(True, [], True), (True, ["--no-progress"], False), (False, [], False)]
)
def test_progress_is_drawn_on_a_terminal_and_then_erased(glfg, monkeypatch, tmp_path, terminal, flags, shown):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    (path := tmp_path / "corpus.txt").write_text("bai\n" * 4)
    err = glfg("parse", "-g", "tutorial", "-f", path, *flags).err
    assert ("at line 1 (25%)" in err and err.endswith("\r\x1b[K")) if shown else err == ""
