"""Cut words into morphemes and give their features."""

from argparse import ArgumentParser, Namespace

from glfg import Grammar
from glfg.cli import batch, grammars, inputs, options
from glfg.cli.console import Console, encoded
from glfg.cli.memo import Memo
from glfg.render.records import json_line, word_record
from glfg.render.style import Style
from glfg.render.words import analyses_text, refusal_text

CACHE_BYTES = 64 * 2**20
LINES_A_WRITE = 512


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser, "WORD", "words, or running text")
    options.add_grammar(parser)
    options.add_format(parser)
    options.add_script(parser)
    parser.add_argument("--guess", action="store_true", help="allow stems that the lexicon lacks")
    options.add_batch(parser)


def run(args: Namespace, console: Console) -> int:
    with inputs.opened(args.operands, args.file, console) as source:
        grammar = grammars.load(args.grammar, console, args.script)
        answers = _Answers(grammar, args.script, args.guess, None if args.format == "json" else console.style)
        return batch.answer_all(answers.to, batch.slices(source, LINES_A_WRITE), source, args, console)


class _Answers:
    """Output for running text: JSON if there is no `style`. A word that comes again costs one look-up."""

    def __init__(self, grammar: Grammar, script: str | None, guess: bool, style: Style | None) -> None:
        self._grammar, self._script, self._guess, self._style = grammar, script, guess, style
        self._words = Memo(self._word, CACHE_BYTES)
        self._lone_words = Memo(self._line, CACHE_BYTES)  # spares a word list the tokeniser
        self._all_known = True

    def to(self, run: batch.Lines) -> batch.Answer:
        lone_words = self._lone_words
        output = b"".join([self._line(line) if " " in line else lone_words[line] for line in run.lines])
        return batch.Answer(run.first + len(run.lines) - 1, output, self._all_known)

    def _line(self, line: str) -> bytes:
        return b"".join(map(self._words.__getitem__, self._grammar.words(line)))

    def _word(self, word: str) -> bytes:
        analyses = self._grammar.analyze(word, script=self._script, guess=self._guess)
        if not analyses:
            self._all_known = False
        if self._style is None:
            return encoded(json_line(word_record(word, analyses)))
        if analyses:
            return encoded(analyses_text(word, analyses, self._style) + "\n")
        return encoded(refusal_text(self._grammar._morphology.explain(word), self._style) + "\n")
