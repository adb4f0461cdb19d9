"""Make words from a lemma and features, or from morphemes."""

from argparse import ArgumentParser, Namespace

from glfg import Grammar, RequestError
from glfg.cli import grammars, inputs, options
from glfg.cli.console import FAULT, OK, Console
from glfg.render.records import forms_record, json_line
from glfg.render.words import forms_text


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser, "REQUEST", "one request: LEMMA ATTRIBUTE=VALUE ..., or MORPHEME + MORPHEME ...")
    options.add_grammar(parser)
    options.add_format(parser)
    options.add_script(parser)
    parser.add_argument("--category", metavar="C", help="only words of this category; the lemma may then be unlisted")
    parser.add_argument("--all", action="store_true", help="keep the more marked words too")


def run(args: Namespace, console: Console) -> int:
    status = OK
    operands = [" ".join(args.operands)] if args.operands else []
    with inputs.opened(operands, args.file, console) as source:
        grammar = grammars.load(args.grammar, console, args.script)
        for request in inputs.requests(source):
            forms, error = _answer(grammar, request, args)
            if args.format == "json":
                console.result(json_line(forms_record(request.text, forms, error)))
            else:
                console.result(forms_text(request.text, forms, console.style))
                if error:
                    console.error(error if operands else f"line {request.line}: {error}")
            if not forms:
                status = FAULT
    return status


def _answer(grammar: Grammar, request: inputs.Request, args: Namespace) -> tuple[list[str], str | None]:
    """The forms, and what is wrong with the request if anything is."""
    if request.too_long:
        return [], inputs.TOO_LONG
    try:
        return grammar.generate(request.text, category=args.category, all_forms=args.all, script=args.script), None
    except RequestError as error:
        return [], str(error)
