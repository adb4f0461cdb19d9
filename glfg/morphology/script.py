"""An abugida, as a table from symbols to letters, vowel signs and the virama."""

import re
from dataclasses import dataclass
from functools import cached_property

from glfg.morphology.alphabet import Alphabet, UnknownSymbolError, longest_first
from glfg.morphology.patterns import Side

# While a text is read, a consonant letter brings a vowel that the next character may take away.
_CARRIED = "\x01"
_VOWEL_SIGN = "\x02"
_NO_VOWEL = "\x03"


class StraySignError(UnknownSymbolError):
    """A vowel sign has no consonant before it."""

    def __str__(self) -> str:
        return f"the vowel sign `{self.letter}` in `{self.text}` follows no consonant"


@dataclass(frozen=True)
class Script:
    """Letters for coded symbols.

    With a `joiner`, that symbol is the virama and a bare consonant may or may not have the inherent
    vowel. Without one, every consonant that no vowel follows takes the virama.
    """

    name: str
    alphabet: Alphabet
    vowels: tuple[tuple[str, str, str], ...] = ()
    consonants: tuple[tuple[str, str], ...] = ()
    signs: tuple[tuple[str, str], ...] = ()
    virama: str = ""
    joiner: str = ""
    silent: tuple[tuple[Side, Side], ...] = ()
    equivalences: tuple[tuple[str, str], ...] = ()

    @cached_property
    def inherent(self) -> str:
        """The vowel that has no sign."""
        return next((vowel for vowel, _, sign in self.vowels if not sign), "")

    @cached_property
    def hides_inherent(self) -> bool:
        """Whether words that differ in an inherent vowel can be written alike."""
        return bool(self.inherent and self.consonants and (self.joiner or not self.virama))

    def is_used_in(self, text: str) -> bool:
        return not self._letters.isdisjoint(text)

    def read(self, text: str) -> str:
        """The symbols of `text`, with every inherent vowel sounded."""
        return self._read(text).replace(_CARRIED, self.inherent)

    def read_entry(self, text: str) -> str:
        """The symbols of a morpheme, less the inherent vowels that `silent` contexts remove."""
        coded = self._read(text).removeprefix(_VOWEL_SIGN)
        if _VOWEL_SIGN in coded:
            stray = coded[coded.index(_VOWEL_SIGN) + 1]
            raise StraySignError(text, next(sign for v, _, sign in self.vowels if v == stray))
        sounded = coded.replace(_CARRIED, self.inherent)
        place = len(coded)
        while (place := coded.rfind(_CARRIED, 0, place)) >= 0:
            before, after = sounded[:place], sounded[place + 1 :]
            if after[:1] not in self._signs and self._is_silent(before[::-1], after):
                sounded = before + after
        return sounded

    def write(self, coded: str) -> str:
        """`coded` in letters. A symbol that the table lacks stays as it is."""
        written = []
        after_consonant = False
        conjunct = "" if self.joiner else self.virama
        for code in coded:
            if after_consonant and code in self._signs:
                written.append(self._signs[code])
            else:
                letter = self._letter_of.get(code) or self.alphabet.decode(code)
                written.append(conjunct + letter if after_consonant else letter)
            after_consonant = code in self._consonants
        return "".join(written) + (conjunct if after_consonant else "")

    def visible(self, coded: str) -> str:
        """`coded` less the vowels that leave no trace in writing; equal for words written alike."""
        return self._invisible.sub("", coded) if self.hides_inherent else coded

    def _is_silent(self, backwards: str, after: str) -> bool:
        return any(right.match(after) and left.match(backwards) for left, right in self.silent)

    def _read(self, text: str) -> str:
        try:
            coded = "".join(map(self._readings.__getitem__, self._cutter.findall(text)))
        except KeyError as error:
            raise UnknownSymbolError(text, error.args[0]) from None
        coded = coded.replace(_CARRIED + _VOWEL_SIGN, "")
        if _NO_VOWEL in coded:
            coded = coded.replace(_CARRIED + _NO_VOWEL, "").replace(_NO_VOWEL, "")
        return coded

    @cached_property
    def _table(self) -> dict[str, str]:
        table = {letter: code for code, letter in self.signs}
        table |= {letter: code + _CARRIED for code, letter in self.consonants}
        table |= {letter: code for code, letter, _ in self.vowels}
        table |= {sign: _VOWEL_SIGN + code for code, _, sign in self.vowels if sign}
        if self.virama:
            table[self.virama] = _NO_VOWEL + self.joiner
        return table

    @cached_property
    def _readings(self) -> dict[str, str]:
        symbols = {symbol: _NO_VOWEL + code for symbol, code in self.alphabet.codes.items()}
        return symbols | self._table

    @cached_property
    def _cutter(self) -> re.Pattern[str]:
        return re.compile(f"{longest_first(self._table)}|{longest_first(self._readings)}|.", re.DOTALL)

    @cached_property
    def _letters(self) -> frozenset[str]:
        return frozenset("".join(self._table)) - frozenset("".join(self.alphabet.codes))

    @cached_property
    def _letter_of(self) -> dict[str, str]:
        """The first letter listed for each symbol."""
        rows = [*self.consonants, *self.signs, *((code, letter) for code, letter, _ in self.vowels)]
        return dict(reversed([*rows, (self.joiner, self.virama)]))

    @cached_property
    def _signs(self) -> dict[str, str]:
        return {code: sign for code, _, sign in reversed(self.vowels)}

    @cached_property
    def _consonants(self) -> frozenset[str]:
        return frozenset(code for code, _ in self.consonants)

    @cached_property
    def _invisible(self) -> re.Pattern[str]:
        inherent = re.escape(self.inherent)
        consonant, vowel = longest_first(self._consonants), longest_first(self._signs)
        return re.compile(f"{inherent}(?<=(?:{consonant}){inherent})(?!{vowel})")
