"""Reads text files as people save them: UTF-8 with or without a BOM, UTF-16 and UTF-32."""

import codecs
import os
import re
import stat

MAX_SPEC_BYTES = 32 * 2**20
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")


class UnreadableFileError(Exception):
    """A file is absent, is not text, or is in an encoding that we cannot tell."""

    def __init__(self, path: str, cause: str) -> None:
        super().__init__(path, cause)
        self.path = path
        self.cause = cause

    def __str__(self) -> str:
        return f"cannot read {self.path}: {self.cause}"


def sniff_encoding(head: bytes) -> str:
    """The encoding of a file that starts with `head`."""
    for bom, encoding in _BOMS:
        if head.startswith(bom):
            return encoding
    sample = head[: min(len(head), 4096) // 2 * 2]
    if 4 * sample.count(0) > sample.count(b" "):
        # UTF-16 without a BOM: each space and line end has a zero byte, and all have it on one side.
        little = sample[1::2].count(0) >= sample[0::2].count(0)
        encoding = "utf-16-le" if little else "utf-16-be"
        text = sample.decode(encoding, "replace")
        if (" " in text or "\n" in text) and not _CONTROL.search(text) and "\ufffd" not in text[:-1]:
            return encoding
    return "utf-8"


def decode(data: bytes, path: str) -> str:
    """The text of a file's bytes, with line ends as they were."""
    encoding = sniff_encoding(data)
    if encoding.startswith("utf-8") and b"\x00" in data:
        raise UnreadableFileError(path, "it holds zero bytes, so it is not a text file")
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        name = encoding.removesuffix("-sig").upper()
        cause = f"byte 0x{error.object[error.start]:02x} on line {line} is not {name}; save the file as UTF-8"
        raise UnreadableFileError(path, cause) from None


def read_text(path: str) -> str:
    """The text of a spec file on disk."""
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):
            raise UnreadableFileError(path, "it is not a regular file")
        if status.st_size > MAX_SPEC_BYTES:
            raise UnreadableFileError(path, f"it is larger than {MAX_SPEC_BYTES // 2**20} MB")
        with open(path, "rb") as file:
            return decode(file.read(), path)
    except OSError as error:
        raise UnreadableFileError(path, cause_of(error)) from None
    except ValueError:
        raise UnreadableFileError(path, "that is no file name") from None


def cause_of(error: OSError) -> str:
    """What the system said, as the end of a message."""
    return (error.strerror or str(error)).lower()
