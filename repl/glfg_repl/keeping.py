"""Turns an outcome into a `test` statement, and appends it to a spec file."""

import codecs
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from glfg.features.values import PRED
from glfg.morphology.analysis import Analysis
from glfg.render.matrices import in_reading_order
from glfg.spec.decoding import sniff_encoding
from glfg.syntax.results import ParseResult

LINE_LENGTH = 100


def word_tests(word: str, analyses: Sequence[Analysis]) -> list[str]:
    """Statements that record the outcome, the most exact first."""
    if not analyses:
        return [f"test word * {_quoted(word)};"]
    morphemes = " + ".join(morpheme.form for morpheme in analyses[0].morphemes)
    return [f"test word {_quoted(word)} = {morphemes};", f"test word {_quoted(word)};"]


def sentence_tests(result: ParseResult) -> list[str]:
    """As `word_tests`. A parse is recorded as the count of parses and the PRED of each function in the best."""
    if result.failure:
        return [f"test * {_quoted(result.sentence)} {result.failure.reason};"]
    head = f"test {_quoted(result.sentence)}" + f" parses {len(result.parses)}" * (not result.truncated)
    equations = list(_preds(result.parses[0].f, ()))
    exact = f"{head} {{ {', '.join(equations)} }};"
    if len(exact) > LINE_LENGTH:
        exact = head + " {\n  " + ",\n  ".join(equations) + "\n};"
    return [exact] * bool(equations) + [f"{head};"]


def _preds(f: Mapping[str, Any], path: tuple[str, ...]) -> Iterator[str]:
    for name, value in in_reading_order(f).items():
        if name == PRED:
            yield f"(^ {' '.join((*path, name))})={_quoted(value.partition('<')[0])}"
        elif isinstance(value, Mapping):
            yield from _preds(value, (*path, name))


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def addition(text: str, statement: str) -> str:
    """What must follow a file's `text` to add a statement, with the file's own line ends."""
    lines = "\n" * (not text.endswith(("\n", "\r"))) + statement + "\n"
    return lines.replace("\n", "\r\n") if "\r\n" in text else lines


def append(path: str, text: str) -> None:
    """Adds `text` in the file's own encoding. What the file holds is never written again."""
    with open(path, "r+b") as file:
        data = file.read()
        encoding = sniff_encoding(data).removesuffix("-sig")
        if encoding in ("utf-16", "utf-32"):
            encoding += "-le" if data.startswith(codecs.BOM_UTF16_LE) else "-be"
        file.write(text.encode(encoding))
