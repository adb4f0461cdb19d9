"""Give the c-structures and f-structures of sentences."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from itertools import islice

from glfg.cli import grammars, inputs, options
from glfg.cli.console import FAULT, OK, Console, UsageError
from glfg.cli.corpus import Batch
from glfg.compiler.grammar import Grammar
from glfg.features.failure import Failure
from glfg.render.records import json_line, result_record
from glfg.render.sentences import result_text
from glfg.syntax.results import ParseResult

PICTURES = ("svg", "html", "latex")


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser, "SENTENCE", "a sentence, in quotes")
    options.add_grammar(parser)
    formats = "json prints one object a line; conllu, a dependency tree for each; the others draw one sentence"
    parser.add_argument("--format", choices=("text", "json", "conllu", *PICTURES), default="text", help=formats)
    parser.add_argument("--max", type=options.positive, default=20, metavar="N", help="the best N parses (default: 20)")
    add_text_options(parser)


def add_text_options(parser: ArgumentParser) -> None:
    parser.add_argument("--guess", action="store_true", help="allow stems that the lexicon lacks")
    parser.add_argument("--split", action="store_true", help="the input is running text, not one sentence a line")


def run(args: Namespace, console: Console) -> int:
    status = OK
    with inputs.opened(args.operands, args.file, console) as source:
        grammar = grammars.load(args.grammar, console)
        if args.format in PICTURES:
            return _draw(grammar, source, args, console)
        if args.format == "conllu" and not grammar._mapping.lines:
            message = f"glfg: {grammar.name} has no `dependencies` statement, so its relations are all `dep`"
            console.note(console.error_style(message))
        for number, result in enumerate(results(grammar, source, args, args.max), 1):
            console.result(_written(grammar, result, number, args.format, console))
            if not result.parses:
                status = FAULT
    if status == FAULT and len(args.operands) > 1 and not any(" " in operand for operand in args.operands):
        console.note("glfg: each operand is a sentence of its own; put quotes around one of several words")
    return status


def results(grammar: Grammar, source: Iterator[Batch], args: Namespace, max_parses: int) -> Iterator[ParseResult]:
    """The result for each line of the input, or under `--split` for each sentence. None runs on past an operand."""
    if args.split:
        lines = (line for batch in source for line in batch.lines)
        texts: Iterable[Iterable[str]] = lines if args.operands else [lines]
        requests = (inputs.Request(0, sentence) for text in texts for sentence in grammar.sentences(text))
    else:
        requests = (request for request in inputs.requests(source))
    for request in requests:
        if request.too_long:
            yield ParseResult(request.text, (), failure=Failure("limit", f"{inputs.TOO_LONG}; try --split"))
        else:
            yield grammar.parse(request.text, max_parses=max_parses, guess=args.guess)


def _draw(grammar: Grammar, source: Iterator[Batch], args: Namespace, console: Console) -> int:
    from glfg.render.pictures import picture

    found = list(islice(results(grammar, source, args, 1), 2))
    if len(found) != 1:
        raise UsageError(f"--format {args.format} draws one sentence; give exactly one, in quotes")
    console.result(picture(args.format, grammar, found[0].sentence, args.max, guess=args.guess))
    return OK if found[0].parses else FAULT


def _written(grammar: Grammar, result: ParseResult, number: int, form: str, console: Console) -> str:
    if form == "json":
        return json_line(result_record(result))
    if form == "conllu":
        from glfg.render.conllu import conllu_block

        return conllu_block(number, result, grammar.dependencies(result))
    return "\n" * (number > 1) + result_text(result, console.style)
