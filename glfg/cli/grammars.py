"""Loads the grammar that a command works with."""

import glfg
from glfg.cli.console import Console, UsageError
from glfg.compiler.collection import for_good
from glfg.render.diagnostics import diagnostic_text, tally
from glfg.render.excerpts import short_path

MOST_ERRORS_SHOWN = 5


def load(name: str | None, console: Console, script: str | None = None) -> glfg.Grammar:
    """The grammar, once it is known to compile and to have `script`. Warnings are left to `check`."""
    try:
        with for_good():
            grammar = glfg.load(name)
        if script is not None:
            grammar.analyze("", script=script)
    except glfg.GrammarError as error:
        errors = [diagnostic for diagnostic in error.diagnostics if diagnostic.severity == "error"]
        for diagnostic in errors[:MOST_ERRORS_SHOWN]:
            console.note(diagnostic_text(diagnostic, console.error_style) + "\n")
        advice = "; `glfg check` lists them all" if len(errors) > MOST_ERRORS_SHOWN else ""
        raise UsageError(f"{short_path(error.path)} does not compile: {tally(errors)}{advice}") from None
    except glfg.RequestError as error:
        raise UsageError(str(error)) from None
    return grammar
