"""Write the AFSA or the feasible pairs as DOT, for Graphviz: glfg graph pairs | dot -Tsvg > pairs.svg"""

from argparse import ArgumentParser, Namespace

from glfg import RequestError
from glfg.cli import grammars, options
from glfg.cli.console import FAULT, OK, Console, UsageError
from glfg.render.graphs import GRAPHS, MORPHEMES_A_CLASS, afsa_dot, pairs_dot


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("graph", choices=GRAPHS, help="the automaton, or which class may follow which")
    parser.add_argument(
        "words", nargs="*", default=[], type=options.text, metavar="WORD", help="afsa: only these words' morphemes"
    )
    options.add_grammar(parser)
    summary = f"afsa: the first N morphemes of each class (default: {MORPHEMES_A_CLASS})"
    parser.add_argument("--max", type=options.positive, default=MORPHEMES_A_CLASS, metavar="N", help=summary)


def run(args: Namespace, console: Console) -> int:
    if args.words and args.graph == "pairs":
        raise UsageError("`glfg graph pairs` takes no words; name the grammar with -g")
    grammar = grammars.load(args.grammar, console)
    try:
        console.result(afsa_dot(grammar, args.words, args.max) if args.graph == "afsa" else pairs_dot(grammar))
    except RequestError as error:
        console.error(str(error))
        return FAULT
    return OK
