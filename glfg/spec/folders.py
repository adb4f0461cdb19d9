"""Finds the spec files under a folder, tells when two paths are one file, and when a file has changed."""

import os
from collections.abc import Iterator
from itertools import islice

SUFFIX = ".glfg"
_NOT_OURS = ("node_modules", "site-packages", "__pycache__")

Stamp = tuple[int, ...] | None


def spec_files(folder: str, most_folders: int | None = None) -> Iterator[str]:
    """In name order. Hidden folders and those of installed packages are passed over."""
    for parent, folders, names in islice(os.walk(folder), most_folders):
        folders[:] = sorted(name for name in folders if not name.startswith(".") and name not in _NOT_OURS)
        yield from (os.path.join(parent, name) for name in sorted(names) if name.endswith(SUFFIX))


def identity(path: str) -> str:
    """Equal for all the paths of one file."""
    try:
        return os.path.normcase(os.path.realpath(path))
    except ValueError:  # no file can have this name
        return path


def stamp(path: str) -> Stamp:
    """Differs once the file has been written, replaced or removed."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
