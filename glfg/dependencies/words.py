"""A word of a dependency tree."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Word:
    """The columns of CoNLL-U. `head` counts words from 1, and is 0 for the root.

    `token` is an index into the sentence's tokens; two words may share one. An unknown word has no
    `lemma` and no `category`.
    """

    token: int
    form: str
    lemma: str | None
    upos: str
    category: str | None
    feats: Mapping[str, str]
    head: int
    deprel: str
    guessed: bool = False
