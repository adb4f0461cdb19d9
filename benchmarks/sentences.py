"""Measures the Bangla grammar on everyday sentences, one a line: `python benchmarks/sentences.py TEXT ...`."""

import argparse
import re
import statistics
from pathlib import Path
from typing import Any

import glfg

SUBJECTS = {"আমি", "আমরা", "তুমি", "তোমরা", "তুই", "আপনি", "আপনারা", "তিনি", "উনি", "তারা", "ওরা"}
FIRST_PERSON = re.compile(r'আমি [^,"]*(লাম|তাম|ছি|বো)( না)?[।?]')


def subjects(f: dict[str, Any]) -> list[dict[str, Any]]:
    """The subject and its members, and those of a chain's first clause or of coordinated clauses."""
    found = [f["SUBJ"], *f["SUBJ"].get("CONJ", ())] if "SUBJ" in f else []
    return found + [clause["SUBJ"] for clause in (*f.get("CONJ", ()), f.get("SCOMP", {})) if "SUBJ" in clause]


def share(name: str, answers: list[bool]) -> str:
    return f"{sum(answers) / max(len(answers), 1):6.1%}  {sum(answers):,} of {len(answers):,} {name}"


def measure(grammar: glfg.Grammar, sentences: list[str]) -> list[str]:
    results = [grammar.parse(sentence) for sentence in sentences]
    parsed = [result for result in results if result.parses]
    opened = [result.parses[0].f for result in parsed if result.tokens[0] in SUBJECTS]
    broken = ["তুই" + each.sentence.removeprefix("আমি") for each in parsed if FIRST_PERSON.fullmatch(each.sentence)]
    failed = [result.failure for result in results if result.failure]
    return [
        share("sentences parsed whole", [bool(result.parses) for result in results]),
        share("failures that are an unknown word", [failure.reason == "unknown-word" for failure in failed]),
        share("opening pronouns made the subject", [any(s.get("$token") == 0 for s in subjects(f)) for f in opened]),
        share("refused with তুই for আমি", [not grammar.parse(sentence).parses for sentence in broken]),
        f"median parses of a parsed sentence: {statistics.median([len(each.parses) for each in parsed] or [0])}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", type=Path, nargs="+")
    grammar = glfg.load("bangla")
    for path in parser.parse_args().texts:
        lines = path.read_text(encoding="utf-8-sig").splitlines()
        print(path.name, *measure(grammar, [line.strip() for line in lines if line.strip()]), sep="\n")


if __name__ == "__main__":
    main()
