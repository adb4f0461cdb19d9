"""What the compiler has to say about a spec."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from glfg.spec.source import Span

Severity = Literal["error", "warning", "hint"]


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
    """
    from difflib import get_close_matches

    by_folded = {name.casefold(): name for name in sorted(known) if name != word}
    found = get_close_matches(word.casefold()[:80], by_folded, n=1, cutoff=0.5)
    return by_folded[found[0]] if found else None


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
