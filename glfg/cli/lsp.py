"""Run the language server on standard input and output. An editor starts it; see docs/editors.md."""

from argparse import SUPPRESS, ArgumentParser, Namespace

from glfg.cli.console import Console


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="accepted for editors that pass it; it changes nothing")
    parser.add_argument("--clientProcessId", help=SUPPRESS)


def run(args: Namespace, console: Console) -> int:
    from glfg_lsp.main import serve

    return serve()
