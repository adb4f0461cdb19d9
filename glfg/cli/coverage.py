"""Measure how much of a text the grammar knows."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from functools import partial

from glfg.cli import batch, grammars, inputs, options
from glfg.cli.console import FAULT, OK, Console
from glfg.cli.corpus import Batch
from glfg.cli.parse import SENTENCES_A_TASK, add_text_options, result_of, sentences
from glfg.cli.progress import Progress
from glfg.compiler.grammar import MAX_PARSES, Grammar
from glfg.morphology.coverage import WordCoverage
from glfg.render.coverage import word_coverage_record, word_coverage_text
from glfg.render.records import json_line
from glfg.render.sentence_coverage import sentence_coverage_record, sentence_coverage_text
from glfg.syntax.coverage import SentenceCoverage


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="running text (default: standard input)")
    options.add_grammar(parser)
    options.add_format(parser)
    parser.add_argument(
        "--top", type=options.positive, default=20, metavar="N", help="how many unknown words and entries to list (20)"
    )
    parser.add_argument("--words-only", action="store_true", help="do not parse the sentences, which is far slower")
    add_text_options(parser)
    parser.set_defaults(operands=[])


def run(args: Namespace, console: Console) -> int:
    with (
        inputs.opened([], args.file, console) as source,
        Progress(source, wanted=args.progress, logged=True) as progress,
    ):
        grammar = grammars.load(args.grammar, console)
        words, parsed = WordCoverage(grammar._morphology), None
        counted = _counted(source, words, progress)
        if not args.words_only and (grammar._phrases or grammar._karaka):
            parsed = SentenceCoverage()
            cover, requests = partial(_cover, grammar, args.guess), sentences(grammar, counted, args)
            batch.process(cover, requests, parsed.merge, source, args.jobs, SENTENCES_A_TASK)
        for _ in counted:
            pass
    if args.format == "json":
        record = parsed and sentence_coverage_record(parsed, args.top)
        console.result(json_line({"words": word_coverage_record(words, args.top), "sentences": record}))
    elif words.counts:
        console.result(word_coverage_text(words, args.top, console.style))
        if parsed:
            console.result("\n" + sentence_coverage_text(parsed, args.top, console.style))
    if not words.counts:
        console.error("the text has no words")
    return OK if words.counts else FAULT


def _cover(grammar: Grammar, guess: bool, request: inputs.Request) -> SentenceCoverage:
    coverage = SentenceCoverage()
    coverage.add(result_of(grammar, request, MAX_PARSES, guess))
    return coverage


def _counted(source: inputs.Input, words: WordCoverage, progress: Progress) -> Iterator[Batch]:
    """The lines one at a time, so that progress keeps step with whoever takes them."""
    for each in source:
        for number, line in enumerate(each.lines, each.first):
            progress.show(number)
            words.add(line)
            yield Batch(number, [line], each.whole)
