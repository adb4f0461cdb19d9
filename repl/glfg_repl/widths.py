"""Brings prompt_toolkit's widths into line with those of common terminals."""

import unicodedata

from prompt_toolkit import utils

_BRAHMIC_BLOCKS = range(0x0900, 0xAC00)


def count_spacing_marks() -> None:
    """Gives a cell to each spacing vowel sign, as the C library, tmux and xterm do.

    The wcwidth package gives them none, so the cursor would drift as such a word is typed or erased.
    prompt_toolkit has no setting for this but its table of widths.
    """
    marks = (chr(code) for code in _BRAHMIC_BLOCKS if unicodedata.category(chr(code)) == "Mc")
    table: dict[str, int] = getattr(utils, "_CHAR_SIZES_CACHE", {})
    table.clear()
    table.update(dict.fromkeys(marks, 1))
