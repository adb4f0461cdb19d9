"""Write text in the grammar's script, or in roman."""

from argparse import ArgumentParser, Namespace

from glfg.cli import grammars, inputs, options
from glfg.cli.console import FAULT, OK, Console, UsageError
from glfg.morphology.transliteration import Transliterator
from glfg.render.records import json_line
from glfg.render.style import shortened
from glfg.spec.diagnostic import listing

_MOST_NAMED, _LONGEST_NAMED = 5, 40


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser, "TEXT", "running text")
    options.add_grammar(parser)
    options.add_format(parser)
    parser.add_argument("--script", help="the script to write, by name, or roman (default: the one a line is not in)")


def run(args: Namespace, console: Console) -> int:
    status = OK
    with inputs.opened([" ".join(args.operands)] if args.operands else [], args.file, console) as source:
        grammar = grammars.load(args.grammar, console, args.script)
        orthography = grammar._morphology.grammar.orthography
        if orthography.script is None:
            raise UsageError(f"{grammar.name} declares no `script`, so it has one spelling only")
        transliterator = Transliterator(grammar._morphology)
        for batch in source:
            for number, line in enumerate(batch.lines, batch.first):
                text, unread = transliterator.convert(
                    line, orthography.wants_script(args.script, line) == bool(args.script)
                )
                status = FAULT if unread else status
                if args.format == "json":
                    console.result(json_line({"text": line, "result": text, "unread": list(unread)}))
                    continue
                console.result("\t".join(map(console.style, text.split("\t"))))
                if unread:
                    words = listing([shortened(word, _LONGEST_NAMED) for word in unread], "and", most=_MOST_NAMED)
                    console.error(f"line {number}: cannot cut {words} into the symbols of {grammar.name}")
    return status
