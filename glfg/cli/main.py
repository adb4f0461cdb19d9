"""Picks the command, and turns whatever goes wrong into a message and an exit status."""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from glfg.cli.console import OK, TROUBLE, Console, UsageError
from glfg.spec.decoding import UnreadableFileError
from glfg.spec.diagnostic import closest

COMMANDS = {
    "repl": "try words and sentences, and debug them step by step (the default)",
    "init": "start a grammar of your own",
    "check": "report the mistakes in a grammar",
    "test": "run a grammar's own tests, or compare a run with a saved one",
    "fmt": "lay out spec files in the standard way",
    "analyze": "cut words into morphemes and give their features",
    "generate": "make words from a lemma and features, or from morphemes",
    "paradigm": "give a lemma's forms as a table",
    "translit": "write text in the grammar's script, or in roman",
    "coverage": "measure how much of a text the grammar knows",
    "parse": "give the c-structures and f-structures of sentences",
    "trace": "show each step that builds a sentence's f-structure",
    "graph": "write the AFSA or the feasible pairs as DOT, for Graphviz",
    "lsp": "run the language server, for an editor",
}
"""Each is a module of this package with `configure(parser)` and `run(args, console)`, imported when asked for."""

DEFAULT_COMMAND = "repl"
_HELP, _VERSION = ("-h", "--help", "help"), ("-V", "--version")
INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE
ALLOCATIONS_A_COLLECTION = 50_000  # a grammar is many objects that stay; the default scans them again and again


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message} (see `{self.prog} --help`)")


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line and give its exit status."""
    gc.set_threshold(ALLOCATIONS_A_COLLECTION)
    atexit.register(gc.freeze)  # or Python would take the grammar apart, object by object, as it exits
    try:
        _prepare_streams()
        console = Console()
        status = _guarded(list(sys.argv[1:] if argv is None else argv), console)
        console.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        # Python flushes once more as it exits; let that go nowhere.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return PIPE_CLOSED
        Console().error(str(error))
        return TROUBLE
    return status


def _prepare_streams() -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        stream = getattr(sys, name)
        if stream is None:  # the caller closed it
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8"))  # noqa: SIM115
        elif mode == "w" and isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _guarded(argv: list[str], console: Console) -> int:
    try:
        return _dispatch(argv, console)
    except (UsageError, UnreadableFileError) as error:
        console.error(str(error))
    except MemoryError:
        console.error("out of memory")
    except OSError:
        raise
    except Exception as error:
        if os.environ.get("GLFG_DEBUG"):
            raise
        console.error(f"this is a bug in glfg: {error!r}; set GLFG_DEBUG=1 to see where")
    return TROUBLE


def _dispatch(argv: list[str], console: Console) -> int:
    if not argv or (argv[0].startswith("-") and argv[0] not in (*_HELP, *_VERSION)):
        argv = [DEFAULT_COMMAND, *argv]
    name, *rest = argv
    if name in _HELP:
        if rest and rest[0] in COMMANDS:
            return _dispatch([rest[0], "--help"], console)
        console.result(_overview())
        return OK
    if name in _VERSION:
        from importlib.metadata import version

        console.result(f"glfg {version('glfg')}")
        return OK
    if name not in COMMANDS:
        guess = closest(name, COMMANDS)
        advice = f"did you mean {guess}?" if guess else f"start with one of {', '.join(COMMANDS)}"
        raise UsageError(f"{name} is not a command; {advice}")

    command = import_module(f"glfg.cli.{name}")
    parser = _Parser(prog=f"glfg {name}", description=command.__doc__, allow_abbrev=False)
    command.configure(parser)
    try:
        args = _arguments(parser, rest)
    except SystemExit:  # argparse has printed the help
        return OK
    status: int = command.run(args, console)
    return status


def _arguments(parser: argparse.ArgumentParser, argv: list[str]) -> argparse.Namespace:
    """Flags and operands may be mixed, up to a `--`."""
    return parser.parse_args(argv) if "--" in argv else parser.parse_intermixed_args(argv)


def _overview() -> str:
    commands = "\n".join(f"  {name:<10}{summary}" for name, summary in COMMANDS.items())
    return (
        "usage: glfg [COMMAND] [OPTIONS] [OPERANDS]\n\n"
        "A workbench for grammars of inflecting, free-word-order languages.\n\n"
        f"commands:\n{commands}\n\n"
        "`glfg COMMAND --help` lists a command's options; `glfg --version` gives the version."
    )
