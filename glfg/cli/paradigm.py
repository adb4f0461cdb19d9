"""Give a lemma's forms as a table."""

import shutil
from argparse import ArgumentParser, Namespace

from glfg import RequestError
from glfg.cli import grammars, options
from glfg.cli.console import FAULT, OK, Console
from glfg.render.paradigms import WIDEST_GRID, paradigm_markdown, paradigm_record, paradigm_text
from glfg.render.records import json_line


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("lemma", type=options.text, metavar="LEMMA", help="the dictionary form")
    parser.add_argument("values", nargs="*", type=options.text, metavar="ATTRIBUTE=VALUE", help="what all forms have")
    options.add_grammar(parser)
    parser.add_argument(
        "--format", choices=("text", "json", "markdown"), default="text", help="json has a table a line"
    )
    options.add_script(parser)
    parser.add_argument("--category", metavar="C", help="only this category; the lemma may then be unlisted")
    parser.add_argument("--by", action="append", default=[], metavar="ATTRIBUTE", help="also vary this attribute")


def run(args: Namespace, console: Console) -> int:
    grammar = grammars.load(args.grammar, console, args.script)
    request = " ".join([args.lemma, *args.values])
    try:
        paradigms = grammar.paradigms(request, category=args.category, by=args.by, script=args.script)
    except RequestError as error:
        console.error(str(error))
        return FAULT
    if not paradigms:
        console.error(f"no {args.category or 'word'} fits `{request}`")
        return FAULT
    if args.format == "json":
        console.result("\n".join(json_line(paradigm_record(paradigm)) for paradigm in paradigms))
    elif args.format == "markdown":
        console.result("\n\n".join(map(paradigm_markdown, paradigms)))
    else:
        width = shutil.get_terminal_size((WIDEST_GRID, 0)).columns
        console.result("\n\n".join(paradigm_text(paradigm, console.style, width) for paradigm in paradigms))
    return OK
