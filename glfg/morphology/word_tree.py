"""The tree of a word that `derive` rules built."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class WordTree:
    """A node over the morphemes from `start` up to `end`. A leaf has no `rule`, and its class as its `category`."""

    category: str
    rule: str | None
    start: int
    end: int
    features: dict[str, Any]
    children: "tuple[WordTree, ...]" = ()
