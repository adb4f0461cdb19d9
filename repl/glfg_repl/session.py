"""What the REPL remembers from one command to the next."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field

from glfg.cli.console import Console
from glfg.compiler.grammar import MAX_PARSES, Grammar
from glfg.render.diagnostics import diagnostic_text, tally
from glfg.render.excerpts import short_path
from glfg.render.style import Style
from glfg.spec.decoding import UnreadableFileError
from glfg.spec.diagnostic import listing
from glfg.syntax.results import ParseResult, Trace
from glfg_repl.breakpoints import Breakpoint
from glfg_repl.debugger import Debugger
from glfg_repl.workspace import Workspace

MOST_ERRORS_SHOWN = 3


class CommandError(Exception):
    """A command cannot be carried out; the message says what to do instead."""


@dataclass(slots=True)
class Settings:
    max: int = MAX_PARSES
    guess: bool = False
    script: str | None = None
    screen: bool = True


@dataclass(eq=False)
class Session:
    """`word` is set if the last input was a word. `shown` counts from 0 among the parses of `sentence`.

    `full_screen` runs the debugger's view; only a terminal has one.
    """

    workspace: Workspace
    console: Console
    settings: Settings = field(default_factory=Settings)
    sentence: str | None = None
    word: str | None = None
    shown: int = 0
    debugger: Debugger | None = None
    breakpoints: list[Breakpoint] = field(default_factory=list)
    exported: set[str] = field(default_factory=set)
    full_screen: Callable[[Debugger], None] | None = None
    faults: int = 0
    finished: bool = False
    _parsed: tuple[object, ParseResult] | None = None

    @property
    def style(self) -> Style:
        return self.console.style

    @property
    def grammar(self) -> Grammar:
        if self.workspace.grammar is None:
            where = short_path(self.workspace.root)
            raise CommandError(f"{where} does not compile; :check lists the errors and :edit opens the first")
        return self.workspace.grammar

    def say(self, *blocks: str) -> None:
        """Prints results, which have been through `style`, with a blank line between them."""
        self.console.result("\n\n".join(filter(None, blocks)))

    def hint(self, text: str) -> None:
        self.console.result(self.style(text, "faint"))

    def note(self, text: str) -> None:
        self.console.note(self.console.error_style(text, "faint"))

    def complain(self, message: str) -> None:
        self.faults += 1
        style = self.console.error_style
        self.console.note(f"{style('error', 'error')}: {style(message)}")

    def take(self, sentence: str) -> None:
        """Makes a sentence the one that later commands are about."""
        self.sentence, self.word, self.shown, self.debugger = sentence, None, 0, None

    def result(self) -> ParseResult:
        """The last sentence, as the grammar and the settings now parse it."""
        if self.sentence is None:
            raise CommandError("there is no sentence yet; type one first")
        key = self.grammar, self.sentence, self.settings.max, self.settings.guess
        if self._parsed is None or self._parsed[0] != key:
            result = self.grammar.parse(self.sentence, max_parses=self.settings.max, guess=self.settings.guess)
            self._parsed = key, result
        if self.shown >= len(self._parsed[1].parses):
            self.shown = 0
        return self._parsed[1]

    def trace(self, attempt: int = 0) -> Trace:
        if self.sentence is None:
            raise CommandError("there is no sentence yet; give one, as in :trace SENTENCE")
        return self.grammar.trace(self.sentence, attempt=attempt, guess=self.settings.guess)

    def refresh(self) -> None:
        """Takes in the files that have changed on disk."""
        try:
            changed = self.workspace.refresh()
        except UnreadableFileError as error:
            self.note(f"{error}; going on with the grammar as it was")
            return
        if changed:
            self.reloaded(listing(map(os.path.basename, changed), "and", most=3))

    def reloaded(self, what: str) -> None:
        if self.report_errors():
            return
        self.note(f"reloaded {what}: {tally(self.workspace.latest.diagnostics)}")
        if self.debugger:
            self.debugger.restart()

    def report_errors(self) -> bool:
        """Shows the first errors of the files as they stand; False if there are none."""
        errors = self.workspace.errors
        for error in errors[:MOST_ERRORS_SHOWN]:
            self.console.note(diagnostic_text(error, self.console.error_style) + "\n")
        if errors:
            kept = "; the last good grammar stays in use" * (self.workspace.grammar is not None)
            self.complain(f"{short_path(self.workspace.root)} has {tally(errors)}{kept}")
        return bool(errors)
