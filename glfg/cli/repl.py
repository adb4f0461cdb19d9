"""Try words and sentences, and debug them step by step. On a pipe, the same commands run as a script."""

from argparse import ArgumentParser, Namespace

from glfg.cli import options
from glfg.cli.console import Console


def configure(parser: ArgumentParser) -> None:
    options.add_grammar_operand(parser)
    parser.add_argument("-f", "--file", help="run the commands in this file, and leave")


def run(args: Namespace, console: Console) -> int:
    from glfg_repl.main import run_repl

    return run_repl(options.named_grammar(args), args.file, console)
