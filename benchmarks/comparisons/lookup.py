"""The time to look 1,000 words up in the AFSA, against their length and against the size of the lexicon.

Words grow by suffixes, each of its own class. The AFSA keeps the endings that it has seen, so length is timed both
with endings that are new to it and with known ones. No word is answered from the cache of whole words.
"""

import random
from collections.abc import Iterator, Sequence
from functools import partial

import glfg
from benchmarks.harness import Bench, Row, agree
from benchmarks.synthetic import CONSONANTS, VOWELS, Language
from glfg.morphology.morphology import Morphology

SUFFIXES, FORMS, FORM_LENGTH = (1, 3, 7, 15), 200, 4
STEMS, WORDS = (400, 4_000, 40_000), 10_000


def rows(bench: Bench) -> Iterator[Row]:
    yield from _by_length(bench)
    yield from _by_size(bench)


def _by_length(bench: Bench) -> Iterator[Row]:
    new, known = [], []
    for count in SUFFIXES:
        morphology, words = _agglutinating(bench, count)
        unused = [Morphology(morphology.grammar, morphology.categories) for _ in range(1 + bench.rounds)]
        for each in unused:
            each._analyzer.afsa.size()  # builds the graphs
        new.append(lambda unused=unused, words=words: _look_up(unused.pop(), words))
        known.append(partial(_look_up, morphology, words))
    lengths = [f"{FORM_LENGTH * (count + 1)} letters" for count in SUFFIXES]
    yield from _growth("with new endings,", lengths, bench.medians(*new), FORMS)
    yield from _growth("with known endings,", lengths, bench.medians(*known), FORMS)


def _by_size(bench: Bench) -> Iterator[Row]:
    tasks = []
    for size in STEMS:
        language, chance = Language.of_size(size), random.Random(1)
        morphology = glfg.load(bench.write("grammar.glfg", language.spec()))._morphology
        words = [chance.choice(language.stems) + chance.choice(language.suffixes) for _ in range(WORDS)]
        agree("the known words", [word for word in words if morphology.analyze_afresh(word)], words)
        tasks.append(partial(_look_up, morphology, words))
    yield from _growth("in a lexicon of", [f"{size:,} stems" for size in STEMS], bench.medians(*tasks), WORDS)


def _agglutinating(bench: Bench, count: int) -> tuple[Morphology, list[str]]:
    """A language whose words have `count` suffixes, and words of it that have no morpheme in common."""
    chance, syllables = random.Random(1), [consonant + vowel for consonant in CONSONANTS for vowel in VOWELS]
    forms = [first + second for first in syllables for second in syllables]
    classes = {f"C{place}": chance.sample(forms, FORMS) for place in range(count + 1)}
    spec = [f"word WORD -> {' '.join(classes)};"]
    for place, (name, morphemes) in enumerate(classes.items()):
        spec.append(f"class {name}{' stem' * (place == 0)}{' end' * (place == count)} {{ A{place}: $; }}")
        spec += [f"lexicon {name} {{", *(f'{form}: A{place}="{form}";' for form in morphemes), "}"]
    morphology = glfg.load(bench.write("grammar.glfg", "\n".join(spec)))._morphology
    cuts = list(zip(*classes.values(), strict=True))
    words = list(map("".join, cuts))
    found = [tuple(part.form for part in each.morphemes) for word in words for each in morphology.analyze_afresh(word)]
    agree("the morphemes", found, cuts)
    return morphology, words


def _look_up(morphology: Morphology, words: list[str]) -> None:
    for word in words:
        morphology.analyze_afresh(word)


def _growth(how: str, sizes: Sequence[str], times: Sequence[float], words: int) -> Iterator[Row]:
    """Each size but the smallest, against the smallest."""
    for size, seconds in zip(sizes[1:], times[1:], strict=True):
        yield Row(f"lookup of 1,000 words {how} {size}", 1000 * seconds / words, sizes[0], 1000 * times[0] / words)
