"""Measures a grammar's words: `python benchmarks/words.py [TEXT ...] [--forms FORMS.tsv]`.

It prints figures only, so that a held-out text stays unread. A row of FORMS.tsv has a lemma, a category,
`ATTRIBUTE=VALUE` pairs and a form. Times are processor time, and leave out compiling the grammar.
"""

import argparse
import time
from pathlib import Path

import glfg
from glfg.morphology.coverage import WordCoverage


def measure_text(grammar: glfg.Grammar, path: Path) -> str:
    coverage, start = WordCoverage(grammar._morphology), time.process_time()
    for line in path.read_text(encoding="utf-8").splitlines():
        coverage.add(line)
    seconds, tokens, types = time.process_time() - start, coverage.tokens() or 1, coverage.types() or 1
    return (
        f"{path.name}: {coverage.tokens(1) / tokens:.1%} of {tokens:,} tokens, {coverage.types(1) / types:.1%} of "
        f"{types:,} types, {coverage.ambiguity:.2f} analyses a known token, {seconds:.1f} s"
    )


def measure_forms(grammar: glfg.Grammar, path: Path) -> str:
    rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]
    start, found, spellings = time.process_time(), 0, 0
    for lemma, category, values, form in rows:
        try:
            forms = grammar.generate(f"{lemma} {values}", category=category)
        except glfg.RequestError:
            forms = []
        found, spellings = found + (form in forms), spellings + len(forms)
    return (
        f"{path.name}: {found:,} of {len(rows):,} forms generated, {spellings / (len(rows) or 1):.2f} spellings "
        f"a request, {time.process_time() - start:.1f} s"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", nargs="*", type=Path, metavar="TEXT")
    parser.add_argument("--forms", type=Path)
    parser.add_argument("-g", "--grammar", default="bangla")
    args = parser.parse_args()
    grammar = glfg.load(args.grammar)
    for path in args.texts:
        print(measure_text(grammar, path))
    if args.forms:
        print(measure_forms(grammar, args.forms))


if __name__ == "__main__":
    main()
