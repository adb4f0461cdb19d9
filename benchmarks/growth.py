"""Processor time and peak memory at a usual size and at ten times that: python -m benchmarks.growth [ROW ...]"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from itertools import islice, product
from pathlib import Path

from benchmarks.harness import GLFG
from benchmarks.synthetic import Language

Command = list[str | Path]
USUAL = Language.of_size()


def written(path: Path, parts: Iterable[str]) -> Path:
    """Piece by piece, since a child's peak memory is never counted as less than ours."""
    with path.open("w", encoding="utf-8") as file:
        file.writelines(parts)
    return path


def lexicon(folder: Path, size: int) -> Command:
    stems = ("".join(parts) for parts in product(USUAL.suffixes, USUAL.stems))
    entries = (f'  {stem}: PRED="s{number}";\n' for number, stem in enumerate(islice(stems, size)))
    spec = written(folder / "large.glfg", [Language([], USUAL.suffixes).spec(), "lexicon STEM {\n"])
    with spec.open("a", encoding="utf-8") as file:
        file.writelines(entries)
        file.write("}\n")
    return ["check", spec]


def words(folder: Path, size: int) -> Command:
    corpus = (f"{stem}{suffix}\n" for suffix, stem in product(USUAL.suffixes, USUAL.stems))
    spec, path = written(folder / "usual.glfg", [USUAL.spec()]), written(folder / "words.txt", islice(corpus, size))
    return ["analyze", "--format", "json", "-g", spec, "-f", path]


def sentences(folder: Path, size: int) -> Command:
    """Half of them parse, and each of the others has an unknown word of its own."""
    lines = (f"a'pni a'ma'ke baklen\nra'm {stem} pad'.e\n" for stem in USUAL.stems[: size // 2])
    return ["parse", "--format", "json", "-g", "tutorial", "-f", written(folder / "sentences.txt", lines)]


def chain(folder: Path, size: int) -> Command:
    line = "ra'm " + "ra'mer " * (size - 3) + "bai pad'.e\n"
    return ["parse", "--format", "json", "-g", "tutorial", "-f", written(folder / "chain.txt", [line])]


ROWS: dict[str, tuple[str, int, Callable[[Path, int], Command]]] = {
    "lexicon": ("`check`, entries", 20_000, lexicon),
    "words": ("`analyze`, different words", 100_000, words),
    "sentences": ("`parse`, sentences", 2_000, sentences),
    "chain": ("`parse`, words in one genitive chain", 20, chain),
}


def cost(command: Command) -> str:
    """With no compile cache, so each figure includes a compile."""
    process = subprocess.Popen([*GLFG, *command], stdout=subprocess.DEVNULL, env=os.environ | {"GLFG_CACHE": ""})
    _, status, used = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"glfg {command[0]} failed")
    megabytes = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return f"{used.ru_utime + used.ru_stime:.1f} s, {megabytes:.0f} MB"


def main(*names: str) -> None:
    print("| Job | Usual size | Its cost | At ten times |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for what, size, make in (ROWS[name] for name in names or ROWS):
            usual, large = (cost(make(Path(folder), each)) for each in (size, 10 * size))
            print(f"| {what} | {size:,} | {usual} | {large} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
