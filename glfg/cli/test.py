"""Run a grammar's own tests."""

from argparse import ArgumentParser, Namespace
from collections import Counter

from glfg.cli import grammars, options
from glfg.cli.console import FAULT, OK, Console
from glfg.compiler.testing import run_tests
from glfg.render.diagnostics import diagnostic_text
from glfg.render.excerpts import place
from glfg.render.records import json_line, outcome_record


def configure(parser: ArgumentParser) -> None:
    options.add_grammar_operand(parser)
    options.add_format(parser)
    parser.add_argument("-v", "--verbose", action="store_true", help="list the tests that pass too")


def run(args: Namespace, console: Console) -> int:
    style, passed = console.style, Counter[bool]()
    for outcome in run_tests(grammars.load(options.named_grammar(args), console)):
        passed[outcome.passed] += 1
        if args.format == "json":
            console.result(json_line(outcome_record(outcome)))
        elif outcome.diagnostic:
            console.result(diagnostic_text(outcome.diagnostic, style) + "\n")
        elif args.verbose:
            tested = outcome.statement.text
            where = style(place(tested.span))
            console.result(f"{where}: {style('ok', 'good')}: {style(tested.text)}: {style(outcome.summary, 'faint')}")
    if args.format == "text":
        console.result(style(f"{passed[True]} passed, {passed[False]} failed", "error" if passed[False] else "good"))
    return FAULT if passed[False] else OK
