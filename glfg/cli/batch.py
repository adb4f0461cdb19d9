"""Runs a command over its input: in order, in constant memory, and in as many processes as asked."""

from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple, TypeVar

from glfg.cli.console import FAULT, OK, Console
from glfg.cli.corpus import Batch
from glfg.cli.inputs import Input
from glfg.cli.progress import Progress
from glfg.spec.decoding import UnreadableFileError

Item = TypeVar("Item")
Result = TypeVar("Result")


class Answer(NamedTuple):
    """`line` is how far the input is answered. A `complaint` goes to standard error."""

    line: int
    output: bytes
    ok: bool
    complaint: str = ""


def slices(source: Input, size: int) -> Iterator[Batch]:
    """The input in runs of at most `size` lines, none of which waits for more to arrive."""
    for batch in source:
        for start in range(0, len(batch.lines), size):
            yield batch._replace(first=batch.first + start, lines=batch.lines[start : start + size])


def answer_all(
    answer: Callable[[Item], Answer],
    items: Iterable[Item],
    source: Input,
    args: Namespace,
    console: Console,
    together: int = 1,
) -> int:
    """Write the answer to each item, and give the exit status. The other arguments are as for `process`."""
    status = OK

    def write(found: Answer) -> None:
        nonlocal status
        console.write(found.output)
        if found.complaint:
            progress.erase()
            console.error(found.complaint)
        if not found.ok:
            status = FAULT
        progress.show(found.line)

    with Progress(source, wanted=args.progress and not console.watched) as progress:
        process(answer, items, write, source, args.jobs, together)
    return status


def process(
    work: Callable[[Item], Result],
    items: Iterable[Item],
    deliver: Callable[[Result], None],
    source: Input,
    jobs: int,
    together: int = 1,
) -> None:
    """`deliver(work(item))` for each of the `items`, which are read from `source`.

    `work` must be picklable. A worker gets items `together`, so that sending them costs little beside the work.
    """
    if jobs == 1:
        for item in items:
            deliver(work(item))
        return

    from glfg.cli.jobs import Pool

    waiting: list[Item] = []

    def deliver_each(results: Sequence[Result]) -> None:
        for result in results:
            deliver(result)

    def submit() -> None:
        if waiting:
            pool.submit(waiting[:])
            waiting.clear()

    def catch_up() -> None:
        submit()
        pool.drain()

    pool: Pool[list[Item], list[Result]] = Pool(partial(_each, work), deliver_each, jobs)
    source.before_waiting = catch_up
    with closing(pool):
        try:
            for item in items:
                waiting.append(item)
                if len(waiting) == together:
                    submit()
        except UnreadableFileError:
            catch_up()
            raise
        catch_up()


def _each(work: Callable[[Item], Result], items: list[Item]) -> list[Result]:
    return [work(item) for item in items]
