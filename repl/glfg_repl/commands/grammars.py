"""Loading, checking and testing a grammar, and adding to its tests."""

import os
import unicodedata

from glfg.compiler.compile import Compilation
from glfg.compiler.locate import is_bundled, root_file
from glfg.compiler.testing import run_test, run_tests
from glfg.render.diagnostics import diagnostic_text, tally
from glfg.render.excerpts import short_path, short_place
from glfg.spec.topics.tests import SentenceTest, TestStatement, WordTest
from glfg_repl import keeping
from glfg_repl.commands.looking import the_file
from glfg_repl.commands.table import command, unquoted
from glfg_repl.session import CommandError, Session
from glfg_repl.workspace import Workspace

TESTS_FILE = "tests.glfg"


@command("load", "GRAMMAR", "grammar")
def load(session: Session, argument: str) -> None:
    """Change to a bundled grammar, a folder or a file.

    If it has errors, the grammar in use stays so until they are mended.
    """
    workspace = Workspace(root_file(unquoted(argument)))
    workspace.grammar = workspace.grammar or session.workspace.grammar
    session.workspace, session.debugger, session.settings.script = workspace, None, None
    session.breakpoints.clear()
    if not session.report_errors():
        session.note(f"loaded {session.grammar.name}: {tally(workspace.diagnostics)}")


@command("reload")
def reload(session: Session, _: str) -> None:
    """Read the files again, as a change on disk does."""
    session.workspace.reload()
    session.reloaded(session.workspace.latest.draft.name)


@command("check")
def check(session: Session, _: str) -> None:
    """List the grammar's errors and warnings."""
    diagnostics, style = session.workspace.diagnostics, session.style
    session.faults += bool(session.workspace.errors)
    total = style(f"{short_path(session.workspace.root)}: {tally(diagnostics)}")
    session.say(*(diagnostic_text(each, style) for each in diagnostics), total)


@command("test", "[TEXT]", "word")
def test(session: Session, argument: str) -> None:
    """Run the grammar's tests, or those that hold TEXT."""
    passed = failed = 0
    for outcome in run_tests(session.grammar, unicodedata.normalize("NFC", unquoted(argument))):
        passed, failed = passed + outcome.passed, failed + (not outcome.passed)
        if outcome.diagnostic:
            session.say(diagnostic_text(outcome.diagnostic, session.style) + "\n")
    session.faults += failed
    session.say(session.style(f"{passed} passed, {failed} failed", "error" if failed else "good"))


@command("keep", "[FILE]", "file", "")
def keep(session: Session, argument: str) -> None:
    """Add the last input and its outcome to the tests.

    The test goes at the end of FILE, else of the grammar's tests.glfg if it includes one, else of
    the root file. A bundled grammar is never changed.
    """
    workspace, grammar = session.workspace, session.grammar
    if workspace.errors:
        raise CommandError("the grammar's files have errors; mend them first")
    path = the_file(workspace.latest, argument) if argument else _tests_file(workspace.latest)
    if is_bundled(path):
        copying = f"glfg init --from {os.path.basename(os.path.dirname(workspace.root))} FOLDER"
        raise CommandError(f"a bundled grammar is never changed; copy it with `{copying}` and :load the copy")
    if session.word:
        _refuse_twice(workspace.latest, WordTest, session.word)
        statements = keeping.word_tests(session.word, grammar.analyze(session.word))
    else:
        _refuse_twice(workspace.latest, SentenceTest, session.result().sentence)
        if session.shown:
            raise CommandError("a test checks the best parse, and another is on show; use :show 1 to keep the best")
        statements = keeping.sentence_tests(session.result())
    text, why = workspace.latest.spec.files[path].text, ""
    for statement in statements:
        addition = keeping.addition(text, statement)
        if not (why := _fault(workspace.trial(path, text + addition), path)):
            keeping.append(path, addition)
            workspace.refresh()
            session.say("\n".join(map(session.style, statement.split("\n"))))
            session.hint(f"added to {short_path(path)}")
            return
    raise CommandError(f"this cannot be kept as a test: {why}")


def _tests_file(compilation: Compilation) -> str:
    own = (path for path in compilation.spec.files if os.path.basename(path) == TESTS_FILE and not is_bundled(path))
    return next(own, compilation.spec.root)


def _refuse_twice(compilation: Compilation, kind: type[TestStatement], text: str) -> None:
    for each in compilation.context.statements(kind):
        if each.text.text == unicodedata.normalize("NFC", text):
            raise CommandError(f"{short_place(each.span)} tests this already; :edit {short_place(each.span)} opens it")


def _fault(trial: Compilation, path: str) -> str:
    """Why the test at the end of a file does not compile or pass; empty if it does."""
    if trial.grammar is None:
        return next(each.message for each in trial.diagnostics if each.severity == "error")
    added = [each for each in trial.grammar._tests if each.statement.span.path == path][-1]
    diagnostic = run_test(trial.grammar, added).diagnostic
    return diagnostic.message if diagnostic else ""
