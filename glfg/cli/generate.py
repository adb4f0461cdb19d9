"""Make words from a lemma and features, or from morphemes."""

from argparse import ArgumentParser, Namespace
from functools import partial

from glfg import Grammar, RequestError
from glfg.cli import batch, grammars, inputs, options
from glfg.cli.console import Console, encoded
from glfg.render.records import forms_record, json_line
from glfg.render.style import Style
from glfg.render.words import forms_text

REQUESTS_A_TASK = 32


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser, "REQUEST", "one request: LEMMA ATTRIBUTE=VALUE ..., or MORPHEME + MORPHEME ...")
    options.add_grammar(parser)
    options.add_format(parser)
    options.add_script(parser)
    parser.add_argument("--category", metavar="C", help="only words of this category; the lemma may then be unlisted")
    parser.add_argument("--all", action="store_true", help="keep the more marked words too")
    options.add_batch(parser)


def run(args: Namespace, console: Console) -> int:
    operands = [" ".join(args.operands)] if args.operands else []
    with inputs.opened(operands, args.file, console) as source:
        grammar = grammars.load(args.grammar, console, args.script)
        answer = partial(_answer, grammar, args, console.style)
        return batch.answer_all(answer, inputs.requests(source), source, args, console, REQUESTS_A_TASK)


def _answer(grammar: Grammar, args: Namespace, style: Style, request: inputs.Request) -> batch.Answer:
    forms, error = _forms(grammar, request, args)
    if args.format == "json":
        return batch.Answer(request.line, encoded(json_line(forms_record(request.text, forms, error))), bool(forms))
    complaint = f"line {request.line}: {error}" if error and not args.operands else error or ""
    return batch.Answer(request.line, encoded(forms_text(request.text, forms, style)), bool(forms), complaint)


def _forms(grammar: Grammar, request: inputs.Request, args: Namespace) -> tuple[list[str], str | None]:
    """The forms, and what is wrong with the request if anything is."""
    if request.too_long:
        return [], inputs.TOO_LONG
    try:
        return grammar.generate(request.text, category=args.category, all_forms=args.all, script=args.script), None
    except RequestError as error:
        return [], str(error)
