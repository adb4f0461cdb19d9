"""What the formatter puts between two lexemes on one line.

Signs that no table names keep the author's choice of one space or none, so a new statement is safe.
"""

from collections.abc import Sequence
from itertools import pairwise

from glfg.spec import topics
from glfg.spec.lexemes import COMMENT, Lexeme, lexemes

_Sides = tuple[str | None, str | None]
"""What stands before and after a sign; None has no opinion."""

_TIGHT, _SPACED, _LABEL, _SUFFIX = ("", ""), (" ", " "), ("", " "), ("", None)
_ANYWHERE: dict[str, _Sides] = {
    ";": _LABEL,
    ",": _LABEL,
    "(": (None, ""),
    "[": (None, ""),
    ")": _SUFFIX,
    "]": _LABEL,
    "{": _SPACED,
    "}": _SPACED,
    "->": _SPACED,
    "=>": _SPACED,
    "<=": _SPACED,
    "<=>": _SPACED,
    ":=": _SPACED,
    "&": _SPACED,
    "∈": _SPACED,
    "@": (None, ""),
    "~": (None, ""),
    "=c": _LABEL,
}
_IN_RULES: dict[tuple[str, _Sides], str] = {
    ("=", _TIGHT): "relation mark_cost spell_condition",
    ("!=", _TIGHT): "relation spell_condition",
    ("=", _SPACED): "template_statement symbol_set test_morphemes form_test routine_statement group_unify group_equals",
    ("!=", _SPACED): "group_equals",
    ("|", _TIGHT): "value_union step_union class_choice symbol_choice condition_values group_categories",
    ("|", _SPACED): "alternatives daughter_choice",
    (":", _TIGHT): "changed_item group_word level_centre level_pair",
    (":", _LABEL): "entry declared_values spell_statement group_statement table_row shape_statement"
    " chart_vibhaktis transform_statement share_statement lakshan_statement paradigm_statement paradigm_cell"
    " twolevel_statement derive_statement lexical_condition",
    ("+", _SPACED): "spell_statement test_morphemes",
    ("+", _SUFFIX): "daughter step step_union",
    ("*", _SUFFIX): "daughter step step_union unchanged_item",
    ("*", _SPACED): "word_test starred_test",
    ("?", _SUFFIX): "daughter word_slot lemma_slot unchanged_item group_word group_morpheme group_argument",
    ("(", _TIGHT): "call parameters",
}
_BY_RULE = {(sign, rule): sides for (sign, sides), rules in _IN_RULES.items() for rule in rules.split()}
_ROOTS = ("UP", "DOWN", "HASH")
_NOT_TABULAR = ("class", "lexicon")


def gaps(piece: Sequence[Lexeme], text: str) -> list[str]:
    """The space before each lexeme of a piece but the first, were it on the same line as the one before."""
    written = [text[left.end : right.start] for left, right in pairwise(piece)]
    # Wide gaps in a block of rows are columns that the author lined up.
    tabular = piece[0].is_keyword and piece[0].text in topics.block_keywords() and piece[0].text not in _NOT_TABULAR
    body = next((place for place, each in enumerate(piece) if each.text == "{"), 0) if tabular else len(piece)
    tabular = tabular and any("\n" in gap or "\r" in gap for gap in written)
    found = []
    for place, ((left, right), gap) in enumerate(zip(pairwise(piece), written, strict=True)):
        wanted = _between(left, right, " " * bool(gap))
        found.append(gap if tabular and place > body and wanted and gap and not gap.strip(" ") else wanted)
    if found != written and piece[0].rules and not _reads_alike(piece, found):
        return [" " * bool(gap) for gap in written]
    return found


def _between(left: Lexeme, right: Lexeme, written: str) -> str:
    if left.text == "{" and right.text == "}":
        return written
    opinions = _sides(left)[1], _sides(right)[0]
    return "" if "" in opinions else " " if " " in opinions else written


def _sides(lexeme: Lexeme) -> _Sides:
    if lexeme.is_keyword:
        return " ", " "
    if lexeme.terminal in _ROOTS and lexeme.rule in ("path", "path_step"):
        return None, " "
    if lexeme.fixed or lexeme.terminal == "CEQ" or not lexeme.rules:
        return _BY_RULE.get((lexeme.text, lexeme.rule)) or _ANYWHERE.get(lexeme.text, (None, None))
    return None, None


def _reads_alike(piece: Sequence[Lexeme], between: Sequence[str]) -> bool:
    """Closing a gap can join two lexemes into a third, as in `! = ^`."""
    ends = ["\n" if each.terminal == COMMENT else gap for each, gap in zip(piece, [*between, ""], strict=True)]
    text = "".join(each.text + end for each, end in zip(piece, ends, strict=True))
    again = lexemes(text, "entry" if piece[0].rule == "entry" else "statement")
    return [each[:2] for each in again] == [each[:2] for each in piece]
