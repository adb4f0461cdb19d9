"""Everyday Bangla sentences: the median time, the worst, and the memory.

They come from `--sentences`, or else from the grammar's own tests. Each round is a new process that loads the cached
grammar and takes each sentence once, from its text to its JSON, with the explanation and fragments of a refused one.
"""

import gc
import json
import resource
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path

import glfg
from benchmarks.harness import CLOCKS, Bench, NoComparisonError, Row, agree
from glfg.cli.main import ALLOCATIONS_A_COLLECTION
from glfg.render.records import json_line, result_record
from glfg.spec.decoding import UnreadableFileError, read_text

MEDIAN_SECONDS, WORST_SECONDS, MEGABYTES = 0.01, 1.0, 300
MOST_ROUNDS = 3


def rows(bench: Bench) -> Iterator[Row]:
    sentences = _sentences(bench.sentences)
    clock = next(name for name, clock in CLOCKS.items() if clock is bench.clock)
    command, home = (sys.executable, "-m", __name__, clock), str(Path(__file__).parents[2])
    bench.run(*command, stdin=bench.write("sentences", json.dumps(sentences[:1])), PYTHONPATH=home)  # fills the caches
    source = bench.write("sentences", json.dumps(sentences))
    rounds = range(min(bench.rounds, MOST_ROUNDS))
    runs = [json.loads(bench.output(*command, stdin=source, PYTHONPATH=home)) for _ in rounds]
    agree("the parses of two runs", runs[0]["parses"], runs[-1]["parses"])

    times = [statistics.median(each) for each in zip(*(run["seconds"] for run in runs), strict=True)]
    kind = f"sentences of {bench.sentences.name}" if bench.sentences else "test sentences of the grammar"
    parsed = sum(map(bool, runs[0]["parses"])) / len(sentences)
    what = f"`parse` in Bangla, {len(sentences):,} {kind} ({parsed:.0%} parse), median"
    yield Row(what, statistics.median(times), "the goal", MEDIAN_SECONDS, goal=1)
    worst = max(times)
    yield Row(f"the same, the slowest (number {times.index(worst) + 1:,})", worst, "the goal", WORST_SECONDS, goal=1)
    peak = max(run["megabytes"] for run in runs)
    verdict = f"{MEGABYTES} MB: {'met' if peak <= MEGABYTES else 'missed'}"
    yield Row("the same, peak memory", f"{peak:.0f} MB", "the goal", verdict)


def _sentences(path: Path | None) -> list[str]:
    if path is None:
        from glfg.spec.topics.tests import SentenceTest

        tests = (test.statement for test in glfg.load("bangla")._tests)
        return [test.text.text for test in tests if isinstance(test, SentenceTest) and not test.starred]
    try:
        lines = [line.strip() for line in read_text(str(path)).splitlines() if line.strip()]
    except UnreadableFileError as error:
        raise NoComparisonError(str(error)) from None
    if not lines:
        raise NoComparisonError(f"{path} has no sentences")
    return lines


def _one_round(clock_name: str) -> None:
    gc.set_threshold(ALLOCATIONS_A_COLLECTION)  # as the command line does
    grammar, clock, seconds, parses = glfg.load("bangla"), CLOCKS[clock_name], [], []
    for sentence in json.load(sys.stdin):
        start = clock()
        result = grammar.parse(sentence)
        json_line(result_record(result))
        seconds.append(clock() - start)
        parses.append(len(result.parses))
    json.dump({"seconds": seconds, "parses": parses, "megabytes": _peak_bytes() / 1e6}, sys.stdout)


def _peak_bytes() -> int:
    """On Linux, `getrusage` would count the memory of the process that started this one."""
    if sys.platform == "linux":
        return 1024 * int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


if __name__ == "__main__":
    _one_round(sys.argv[1])
