"""What happens at the morpheme boundaries of the lexicon, found without listing its words.

Morphemes with one tail are spelled alike, and no rule sees far into what stands to its right. So it
is enough to try each distinct tail before each distinct beginning of a real ending.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, islice

from glfg.morphology.analysis import Morpheme
from glfg.morphology.spelling import Spelling, Tail
from glfg.morphology.word_grammar import WordGrammar

MAX_SEQUELS = 4_000
MAX_CLASHES = 50
LARGE_CLASS = 500

Pair = tuple[Morpheme, Morpheme]


@dataclass(slots=True, eq=False)
class Sequel:
    """Morphemes up to a word's end, joined. `stuck` is the boundary that left a lexical symbol in `text`."""

    parts: tuple[Morpheme, ...]
    text: str
    atoms: Mapping[str, str]
    stuck: Pair | None = None


@dataclass(slots=True)
class Outcome:
    """What becomes of one tail. Rules are indexes; `clashes` has the evidence for each pair of them."""

    matched: set[int] = field(default_factory=set)
    used: set[int] = field(default_factory=set)
    clashes: dict[tuple[int, int], list[tuple[Sequel, Spelling, Spelling]]] = field(default_factory=dict)


class Survey:
    """It depends on the rules and on the classes that can follow another, so it outlives edits to stems.

    `order` has each class after all that may follow it.
    """

    def __init__(self, grammar: WordGrammar, order: Sequence[str]) -> None:
        self._pairs, self._speller = grammar.pairs, grammar.speller
        self._embedded = grammar.embedded_classes
        self._is_surface = grammar.orthography.alphabet.is_surface
        self._reach = 1 + max((rule.right.side.reach for rule in self._speller.rules), default=0)
        self._outcomes: dict[Tail, Outcome] = {}
        self._sequels: dict[str, list[Sequel]] = {}
        self._by_rules: dict[str, dict[frozenset[int], list[Sequel]]] = {}
        self.spelled: set[Pair] = set()
        """Pairs after the first morpheme that lose their lexical symbols there or further left."""
        later = {right for _, right in self._pairs}
        for name in order:
            if name in later:
                self._sequels[name] = self._find_sequels(name, samples(grammar, name), _is_large(grammar, name))
                self._by_rules[name] = self._grouped(name)

    def sequels_after(self, class_name: str) -> Iterator[Sequel]:
        return (sequel for name in self._pairs.after(class_name) for sequel in self._sequels[name])

    def spell(self, tail: Tail, sequel: Sequel) -> list[Spelling]:
        first = sequel.parts[0]
        return self._speller.spell(tail, first.class_name, first.atoms, sequel.text)

    def agrees(self, morpheme: Morpheme, sequel: Sequel) -> bool:
        """A cheap test that the features of the two do not clash."""
        if morpheme.class_name in self._embedded:
            return True
        return all(sequel.atoms.get(name, value) == value for name, value in morpheme.atoms.items())

    def outcome(self, tail: Tail) -> Outcome:
        if tail not in self._outcomes:
            self._outcomes[tail] = self._find_outcome(tail)
        return self._outcomes[tail]

    def _find_outcome(self, tail: Tail) -> Outcome:
        outcome, rules = Outcome(), self._speller.rules
        mine = frozenset(index for index, _ in tail.rewrites)
        for name in self._pairs.after(tail.class_name) if mine else ():
            for theirs, sequels in self._by_rules[name].items():
                if both := mine & theirs:
                    winners = self._speller.winners(tuple(sorted([i for i in both if not rules[i].optional])))
                    outcome.matched |= both
                    outcome.used.update(winners, [i for i in both if rules[i].optional])
                    for sequel in sequels if len(winners) > 1 else ():
                        self._note_clashes(outcome, tail, sequel)
        return outcome

    def _note_clashes(self, outcome: Outcome, tail: Tail, sequel: Sequel) -> None:
        for one, other in islice(disagreements(self.spell(tail, sequel)), MAX_CLASHES):
            if one.rule is not None and other.rule is not None:
                outcome.clashes.setdefault((one.rule, other.rule), []).append((sequel, one, other))

    def _grouped(self, class_name: str) -> dict[frozenset[int], list[Sequel]]:
        """The class's sequels, by the rules whose right side they match."""
        rights = [(i, rule.right) for i, rule in enumerate(self._speller.rules) if rule.right.admits_class(class_name)]
        groups: dict[frozenset[int], list[Sequel]] = {}
        for sequel in self._sequels[class_name]:
            text, atoms = sequel.text, sequel.parts[0].atoms
            rules = [i for i, right in rights if right.side.match(text) and right.admits(class_name, atoms)]
            groups.setdefault(frozenset(rules), []).append(sequel)
        return groups

    def _find_sequels(self, class_name: str, morphemes: Sequence[Morpheme], is_large: bool) -> list[Sequel]:
        most = max(4, MAX_SEQUELS // max(len(morphemes), 1))
        joins: dict[Tail, list[tuple[Sequel, str]]] = {}
        sequels: list[Sequel] = []
        for morpheme in morphemes:
            if morpheme.tail not in joins:
                joins[morpheme.tail] = [
                    (sequel, spelling.tail + spelling.right)
                    for sequel in self.sequels_after(class_name)
                    for spelling in self.spell(morpheme.tail, sequel)
                ]
            enough = 1 if is_large and len(morpheme.head) >= self._reach else most
            sequels += self._extended(morpheme, joins[morpheme.tail], enough)
        return sequels

    def _extended(self, morpheme: Morpheme, joins: list[tuple[Sequel, str]], most: int) -> list[Sequel]:
        """Sequels that begin with `morpheme`, one for each beginning that rules can tell apart."""
        own = {} if morpheme.class_name in self._embedded else morpheme.atoms
        found: dict[tuple[str, bool, Pair | None], Sequel] = {}
        if morpheme.class_name in self._pairs.final:
            text = morpheme.coded
            found[text[: self._reach], self._is_surface(text), None] = Sequel((morpheme,), text, own)
        for sequel, joined in joins:
            if len(found) >= most:
                break
            text, stuck = morpheme.head + joined, None
            is_surface = self._is_surface(text)
            if not self._is_surface(sequel.text):
                stuck = sequel.stuck or (morpheme, sequel.parts[0])
                if is_surface:
                    self.spelled.add(stuck)
            key = text[: self._reach], is_surface, None if is_surface else stuck
            if key not in found and self.agrees(morpheme, sequel):
                found[key] = Sequel((morpheme, *sequel.parts), text, {**sequel.atoms, **own}, key[2])
        return list(found.values())


def samples(grammar: WordGrammar, class_name: str) -> tuple[Morpheme, ...]:
    """A class's morphemes, or of a large class, one for each beginning that a rule to its left can tell apart."""
    morphemes = grammar.lexicon.get(class_name, ())
    if not _is_large(grammar, class_name):
        return tuple(morphemes)
    pairs = grammar.pairs
    seeing = [(left, right) for left, right in pairs if right == class_name or pairs.leads_to(right, class_name)]
    rules = [
        rule
        for rule in grammar.speller.rules
        if any(rule.left.admits_class(left) and rule.right.admits_class(right) for left, right in seeing)
    ]
    reach = 1 + max((rule.right.side.reach for rule in rules), default=0)
    tested = sorted({condition.attribute for rule in rules for condition in rule.right.conditions})
    return tuple({(m.coded[:reach], *map(m.atoms.get, tested)): m for m in reversed(morphemes)}.values())


def _is_large(grammar: WordGrammar, class_name: str) -> bool:
    return len(grammar.lexicon.get(class_name, ())) > LARGE_CLASS


def disagreements(spellings: Sequence[Spelling]) -> Iterator[tuple[Spelling, Spelling]]:
    """The pairs of main spellings of one boundary that differ."""
    main = [spelling for spelling in spellings if not spelling.is_variant]
    return ((a, b) for a, b in combinations(main, 2) if a.tail + a.right != b.tail + b.right)
