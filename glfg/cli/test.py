"""Run a grammar's own tests, or a file of sentences; save the run, or compare it with a saved one."""

import os
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterable, Iterator

from glfg import Grammar
from glfg.cli import grammars, inputs, options
from glfg.cli.console import FAULT, OK, Console, UsageError
from glfg.cli.files import write_text
from glfg.compiler.testing import run_tests
from glfg.render import runs
from glfg.render.diagnostics import diagnostic_text
from glfg.render.excerpts import place
from glfg.render.records import json_line, outcome_record
from glfg.render.style import counted


def configure(parser: ArgumentParser) -> None:
    options.add_grammar_operand(parser)
    options.add_format(parser)
    parser.add_argument("-v", "--verbose", action="store_true", help="list what passes, or is the same, too")
    parser.add_argument("--save", metavar="FILE", help="write the outcome of every input to FILE")
    parser.add_argument("--compare", metavar="FILE", help="report what was gained, lost or changed since FILE")
    parser.add_argument("-f", "--file", help="save or compare these sentences, one a line, in place of the tests")


def run(args: Namespace, console: Console) -> int:
    if args.file is not None and args.save is None and args.compare is None:
        raise UsageError("--file goes with --save or --compare; `glfg coverage` counts the sentences that parse")
    if args.save is not None:
        _check_target(args.save, console)
    before = None if args.compare is None else runs.read_run("\n".join(_lines(args.compare, console)), args.compare)
    sentences = _sentences(args.file, before, console)
    grammar, status = grammars.load(options.named_grammar(args), console), OK
    if sentences is not None:
        now = runs.Run.of(grammar.name, "sentences", (runs.sentence_item(grammar.parse(each)) for each in sentences))
    elif before:
        now = runs.Run.of(grammar.name, "tests", map(runs.outcome_item, run_tests(grammar)))
    else:
        status, now = _test(grammar, args, console)
    if before:
        status = _report(runs.compare(before, now), args, console)
    if args.save is not None:
        write_text(args.save, runs.run_text(now))
        answered = sum(bool(item.results) for item in now.items.values())
        message = f"saved {counted(len(now.items), 'input')}, {answered:,} with a result, to {args.save}"
        console.note(console.error_style(message))
    return status


def _test(grammar: Grammar, args: Namespace, console: Console) -> tuple[int, runs.Run]:
    style, passed, items = console.style, Counter[bool](), []
    for outcome in run_tests(grammar):
        passed[outcome.passed] += 1
        if args.save is not None:
            items.append(runs.outcome_item(outcome))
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
    return FAULT if passed[False] else OK, runs.Run.of(grammar.name, "tests", items)


def _report(changes: Iterable[runs.Change], args: Namespace, console: Console) -> int:
    counts = Counter[str]()
    for change in changes:
        counts[change.verdict] += 1
        if args.format == "json":
            console.result(json_line(runs.change_record(change)))
        elif change.verdict != "same" or args.verbose:
            console.result(runs.change_text(change, console.style))
    differs = any(counts[verdict] for verdict in runs.REGRESSIONS)
    if args.format == "text":
        shown = (verdict for verdict in runs.VERDICTS if counts[verdict] or verdict not in ("new", "dropped"))
        totals = ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in shown)
        console.result(console.style(totals, "warning" if differs else "good"))
    return FAULT if differs else OK


def _sentences(path: str | None, before: runs.Run | None, console: Console) -> list[str] | None:
    """Those of the file, else those of a saved run of sentences. None means the grammar's tests."""
    if path is None:
        return [item.text for item in before.items.values()] if before and before.source == "sentences" else None
    with inputs.opened((), path, console) as source:
        requests = list(inputs.requests(source))
    if overlong := [request.line for request in requests if request.too_long]:
        raise UsageError(f"{path}:{overlong[0]}: {inputs.TOO_LONG}")
    return list(dict.fromkeys(request.text for request in requests if not request.text.startswith("//")))


def _lines(path: str, console: Console) -> Iterator[str]:
    """Whole lines, of any length."""
    with inputs.opened((), path, console) as source:
        number, pieces = 0, list[str]()
        for batch in source:
            for line_number, line in enumerate(batch.lines, batch.first):
                if line_number != number and pieces:
                    yield "".join(pieces)
                    pieces = []
                number = line_number
                pieces.append(line)
        yield "".join(pieces)


def _check_target(path: str, console: Console) -> None:
    """Refuses before the run, which may be long. A slip of the hand must not replace a corpus or a spec."""
    if not path or not os.path.isdir(os.path.dirname(path) or "."):
        raise UsageError(f"cannot write {path}: no such folder")
    if os.path.exists(path) and not os.path.isfile(path):
        raise UsageError(f"cannot write {path}: it is not a regular file")
    if os.path.isfile(path) and os.path.getsize(path):
        first = next(filter(str.strip, _lines(os.path.abspath(path), console)), "")
        if not runs.is_header(first):
            raise UsageError(f"{path} is there already and is not a saved run; name another file")
