"""Writes a file whole or not at all."""

import os
import shutil
from contextlib import suppress

from glfg.cli.console import UsageError
from glfg.spec.decoding import cause_of


def write_text(path: str, text: str) -> None:
    target = os.path.realpath(path)
    if os.path.exists(target) and not os.path.isfile(target):
        raise UsageError(f"cannot write {path}: it is not a regular file")
    try:
        replace(target, text.encode("utf-8", "backslashreplace"))
    except OSError as error:
        raise UsageError(f"cannot write {path}: {cause_of(error)}") from None


def replace(path: str, data: bytes) -> None:
    """What the file held is kept until the new data is safely beside it. Its permissions stay."""
    draft = f"{path}.{os.getpid()}.part"
    try:
        with open(draft, "xb") as file:
            if os.path.exists(path):
                shutil.copymode(path, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        with suppress(OSError):
            os.remove(draft)
