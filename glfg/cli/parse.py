"""Give the c-structures and f-structures of sentences."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from glfg.cli import batch, grammars, inputs, options
from glfg.cli.console import FAULT, OK, Console, UsageError, encoded
from glfg.cli.corpus import Batch
from glfg.compiler.grammar import Grammar
from glfg.features.failure import Failure
from glfg.render.records import json_line, result_record
from glfg.render.sentences import result_text
from glfg.render.style import Style
from glfg.syntax.results import ParseResult

PICTURES = ("svg", "html", "latex")
SENTENCES_A_TASK = 8


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser, "SENTENCE", "a sentence, in quotes")
    options.add_grammar(parser)
    formats = "json prints one object a line; conllu, a dependency tree for each; the others draw one sentence"
    parser.add_argument("--format", choices=("text", "json", "conllu", *PICTURES), default="text", help=formats)
    parser.add_argument("--max", type=options.positive, default=20, metavar="N", help="the best N parses (default: 20)")
    add_text_options(parser)


def add_text_options(parser: ArgumentParser) -> None:
    options.add_guess(parser)
    parser.add_argument("--split", action="store_true", help="the input is running text, not one sentence a line")
    options.add_batch(parser)


def run(args: Namespace, console: Console) -> int:
    with inputs.opened(args.operands, args.file, console) as source:
        grammar = grammars.load(args.grammar, console)
        if args.format in PICTURES:
            return _draw(grammar, source, args, console)
        if args.format == "conllu" and not grammar._mapping.lines:
            message = f"glfg: {grammar.name} has no `dependencies` statement, so its relations are all `dep`"
            console.note(console.error_style(message))
        answer, numbered = (
            partial(_answer, grammar, args, console.style),
            enumerate(sentences(grammar, source, args), 1),
        )
        status = batch.answer_all(answer, numbered, source, args, console, SENTENCES_A_TASK)
    if status == FAULT and len(args.operands) > 1 and not any(" " in operand for operand in args.operands):
        console.note("glfg: each operand is a sentence of its own; put quotes around one of several words")
    return status


def sentences(grammar: Grammar, source: Iterable[Batch], args: Namespace) -> Iterator[inputs.Request]:
    """Each line of the input, or under `--split` each sentence. None runs on past an operand."""
    if not args.split:
        yield from inputs.requests(source)
        return
    reached = 0

    def lines() -> Iterator[str]:
        nonlocal reached
        for each in source:
            for number, line in enumerate(each.lines, each.first):
                reached = number
                yield line

    for text in lines() if args.operands else [lines()]:
        for sentence in grammar.sentences(text):
            yield inputs.Request(reached, sentence)


def result_of(grammar: Grammar, request: inputs.Request, max_parses: int, guess: bool) -> ParseResult:
    if request.too_long:
        return ParseResult(request.text, (), failure=Failure("limit", f"{inputs.TOO_LONG}; try --split"))
    return grammar.parse(request.text, max_parses=max_parses, guess=guess)


def _draw(grammar: Grammar, source: inputs.Input, args: Namespace, console: Console) -> int:
    from glfg.render.pictures import picture

    found = list(islice(sentences(grammar, source, args), 2))
    if len(found) != 1:
        raise UsageError(f"--format {args.format} draws one sentence; give exactly one, in quotes")
    console.result(picture(args.format, grammar, found[0].text, args.max, guess=args.guess))
    return OK if result_of(grammar, found[0], 1, args.guess).parses else FAULT


def _answer(grammar: Grammar, args: Namespace, style: Style, numbered: tuple[int, inputs.Request]) -> batch.Answer:
    number, request = numbered
    result = result_of(grammar, request, args.max, args.guess)
    return batch.Answer(
        request.line, encoded(_written(grammar, result, number, args.format, style)), bool(result.parses)
    )


def _written(grammar: Grammar, result: ParseResult, number: int, form: str, style: Style) -> str:
    if form == "json":
        return json_line(result_record(result))
    if form == "conllu":
        from glfg.render.conllu import conllu_block

        return conllu_block(number, result, grammar.dependencies(result))
    return "\n" * (number > 1) + result_text(result, style)
