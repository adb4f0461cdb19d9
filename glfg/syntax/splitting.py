"""Cuts running text into sentences, by Unicode's sentence terminals and blank lines."""

from collections.abc import Iterable, Iterator

import regex

from glfg.morphology.morphology import Morphology

LONGEST_ABBREVIATION = 2  # in letters; a longer one needs an entry that ends in its full stop

_TERMINAL = r"\p{Sentence_Terminal}"
# Marks that close: brackets, and any quote that no word follows. Languages differ in which way their quotes face.
_ENDING = regex.compile(rf"""({_TERMINAL}(?:\s?{_TERMINAL})*+)(?:\p{{Pe}}|\s?\p{{Pf}}(?!\w)|[\p{{Pi}}"'](?!\w))*+""")
_is_full_stop = regex.compile(r"\p{Sentence_Break=ATerm}").fullmatch
_goes_on = regex.compile(r"\s*\p{Sentence_Break=SContinue}(?<!\p{Pd})").match
_word_before = regex.compile(r"(?r)\S{0,100}$").search
_first_letter = regex.compile(r"\p{L}").search
_letters = regex.compile(r"\p{L}").findall
_has_word = regex.compile(r"[\p{L}\p{N}]").search
_has_ink = regex.compile(r"[^\s\p{Cf}]").search
_LINE_END = regex.compile(r"\r\n|[\n\r]")


class Splitter:
    """A sentence that passes `longest` characters ends with its line, so memory stays bounded."""

    def __init__(self, morphology: Morphology, longest: int) -> None:
        self._morphology, self._longest = morphology, longest

    def sentences(self, texts: Iterable[str]) -> Iterator[str]:
        """Each of `texts` is one line or more. The white space inside a sentence comes out as single spaces."""
        begun = ""
        for text in texts:
            for line in _LINE_END.split(text.removesuffix("\n").removesuffix("\r").replace("\u2029", "\n\n")):
                blank = not _has_ink(line)
                if not blank:
                    searched = len(begun)
                    begun, start = " ".join(filter(None, [begun, *line.split()])), 0
                    for ending in _ENDING.finditer(begun, searched):
                        if self._ends_sentence(begun, start, ending):
                            yield begun[start : ending.end()].strip()
                            start = ending.end()
                    begun = begun[start:].strip()
                if begun and (blank or len(begun) > self._longest):
                    yield begun
                    begun = ""
        if begun:
            yield begun

    def _ends_sentence(self, text: str, start: int, ending: "regex.Match[str]") -> bool:
        mark, (stop, end) = ending[1], ending.span()
        if not _has_word(text, start, stop) or _goes_on(text, end):
            return False
        opening, following = _first_letter(text, start, stop), _first_letter(text, end, end + 4)
        if opening and following and opening[0].isupper() and following[0].islower():
            return False
        if not _is_full_stop(mark):
            return not (mark.isascii() and _has_word(text, end, end + 1) and self._is_address(text, stop))
        if text[end : end + 1].strip():
            return False
        return end > stop + 1 or not self._owns_full_stop(text, start, stop)

    def _is_address(self, text: str, stop: int) -> bool:
        return "://" in _chunk(text, 0, stop)

    def _owns_full_stop(self, text: str, start: int, stop: int) -> bool:
        """Whether the stop belongs to a word: by its spelling, as an abbreviation, or as the number of a list item."""
        chunk = _chunk(text, start, stop)
        tokens = self._morphology.tokenize(chunk + text[stop])
        if len(tokens[-1]) > 1 and self._morphology.analyze(tokens[-1]):
            return True
        word = tokens[-1][:-1] or (tokens[-2] if tokens[1:] else "")
        if word.isdecimal():
            return text[start:stop].strip() == word
        is_short = 0 < len(_letters(word)) <= LONGEST_ABBREVIATION
        return is_short and (text[stop] in chunk or not self._morphology.analyze(word))


def _chunk(text: str, start: int, end: int) -> str:
    """What stands just before `end`, back to white space."""
    found = _word_before(text, start, end)
    return found[0] if found else ""
