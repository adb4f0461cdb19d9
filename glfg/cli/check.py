"""Report the mistakes in a grammar."""

from argparse import ArgumentParser, Namespace

from glfg.cli import options
from glfg.cli.console import FAULT, OK, Console
from glfg.compiler.collection import for_good
from glfg.compiler.loading import checked
from glfg.compiler.locate import root_file
from glfg.render.diagnostics import diagnostic_text, tally
from glfg.render.excerpts import short_path
from glfg.render.records import diagnostic_record, json_line


def configure(parser: ArgumentParser) -> None:
    options.add_grammar_operand(parser)
    options.add_format(parser)
    parser.add_argument("--strict", action="store_true", help="fail on warnings too")


def run(args: Namespace, console: Console) -> int:
    root = root_file(options.named_grammar(args))
    with for_good():
        _, diagnostics = checked(root)
    if args.format == "json":
        for diagnostic in diagnostics:
            console.result(json_line(diagnostic_record(diagnostic)))
    else:
        for diagnostic in diagnostics:
            console.result(diagnostic_text(diagnostic, console.style) + "\n")
        console.note(console.error_style(f"{short_path(root)}: {tally(diagnostics)}"))
    failing = ("error", "warning") if args.strict else ("error",)
    return FAULT if any(diagnostic.severity in failing for diagnostic in diagnostics) else OK
