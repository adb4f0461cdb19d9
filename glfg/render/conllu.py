"""CoNLL-U, the file format of Universal Dependencies."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from glfg.dependencies.words import Word
from glfg.render.style import visible
from glfg.syntax.results import ParseResult

Row = Sequence[str | int | None]
"""ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS and MISC. An empty column is written `_`."""


def conllu_text(comments: Mapping[str, object], rows: Iterable[Row]) -> str:
    """One sentence. It ends in a line end, so printing it adds the blank line that must follow."""
    lines = [f"# {key} = {_cell(value)}" for key, value in comments.items()]
    return "\n".join([*lines, *("\t".join(map(_cell, row)) for row in rows), ""])


def conllu_block(number: int, result: ParseResult, words: Sequence[Word]) -> str:
    text = " ".join(result.sentence.split())
    comments = {"sent_id": number, "text": text, "parses": len(result.parses)}
    if result.failure:
        comments |= {"failure": result.failure.reason, "fragments": len(result.fragments)}
    return conllu_text(comments, word_rows(text, result.tokens or text.split(), words))


def word_rows(text: str, tokens: Sequence[str], words: Sequence[Word]) -> Iterator[Row]:
    """A token of several words has a row of its own before theirs."""
    number, end = 1, 0
    for place, group in groupby(words, key=lambda word: word.token):
        token, parts = tokens[place], list(group)
        found = text.find(token, end)
        end = end if found < 0 else found + len(token)
        spacing = ["SpaceAfter=No"] if text[end : end + 1].strip() else []
        if parts[1:]:
            yield f"{number}-{number + len(parts) - 1}", token, *[None] * 7, "|".join(spacing)
        for word in parts:
            feats = "|".join(f"{name}={value}" for name, value in word.feats.items())
            misc = "|".join(["Guessed=Yes"] * word.guessed + ([] if parts[1:] else spacing))
            yield number, word.form, word.lemma, word.upos, word.category, feats, word.head, word.deprel, None, misc
            number += 1


def _cell(value: object) -> str:
    return "_" if value is None else visible(" ".join(str(value).split())) or "_"
