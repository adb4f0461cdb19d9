"""Measure how much of a text the grammar knows."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from glfg.cli import grammars, inputs, options
from glfg.cli.console import FAULT, OK, Console
from glfg.cli.corpus import Batch
from glfg.cli.parse import add_text_options
from glfg.cli.progress import Progress
from glfg.cli.sentence_coverage import sentence_coverage
from glfg.morphology.coverage import WordCoverage
from glfg.render.coverage import word_coverage_record, word_coverage_text
from glfg.render.records import json_line
from glfg.render.sentence_coverage import sentence_coverage_record, sentence_coverage_text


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
    with inputs.opened([], args.file, console) as source, Progress() as progress:
        grammar = grammars.load(args.grammar, console)
        words = WordCoverage(grammar._morphology)
        counted = _counted(source, words, progress)
        sentences = (
            None
            if args.words_only or not (grammar._phrases or grammar._karaka)
            else sentence_coverage(grammar, counted, args)
        )
        for _ in counted:
            pass
    if args.format == "json":
        parsed = sentences and sentence_coverage_record(sentences, args.top)
        console.result(json_line({"words": word_coverage_record(words, args.top), "sentences": parsed}))
    elif words.counts:
        console.result(word_coverage_text(words, args.top, console.style))
        if sentences:
            console.result("\n" + sentence_coverage_text(sentences, args.top, console.style))
    if not words.counts:
        console.error("the text has no words")
    return OK if words.counts else FAULT


def _counted(source: Iterator[Batch], words: WordCoverage, progress: Progress) -> Iterator[Batch]:
    """The lines one at a time, so that progress keeps step with whoever takes them."""
    for batch in source:
        for number, line in enumerate(batch.lines, batch.first):
            progress.show("at line {}", number)
            words.add(line)
            yield Batch(number, [line], batch.whole)
