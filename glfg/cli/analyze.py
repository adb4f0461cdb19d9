"""Cut words into morphemes and give their features."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from glfg import Grammar
from glfg.cli import batch, grammars, inputs, options
from glfg.cli.console import Console, encoded
from glfg.cli.corpus import Batch
from glfg.cli.memo import Memo
from glfg.morphology.analysis import Analysis
from glfg.render.style import Style
from glfg.render.word_json import WordWriter
from glfg.render.words import analyses_text, refusal_text

CACHE_BYTES = 128 * 2**20
LINES_A_WRITE = 512


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser, "WORD", "words, or running text")
    options.add_grammar(parser)
    options.add_format(parser)
    options.add_script(parser)
    options.add_guess(parser)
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
        self._pieces, self._json = Memo(self._piece, CACHE_BYTES), WordWriter()
        self._all_known = True

    def to(self, run: Batch) -> batch.Answer:
        output = b"".join(map(self._pieces.__getitem__, self._grammar._morphology.pieces(run.lines)))
        return batch.Answer(run.first + len(run.lines) - 1, output, self._all_known)

    def _piece(self, piece: str) -> bytes:
        grammar, script, guess = self._grammar, self._script, self._guess
        if piece.isalpha() and script is None and not guess:  # one word, so the memo is all the cache that it needs
            return self._word(piece, grammar._morphology.analyze_afresh(piece))
        words = grammar.words(piece)
        return b"".join([self._word(word, grammar.analyze(word, script=script, guess=guess)) for word in words])

    def _word(self, word: str, analyses: Sequence[Analysis]) -> bytes:
        if not analyses:
            self._all_known = False
        if self._style is None:
            return self._json.line(word, analyses)
        if analyses:
            return encoded(analyses_text(word, analyses, self._style) + "\n")
        return encoded(refusal_text(self._grammar._morphology.explain(word), self._style) + "\n")
