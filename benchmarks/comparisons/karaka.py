"""The karaka parser on Hindi sentences of 30 word groups, for up to 20 parses. It has no peer."""

from collections.abc import Iterator
from functools import partial
from itertools import cycle, islice

import glfg
from benchmarks.harness import Bench, Row, agree

REFUSED = "the same, refused"


def repeated(parts: list[str], times: int) -> str:
    return " ".join(islice(cycle(parts), times))


CLAUSES = repeated(["फल खाकर", "पानी पीकर", "किताब पढ़कर", "पत्र लिखकर", "दरवाज़ा खोलकर", "कपड़े धोकर", "सेब काटकर"], 14)
SENTENCES = {
    "a chain of 14 kara clauses": f"राम {CLAUSES} सोता है",
    REFUSED: f"राम ने {CLAUSES} सोता है",
    "27 genitives": f"{repeated(['भाई के', 'दोस्त के'], 27)} बेटे ने फल खाया",
    "8 clauses joined by और": f"{repeated(['राम फल खाता है और', 'सीता ने पत्र लिखा और'], 7)} मोहन सोता है",
    "14 nouns, then their 14 verbs": f"राम {repeated(['फल'], 14)} {repeated(['खाकर'], 14)} सोता है",
}


def rows(bench: Bench) -> Iterator[Row]:
    grammar = glfg.load("hindi")
    results = {name: grammar.parse(sentence) for name, sentence in SENTENCES.items()}
    agree("the refused sentences", [name for name, result in results.items() if result.failure], [REFUSED])
    times = bench.medians(*(partial(grammar.parse, each) for each in SENTENCES.values()), rounds=min(bench.rounds, 3))
    for (name, result), seconds in zip(results.items(), times, strict=True):
        yield Row(f"karaka parser, {name} (parses: {len(result.parses)}{', truncated' * result.truncated})", seconds)
