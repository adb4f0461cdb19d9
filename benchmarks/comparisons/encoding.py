"""Delayed encoding against classical alternations, on one language, as phrases are added: Merge calls and time.

A clause is its noun phrases in any order, then a verb that governs as many functions. There are two case markers, and
each may mark any function; the verb wants a marker and a kind of noun for each. So a sentence has one parse, and
without the verb nothing tells a phrase's function. The parser takes a rule's head first, which already gives the
alternations the verb. The third grammar withholds it, as a left-to-right parser would: its phrases form a constituent.
"""

import random
from collections.abc import Iterator
from functools import partial
from typing import Any
from unittest.mock import patch

import glfg
from benchmarks.harness import Bench, Row, agree
from glfg.features.store import Store

PHRASES, SENTENCES = (2, 3, 4, 6), 4
MARKERS, NOUNS, VERB = ("e", "o"), ("ba", "da", "ga", "ka", "la", "ma"), "ti"


def rows(bench: Bench) -> Iterator[Row]:
    for count in PHRASES:
        alternation = " | ".join(f"(^ F{number})=!" for number in range(count))
        delayed = _grammar(bench, count, "#", "rule S -> NP* { (^ ?)=! } VERB;")
        peers = {
            "verb first": _grammar(bench, count, "^", f"rule S -> NP* {{ {{ {alternation} }} }} VERB;"),
            "verb last": _grammar(bench, count, "^", f"rule S -> NPS VERB; rule NPS -> NP+ {{ {{ {alternation} }} }};"),
        }
        texts = _sentences(count)
        checked = [*texts, f"{NOUNS[0]}{MARKERS[1]} {VERB}", f"{NOUNS[0]}{MARKERS[0]} {texts[0]}"]
        agree("the number of parses", list(map(len, _parses(delayed, checked))), [1] * SENTENCES + [0, 0])
        for order, peer in peers.items():
            agree(f"parses, {order}", _parses(delayed, checked), _parses(peer, checked))
        ours, *others = bench.medians(*(partial(_parses, each, texts) for each in (delayed, *peers.values())))
        what = f"delayed encoding, {count} phrases, {_merges(delayed, texts):,.0f} Merge calls"
        for (order, peer), theirs in zip(peers.items(), others, strict=True):
            against = f"alternations, {order}, {_merges(peer, texts):,.0f} calls"
            yield Row(what, ours / SENTENCES, against, theirs / SENTENCES)
            what = "the same"


def _grammar(bench: Bench, count: int, root: str, rules: str) -> glfg.Grammar:
    """The verb's demands are m-structure if their `root` is `#`, and plain equations if it is `^`."""
    functions = [f"F{number}" for number in range(count)]
    demands = [
        f"({root} {function} CASE)={MARKERS[number % 2]}, ({root} {function} KIND)={NOUNS[number]}"
        for number, function in enumerate(functions)
    ]
    nouns = " ".join(f'{noun}: PRED="{noun}", KIND={noun};' for noun in NOUNS)
    spec = f"""
        class N stem {{ PRED: $; KIND: {" ".join(NOUNS)}; }} class MARKER end {{ CASE: {" ".join(MARKERS)}; }}
        class V stem end {{ PRED: $; }}
        word NOUN -> N MARKER; word VERB -> V;
        lexicon N {{ {nouns} }}
        lexicon MARKER {{ {" ".join(f"{marker}: CASE={marker};" for marker in MARKERS)} }}
        lexicon V {{ {VERB}: PRED="{VERB}<{", ".join(functions)}>", {", ".join(demands)}; }}
        functions {" ".join(functions)}; start S;
        rule NP -> NOUN; {rules}"""
    return glfg.load(bench.write("grammar.glfg", spec))


def _sentences(count: int) -> list[str]:
    chance, words = random.Random(1), [noun + MARKERS[number % 2] for number, noun in enumerate(NOUNS[:count])]
    return [" ".join([*chance.sample(words, count), VERB]) for _ in range(SENTENCES)]


def _parses(grammar: glfg.Grammar, texts: list[str]) -> list[list[dict[str, Any]]]:
    return [[parse.f for parse in grammar.parse(text).parses] for text in texts]


def _merges(grammar: glfg.Grammar, texts: list[str]) -> float:
    """Calls for a sentence whose words have been analysed before, with those that Merge makes of itself.

    `assign` fills a new slot without calling `merge`; that counts as the Merge that it stands for.
    """
    calls, merge, assign = 0, Store.merge, Store.assign

    def counted_merge(*arguments: Any) -> None:
        nonlocal calls
        calls += 1
        merge(*arguments)

    def counted_assign(*arguments: Any) -> None:
        nonlocal calls
        before = calls
        assign(*arguments)
        calls += calls == before

    with patch.multiple(Store, merge=counted_merge, assign=counted_assign):
        _parses(grammar, texts)
    return calls / len(texts)
