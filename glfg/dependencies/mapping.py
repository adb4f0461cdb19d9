"""The compiled `dependencies` statements, and the labels that Universal Dependencies (version 2) allows."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from glfg.features.constraints import decide
from glfg.features.equations import Constraint
from glfg.features.store import Store

TAGS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT", "SCONJ"),
    *("SYM", "VERB", "X"),
)
RELATIONS = (
    *("acl", "advcl", "advmod", "amod", "appos", "aux", "case", "cc", "ccomp", "clf", "compound", "conj", "cop"),
    *("csubj", "dep", "det", "discourse", "dislocated", "expl", "fixed", "flat", "goeswith", "iobj", "list", "mark"),
    *("nmod", "nsubj", "nummod", "obj", "obl", "orphan", "parataxis", "punct", "reparandum", "vocative", "xcomp"),
)
ONCE_A_HEAD = ("nsubj", "csubj", "obj", "iobj", "cop")
ROOT, UNSPECIFIED, PUNCTUATION = "root", "dep", "punct"


@dataclass(frozen=True, slots=True)
class Case:
    """What a line is tried on: a word or phrase at `down`, under the f-structure `up`."""

    store: Store
    up: int
    down: int
    categories: Collection[str]
    function: str = ""
    relation: str = ""
    within: Collection[str] = ()


@dataclass(frozen=True, slots=True)
class Line:
    """An empty set of names lets anything through. The condition holds if all of one alternative does."""

    labels: tuple[str, ...]
    condition: tuple[tuple[Constraint, ...], ...]
    categories: frozenset[str]
    functions: frozenset[str]
    relations: frozenset[str]
    within: frozenset[str]
    side: str
    sisters: frozenset[str]

    @property
    def label(self) -> str:
        return self.labels[0] if self.labels else UNSPECIFIED

    def fits(self, case: Case) -> bool:
        return (
            (not self.functions or case.function in self.functions)
            and is_among(case.categories, self.categories)
            and is_among(case.within, self.within)
            and is_among((case.relation, case.relation.partition(":")[0]), self.relations)
            and any(all(decide(case.store, each, case.up, case.down, True) for each in way) for way in self.condition)
        )


@dataclass(slots=True)
class DependencyMapping:
    """The lines of each keyword, in the order written."""

    lines: dict[str, list[Line]] = field(default_factory=dict)

    def of(self, keyword: str) -> list[Line]:
        return self.lines.get(keyword, [])

    def fitting(self, keyword: str, case: Case) -> Iterator[Line]:
        return (line for line in self.of(keyword) if line.fits(case))


def is_among(names: Collection[str], wanted: frozenset[str]) -> bool:
    return not wanted or not wanted.isdisjoint(names)
