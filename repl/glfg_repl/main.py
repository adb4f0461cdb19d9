"""Starts the REPL: with prompts on a terminal, else as a script."""

import os
import sys

from glfg.cli import inputs
from glfg.cli.console import FAULT, OK, TROUBLE, Console
from glfg.compiler.locate import root_file
from glfg_repl.commands import execute
from glfg_repl.session import Session
from glfg_repl.workspace import Workspace


def run_repl(grammar: str | None, script: str | None, console: Console) -> int:
    """Gives the exit status. A grammar with errors is opened all the same, so that it can be mended from here."""
    root = root_file(grammar)
    if script is None and sys.stdin.isatty() and sys.stdout.isatty() and os.environ.get("TERM") != "dumb":
        from glfg_repl.terminal import converse

        converse(Session(Workspace(root), console))
        return OK
    with inputs.opened((), script, console) as source:
        session = Session(Workspace(root), console)
        session.report_errors()
        for request in inputs.requests(source):
            if request.too_long:
                session.complain(f"line {request.line}: {inputs.TOO_LONG}")
            else:
                execute(session, request.text)
            if session.finished:
                break
    return TROUBLE if session.workspace.grammar is None else FAULT if session.faults else OK
