"""Holds the cycle collector back."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def no_collection() -> Iterator[None]:
    """For work that makes many objects and frees few, where collecting cycles only costs time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@contextmanager
def for_good() -> Iterator[None]:
    """For a command's loading of its grammar. All that exists afterwards counts as old, without a first scan."""
    with no_collection():
        yield
        gc.freeze()
        gc.unfreeze()
