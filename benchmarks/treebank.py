"""Scores a grammar's dependency trees against a treebank: `python benchmarks/treebank.py TREEBANK.conllu`.

Each sentence's `text` is parsed afresh. Tokens are matched by their place in it, so the treebank may cut
them otherwise than the grammar does; the words of one token count as one. Subtypes of relations are ignored.
"""

import argparse
import time
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import conllu

import glfg
from glfg.render.conllu import conllu_block

CORE = ("nsubj", "obj")

Link = tuple[int, str, int]
"""Where a word's token starts, its relation, and where its head's token starts; -1 for the root."""


def starts(sentence: conllu.TokenList) -> dict[int, int]:
    """For each word, how many characters other than spaces come before its token."""
    found, place = {0: -1}, 0
    for token in sentence:
        first, kind, last = token["id"] if isinstance(token["id"], tuple) else (token["id"], "-", token["id"])
        if kind == "-" and first not in found:
            found.update(dict.fromkeys(range(first, last + 1), place))
            place += len("".join(unicodedata.normalize("NFD", token["form"]).split()))
    return found


def links(sentence: conllu.TokenList) -> Iterator[Link]:
    places = starts(sentence)
    for word in sentence:
        if isinstance(word["id"], int) and word["deprel"] != "punct":
            yield places[word["id"]], word["deprel"].partition(":")[0], places[word["head"]]


def compare(gold: set[Link], given: set[Link]) -> Counter[str]:
    core, offered = ({link for link in each if link[1] in CORE} for each in (gold, given))
    return Counter(
        words=len(gold),
        labelled=len(gold & given),
        headed=len({link[::2] for link in gold} & {link[::2] for link in given}),
        core=len(core),
        offered=len(offered),
        core_right=len(core & given),
        core_named=len({link[:2] for link in core} & {link[:2] for link in given}),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("-g", "--grammar", default="bangla")
    parser.add_argument("--guess", action="store_true")
    args = parser.parse_args()
    grammar, counts, seconds = glfg.load(args.grammar), Counter[str](), list[float]()
    for gold in conllu.parse(args.treebank.read_text(encoding="utf-8")):
        began = time.process_time()
        result = grammar.parse(gold.metadata["text"], guess=args.guess)
        (given,) = conllu.parse(conllu_block(1, result, grammar.dependencies(result)))
        seconds.append(time.process_time() - began)
        counts.update(compare(set(links(gold)), set(links(given))), sentences=1, parsed=bool(result.parses))
    for name, part, whole in (
        ("sentences parsed whole", "parsed", "sentences"),
        ("subjects and objects found, with the right head", "core_right", "core"),
        ("subjects and objects found, with any head", "core_named", "core"),
        ("subjects and objects given that are right", "core_right", "offered"),
        ("words with the right head", "headed", "words"),
        ("words with the right head and relation", "labelled", "words"),
    ):
        print(f"{counts[part] / max(counts[whole], 1):6.1%}  {counts[part]:,} of {counts[whole]:,} {name}")
    print(f"{sum(seconds):.1f} s of processor time; the slowest sentence took {max(seconds, default=0):.2f} s")


if __name__ == "__main__":
    main()
