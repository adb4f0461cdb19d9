import pytest

from tests.support import TUTORIAL

TRACE = ":trace a'pni a'ma'ke baklen"
ENDING_LINE = TUTORIAL[: TUTORIAL.index("len: TENSE")].count("\n") + 1


def test_a_step_shows_its_spec_line_its_owner_and_the_change(repl):
    out = repl(TRACE, ":step 3")
    assert "at a'pni, grammar.glfg:" in out
    assert "template pronoun" in out
    assert "✓ Merge (^ GNPH)=2/3p-2h" in out
    assert [line for line in out.splitlines() if line.startswith("→")] == ["→ └ GNPH  2/3p-2h"]


def test_going_back_gives_the_same_state(repl):
    there = repl(TRACE, ":goto 20")
    assert repl(":step 7", ":back 7") == there
    assert repl(":back 999").startswith("step 1 of")
    assert repl(":step 999").startswith("well formed")


def test_slots_are_nameless_until_search_binds_them(repl):
    out = repl(TRACE, ":next search")
    assert "✓ n1 a'pni meets" in out
    assert "✗ n2 a'ma'ke fails (# SUBJ CASE)=NOM: it has DAT" in out
    assert repl(":table") == "→ n1  SUBJ      a'pni\n  n2  nameless  a'ma'ke\n"
    assert "│ n1 " not in repl(":fs")
    assert "│ n1 " in repl(":back")


def test_the_tree_points_to_the_owner(repl):
    marked = [line for line in repl(TRACE, ":next a'ma'ke", ":tree").splitlines() if line.startswith("→")]
    assert marked == ["→ │  └─ NOUN  a'ma'ke"]


@pytest.mark.parametrize(
    ("what", "first_stop"),
    [
        ("Include", "(# OBJ CASE)=DAT joins"),
        ("TENSE", "Merge (^ TENSE)=PAST"),
        ("baklen", 'Locate (^ PRED) in (^ PRED)="scold'),
        (f"grammar.glfg:{ENDING_LINE}", "Merge (^ TENSE)=PAST"),
        (str(ENDING_LINE), "Merge (^ TENSE)=PAST"),
    ],
)
def test_continue_stops_at_a_breakpoint(repl, what, first_stop):
    assert first_stop in repl(f":break {what}", TRACE, ":continue")
    assert repl(":delete 1", ":continue").startswith("well formed")


def test_next_stays_put_if_there_is_no_such_step(repl):
    assert "this attempt has none" in repl(TRACE, ":next fail")
    assert repl.session.debugger.position == 1


def test_a_failed_attempt_can_be_chosen(repl):
    assert "2. constraint" in repl(TRACE, ":attempt")
    assert "✗ Check (! CASE)=c POSS" in repl(":attempt 2", ":next fail")
    assert repl(":continue").startswith("no parse [constraint]")
    assert "no parse [constraint]" in repl(":why")


def test_a_look_at_a_word_or_a_forgotten_colon_does_not_end_the_trace(repl):
    repl(TRACE, ":why peye", ":word bai", "step")
    assert "the command is :step" in repl.err
    assert repl(":step").startswith("step 2 of")


def test_an_edit_is_traced_afresh_at_the_same_step(repl):
    repl(TRACE, ":next TENSE")
    repl.edit("len: TENSE=PAST", "len: TENSE=FUTURE")
    assert "TENSE   FUTURE" in repl(":fs")


def test_an_edit_that_leaves_no_steps_leaves_the_commands_working(repl):
    repl(TRACE, ":goto 30")
    repl.edit("  len: ", "  lem: ")
    assert repl(":fs", ":tree", ":table", ":attempt", ":next", ":step").startswith("no parse [unknown-word]")
