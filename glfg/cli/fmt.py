"""Lay out .glfg files in the standard way. A file with syntax errors is left as it is."""

import codecs
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from glfg.cli.console import FAULT, OK, TROUBLE, Console, UsageError
from glfg.cli.files import replace
from glfg.render.diagnostics import diagnostic_text
from glfg.render.excerpts import short_path
from glfg.spec.decoding import UnreadableFileError, cause_of, decode, read_text, sniff_encoding
from glfg.spec.folders import spec_files
from glfg.spec.formatter import UnformattableError, formatted
from glfg.spec.source import SourceFile

STANDARD_INPUT = "-"
MOST_ERRORS_SHOWN = 3


def configure(parser: ArgumentParser) -> None:
    summary = "files, folders to search, or - to filter standard input (default: the current folder)"
    parser.add_argument("paths", nargs="*", metavar="PATH", help=summary)
    parser.add_argument("--check", action="store_true", help="change nothing; list the files that would change")


def run(args: Namespace, console: Console) -> int:
    status = OK
    for path in list(_files(args.paths or [os.curdir])):
        try:
            status = max(status, _format(path, args.check, console))
        except UnreadableFileError as error:
            console.error(str(error))
            status = TROUBLE
        except UnformattableError as error:
            for diagnostic in error.diagnostics[:MOST_ERRORS_SHOWN]:
                console.note(diagnostic_text(diagnostic, console.error_style) + "\n")
            console.error(f"{_shown(path)} has syntax errors, so it is left as it is")
            status = max(status, FAULT)
    return status


def _files(paths: list[str]) -> Iterator[str]:
    for path in dict.fromkeys(paths):
        if path == STANDARD_INPUT or not os.path.isdir(path):
            yield path
        elif found := list(spec_files(path)):
            yield from found
        else:
            raise UsageError(f"there is no .glfg file in {os.path.abspath(path)}")


def _shown(path: str) -> str:
    return "standard input" if path == STANDARD_INPUT else short_path(os.path.abspath(path))


def _format(path: str, only_check: bool, console: Console) -> int:
    is_filter = path == STANDARD_INPUT
    text = decode(sys.stdin.buffer.read(), _shown(path)) if is_filter else read_text(path)
    tidy = formatted(SourceFile(os.path.abspath(path), text))
    if is_filter and not only_check:
        console.write(tidy.encode())
    elif tidy != text:
        if not only_check:
            try:
                _rewrite(os.path.realpath(path), tidy)
            except OSError as error:
                console.error(f"cannot write {_shown(path)}: {cause_of(error)}")
                return TROUBLE
        console.result(f"{'would format' if only_check else 'formatted'} {console.style(_shown(path))}")
        return FAULT if only_check else OK
    return OK


def _rewrite(path: str, text: str) -> None:
    """Swaps in a whole new file, with the old one's encoding, byte order mark and permissions."""
    with open(path, "r+b") as old:  # fails, as it should, if the file is read-only
        data = _encoded(text, old.read(4096))
    replace(path, data)


def _encoded(text: str, old_head: bytes) -> bytes:
    encoding = sniff_encoding(old_head)
    if encoding in ("utf-16", "utf-32"):
        return f"\ufeff{text}".encode(f"{encoding}-{'le' if old_head.startswith(codecs.BOM_LE) else 'be'}")
    return text.encode(encoding)
