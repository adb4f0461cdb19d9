"""Between text, in either spelling, and coded symbols."""

from dataclasses import dataclass
from functools import cached_property

from glfg.morphology.alphabet import Alphabet, normalized
from glfg.morphology.script import Script

ROMAN = "roman"
_ZERO_WIDTH = ("\u200c", "\u200d")


class UnknownScriptError(ValueError):
    """Output was asked for in a script that the grammar does not declare."""


@dataclass(frozen=True)
class Orthography:
    """An alphabet and, if the grammar has one, its script.

    The AFSA is keyed by *skeletons*: romanised forms less the letters of an inherent vowel that the
    script does not show. A word's skeleton is those of its parts end to end, in either spelling.
    """

    alphabet: Alphabet
    script: Script | None = None

    def clean(self, text: str) -> str:
        """`text` with the differences that carry no meaning taken out."""
        if text.isascii() and not self._equivalences:
            return text
        text = normalized(text)
        for old, new in self._equivalences:
            if old in text:
                text = text.replace(old, new)
        for mark in self._ignored:
            if mark in text:
                text = normalized(text.replace(mark, ""))
        return text

    def in_script(self, text: str) -> bool:
        return self.script is not None and self.script.is_used_in(text)

    def read_entry(self, text: str) -> str:
        """The coded symbols of a morpheme written in either spelling."""
        text = self.clean(text)
        if self.script is not None and self.script.is_used_in(text):
            return self.script.read_entry(text)
        return self.alphabet.encode(text)

    def write(self, coded: str, in_script: bool) -> str:
        if in_script and self.script is not None:
            return self.script.write(coded)
        return self.alphabet.decode(coded)

    def wants_script(self, name: str | None, request: str) -> bool:
        """Whether to answer in the script: as `name` says, else as the request was written."""
        if name is None:
            return self.in_script(request)
        names = [ROMAN] if self.script is None else [ROMAN, self.script.name]
        if name.casefold() not in [known.casefold() for known in names]:
            raise UnknownScriptError(f"no script is named `{name}`; choose {' or '.join(names)}")
        return name.casefold() != ROMAN

    def visible(self, coded: str) -> str:
        """A string that is equal for words that the script writes alike."""
        return coded if self.script is None else self.script.visible(coded)

    def skeleton(self, coded: str) -> str:
        return coded.translate(self._skeletons)

    def skeleton_of_roman(self, text: str) -> str:
        for letter in self.hidden_vowel:
            text = text.replace(letter, "")
        return text

    @cached_property
    def hidden_vowel(self) -> str:
        """The inherent vowel, romanised, if the script can leave it in doubt."""
        if self.script is None or not self.script.hides_inherent:
            return ""
        return self.alphabet.decode(self.script.inherent)

    @cached_property
    def _skeletons(self) -> dict[int, str]:
        return {code: self.skeleton_of_roman(text) for code, text in self.alphabet.spellings.items()}

    @cached_property
    def _equivalences(self) -> tuple[tuple[str, str], ...]:
        return () if self.script is None else self.script.equivalences

    @cached_property
    def _ignored(self) -> tuple[str, ...]:
        return tuple(mark for mark in _ZERO_WIDTH if mark not in self.alphabet.codes)
