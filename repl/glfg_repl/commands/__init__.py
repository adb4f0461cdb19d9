"""The commands, a file a topic, and the running of one line."""

import os

from glfg.cli.console import UsageError
from glfg.compiler.grammar import RequestError
from glfg.spec.decoding import UnreadableFileError
from glfg_repl.commands import debugging, exporting, general, grammars, looking, sentences, words
from glfg_repl.commands.table import COMMANDS, find_command
from glfg_repl.session import CommandError, Session

__all__ = ["COMMANDS", "execute", "find_command"]

_TOPICS = debugging, exporting, general, grammars, looking, sentences, words  # importing one enters its commands


def execute(session: Session, line: str) -> None:
    """Runs a command, or tries a word or sentence. Only Ctrl-C and a closed pipe get past this."""
    try:
        _run(session, line.strip())
    except (CommandError, RequestError, UnreadableFileError, UsageError) as error:
        session.complain(str(error))
    except BrokenPipeError:
        raise
    except OSError as error:
        session.complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except Exception as error:
        if os.environ.get("GLFG_DEBUG"):
            raise
        session.complain(f"this is a bug in glfg: {error!r}; set GLFG_DEBUG=1 to see where")


def _run(session: Session, line: str) -> None:
    if line.startswith("//"):
        return
    if not line.startswith(":"):
        session.refresh()
        if line:
            sentences.try_line(session, line)
        return
    name, *rest = line[1:].split(maxsplit=1) or ["help"]
    command, argument = find_command(name), "".join(rest)
    if (argument and not command.usage) or (not argument and command.usage[:1] not in ("", "[")):
        raise CommandError(f"usage: {command.synopsis}")
    if command.name not in ("load", "reload", "quit"):
        session.refresh()
    command.action(session, argument)
