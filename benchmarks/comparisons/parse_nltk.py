"""Parsing 15 words in free order with genitive chains: the tutorial grammar against NLTK's FeatureChartParser.

NLTK gets the same sentence rules as a feature grammar, with a production for each order of the phrases, and a list
of inflected words. Both must give each function the same head, in every parse, and refuse the same sentences.
"""

import random
from collections.abc import Iterator, Mapping
from itertools import permutations
from typing import Any

import glfg
from benchmarks.harness import Bench, Row, agree, require

LENGTH, SENTENCES, GOAL = 15, 8, 1 / 20

NOUNS = {
    "ra'm": "CASE=nom, ANIM=yes, GNPH=third",
    "a'pni": "CASE=nom, ANIM=yes, GNPH=polite",
    "a'mi": "CASE=nom, ANIM=yes, GNPH=first",
    "a'ma'ke": "CASE=dat, ANIM=yes, GNPH=first",
    "ra'mke": "CASE=dat, ANIM=yes, GNPH=third",
    "bai": "CASE=nom, ANIM=no, GNPH=third",
    "bait'a'": "CASE=nom, ANIM=no, GNPH=third",
    "ra'mer": "CASE=poss, ANIM=yes, GNPH=third",
    "baiyer": "CASE=poss, ANIM=no, GNPH=third",
    "bait'a'r": "CASE=poss, ANIM=no, GNPH=third",
    "pa'yer": "CASE=poss, ANIM=no, GNPH=third",
}
VERBS = {
    "dilen": "V[FRAME=give, GNPH=polite]",
    "baklen": "V[FRAME=scold, GNPH=polite]",
    "pad'.len": "V[FRAME=read, GNPH=polite]",
    "mare": "V[FRAME=die, GNPH=third]",
    "ballen": "V[FRAME=ask, GNPH=polite]",
    "dite": "INF[FRAME=give]",
    "bakte": "INF[FRAME=scold]",
    "pad'.te": "INF[FRAME=read]",
}
OBJECTS = {"die": (), "read": ("THING",), "scold": ("PERSON",), "give": ("THING", "IOBJ")}
PHRASES = """
SUBJ[GNPH=?g] -> NP[CASE=nom, ANIM=yes, GNPH=?g]
IOBJ -> NP[CASE=dat, ANIM=yes]
ASKED -> NP[CASE=dat, ANIM=yes]
PERSON -> NP[CASE=dat, ANIM=yes]
THING -> NP[CASE=nom, ANIM=no]
NP[CASE=?c, ANIM=?a, GNPH=?g] -> N[CASE=?c, ANIM=?a, GNPH=?g] | NP[CASE=poss] N[CASE=?c, ANIM=?a, GNPH=?g]
"""
FUNCTIONS = {"SUBJ": "SUBJ", "IOBJ": "IOBJ", "ASKED": "IOBJ", "PERSON": "OBJ", "THING": "OBJ"}

CLAUSES = ["a'pni a'ma'ke bait'a' dilen", "a'pni ra'mke bai dilen", "a'pni a'ma'ke baklen", "a'pni bai pad'.len"]
OTHER_CLAUSES = [
    "ra'm mare",
    "a'pni ra'mke bai pad'.te ballen",
    "a'pni ra'mke a'ma'ke bakte ballen",
    "a'pni ra'mke a'ma'ke bai dite ballen",
    "a'mi a'ma'ke bai dilen",
    "a'pni bai dilen",
    "a'pni a'ma'ke bai baklen",
]

Reading = list[tuple[str, int]]
"""Each function of a parse, and the place of the word that heads it."""


def rows(bench: Bench) -> Iterator[Row]:
    require(modules=["nltk"])
    grammar, whole, lean = glfg.load("tutorial"), nltk_parser(infinitives=True), nltk_parser(infinitives=False)
    timed, others = sentences(CLAUSES, SENTENCES), sentences(OTHER_CLAUSES, 2 * len(OTHER_CLAUSES))

    def ours(texts: list[str]) -> list[list[Reading]]:
        return [sorted(sorted(_functions(parse.f)) for parse in grammar.parse(text).parses) for text in texts]

    def theirs(parser: Any, texts: list[str]) -> list[list[Reading]]:
        return [sorted(sorted(_daughters(tree)) for tree in parser.parse(text.split())) for text in texts]

    agree("parses", ours(timed + others), theirs(whole, timed + others))
    agree("parses without infinitives", [*filter(None, ours(timed))], theirs(lean, timed))
    tasks = lambda: ours(timed), lambda: theirs(whole, timed), lambda: theirs(lean, timed)
    mine, same, fewer = (seconds / SENTENCES for seconds in bench.medians(*tasks))
    what = f"`parse`, tutorial grammar, {LENGTH} words in free order with genitive chains"
    yield Row(what, mine, "NLTK's FeatureChartParser, same language", same, GOAL)
    yield Row("the same", mine, "NLTK, spared the rule for infinitives", fewer)


def nltk_parser(*, infinitives: bool) -> Any:
    from nltk.grammar import FeatureGrammar
    from nltk.parse import FeatureChartParser

    subject, clauses = "SUBJ[GNPH=?g]", []
    for frame, objects in OBJECTS.items():
        infinitive = f"INF[FRAME={frame}]"
        clauses += permutations((subject, *objects, f"V[FRAME={frame}, GNPH=?g]"))
        clauses += [
            (*order, "V[FRAME=ask, GNPH=?g]")
            for order in permutations((subject, "ASKED", *objects, infinitive))
            if infinitives and all(order.index(each) < order.index(infinitive) for each in objects)
        ]
    words = {word: f"N[{features}]" for word, features in NOUNS.items()} | VERBS
    lines = [f"S -> {' '.join(clause)}" for clause in clauses] + [f'{kind} -> "{word}"' for word, kind in words.items()]
    return FeatureChartParser(FeatureGrammar.fromstring("\n".join(["% start S", *lines, PHRASES])))


def sentences(clauses: list[str], count: int) -> list[str]:
    """The clauses in turn, shuffled, with genitives before their nouns up to the full length."""
    chance, made = random.Random(1), []
    genitives = [word for word, features in NOUNS.items() if "poss" in features]
    for number in range(count):
        phrases = [[word] for word in clauses[number % len(clauses)].split()]
        for _ in range(LENGTH - len(phrases)):
            chance.choice([each for each in phrases if each[-1] in NOUNS]).insert(0, chance.choice(genitives))
        chance.shuffle(phrases)
        if ["ballen"] in phrases:  # it comes last, and the infinitive after its own objects
            phrases.sort(key=lambda phrase: (phrase == ["ballen"], phrase[0] in VERBS))
        made.append(" ".join(word for phrase in phrases for word in phrase))
    return made


def _functions(f: Mapping[str, Any]) -> Reading:
    own = [(name, f[name]["$token"]) for name in ("SUBJ", "IOBJ", "OBJ") if name in f]
    below = _functions(f["COMP"]) if "COMP" in f else []
    return own + [(f"COMP {name}", place) for name, place in below if name != "SUBJ"]


def _daughters(tree: Any) -> Reading:
    from nltk.featstruct import TYPE

    names = [daughter.label()[TYPE] for daughter in tree]
    reading, end = [], 0
    for name, daughter in zip(names, tree, strict=True):
        end += len(daughter.leaves())
        if name in FUNCTIONS:
            below = "INF" in names and name not in ("SUBJ", "ASKED")
            reading.append(("COMP " * below + FUNCTIONS[name], end - 1))
    return reading
