"""Writes a file whole or not at all."""

import os
import shutil
from contextlib import suppress

from glfg.cli.console import UsageError


def write_text(path: str, text: str) -> None:
    """What the file held is kept until the new text is safely beside it."""
    target = os.path.realpath(path)
    if os.path.exists(target) and not os.path.isfile(target):
        raise UsageError(f"cannot write {path}: it is not a regular file")
    draft = f"{target}.{os.getpid()}.part"
    try:
        with open(draft, "x", encoding="utf-8", errors="backslashreplace", newline="\n") as file:
            file.write(text)
        if os.path.exists(target):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise UsageError(f"cannot write {path}: {(error.strerror or str(error)).lower()}") from None
    finally:
        with suppress(OSError):
            os.remove(draft)
