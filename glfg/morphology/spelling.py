"""Spelling rules, and which of them spells a boundary."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from glfg.morphology.limits import MAX_CACHED
from glfg.morphology.patterns import Side
from glfg.spec.source import Span

NULL = "NULL"

Features = Mapping[str, str]


@dataclass(frozen=True)
class Condition:
    """A test of one attribute of the morpheme on one side of the boundary."""

    attribute: str
    values: frozenset[str]
    negated: bool = False

    def holds(self, features: Features) -> bool:
        return (features.get(self.attribute) in self.values) != self.negated

    def implies(self, other: "Condition") -> bool:
        if self.attribute != other.attribute:
            return False
        if self.negated:
            return other.negated and self.values >= other.values
        return self.values.isdisjoint(other.values) if other.negated else self.values <= other.values


@dataclass(frozen=True)
class Environment:
    """What a rule asks of one side of the boundary. No `classes` means any class."""

    side: Side
    classes: frozenset[str] = frozenset()
    conditions: tuple[Condition, ...] = ()

    def admits_class(self, class_name: str) -> bool:
        return class_name in self.classes if self.classes else class_name != NULL

    def admits(self, class_name: str, features: Features) -> bool:
        return self.admits_class(class_name) and all(c.holds(features) for c in self.conditions)

    def includes(self, other: "Environment") -> bool:
        """Whether, at a boundary open to both, this matches all that `other` matches."""
        implied = all(any(c.implies(mine) for c in other.conditions) for mine in self.conditions)
        return implied and self.side.includes(other.side)


@dataclass(frozen=True, eq=False)
class SpellingRule:
    name: str
    span: Span
    left: Environment
    right: Environment
    optional: bool = False

    @property
    def is_local(self) -> bool:
        """Whether the rule has `at`."""
        return bool(self.left.classes)

    def beats(self, other: "SpellingRule") -> bool:
        """Whether this rule overrules `other` at a boundary that both match."""
        if self.is_local != other.is_local:
            return self.is_local
        if not other._includes(self):
            return False
        if not self._includes(other):
            return True
        mine, theirs = (self.left.classes, self.right.classes), (other.left.classes, other.right.classes)
        return mine != theirs and mine[0] <= theirs[0] and mine[1] <= theirs[1]

    def _includes(self, other: "SpellingRule") -> bool:
        return self.left.includes(other.left) and self.right.includes(other.right)


@dataclass(frozen=True, eq=False)
class Tail:
    """The end of a morpheme that rules can change, and what each rule that matches makes of it.

    Morphemes of a class that share a tail are spelled alike, so work is done once for each tail.
    """

    class_name: str
    lexical: str
    rewrites: tuple[tuple[int, str], ...]


class Spelling(NamedTuple):
    """One way to spell a boundary: the left tail and all to its right. `rule` is an index."""

    tail: str
    right: str
    rule: int | None = None
    is_variant: bool = False


NumberedRules = tuple[tuple[int, SpellingRule], ...]


class Speller:
    """Applies a grammar's spelling rules at one boundary."""

    def __init__(self, rules: Sequence[SpellingRule]) -> None:
        self.rules = tuple(rules)
        self._tails: dict[tuple[str, str, tuple[tuple[int, str], ...]], Tail] = {}
        self._by_last_symbol: dict[tuple[str, str], list[tuple[int, Environment]]] = {}
        self._views: dict[tuple[str, str], tuple[int, tuple[str, ...]]] = {}
        self._by_ending: dict[tuple[str | None, ...], Tail] = {}
        self._winners: dict[tuple[int, ...], frozenset[int]] = {}
        self._after: dict[str, NumberedRules] = {}
        self._before: dict[str, NumberedRules] = {}

    def rules_after(self, class_name: str) -> NumberedRules:
        """The rules that may have the class on their left. No other has a part in its tails."""
        if class_name not in self._after:
            numbered = enumerate(self.rules)
            self._after[class_name] = tuple((i, rule) for i, rule in numbered if rule.left.admits_class(class_name))
        return self._after[class_name]

    def rules_before(self, class_name: str) -> NumberedRules:
        """The rules that may have the class on their right."""
        if class_name not in self._before:
            numbered = enumerate(self.rules)
            self._before[class_name] = tuple((i, rule) for i, rule in numbered if rule.right.admits_class(class_name))
        return self._before[class_name]

    def adopt(self, tails: Iterable[Tail]) -> None:
        """Takes over the tails that an earlier speller made with the same `rules_after`, so that none is doubled."""
        self._tails.update({(tail.class_name, tail.lexical, tail.rewrites): tail for tail in tails})

    def split(self, class_name: str, coded: str, features: Features) -> tuple[str, Tail]:
        """Cuts a morpheme into a head that no rule changes, and its tail."""
        window, attributes = self._view(class_name, coded[-1:])
        key = class_name, coded[-window:], *map(features.get, attributes)
        tail = self._by_ending.get(key)
        if tail is None:
            if len(self._by_ending) > MAX_CACHED:
                self._by_ending.clear()
            tail = self._by_ending[key] = self._tail(class_name, coded, features)
        return coded[: len(coded) - len(tail.lexical)], tail

    def _view(self, class_name: str, last: str) -> tuple[int, tuple[str, ...]]:
        """How many final symbols, and which attributes, decide what rules do to a morpheme."""
        found = self._views.get((class_name, last))
        if found is None:
            lefts = [left for _, left in self._open_to(class_name, last)]
            unbounded = any(item.repeat == "*" for left in lefts for item in left.side.items)
            window = sys.maxsize if unbounded else max([1, *(left.side.reach for left in lefts)])
            attributes = tuple({condition.attribute for left in lefts for condition in left.conditions})
            found = self._views[class_name, last] = window, attributes
        return found

    def _tail(self, class_name: str, coded: str, features: Features) -> Tail:
        backwards = coded[::-1]
        changes = [
            (index, change)
            for index, left in self._open_to(class_name, backwards[:1])
            if (not left.conditions or left.admits(class_name, features))
            and (change := left.side.rewrite(backwards)) is not None
        ]
        length = max([replaced for _, (replaced, _) in changes], default=0)
        rewrites = tuple([(i, (new + backwards[replaced:length])[::-1]) for i, (replaced, new) in changes])
        key = class_name, coded[len(coded) - length :], rewrites
        if key not in self._tails:
            self._tails[key] = Tail(*key)
        return self._tails[key]

    def matches(self, tail: Tail, class_name: str, features: Features, right: str) -> list[Spelling]:
        """What each matching rule makes of `tail` before `right`, which begins with a morpheme
        of the given class and features."""
        found = []
        for index, rewritten in tail.rewrites:
            rule = self.rules[index]
            change = rule.right.side.rewrite(right)
            if change is not None and rule.right.admits(class_name, features):
                found.append(Spelling(rewritten, change[1] + right[change[0] :], index, rule.optional))
        return found

    def spell(self, tail: Tail, class_name: str, features: Features, right: str) -> list[Spelling]:
        """The boundary's main spelling (several, if rules clash), then its variants."""
        matches = self.matches(tail, class_name, features, right)
        main = [spelling for spelling in matches if not spelling.is_variant]
        if len(main) > 1:
            winners = self.winners(tuple([s.rule for s in main if s.rule is not None]))
            main = [spelling for spelling in main if spelling.rule in winners]
        variants = [spelling for spelling in matches if spelling.is_variant]
        return (main or [Spelling(tail.lexical, right)]) + variants

    def winners(self, matching: tuple[int, ...]) -> frozenset[int]:
        """Those of the matching rules that none of the others beats."""
        if matching not in self._winners:
            rules = self.rules
            self._winners[matching] = frozenset(
                i for i in matching if not any(j != i and rules[j].beats(rules[i]) for j in matching)
            )
        return self._winners[matching]

    def _open_to(self, class_name: str, last: str) -> list[tuple[int, Environment]]:
        found = self._by_last_symbol.get((class_name, last))
        if found is None:
            found = self._by_last_symbol[class_name, last] = [
                (index, rule.left)
                for index, rule in self.rules_after(class_name)
                if not last or rule.left.side.may_begin_with(last)
            ]
        return found
