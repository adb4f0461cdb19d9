"""F-structure boxes."""

from glfg.render.boxes import box_text, feature_pairs
from glfg.render.style import Style


def test_a_pred_points_to_the_word_that_gave_it():
    assert box_text({"PRED": "book", "CASE": "NOM", "$token": 1}, ["একটা", "বই"]).splitlines() == [
        "┌ PRED  'book'  ← বই",
        "└ CASE  NOM",
    ]


def test_a_set_shows_each_member_between_braces():
    assert box_text({"ADJ": [{"PRED": "red"}, {"PRED": "big", "DEG": "MORE"}], "CONJ": [], "X": ["a"]}).split("\n") == [
        "┌ ADJ   { [ PRED  'red' ]",
        "│         ┌ PRED  'big'",
        "│         └ DEG   MORE",
        "│       }",
        "│ CONJ  { }",
        "└ X     { a }",
    ]


def test_a_structure_inside_itself_is_its_tag():
    assert box_text({"$id": 1, "PRED": "man", "REL": {"SUBJ": {"$ref": 1}}}).splitlines() == [
        "#1 ┌ PRED  'man'",
        "   └ REL   [ SUBJ  #1 'man' ]",
    ]


def test_nothing_is_aligned_after_an_attribute_of_unsure_width():
    assert box_text({"কর্তা": {"A": "1", "B": "2"}, "কাল": "PAST"}).splitlines() == [
        "┌ কাল  PAST",
        "│ কর্তা",
        "│   ┌ A  1",
        "└   └ B  2",
    ]


def test_functions_come_in_the_order_of_the_pred():
    f = {"PRED": "see<SUBJ, OBJ>", "ADJUNCT": [], "OBJ": {}, "SUBJ": {}}
    assert [line.split()[1] for line in box_text(f).splitlines()] == ["PRED", "SUBJ", "OBJ", "ADJUNCT"]


def test_an_empty_structure_is_an_empty_box():
    assert box_text({}) == "[ ]"


def test_controls_in_a_value_are_escaped_in_colour_too():
    assert "\\x1b[2J" in box_text({"A": "\x1b[2J"}, style=Style(colour=True))


def test_pairs_reach_into_sets_and_skip_bookkeeping():
    f = {"$token": 0, "ADJ": [{"PRED": "red"}, {"PRED": "big"}]}
    assert feature_pairs(f) == [("ADJ.PRED", "red"), ("ADJ.PRED", "big")]
