"""A made-up language of stems and suffixes, written both as a spec and as a lexc file for foma."""

import random
from dataclasses import dataclass
from pathlib import Path

from benchmarks.harness import Bench

CONSONANTS, VOWELS = "bdgklmnprst", "aeiou"


@dataclass(frozen=True)
class Language:
    """Stem number 7 has the PRED `s7`, and suffix number 3 the CASE `c3`; foma analyses their word as `stem+c3`."""

    stems: list[str]
    suffixes: list[str]

    @classmethod
    def of_size(cls, stems: int = 20_000, suffixes: int = 50) -> "Language":
        chance = random.Random(1)
        return cls(_forms(chance, stems, 2, 4), _forms(chance, suffixes, 1, 2))

    def spec(self) -> str:
        cases = " ".join(f"c{number}" for number in range(len(self.suffixes)))
        stems = "".join(f'  {stem}: PRED="s{number}";\n' for number, stem in enumerate(self.stems))
        suffixes = "".join(f"  {suffix}: CASE=c{number};\n" for number, suffix in enumerate(self.suffixes))
        return (
            f"grammar synthetic;\nclass STEM stem {{ PRED: $; }}\nclass SUFFIX end {{ CASE: {cases}; }}\n"
            f"word NOUN -> STEM SUFFIX;\nlexicon STEM {{\n{stems}}}\nlexicon SUFFIX {{\n{suffixes}}}\n"
        )

    def lexc(self) -> str:
        tags = " ".join(f"+c{number}".replace("0", "%0") for number in range(len(self.suffixes)))
        stems = "".join(f"{stem} Suffix;\n" for stem in self.stems)
        suffixes = "".join(f"{tag}:{suffix} #;\n" for tag, suffix in zip(tags.split(), self.suffixes, strict=True))
        return f"Multichar_Symbols {tags}\nLEXICON Root\n{stems}LEXICON Suffix\n{suffixes}"


def foma_compile(bench: Bench, lexc: Path, *, save: bool = True) -> Path:
    """Gives the transducer's file, for flookup."""
    saving = ("-e", "save stack lexicon.foma") if save else ()
    bench.run("foma", "-q", "-e", f"read lexc {lexc.name}", *saving, "-s")
    return bench.folder / "lexicon.foma"


def _forms(chance: random.Random, count: int, fewest: int, most: int) -> list[str]:
    """Distinct forms, of between `fewest` and `most` syllables."""
    forms: dict[str, None] = {}
    while len(forms) < count:
        syllables = range(chance.randint(fewest, most))
        forms["".join(chance.choice(CONSONANTS) + chance.choice(VOWELS) for _ in syllables)] = None
    return list(forms)
