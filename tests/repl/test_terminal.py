"""The prompt and the full-screen view, through prompt_toolkit's pipe input; and scripts, through a real pipe."""

import io
import re
import subprocess
import sys
from pathlib import Path

import pytest
from prompt_toolkit.application import create_app_session
from prompt_toolkit.data_structures import Size
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output.vt100 import Vt100_Output
from prompt_toolkit.utils import get_cwidth

from glfg.compiler.grammar import Grammar
from glfg.render.style import PLAIN, Style
from glfg_repl.frames import PANES, View, frame
from glfg_repl.terminal import converse, status
from glfg_repl.widths import count_spacing_marks

ROOT = Path(__file__).parents[2]
SENTENCE = "a'pni a'ma'ke baklen"


def typed(repl, keys):
    """What the commands printed, and what was drawn."""
    drawn = io.StringIO()
    output = Vt100_Output(drawn, lambda: Size(24, 80), term="xterm", enable_cpr=False)
    repl("")
    with create_pipe_input() as pipe, create_app_session(pipe, output):
        pipe.send_text(keys + "\x04")
        converse(repl.session)
    repl.session.console.flush()
    return "".join(repl.capsys.readouterr()), drawn.getvalue()


def test_the_greeting_has_an_example_from_the_grammars_tests(repl):
    assert typed(repl, "")[0].splitlines()[0] == f"Type a word or a sentence, such as  {SENTENCE}"


def test_history_lasts_across_runs(repl, tmp_path):
    typed(repl, "peye\r")
    assert "+peye" in (tmp_path / "state" / "history").read_text()


def test_ctrl_c_stops_a_parse_and_not_the_repl(repl, monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(Grammar, "parse", interrupted)
    printed, _ = typed(repl, f"half a line\x03{SENTENCE}\r:word peye\r")
    assert "stopped" in printed
    assert "CONTINF" in printed


def test_keys_drive_the_view_and_the_prompt_goes_on_from_there(repl):
    printed, _ = typed(repl, f":trace {SENTENCE}\rss\x1b[Dbq\r")
    assert re.findall(r"Search (\w+)", printed) == ["SUBJ", "OBJ"]
    assert [each.kind for each in repl.session.breakpoints] == ["line"]
    assert "1 breakpoint" in status(repl.session)


def test_a_key_changes_the_attempt(repl):
    assert "✗ Check (! CASE)=c POSS" in typed(repl, f":trace {SENTENCE}\rafq")[0]


def test_at_80_by_24_one_frame_has_all_the_panes(repl):
    repl(f":trace {SENTENCE}", ":next Search")
    text = "\n".join(piece.text for piece in frame(repl.session.debugger, View(), 80, 24, PLAIN))
    for part in ("n2 a'ma'ke fails", "»", "→ └─ VERB  baklen", "→ n1  SUBJ", "→ │ SUBJ"):
        assert part in text


@pytest.mark.parametrize(("width", "height"), [(80, 24), (40, 14), (200, 60), (10, 3)])
def test_frames_fill_the_screen_and_keep_within_it(repl, width, height):
    repl(":trace a'mi a'ma'ke baklen")
    debugger = repl.session.debugger
    for position in (1, 16, debugger.end - 1, debugger.end):
        debugger.go(position)
        for zoomed in (None, *PANES):
            pieces = frame(debugger, View(zoomed, scroll=position), width, height, Style(colour=True))
            assert [piece.row for piece in pieces if not piece.column] == list(range(height))
            assert max(piece.column + len(re.sub(r"\x1b.*?m", "", piece.text)) for piece in pieces) <= width


def test_a_spacing_vowel_sign_fills_a_cell():
    count_spacing_marks()
    assert (get_cwidth("করা"), get_cwidth("কু")) == (3, 1)


def script(text, *arguments):
    command = [sys.executable, "-m", "glfg", *arguments]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False, cwd=ROOT, timeout=60)


def test_a_script_goes_on_after_an_error_and_says_so_in_its_status():
    done = script("// a comment\r\n:nonsense\r\n:generate pa' + E\r\n:quit\r\npeye\r\n", "-g", "tutorial")
    assert (done.returncode, done.stdout) == (1, "pa' + E → peye\n")
    assert done.stderr.startswith("error: there is no command :nonsense")
