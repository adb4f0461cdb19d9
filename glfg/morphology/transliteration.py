"""Running text from the script into symbols, and back."""

from functools import lru_cache
from typing import NamedTuple

from glfg.morphology.alphabet import UnknownSymbolError
from glfg.morphology.analysis import Analysis
from glfg.morphology.limits import MAX_REMEMBERED_WORDS, MAX_WORD_LENGTH
from glfg.morphology.morphology import Morphology


class Transliteration(NamedTuple):
    """`unread` are the words that were left as they are, because they cannot be cut into symbols."""

    text: str
    unread: tuple[str, ...]


class Transliterator:
    """Spaces and punctuation stay as they are.

    Where the script leaves an inherent vowel in doubt, a known word has it as its morphemes do, and
    any other word as an entry would.
    """

    def __init__(self, morphology: Morphology) -> None:
        self._morphology, self._orthography = morphology, morphology.grammar.orthography
        self._word = lru_cache(MAX_REMEMBERED_WORDS)(self._converted)

    def convert(self, text: str, to_script: bool) -> Transliteration:
        pieces: list[str] = []
        unread: list[str] = []
        end = 0
        for token in self._morphology.tokenize(text):
            if self._morphology.is_punctuation(token) or self._orthography.in_script(token) == to_script:
                continue
            start = text.index(token, end)
            converted = self._word(token, to_script)
            pieces += text[end:start], converted or token
            unread += [] if converted else [token]
            end = start + len(token)
        return Transliteration("".join(pieces) + text[end:], tuple(unread))

    def _converted(self, word: str, to_script: bool) -> str | None:
        orthography = self._orthography
        if len(word) > MAX_WORD_LENGTH:
            return None
        try:
            coded = orthography.read_entry(word)
        except UnknownSymbolError:
            return None
        if orthography.hidden_vowel and not to_script:
            known = (text for analysis in self._morphology.analyze(word) for text in self._spellings(analysis))
            coded = next((text for text in known if orthography.visible(text) == orthography.visible(coded)), coded)
        return orthography.write(coded, to_script)

    def _spellings(self, analysis: Analysis) -> list[str]:
        hosts = list(self._morphology.grammar.spellings(analysis.parts))
        if analysis.clitic is None:
            return hosts
        return [host + clitic for host in hosts for clitic in self._spellings(analysis.clitic.analysis)]
