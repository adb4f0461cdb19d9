"""Shares work among processes, and delivers the results in the order of the input."""

import gc
import multiprocessing
import signal
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Generic, TypeVar, cast

from glfg.cli.console import UsageError

Task = TypeVar("Task")
Result = TypeVar("Result")

BACKLOG = 8
"""Tasks for each worker that may be finished while an earlier one is not. This bounds the memory."""


class Pool(Generic[Task, Result]):
    """A worker starts when a task first needs it. It has a pipe of its own and one task at a time.

    The standard pools read their whole input at once, or cannot be stopped in the middle of a task.
    """

    def __init__(self, work: Callable[[Task], Result], deliver: Callable[[Result], None], size: int) -> None:
        self._work, self._deliver, self._size = work, deliver, size
        self._processes: dict[Connection, BaseProcess] = {}
        self._busy: dict[Connection, int] = {}
        self._finished: dict[int, Result | Exception] = {}
        self._given = self._delivered = 0

    def submit(self, task: Task) -> None:
        while len(self._busy) == self._size or self._given - self._delivered >= BACKLOG * self._size:
            self._collect()
        pipe = next((pipe for pipe in self._processes if pipe not in self._busy), None) or self._start()
        try:
            pipe.send(task)
        except OSError:
            raise _lost() from None
        self._busy[pipe] = self._given
        self._given += 1

    def drain(self) -> None:
        """Wait until all that was submitted is delivered."""
        while self._busy:
            self._collect()

    def close(self) -> None:
        for process in self._processes.values():
            process.kill()
        for pipe, process in self._processes.items():
            process.join()
            pipe.close()

    def _start(self) -> Connection:
        ours, theirs = multiprocessing.Pipe()
        process = multiprocessing.Process(target=_serve, args=(self._work, theirs, ours), daemon=True)
        gc.freeze()  # a collection in a forked worker would copy every page of the grammar
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)  # the worker inherits this: Ctrl-C is for us
        try:
            process.start()
            self._processes[ours] = process
        finally:
            signal.signal(signal.SIGINT, handler)
            gc.unfreeze()
            theirs.close()
        return ours

    def _collect(self) -> None:
        for pipe in cast(list[Connection], wait(list(self._busy))):
            try:
                self._finished[self._busy.pop(pipe)] = pipe.recv()
            except (EOFError, OSError):
                raise _lost() from None
        while self._delivered in self._finished:
            result = self._finished.pop(self._delivered)
            if isinstance(result, Exception):
                raise result
            self._delivered += 1
            self._deliver(result)


def _serve(work: Callable[[Task], Result], pipe: Connection, parents_end: Connection) -> None:
    parents_end.close()  # so that the pipe ends if the parent is killed
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        while True:
            pipe.send(_attempt(work, pipe.recv()))


def _attempt(work: Callable[[Task], Result], task: Task) -> Result | Exception:
    try:
        return work(task)
    except Exception as error:
        error.add_note(traceback.format_exc())
        return error


def _lost() -> UsageError:
    return UsageError("a worker was stopped, perhaps for lack of memory; try fewer --jobs")
