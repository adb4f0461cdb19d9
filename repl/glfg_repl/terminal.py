"""The REPL on a terminal: prompt, history, completion menu and status bar."""

import os
from collections.abc import Iterator
from contextlib import suppress

from prompt_toolkit import PromptSession
from prompt_toolkit.application import get_app
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.filters import Condition
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.output import ColorDepth
from prompt_toolkit.styles import Style

from glfg.render.diagnostics import tally
from glfg.render.style import counted, visible
from glfg.spec.topics.tests import SentenceTest
from glfg_repl.commands import execute
from glfg_repl.completion import suggestions
from glfg_repl.panes import place_text
from glfg_repl.screen import Screen
from glfg_repl.session import Session
from glfg_repl.widths import count_spacing_marks

_LOOK = Style.from_dict({"prompt": "bold"})
_EXAMPLE_WORDS = range(3, 6)


def converse(session: Session) -> None:
    """Reads and runs lines until :quit or Ctrl-D."""
    count_spacing_marks()
    session.full_screen = lambda debugger: Screen(debugger, session.style).run()
    prompt: PromptSession[str] = PromptSession(
        history=_history(),
        completer=_Completer(session),
        complete_while_typing=Condition(_is_naming_a_command),
        bottom_toolbar=lambda: status(session),
        reserve_space_for_menu=5,
        style=_LOOK,
        color_depth=None if session.style.colour else ColorDepth.MONOCHROME,
    )
    session.report_errors()
    for line in greeting(session):
        session.hint(line)
    while not session.finished:
        try:
            _take_turn(session, prompt)
        except KeyboardInterrupt:
            continue
        except EOFError:
            return


def _take_turn(session: Session, prompt: PromptSession[str]) -> None:
    name = "debug" if session.debugger else visible(session.workspace.best.name)
    text = prompt.prompt([("class:prompt", f"{name}> ")])
    try:
        for line in text.splitlines() or [":step" if session.debugger else ""]:
            if not session.finished:
                execute(session, line)
    except KeyboardInterrupt:
        session.note(" stopped")


def greeting(session: Session) -> tuple[str, str]:
    """The example is one of the grammar's own tests."""
    tests = (test.statement for test in session.workspace.best._tests)
    sentences = (test.text.text for test in tests if isinstance(test, SentenceTest) and not test.starred)
    example = next((each for each in sentences if len(each.split()) in _EXAMPLE_WORDS), None)
    return (
        f"Type a word or a sentence{f', such as  {example}' if example else '.'}",
        ":why explains it, :trace steps through it, :help lists the rest. Ctrl-D leaves.",
    )


def status(session: Session) -> str:
    workspace, debugger = session.workspace, session.debugger
    state = tally(workspace.diagnostics) + ", not loaded" * bool(workspace.errors and workspace.grammar)
    parts = [visible(workspace.best.name), state]
    if debugger:
        parts += [place_text(debugger), "Enter steps", ":view"]
    elif session.shown:
        parts.append(f"parse {session.shown + 1}")
    if session.breakpoints:
        parts.append(counted(len(session.breakpoints), "breakpoint"))
    if session.settings.guess:
        parts.append("guessing")
    return " " + " | ".join([*parts, ":help"])


def _is_naming_a_command() -> bool:
    text = get_app().current_buffer.text
    return text.startswith(":") and " " not in text


def history_path() -> str:
    state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser(os.path.join("~", ".local", "state"))
    return os.environ.get("GLFG_HISTORY", os.path.join(state, "glfg", "history"))


def _history() -> History:
    """Where the file cannot be written, history lasts for the run."""
    path = history_path()
    try:
        os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
        os.close(os.open(path, os.O_RDWR | os.O_CREAT, 0o600))
    except OSError:
        return InMemoryHistory()
    return _ForgivingHistory(path)


class _ForgivingHistory(FileHistory):
    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            super().store_string(string)


class _Completer(Completer):
    def __init__(self, session: Session) -> None:
        self._session = session

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        for each in suggestions(self._session.workspace, document.text_before_cursor):
            yield Completion(each.text, -each.replaces, display=visible(each.text), display_meta=visible(each.note))
