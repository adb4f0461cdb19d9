"""What the comparisons share: running commands, checking answers, timing, and the rows of the table."""

import os
import resource
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

GLFG = (sys.executable, "-m", "glfg")
HEADING = "| What | glfg | Against | Its time | Ratio | Goal |\n|---|---|---|---|---|---|"
PATIENCE = 600


class NoComparisonError(Exception):
    """A peer is missing, a command failed, or the two sides disagree."""


def processor_time() -> float:
    """Of this process and its finished children."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


CLOCKS = {"cpu": processor_time, "wall": time.perf_counter}


@dataclass(frozen=True)
class Row:
    """Times are in seconds; a figure that is no time is given as text. `goal` is the most that the ratio may be."""

    what: str
    ours: float | str
    peer: str = ""
    theirs: float | str = ""
    goal: float | None = None

    def __str__(self) -> str:
        ratio = verdict = ""
        if not isinstance(self.ours, str) and not isinstance(self.theirs, str):
            ratio = f"{self.ours / self.theirs:.3g}"
            if self.goal is not None:
                verdict = f"at most {self.goal:.3g}: {'met' if self.ours <= self.goal * self.theirs else 'missed'}"
        return f"| {' | '.join((self.what, shown(self.ours), self.peer, shown(self.theirs), ratio, verdict))} |"


def shown(seconds: float | str) -> str:
    if isinstance(seconds, str):
        return seconds
    return f"{seconds:.2f} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


class Bench:
    """One comparison's scratch `folder`, its stopwatch, and the user's file of `sentences`, if any."""

    def __init__(self, folder: Path, rounds: int, clock: Callable[[], float], sentences: Path | None) -> None:
        self.folder, self.rounds, self.clock, self.sentences = folder, rounds, clock, sentences
        folder.mkdir(exist_ok=True)
        # Python runs as it does once installed: from bytecode, and with buffered output.
        unusual = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")
        self._environment = {name: value for name, value in os.environ.items() if name not in unusual}
        self._environment["PYTHONPYCACHEPREFIX"] = str(folder.parent / "bytecode")

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def run(
        self, *command: str | Path, stdin: Path | None = None, ok: Collection[int] = (0,), **variables: str
    ) -> Path:
        """Runs a command in the scratch folder, and gives the file that has its output until the next is run."""
        output = self.folder / "output"
        with open(stdin or os.devnull, "rb") as source, open(output, "wb") as sink:
            done = subprocess.run(
                command,
                stdin=source,
                stdout=sink,
                stderr=subprocess.PIPE,
                cwd=self.folder,
                env=self._environment | variables,
                timeout=PATIENCE,
                check=False,
            )
        if done.returncode not in ok:
            said = done.stderr.decode(errors="replace")[-2000:]
            raise NoComparisonError(f"{' '.join(map(str, command))} ended with status {done.returncode}\n{said}")
        return output

    def output(self, *command: str | Path, stdin: Path | None = None, ok: Collection[int] = (0,), **more: str) -> str:
        return self.run(*command, stdin=stdin, ok=ok, **more).read_text(encoding="utf-8")

    def medians(self, *tasks: Callable[[], object], rounds: int | None = None) -> list[float]:
        """Each task's median time, after a run that is not counted. They take turns, and so meet the same noise."""
        times: list[list[float]] = [[] for _ in tasks]
        for _ in range(1 + (rounds or self.rounds)):
            for task, taken in zip(tasks, times, strict=True):
                start = self.clock()
                task()
                taken.append(self.clock() - start)
        return [statistics.median(taken[1:]) for taken in times]


def require(*, programs: Sequence[str] = (), modules: Sequence[str] = ()) -> None:
    missing = [name for name in programs if not shutil.which(name)] + [name for name in modules if not find_spec(name)]
    if missing:
        raise NoComparisonError(f"install {' and '.join(missing)} first")


def agree(what: str, ours: Sequence[object], theirs: Sequence[object]) -> None:
    """A time counts only if both sides give the same answers, and give some."""
    if not ours or len(ours) != len(theirs):
        raise NoComparisonError(f"{what}: {len(ours)} answers against {len(theirs)}")
    for mine, other in zip(ours, theirs, strict=True):
        if mine != other:
            raise NoComparisonError(f"{what}: {mine!r:.300} against {other!r:.300}")
