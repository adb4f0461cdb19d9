"""Keeps compiled grammars in the user's cache folder: a file for each root and each installation of glfg.

A file is a checksum, a line of JSON that says what it was compiled from and by, and the compiled grammar.
The grammar is handed out only if all of that still holds. No fault here is ever more than a miss.
"""

import hashlib
import json
import os
import re
import stat
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress

from glfg.spec.decoding import UnreadableFileError, read_text

MAX_BYTES = 256 * 2**20
MAX_FILES = 200
ABANDONED_AFTER = 3600  # seconds; a half-written file that is older has lost its writer

_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
_NOT_THE_ENGINE = ("__pycache__", "assist", "cli", "grammars", "render")
_OURS = re.compile(r"[0-9a-f]{32}\.compiled(\.[0-9a-f]{16}\.part)?")
_DIGEST_LENGTH = 64


def cache_folder() -> str | None:
    """Where the cache is, or None if it is turned off or the user has no home."""
    if (chosen := os.environ.get("GLFG_CACHE")) is not None:
        return os.path.abspath(os.path.expanduser(chosen)) if chosen else None
    usual = {"win32": os.environ.get("LOCALAPPDATA", ""), "darwin": "~/Library/Caches"}.get(sys.platform, "~/.cache")
    bases = os.environ.get("XDG_CACHE_HOME", ""), os.path.expanduser(usual)
    return next((os.path.join(base, "glfg") for base in bases if os.path.isabs(base)), None)


def engine_digest() -> str:
    """Stands for our version. It is taken from the source, since that also changes between releases."""
    digest = hashlib.sha256(sys.version.encode())
    for parent, folders, names in os.walk(_PACKAGE):
        folders[:] = sorted(name for name in folders if name not in _NOT_THE_ENGINE)
        for name in sorted(name for name in names if name.endswith((".py", ".lark"))):
            with suppress(OSError), open(os.path.join(parent, name), "rb") as file:
                digest.update(os.fsencode(name) + b"\0" + file.read())
    return digest.hexdigest()


_ENGINE = engine_digest()


class Slot:
    """The place in the cache of the grammar with this root."""

    def __init__(self, folder: str, root: str) -> None:
        self._folder = folder
        name = _digest(os.fsencode("\0".join((sys.prefix, _PACKAGE, root))))[:32]
        self._path = os.path.join(folder, f"{name}.compiled")

    @classmethod
    def of(cls, root: str) -> "Slot | None":
        """None if there is no cache, or if it lies in the grammar's folder, where anyone may have put anything."""
        folder = cache_folder()
        if folder is None:
            return None
        inside, own = os.path.realpath(folder), os.path.realpath(os.path.dirname(root))
        return None if os.path.join(inside, "").startswith(os.path.join(own, "")) else cls(folder, root)

    def read(self, provider: Callable[[str], str] = read_text) -> bytes | None:
        """What was written, if it is whole, and neither the grammar nor the engine has changed since."""
        try:
            if not stat.S_ISREG(os.lstat(self._path).st_mode):
                return None
            with open(self._path, "rb") as file:
                if not _is_private(os.fstat(file.fileno())):
                    return None
                checksum, header, payload = file.read(_DIGEST_LENGTH), file.readline(), file.read(MAX_BYTES)
            if checksum != _digest(header, payload).encode() or not _still_holds(json.loads(header), provider):
                return None
        except (OSError, UnreadableFileError):
            return None
        with suppress(OSError):
            os.utime(self._path)
        return payload

    def is_writable(self) -> bool:
        """Whether it is worth preparing something to write."""
        with suppress(OSError):
            os.makedirs(self._folder, 0o700, exist_ok=True)
        return os.path.isdir(self._folder) and os.access(self._folder, os.W_OK | os.X_OK)

    def write(self, texts: Mapping[str, str], included: Iterable[str], payload: bytes) -> None:
        """`texts` are the files as they were compiled; `included` is every path that an `include` names."""
        if len(payload) > MAX_BYTES // 2 or engine_digest() != _ENGINE:
            return
        origin = {
            "engine": _ENGINE,
            "files": {path: _text_digest(text) for path, text in texts.items()},
            "links": {path: os.path.realpath(path) for path in (*texts, *included)},
        }
        header = json.dumps(origin).encode() + b"\n"
        part = f"{self._path}.{os.urandom(8).hex()}.part"
        try:
            with suppress(OSError):
                with open(part, "xb", opener=lambda path, flags: os.open(path, flags, 0o600)) as file:
                    file.writelines((_digest(header, payload).encode(), header, payload))
                os.replace(part, self._path)
                _trim(self._folder)
        finally:
            with suppress(OSError):
                os.remove(part)


def _still_holds(origin: Mapping[str, Mapping[str, str]], provider: Callable[[str], str]) -> bool:
    """Links count, because a file that is included under two names is read once."""
    return (
        str(origin["engine"]) == _ENGINE
        and all(_text_digest(provider(path)) == digest for path, digest in origin["files"].items())
        and all(os.path.realpath(path) == real for path, real in origin["links"].items())
    )


def _is_private(status: os.stat_result) -> bool:
    """Unpickling can run code, so the file must be one that nobody else could have written."""
    if sys.platform == "win32":
        return True
    return status.st_uid == os.geteuid() and not status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)


def _trim(folder: str) -> None:
    """Removes the files that were used longest ago. Files that are not ours are left alone."""
    files = []
    for name in filter(_OURS.fullmatch, os.listdir(folder)):
        with suppress(OSError):
            path = os.path.join(folder, name)
            status = os.stat(path)
            if not name.endswith(".part"):
                files.append((status.st_mtime_ns, status.st_size, path))
            elif status.st_mtime < time.time() - ABANDONED_AFTER:
                os.remove(path)
    total = 0
    for count, (_, size, path) in enumerate(sorted(files, reverse=True), 1):
        total += size
        if count > MAX_FILES or total > MAX_BYTES:
            with suppress(OSError):
                os.remove(path)


def _text_digest(text: str) -> str:
    return _digest(text.encode("utf-16-le", "surrogatepass"))


def _digest(*parts: bytes) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part)
    return digest.hexdigest()
