"""Phrase-structure rules as position automata: a state for each daughter written in the rule."""

from collections import defaultdict
from dataclasses import dataclass, field

from glfg.features.clauses import ClauseRules
from glfg.features.equations import Alternative
from glfg.features.probes import Probed
from glfg.spec.source import Span

EMPTY = "NULL"


@dataclass(slots=True, eq=False)
class Annotation:
    """One alternative of a daughter's equations.

    A `head` has `^=!`. A daughter that is `sealed` can gain nothing from another phrase, so its
    constraints need not wait for the end of the sentence.
    """

    equations: Alternative
    head: bool
    sealed: bool = False
    written: tuple[str, ...] = field(init=False)
    probed: Probed = field(init=False)
    only_head: bool = field(init=False)

    def __post_init__(self) -> None:
        self.written = tuple(map(str, self.equations))
        self.probed = Probed.of(self.equations)
        self.only_head = self.head and len(self.equations) == 1


@dataclass(slots=True, eq=False)
class Position:
    """A daughter in a rule. `follow` are those that may come next."""

    category: str
    annotations: tuple[Annotation, ...]
    span: Span
    follow: "tuple[Position, ...]" = field(default=(), repr=False)
    final: bool = False


@dataclass(slots=True, eq=False)
class Rule:
    category: str
    positions: tuple[Position, ...]
    first: tuple[Position, ...]
    optional: bool
    """Whether it may have no daughters at all."""
    span: Span


class PhraseGrammar:
    """`outside` are the attributes that rules can give an f-structure from outside its own phrase."""

    def __init__(self, rules: list[Rule], start: str, clauses: ClauseRules, hidden: frozenset[str]) -> None:
        self.start, self.clauses, self.hidden = start, clauses, hidden
        self.rules: dict[str, list[Rule]] = defaultdict(list)
        for rule in rules:
            self.rules[rule.category].append(rule)
        self.rules = dict(self.rules)
        self.nullable = {EMPTY}
        while fresh := {rule.category for rule in rules if self._may_be_empty(rule)} - self.nullable:
            self.nullable |= fresh
        self.openers: dict[str, list[tuple[Rule, Position]]] = {}
        for rule in rules:
            for position in self.past_empties(rule.first):
                self.openers.setdefault(position.category, []).append((rule, position))
        self.outside: frozenset[str] = frozenset()

    def past_empties(self, positions: tuple[Position, ...]) -> list[Position]:
        """These positions, and all that come next once empty daughters are stepped over."""
        reached = list(positions)
        for position in reached:
            if position.category in self.nullable:
                reached += [following for following in position.follow if following not in reached]
        return reached

    def may_end(self, position: Position) -> bool:
        """Whether a rule can end after this daughter with no more words."""
        later = self.past_empties(position.follow)
        return position.final or any(each.final and each.category in self.nullable for each in later)

    def _may_be_empty(self, rule: Rule) -> bool:
        return rule.optional or any(
            each.final and each.category in self.nullable for each in self.past_empties(rule.first)
        )
