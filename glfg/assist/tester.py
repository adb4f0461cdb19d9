"""Runs grammars' tests in a process of its own, so that no test can hold an editor up.

The two sides exchange a JSON array a line: a `Job` one way, a `Verdict` the other.
"""

import json
import logging
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, NamedTuple

from glfg.compiler.compile import Compiler
from glfg.compiler.testing import run_tests
from glfg.spec.decoding import UnreadableFileError

NICENESS = 5
_LOG = logging.getLogger(__name__)


class Job(NamedTuple):
    """It ends any earlier job for its root; with no `texts` it does only that. The files in `first` go first."""

    root: str
    serial: int = 0
    texts: dict[str, str] | None = None
    first: tuple[str, ...] = ()


class Verdict(NamedTuple):
    """`text` is the test as written. A failure has a `message`, and places as message, path, start and end."""

    root: str
    serial: int
    path: str
    text: str
    summary: str
    message: str | None
    related: list[tuple[str, str, int, int]]


class Tester:
    """Starts the process when it is first needed, or has died. `report` is called on another thread."""

    def __init__(self, report: Callable[[Verdict], None]) -> None:
        self._report = report
        self._process: subprocess.Popen[bytes] | None = None
        self._jobs: SimpleQueue[Job | None] = SimpleQueue()

    def submit(self, job: Job) -> None:
        if self._process is None or self._process.poll() is not None:
            if job.texts is None:
                return
            self._start()
        self._jobs.put(job)

    def close(self) -> None:
        if self._process:
            self._jobs.put(None)
            self._process.kill()
            self._process.wait()
            self._process = None

    def _start(self) -> None:
        self.close()
        # -P keeps the working folder, which is the user's workspace, off the import path.
        command = [sys.executable, "-P", "-m", __name__]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        try:
            self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        except OSError as error:
            _LOG.error("cannot run the grammar's tests: %s", error)
            return
        self._jobs = SimpleQueue()
        threading.Thread(target=_send, args=(self._jobs, self._process.stdin), daemon=True).start()
        threading.Thread(target=self._receive, args=(self._process.stdout,), daemon=True).start()

    def _receive(self, pipe: IO[bytes]) -> None:
        with pipe:
            for line in pipe:
                if line.endswith(b"\n"):
                    self._report(Verdict(*json.loads(line)))


def _send(jobs: "SimpleQueue[Job | None]", pipe: IO[bytes]) -> None:
    with suppress(OSError), pipe:
        for job in iter(jobs.get, None):
            pipe.write(json.dumps(job).encode() + b"\n")
            pipe.flush()


class _Bench:
    """One grammar, compiled again for each job at the cost of what changed."""

    def __init__(self) -> None:
        self._texts: dict[str, str] = {}
        self._compiler = Compiler(self._read)

    def verdicts(self, job: Job) -> Iterator[Verdict]:
        self._texts = job.texts or {}
        if (grammar := self._compiler.compile(job.root).grammar) is None:
            return
        ranks = {path: rank for rank, path in enumerate(job.first)}
        for test in sorted(grammar._tests, key=lambda each: ranks.get(each.statement.span.path, len(ranks))):
            grammar._tests, span = [test], test.statement.span
            head = job.root, job.serial, span.path, span.text
            try:
                [outcome] = run_tests(grammar)
            except Exception as error:
                _LOG.exception("the test at %r could not be run", span)
                yield Verdict(*head, "not run", f"this is a bug in glfg: {error!r}", [])
                continue
            failure = outcome.diagnostic
            related = failure.related if failure else ()
            places = [(each.message, each.span.path, each.span.start, each.span.end) for each in related]
            yield Verdict(*head, outcome.summary, failure.message if failure else None, places)

    def _read(self, path: str) -> str:
        if path not in self._texts:
            raise UnreadableFileError(path, "no such file")
        return self._texts[path]


def _listen(jobs: "SimpleQueue[Job]") -> None:
    try:
        for line in sys.stdin.buffer:
            jobs.put(Job(*json.loads(line)))
    finally:
        os._exit(0)  # the editor has gone, and a test under way is of no use


def _serve() -> None:
    """Takes a test from each grammar in turn, and looks for newer jobs between tests."""
    jobs: SimpleQueue[Job] = SimpleQueue()
    threading.Thread(target=_listen, args=(jobs,), daemon=True).start()
    benches: dict[str, _Bench] = {}
    running: dict[str, Iterator[Verdict]] = {}
    while True:
        while not (running and jobs.empty()):
            job = jobs.get()
            running.pop(job.root, None)
            if job.texts is not None:
                running[job.root] = benches.setdefault(job.root, _Bench()).verdicts(job)
        for root, verdicts in list(running.items()):
            if verdict := next(verdicts, None):
                print(json.dumps(verdict), flush=True)
            else:
                del running[root]


if __name__ == "__main__":
    if sys.platform != "win32":
        os.nice(NICENESS)
    try:
        _serve()
    except (BrokenPipeError, KeyboardInterrupt):
        os._exit(0)
