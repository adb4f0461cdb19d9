"""A whole `glfg parse` of one Bangla sentence, against importing NLTK."""

import sys
from collections.abc import Iterator
from itertools import count

from benchmarks.harness import GLFG, Bench, Row, agree, require

PARSE = (*GLFG, "parse", "-g", "bangla", "আপনি আমাকে একটা বই দিলেন")


def rows(bench: Bench) -> Iterator[Row]:
    require(modules=["nltk"])
    bench.run(*PARSE)
    cached, compiled = bench.output(*PARSE), bench.output(*PARSE, GLFG_CACHE="")
    agree("the parse with and without the cache", cached.splitlines(), compiled.splitlines())
    second, nltk = bench.medians(lambda: bench.run(*PARSE), lambda: bench.run(sys.executable, "-c", "import nltk"))
    yield Row("`glfg parse` of one Bangla sentence, second run", second, '`python -c "import nltk"`', nltk, goal=1)
    serials = count()
    (first,) = bench.medians(lambda: bench.run(*PARSE, GLFG_CACHE=str(bench.folder / f"cache{next(serials)}")))
    yield Row("the same, first run, which compiles the grammar and fills the cache", first)
