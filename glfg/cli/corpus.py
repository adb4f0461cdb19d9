"""Reads a stream of bytes as lines, in constant memory however long it or any line of it is."""

import codecs
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from glfg.spec.decoding import UnreadableFileError, sniff_encoding

CHUNK_BYTES = 2**16
MAX_LINE_LENGTH = 100_000

_UP_TO_LAST_SPACE = re.compile(r".*\s", re.DOTALL)

Read = Callable[[int], bytes]
"""Gives at most so many bytes, as soon as there are any; none at the end."""


class Batch(NamedTuple):
    """Lines that arrived together; the first has the number `first`.

    A line longer than `MAX_LINE_LENGTH` comes in pieces, cut at spaces, in batches that are not `whole`.
    """

    first: int
    lines: list[str]
    whole: bool = True


class _NotTextError(Exception):
    """Says what is wrong, with `{}` for the line."""


def batches(read: Read, name: str) -> Iterator[Batch]:
    """The lines of a stream, without their ends. All lines before a fault come out before the error does."""
    number, pending, overlong = 1, "", False
    try:
        for text in _with_plain_line_ends(_decoded(read)):
            # Only the line that began in an earlier chunk can be too long: a chunk is shorter than the limit.
            head, *later = text.split("\n")
            pending += head
            while len(pending) > MAX_LINE_LENGTH:
                spaced = _UP_TO_LAST_SPACE.match(pending, 0, MAX_LINE_LENGTH)
                cut = spaced.end() if spaced else MAX_LINE_LENGTH
                yield Batch(number, [pending[:cut]], whole=False)
                pending, overlong = pending[cut:], True
            if not later:
                continue
            if overlong:
                yield Batch(number, [pending], whole=False)
                yield Batch(number + 1, later[:-1])
            else:
                yield Batch(number, [pending, *later[:-1]])
            number, pending, overlong = number + len(later), later[-1], False
    except _NotTextError as error:
        raise UnreadableFileError(name, str(error).format(number)) from None
    if pending:
        yield Batch(number, [pending], whole=not overlong)


def _with_plain_line_ends(texts: Iterator[str]) -> Iterator[str]:
    """CR ends a line at once, so that whoever sent it need not send more to get an answer."""
    after_cr = False
    for text in filter(None, texts):
        rest = text.removeprefix("\n") if after_cr else text
        after_cr = text.endswith("\r")
        # Joined files have byte-order marks inside, and old DOS programs end a file with Ctrl-Z.
        yield rest.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").replace("\x1a", "")


def _decoded(read: Read) -> Iterator[str]:
    data = read(CHUNK_BYTES)
    ended = not data
    while not ended and len(data) < 4 and b"\n" not in data:  # too little to hold a byte-order mark
        more = read(CHUNK_BYTES)
        data, ended = data + more, not more
    encoding = _encoding(data)
    decoder = codecs.getincrementaldecoder(encoding)()
    while True:
        fault = ""
        try:
            text = decoder.decode(data, ended)
        except UnicodeDecodeError as error:
            text = error.object[: error.start].decode(encoding)
            fault = f"byte 0x{error.object[error.start]:02x} on line {{}} is not {encoding.upper()}"
        text, zero, _ = text.partition("\0")
        yield text
        if zero:
            raise _NotTextError("line {} holds a zero byte, so this is not plain text; save the file as UTF-8")
        if fault:
            raise _NotTextError(f"{fault}; save the file as UTF-8")
        if ended:
            return
        data = read(CHUNK_BYTES)
        ended = not data


def _encoding(head: bytes) -> str:
    """A codec that keeps no state but a split character, so that the text before a fault can be recovered."""
    encoding = sniff_encoding(head).removesuffix("-sig")
    if encoding in ("utf-16", "utf-32"):
        return encoding + ("-le" if head.startswith(codecs.BOM_UTF16_LE) else "-be")
    return encoding
