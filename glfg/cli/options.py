"""The options that several commands share."""

import argparse
import os

from glfg.cli.console import UsageError

MAX_JOBS = 60  # Windows can wait on few more pipes at once
_GRAMMAR_HELP = "a bundled grammar's name, a folder or a file (default: ./grammar.glfg, else bangla)"


def add_grammar_operand(parser: argparse.ArgumentParser) -> None:
    """`G`; `-g G` works too, as it does for the other commands."""
    parser.add_argument("operand", nargs="?", metavar="G", help=_GRAMMAR_HELP)
    parser.add_argument("-g", "--grammar", metavar="G", help="the same as the operand")


def named_grammar(args: argparse.Namespace) -> str | None:
    """The grammar of a command that has `add_grammar_operand`."""
    names: list[str] = [name for name in (args.operand, args.grammar) if name is not None]
    if len(names) > 1:
        raise UsageError("name the grammar once, either as the operand or with -g")
    return names[0] if names else None


def add_grammar(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-g", "--grammar", metavar="G", help=_GRAMMAR_HELP)


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=("text", "json"), default="text", help="json prints one object a line")


def add_script(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--script", help="the grammar's script, by name, or roman (default: as the input)")


def add_input(parser: argparse.ArgumentParser, metavar: str, summary: str) -> None:
    parser.add_argument("operands", nargs="*", type=text, metavar=metavar, help=summary)
    parser.add_argument("-f", "--file", help="read this file; with no operands and no file, standard input is read")


def add_guess(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--guess", action="store_true", help="allow stems that the lexicon lacks")


def add_batch(parser: argparse.ArgumentParser) -> None:
    jobs = "work in N processes; the output is the same (default: 1)"
    parser.add_argument("-j", "--jobs", type=_jobs, default=1, metavar="N", help=jobs)
    parser.add_argument("--no-progress", dest="progress", action="store_false", help="do not show how far a run is")


def _jobs(argument: str) -> int:
    if positive(argument) > MAX_JOBS:
        raise argparse.ArgumentTypeError(f"{argument} is more than the {MAX_JOBS} that are allowed")
    return int(argument)


def text(argument: str) -> str:
    """An operand, read as UTF-8 if the locale could not decode it."""
    try:
        argument.encode()
    except UnicodeEncodeError:
        try:
            return os.fsencode(argument).decode()
        except UnicodeError:
            raise argparse.ArgumentTypeError("it is not UTF-8") from None
    return argument


def positive(argument: str) -> int:
    if not argument.isdecimal() or int(argument) < 1:
        raise argparse.ArgumentTypeError(f"{argument} is not a whole number from 1 up")
    return int(argument)
