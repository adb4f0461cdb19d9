"""The symbols that forms are made of.

Inside the morphology a form is a *coded* string with one character for each symbol, so that
``kh a'`` has length two and string methods work on symbols.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

_PRIVATE_USE = 0xE000
_PRIVATE_USE_SIZE = 0x1900
_SUPPLEMENTARY_PRIVATE_USE = 0xF0000


def longest_first(texts: Iterable[str]) -> str:
    """A regular expression for the longest of `texts` that stands at some place."""
    ordered = sorted(texts, key=lambda text: (-len(text), text))
    choices = [re.escape(text) for text in ordered if len(text) > 1]
    if singles := "".join(re.escape(text) for text in ordered if len(text) == 1):
        choices.append(f"[{singles}]")
    return "|".join(choices) or "(?!)"


def normalized(text: str) -> str:
    """`text` with composed letters and straight apostrophes."""
    return unicodedata.normalize("NFC", text).replace("\u2019", "'")


class UnknownSymbolError(ValueError):
    """Some text holds a character that begins no symbol."""

    def __init__(self, text: str, letter: str) -> None:
        super().__init__(text, letter)
        self.text = text
        self.letter = letter

    def __str__(self) -> str:
        return f"`{self.letter}` in `{self.text}` is not in the alphabet"


@dataclass(frozen=True)
class Alphabet:
    """Symbols, the ones that never reach the surface, and other ways to type them.

    >>> alphabet = Alphabet(("k", "kh", "a", "a'"))
    >>> alphabet.symbols_of(alphabet.encode("kha'k"))
    ['kh', "a'", 'k']
    """

    symbols: tuple[str, ...]
    lexical: frozenset[str] = frozenset()
    aliases: tuple[tuple[str, str], ...] = ()

    @cached_property
    def codes(self) -> Mapping[str, str]:
        """The code of each symbol and alias."""
        codes = {symbol: _code(symbol, index) for index, symbol in enumerate(self.symbols)}
        return codes | {alias: codes[symbol] for alias, symbol in self.aliases}

    @cached_property
    def lexical_codes(self) -> frozenset[str]:
        return frozenset(self.codes[symbol] for symbol in self.lexical)

    @cached_property
    def spellings(self) -> dict[int, str]:
        """The symbol of each code, as a table for `str.translate`."""
        return {ord(self.codes[symbol]): symbol for symbol in self.symbols}

    @cached_property
    def _cutter(self) -> re.Pattern[str]:
        return re.compile(f"{longest_first(self.codes)}|.", re.DOTALL)

    def encode(self, text: str) -> str:
        """Cuts `text` into symbols by longest match."""
        try:
            return "".join(map(self.codes.__getitem__, self._cutter.findall(text)))
        except KeyError as error:
            raise UnknownSymbolError(text, error.args[0]) from None

    def decode(self, coded: str) -> str:
        return coded.translate(self.spellings)

    def symbols_of(self, coded: str) -> list[str]:
        return [self.decode(code) for code in coded]

    def is_surface(self, coded: str) -> bool:
        """Whether no lexical symbol is left in `coded`."""
        return self.lexical_codes.isdisjoint(coded)


def _code(symbol: str, index: int) -> str:
    if len(symbol) == 1 and unicodedata.category(symbol) not in ("Co", "Cc"):
        return symbol
    return chr(index + (_PRIVATE_USE if index < _PRIVATE_USE_SIZE else _SUPPLEMENTARY_PRIVATE_USE))
