"""Give the c-structures and f-structures of sentences."""

from argparse import ArgumentParser, Namespace

from glfg.cli import grammars, inputs, options
from glfg.cli.console import FAULT, OK, Console
from glfg.features.failure import Failure
from glfg.render.records import json_line, result_record
from glfg.render.sentences import result_text
from glfg.syntax.results import ParseResult


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser, "SENTENCE", "a sentence, in quotes")
    options.add_grammar(parser)
    options.add_format(parser)
    parser.add_argument("--max", type=options.positive, default=20, metavar="N", help="the best N parses (default: 20)")


def run(args: Namespace, console: Console) -> int:
    status, gap = OK, ""
    with inputs.opened(args.operands, args.file, console) as source:
        grammar = grammars.load(args.grammar, console)
        for request in inputs.requests(source):
            if request.too_long:
                result = ParseResult(request.text, (), failure=Failure("limit", inputs.TOO_LONG))
            else:
                result = grammar.parse(request.text, max_parses=args.max)
            if args.format == "json":
                console.result(json_line(result_record(result)))
            else:
                console.result(gap + result_text(result, console.style))
                gap = "\n"
            if not result.parses:
                status = FAULT
    if status == FAULT and len(args.operands) > 1 and not any(" " in operand for operand in args.operands):
        console.note("glfg: each operand is a sentence of its own; put quotes around one of several words")
    return status
