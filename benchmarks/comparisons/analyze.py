"""A whole `glfg analyze --format json` of a long text, against foma's flookup.

Both read a word a line from a file and write to one, and both load a lexicon that is already compiled.
"""

import json
import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.harness import GLFG, Bench, Row, agree, require
from benchmarks.synthetic import Language, foma_compile

WORDS, DISTINCT_WORDS, CHECKED = 1_000_000, 250_000, 10_000
MOST_ROUNDS = 3


def rows(bench: Bench) -> Iterator[Row]:
    require(programs=["foma", "flookup"])
    language = Language.of_size()
    ours = (*GLFG, "analyze", "--format", "json", "-g", bench.write("grammar.glfg", language.spec()))
    theirs = ("flookup", foma_compile(bench, bench.write("lexicon.lexc", language.lexc())))
    distinct, zipf = texts(language)

    sample = _word_list(bench, [*distinct[:CHECKED], *zipf[:CHECKED], *language.stems[:100]])
    mine = [_tagged(line) for line in bench.output(*ours, stdin=sample, ok=(1,)).splitlines()]
    other = [sorted(block.splitlines()) for block in bench.output(*theirs, stdin=sample).split("\n\n") if block]
    agree("analyses", mine, other)

    for what, words, speed in (
        (f"`analyze --format json`, a million words of Zipf text ({len(set(zipf)):,} distinct)", zipf, 0.4),
        (f"the same, {len(distinct):,} words, all distinct", distinct, 0.06),
    ):
        runs = [partial(bench.run, *command, stdin=_word_list(bench, words)) for command in (ours, theirs)]
        glfg, flookup = bench.medians(*runs, rounds=min(bench.rounds, MOST_ROUNDS))
        yield Row(what, glfg, "flookup", flookup, goal=1 / speed)


def texts(language: Language) -> tuple[list[str], list[str]]:
    """Some words of the language, each once; and a text in which the nth of all its words has the weight 1/n."""
    chance = random.Random(1)
    words = list(dict.fromkeys(stem + suffix for stem in language.stems for suffix in language.suffixes))
    chance.shuffle(words)
    return words[:DISTINCT_WORDS], chance.choices(words, [1 / rank for rank in range(1, len(words) + 1)], k=WORDS)


def _word_list(bench: Bench, words: list[str]) -> Path:
    return bench.write("words", "\n".join(words) + "\n")


def _tagged(line: str) -> list[str]:
    """One of our records, as flookup puts it."""
    record = json.loads(line)
    tags = [f"{each['lemma']}+{each['features']['CASE']}" for each in record["analyses"]]
    return sorted(f"{record['word']}\t{tag}" for tag in tags or ["+?"])
