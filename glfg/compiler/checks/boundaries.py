"""What happens at the morpheme boundaries of the lexicon, found without listing its words.

Morphemes with one tail are spelled alike, and no rule sees far into what stands to its right. So it
is enough to try each distinct tail before each distinct beginning of a real ending.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations, islice

from glfg.compiler.context import Context
from glfg.morphology.analysis import Morpheme
from glfg.morphology.spelling import NumberedRules, Speller, Spelling, Tail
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


Groups = dict[frozenset[int], list[Sequel]]


@dataclass(slots=True)
class Outcome:
    """What becomes of one tail. Rules are indexes; `clashes` has the evidence for each pair of them."""

    matched: set[int] = field(default_factory=set)
    used: set[int] = field(default_factory=set)
    clashes: dict[tuple[int, int], list[tuple[Sequel, Spelling, Spelling]]] = field(default_factory=dict)


class Sequels:
    """What can stand from a morpheme of one class to a word's end. `later` has those of the classes that follow."""

    def __init__(
        self, grammar: WordGrammar, name: str, morphemes: Sequence[Morpheme], later: "Sequence[Sequels]", reach: int
    ) -> None:
        self._is_embedded, self._is_final = name in grammar.embedded_classes, name in grammar.pairs.final
        self._is_surface, self._reach = grammar.orthography.alphabet.is_surface, reach
        self.all: list[Sequel] = []
        self.spelled: set[Pair] = set()
        """Later pairs that lose their lexical symbols at this boundary."""
        most, is_large = max(4, MAX_SEQUELS // max(len(morphemes), 1)), _is_large(grammar, name)
        joins: dict[Tail, list[tuple[Sequel, str]]] = {}
        for morpheme in morphemes:
            if morpheme.tail not in joins:
                joins[morpheme.tail] = [
                    (sequel, spelling.tail + spelling.right)
                    for sequels in later
                    for sequel in sequels.all
                    for spelling in _spell(grammar.speller, morpheme.tail, sequel)
                ]
            enough = 1 if is_large and len(morpheme.head) >= reach else most
            self.all += self._extended(morpheme, joins[morpheme.tail], enough)

    def grouped(self, rules: NumberedRules) -> Groups:
        """By the rules whose right side they match."""
        groups: Groups = {}
        for sequel in self.all:
            text, first = sequel.text, sequel.parts[0]
            matching = [
                index
                for index, rule in rules
                if rule.right.side.match(text) and rule.right.admits(first.class_name, first.atoms)
            ]
            groups.setdefault(frozenset(matching), []).append(sequel)
        return groups

    def _extended(self, morpheme: Morpheme, joins: list[tuple[Sequel, str]], most: int) -> list[Sequel]:
        """Sequels that begin with `morpheme`, one for each beginning that rules can tell apart."""
        own = {} if self._is_embedded else morpheme.atoms
        found: dict[tuple[str, bool, Pair | None], Sequel] = {}
        if self._is_final:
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
            if key not in found and _agrees(own, sequel):
                found[key] = Sequel((morpheme, *sequel.parts), text, {**sequel.atoms, **own}, key[2])
        return list(found.values())


class Survey:
    """It depends on the rules and on the classes that can follow another, so it outlives edits to stems."""

    def __init__(self, grammar: WordGrammar, sequels: Mapping[str, Sequels], by_rules: Mapping[str, Groups]) -> None:
        self._pairs, self._speller, self._embedded = grammar.pairs, grammar.speller, grammar.embedded_classes
        self._sequels, self._by_rules = sequels, by_rules
        self._outcomes: dict[Tail, Outcome] = {}
        self.spelled = set[Pair]().union(*(each.spelled for each in sequels.values()))
        """Pairs after the first morpheme that lose their lexical symbols there or further left."""

    def sequels_after(self, class_name: str) -> Iterator[Sequel]:
        return (sequel for name in self._pairs.after(class_name) for sequel in self._sequels[name].all)

    def spell(self, tail: Tail, sequel: Sequel) -> list[Spelling]:
        return _spell(self._speller, tail, sequel)

    def agrees(self, morpheme: Morpheme, sequel: Sequel) -> bool:
        """A cheap test that the features of the two do not clash."""
        return morpheme.class_name in self._embedded or _agrees(morpheme.atoms, sequel)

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


def survey_of(context: Context, grammar: WordGrammar, order: Sequence[str]) -> Survey:
    """`order` has each class after all that may follow it. An edit redoes a class and those that may precede it."""
    speller, pairs, listed = grammar.speller, grammar.pairs, tuple(grammar.pairs)
    reach = 1 + max((rule.right.side.reach for rule in speller.rules), default=0)
    following = {right for _, right in listed}
    sequels: dict[str, Sequels] = {}
    by_rules: dict[str, Groups] = {}
    for name in filter(following.__contains__, order):
        morphemes = tuple(grammar.lexicon.get(name, ()))
        if is_large := _is_large(grammar, name):
            morphemes = context.cached(("samples", speller, listed, morphemes), partial(_samples, grammar, name))
        later, before = tuple(sequels[each] for each in pairs.after(name)), speller.rules_before(name)
        traits = name, is_large, name in pairs.final, name in grammar.embedded_classes
        key = "sequels", traits, morphemes, later, reach, speller.rules_after(name)
        sequels[name] = context.cached(key, partial(Sequels, grammar, name, morphemes, later, reach))
        by_rules[name] = context.cached((sequels[name], before), partial(sequels[name].grouped, before))
    whole = "survey", speller, listed, grammar.embedded_classes, *sequels.values()
    return context.cached(whole, partial(Survey, grammar, sequels, by_rules))


def _spell(speller: Speller, tail: Tail, sequel: Sequel) -> list[Spelling]:
    first = sequel.parts[0]
    return speller.spell(tail, first.class_name, first.atoms, sequel.text)


def _agrees(atoms: Mapping[str, str], sequel: Sequel) -> bool:
    return all(sequel.atoms.get(name, value) == value for name, value in atoms.items())


def _samples(grammar: WordGrammar, class_name: str) -> tuple[Morpheme, ...]:
    """Of a large class's morphemes, one for each beginning that a rule to its left can tell apart."""
    morphemes, pairs = grammar.lexicon[class_name], grammar.pairs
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
