"""Cutting running text into words and punctuation."""

import unicodedata
from collections.abc import Callable, Collection, Iterable

import regex

from glfg.morphology.alphabet import longest_first
from glfg.morphology.orthography import Orthography

_LETTER = r"[\p{L}\p{M}\p{Nd}\u200c\u200d]"
_SPACE = r"\s\u200b\u200c\u200d\u200e\u200f\ufeff"
_MOST_PARTS = 9  # five stretches of letters, and the marks between them
_is_wordlike = regex.compile(r"[\p{L}\p{M}\p{Nd}]").search
_is_plain = regex.compile(f"{_LETTER}+").fullmatch


def is_punctuation(token: str) -> bool:
    """Whether `token` has neither a letter nor a digit."""
    return bool(token) and not _is_wordlike(token)


class Tokenizer:
    """Words are runs of letters, digits and symbols; any other character stands alone."""

    def __init__(self, orthography: Orthography, literals: Collection[str]) -> None:
        self._orthography = orthography
        marked = [symbol for symbol in orthography.alphabet.codes if not _is_plain(symbol)]
        inner = _as_typed(s for s in marked if is_punctuation(s) and not s.isspace())
        lettered = _as_typed(s for s in marked if not is_punctuation(s))
        unit = f"(?:{lettered}|{_LETTER})"
        self._doubtful = tuple({s[-1] for s in marked if unicodedata.category(s[-1])[0] in "PS"})
        self._inner = regex.compile(f"({inner})")
        self._stops_at_spaces = not any(map(str.isspace, "".join([*marked, *literals])))
        spanning = [text for text in literals if len(text) > 1 and not _is_plain(text)]
        whole = _as_typed(text for text in spanning if _is_wordlike(text[-1]))
        open_ended = _as_typed(text for text in spanning if not _is_wordlike(text[-1]))
        self._tokens = regex.compile(
            f"(?:{whole})(?!{_LETTER})|{open_ended}|(?![{_SPACE}]){unit}++(?:(?:{inner}){unit}++)*+|[^{_SPACE}]"
        )

    def pieces(self, lines: list[str]) -> list[str]:
        """Stretches of the lines that hold the same words, each tokenised alone. They are short, and so recur."""
        if self._stops_at_spaces:
            return " ".join(lines).split()
        return [chunk for line in lines for chunk in self._tokens.findall(line)]

    def tokenize(self, text: str, is_known: Callable[[str], bool]) -> list[str]:
        """The tokens of `text`, as typed. `is_known` settles who owns a word's last mark."""
        tokens: list[str] = []
        for chunk in self._tokens.findall(text):
            if chunk.isalpha() or len(chunk) == 1:
                tokens.append(chunk)
            elif self._inner.search(chunk) and not is_known(chunk):
                tokens += self._cut_at_marks(chunk, is_known)
            elif self._ends_in_doubt(chunk) and not is_known(chunk) and is_known(chunk[:-1]):
                tokens += chunk[:-1], chunk[-1]
            else:
                tokens.append(chunk)
        return tokens

    def _cut_at_marks(self, chunk: str, is_known: Callable[[str], bool]) -> list[str]:
        """An unknown word, cut at its punctuation into the longest known words.

        In romanised text such a mark may be a letter, so there the word stays whole unless all are known.
        """
        parts = self._inner.split(chunk)
        tokens: list[str] = []
        start = 0
        while start < len(parts):
            ends = range(min(len(parts), start + _MOST_PARTS), start + 1, -2)
            end = next((end for end in ends if is_known("".join(parts[start:end]))), start + 1)
            tokens += "".join(parts[start:end]), *parts[end : end + 1]
            start = end + 1
        if self._orthography.in_script(chunk) or all(map(is_known, tokens[::2])):
            return [token for token in tokens if token]
        return [chunk]

    def _ends_in_doubt(self, word: str) -> bool:
        return word.endswith(self._doubtful) and not word.endswith("'")


def _as_typed(texts: Iterable[str]) -> str:
    """A regular expression for `texts`, with either kind of apostrophe."""
    listed = list(texts)
    return longest_first({*listed, *(text.replace("'", "\u2019") for text in listed)})
