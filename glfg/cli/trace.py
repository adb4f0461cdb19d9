"""Show each step that builds a sentence's f-structure: those of its best parse, or of its best failure."""

from argparse import ArgumentParser, Namespace

from glfg.cli import grammars, options
from glfg.cli.console import FAULT, OK, Console, UsageError
from glfg.render.pictures import FORMATS, trace_picture
from glfg.render.records import json_line, step_record
from glfg.render.sentences import failure_text
from glfg.render.style import counted
from glfg.render.traces import trace_text


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("words", nargs="+", type=options.text, metavar="SENTENCE", help="one sentence")
    options.add_grammar(parser)
    formats = "json prints a step a line; html has a slider through them; svg and latex draw where they end"
    parser.add_argument("--format", choices=("text", "json", *FORMATS), default="text", help=formats)
    options.add_guess(parser)
    parser.add_argument(
        "--attempt", type=options.positive, default=1, metavar="N", help="trace the Nth best attempt (default: 1)"
    )


def run(args: Namespace, console: Console) -> int:
    grammar, sentence = grammars.load(args.grammar, console), " ".join(args.words)
    trace = grammar.trace(sentence, guess=args.guess)
    if args.attempt > 1:
        if args.attempt > len(trace.attempts):
            raise UsageError(f"this sentence has {counted(len(trace.attempts), 'attempt')} to trace")
        trace = grammar.trace(sentence, attempt=args.attempt - 1, guess=args.guess)
    if args.format == "json":
        for step in trace.steps:
            console.result(json_line(step_record(step)))
        if trace.failure:
            console.note(failure_text(trace.failure, console.error_style))
    elif args.format in FORMATS:
        console.result(trace_picture(args.format, trace))
    else:
        console.result(trace_text(trace, console.style))
    return OK if trace.parse else FAULT
