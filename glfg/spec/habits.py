"""Advice for syntax errors that come of writing the way another notation does."""

import re

_COMMENT = "a comment starts with `//` and runs to the end of its line"
_QUOTES = "a string goes in straight double quotes"
_AT_THE_MISTAKE = (
    (r"[“”„«]", _QUOTES),
    (r"/\*|#", _COMMENT),
    (r",[^=(){}\n;]+;", "the members of a list have only spaces between them"),
)
_IN_THE_STATEMENT = (
    (r"(?s).*?PRED\)?\s*=\s*['‘]", f'{_QUOTES}, as in PRED="give<SUBJ, OBJ>"'),
    (
        r"spell\b[^;]*?(>|→|\s_[\s;])",
        "write lexical:surface pairs around a `+`, as in `spell voice: t:d + V;`",
    ),
    (r"word\b[^;{]*\+", "the classes of a word have only spaces between them"),
    (r"(?s).*?[{,]\s*[\^!↑↓]\s+[A-Z]", "a path goes in brackets, as in `(^ SUBJ)=!`"),
)


def advice_in_statement(text: str, position: int) -> str:
    """For a statement or entry that cannot be read at `position`.

    >>> advice_in_statement("functions SUBJ, OBJ;", 14)
    'the members of a list have only spaces between them'
    """
    return _first(_AT_THE_MISTAKE, text[position:]) or _first(_IN_THE_STATEMENT, text)


def advice_for_stray(line: str) -> str:
    """For a line that opens no statement."""
    if line.startswith(("#", "/*", "%", "!", "--", '"')):
        return _COMMENT
    if re.match(r"\S+\s*(-+>|→)", line):
        return "put `rule` before a phrase-structure rule, and `word` before a rule for morphemes"
    return "an entry goes inside `lexicon CLASS { … }`" if re.match(r"[^\s:]+\s*:", line) else ""


def _first(table: tuple[tuple[str, str], ...], text: str) -> str:
    return next((advice for pattern, advice in table if re.match(pattern, text[:400])), "")
