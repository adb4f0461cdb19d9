"""What the compiler has to say about a spec."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from heapq import nlargest
from itertools import chain, pairwise
from typing import Literal

from glfg.spec.source import Span

Severity = Literal["error", "warning", "hint"]

_LONGEST_COMPARED = 80
_MANY_NAMES, _MOST_COMPARED = 200, 12
_SAID_WITH_A_VOWEL = r"[AEIOUaeiou]|(?:[HLMNRX]|F(?![LR])|S(?![A-Z]))(?![AEIOUYa-z])"


@dataclass(frozen=True, slots=True)
class Related:
    """Another place that bears on a diagnostic or a failure."""

    message: str
    span: Span


@dataclass(frozen=True, slots=True)
class Edit:
    """Put `text` in the place of `span`."""

    span: Span
    text: str


@dataclass(frozen=True, slots=True)
class Fix:
    """Edits that an editor may offer, to mend a diagnostic."""

    title: str
    edits: tuple[Edit, ...]


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """One mistake: what it is, where, and (in `help`) what to do."""

    code: str
    message: str
    span: Span
    severity: Severity = "error"
    related: tuple[Related, ...] = ()
    help: str = ""
    fixes: tuple[Fix, ...] = ()


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known name that `word` is most likely a slip for.

    >>> closest("TENZE", ["CASE", "TENSE"])
    'TENSE'
    >>> closest("KARAM", ["KARMA", "KARTA"])
    'KARMA'
    """
    return _closest(word, tuple(known))


@lru_cache(maxsize=16)
def _closest(word: str, known: tuple[str, ...]) -> str | None:
    """Among many names, only those that share most pairs of letters with the word get the slow comparison."""
    from difflib import get_close_matches

    folded, (names, holders) = word.casefold()[:_LONGEST_COMPARED], _indexed(known)
    near: Iterable[str] = names
    if len(names) > _MANY_NAMES:
        shared = Counter(chain.from_iterable(holders.get(pair, ()) for pair in _letter_pairs(folded)))
        near = nlargest(_MOST_COMPARED, shared, key=lambda name: shared[name] / (len(name) + len(folded)))
    others = {name: other for name in near for other in names[name] if other != word}
    found = get_close_matches(folded, others, n=3, cutoff=0.5)
    swapped = [name for name in found if sorted(name) == sorted(folded)]
    return others[(swapped or found)[0]] if found else None


@lru_cache(maxsize=4)
def _indexed(known: tuple[str, ...]) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """The names by their folded form, and the folded forms by the pairs of letters in them."""
    names: dict[str, list[str]] = {}
    for name in sorted(known):
        names.setdefault(name.casefold(), []).append(name)
    holders: dict[str, list[str]] = {}
    for name in names if len(names) > _MANY_NAMES else ():
        for pair in _letter_pairs(name):
            holders.setdefault(pair, []).append(name)
    return names, holders


def _letter_pairs(word: str) -> Iterable[str]:
    return dict.fromkeys(map("".join, pairwise(f" {word} ")))


def indefinite(name: str) -> str:
    """A name behind its article. Capitals that cannot be said as a word are spelled out.

    >>> [indefinite(name) for name in ("VERB", "ADVERB", "NOUN", "NP", "S", "SUBJ", "XCOMP")]
    ['a VERB', 'an ADVERB', 'a NOUN', 'an NP', 'an S', 'a SUBJ', 'an XCOMP']
    """
    return f"{'an' if re.match(_SAID_WITH_A_VOWEL, name) else 'a'} {name}"


def listing(words: Iterable[str], joiner: str = "or", most: int = 12) -> str:
    """Words as an English list.

    >>> listing(["a", "b", "c"])
    'a, b or c'
    """
    items = list(words)
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most} more"]
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {joiner} {items[-1]}"
