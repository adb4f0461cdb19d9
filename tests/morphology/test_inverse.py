"""On random small morphologies, analysis and generation agree with spelling every word by brute force.

The oracle shares no code with the engine: it matches by backtracking, and compares rules by trying
all short strings.
"""

import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product

import pytest

from tests.morphology.compiling import Session

SYMBOLS = "aikE"
CLASSES = "PSXY"
SEQUENCES = ["S", "SX", "SY", "SXY", "PS", "PSX", "PSY", "PSXY"]
HEADER = """
alphabet { A = a i k /; lexical E; }
class P prefix; class S stem end; class X end; class Y end; feature F: p q;
word W -> P? S X? Y?;
"""
SCRIPT = "script letters { vowels a অ, i ই ি; consonants k ক; virama ্ /; }"

Item = tuple[str, str | None, str]
"""Lexical symbols, what they become (None if unchanged), and "", "?" or "*"."""
Side = tuple[tuple[Item, ...], bool]
Entry = tuple[str, str, str]
"""Class, form, and the value of F if any."""


@dataclass(frozen=True)
class Rule:
    left: Side
    right: Side
    at: str
    value: str
    optional: bool

    def written(self) -> str:
        left = "^ " * self.left[1] + " ".join(map(written, reversed(self.left[0])))
        right = " ".join(map(written, self.right[0])) + " $" * self.right[1]
        at, condition = f" at {' '.join(self.at)}" * bool(self.at), f" if left F={self.value}" * bool(self.value)
        return f"{left} + {right}{at}{condition}{' optional' * self.optional}"


def written(item: Item) -> str:
    lexical, surface, repeat = item
    return f"({'|'.join(lexical or '0')})" + (repeat if surface is None else f":{surface or 0}")


def random_side(chance: random.Random) -> Side:
    items: list[Item] = []
    for _ in range(chance.randint(0, 2)):
        symbols, roll = "".join(chance.sample(SYMBOLS, chance.randint(1, 3))), chance.random()
        if roll < 0.4:
            items.append((symbols, None, chance.choice(["", "", "?", "*"])))
        else:
            items.append(
                (symbols, chance.choice([*"aik", ""]), "") if roll < 0.85 else ("", chance.choice(SYMBOLS), "")
            )
    return tuple(items), chance.random() < 0.15


def rewritten(items: tuple[Item, ...], anchored: bool, text: str) -> str | None:
    if not items:
        return None if anchored and text else text
    (lexical, surface, repeat), rest = items[0], items[1:]
    if (repeat or not lexical) and (found := rewritten(rest, anchored, text)) is not None:
        return (surface or "") + found
    if text and text[0] in lexical:
        found = rewritten(items if repeat == "*" else rest, anchored, text[1:])
        return None if found is None else (text[0] if surface is None else surface) + found
    return None


@cache
def language(side: Side) -> frozenset[str]:
    texts = ("".join(letters) for size in range(5) for letters in product(SYMBOLS + "/", repeat=size))
    return frozenset(text for text in texts if rewritten(*side, text) is not None)


def within(one: Rule, other: Rule) -> bool:
    sides = language(one.left) <= language(other.left) and language(one.right) <= language(other.right)
    return sides and other.value in ("", one.value)


def joined(rules: list[Rule], left: Entry, right_class: str, text: str) -> tuple[set[str], set[str]]:
    """The main results at one boundary, and the variants."""
    results = {}
    for rule in rules:
        before, after = rewritten(*rule.left, left[1][::-1]), rewritten(*rule.right, text)
        fits = rule.at in ("", left[0] + right_class) and rule.value in ("", left[2])
        if fits and before is not None and after is not None:
            results[rule] = before[::-1] + after
    main = [rule for rule in results if not rule.optional]
    main = [rule for rule in main if rule.at] or main
    main = [rule for rule in main if not any(within(other, rule) and not within(rule, other) for other in main)]
    return {results[rule] for rule in main} or {left[1] + text}, {results[r] for r in results if r.optional}


def all_words(rules: list[Rule], lexicon: list[Entry]) -> Iterator[tuple[tuple[Entry, ...], set[str], bool]]:
    """Each sequence of entries that unifies, its surface forms, and whether rules clashed in it."""
    for classes in SEQUENCES:
        for entries in product(*([entry for entry in lexicon if entry[0] == name] for name in classes)):
            if len({entry[2] for entry in entries} - {""}) > 1:
                continue
            texts, clashed = {entries[-1][1]}, False
            for left, right in zip(entries[-2::-1], entries[:0:-1], strict=True):
                outcomes = [joined(rules, left, right[0], text) for text in texts]
                clashed |= any(len(main) > 1 for main, _ in outcomes)
                texts = {text for main, variants in outcomes for text in main | variants}
            yield entries, {text for text in texts if text and "E" not in text}, clashed


def in_letters(text: str) -> str:
    for roman, letters in [("ki", "কি"), ("ka", "ক"), ("k", "ক"), ("a", "অ"), ("i", "ই")]:
        text = text.replace(roman, letters)
    return text


@pytest.mark.parametrize("seed", range(150))
def test_analysis_is_the_exact_inverse_of_generation(seed: int) -> None:
    chance = random.Random(seed)
    boundaries, values = ["", "", "PS", "SX", "SY", "XY"], ["", "", "", "p", "q"]
    rules = [
        Rule(random_side(chance), random_side(chance), chance.choice(boundaries), chance.choice(values), n % 4 == 3)
        for n in range(chance.randint(1, 6))
    ]
    forms = ["".join(chance.choices(SYMBOLS, [3, 3, 4, 1], k=chance.randint(1, 3))) for _ in range(12)]
    lexicon = sorted({(CLASSES[n % 4], form, chance.choice(values)) for n, form in enumerate(forms)})
    spec = HEADER + SCRIPT * (seed % 2) + "".join(f"spell r{n}: {rule.written()};\n" for n, rule in enumerate(rules))
    spec += "".join(f"lexicon {name} {{ {form}{f': F={value}' * bool(value)}; }}\n" for name, form, value in lexicon)
    compiled = Session().compile(spec)
    words, expected = compiled.morphology, defaultdict[str, set[tuple[Entry, ...]]](set)
    by_stem, clashes = defaultdict[str, set[str]](set), False
    for entries, texts, clashed in all_words(rules, lexicon):
        clashes |= clashed
        by_stem[next(form for name, form, _ in entries if name == "S")] |= texts
        for text in texts:
            for spelling in (text, in_letters(text))[: 1 + seed % 2]:
                expected[spelling].add(entries)

    assert clashes == any(each.code == "spelling-clash" and each.severity == "error" for each in compiled.diagnostics)
    near = ["".join(letters) for size in range(1, 5) for letters in product(SYMBOLS, repeat=size)]
    near += [text[:-1] for text in expected]
    near += [in_letters(text) for text in near if "E" not in text and seed % 2]
    for text in [*expected, *near]:
        listed = [[m for m in analysis.parts if m.class_name != "NULL"] for analysis in words.analyze(text)]
        found = [tuple((m.class_name, m.form, m.atoms.get("F", "")) for m in parts) for parts in listed]
        assert sorted(found) == sorted(expected.get(text, ())), (text, spec)
    if not seed % 2:
        for stem, texts in by_stem.items():
            assert set(words.generate(stem, {}, all_forms=True)) == texts, (stem, spec)
