"""The sentence half of `glfg coverage`."""

from argparse import Namespace
from collections.abc import Iterator

from glfg.cli.corpus import Batch
from glfg.cli.parse import results
from glfg.compiler.grammar import MAX_PARSES, Grammar
from glfg.syntax.coverage import SentenceCoverage


def sentence_coverage(grammar: Grammar, source: Iterator[Batch], args: Namespace) -> SentenceCoverage:
    """Parses each line of the input, or under `--split` each sentence of it."""
    coverage = SentenceCoverage()
    for result in results(grammar, source, args, MAX_PARSES):
        coverage.add(result)
    return coverage
