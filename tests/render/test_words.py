"""Interlinear glosses."""

import pytest

import glfg
from glfg.render.words import interlinear

SPEC = """
grammar glosses;
class STEM stem { PRED: $; }
class ENDING end { CASE: DAT; DEF: YES NO; }
lexicon STEM { bai: PRED="book<SUBJ>"; বই: PRED="book"; }
lexicon ENDING { ke: CASE=DAT, DEF=YES; e: DEF=NO; o; }
functions SUBJ;
word NOUN -> STEM ENDING;
"""


@pytest.mark.parametrize(
    ("word", "rows"),
    [
        ("baike", ["bai  + ke", "book + DAT.DEF", "STEM + ENDING"]),
        ("baie", ["bai  + e", "book + DEF=NO", "STEM + ENDING"]),
        ("বইo", ["বই + o", "book + ∅", "STEM + ENDING"]),
    ],
)
def test_rows_line_up_unless_their_width_is_unsure(tmp_path, word, rows):
    (tmp_path / "grammar.glfg").write_text(SPEC, encoding="utf-8")
    (analysis,) = glfg.load(tmp_path).analyze(word)
    assert interlinear(analysis.morphemes).splitlines() == rows
