"""Real words of a grammar that show an affix or a spelling rule at work, found without listing its words."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from glfg.compiler.checks.boundaries import Survey
from glfg.morphology.analysis import Morpheme
from glfg.morphology.generator import Parts, WordSearch
from glfg.morphology.limits import WordLimitError
from glfg.morphology.spelling import NULL, Tail
from glfg.morphology.word_grammar import WordGrammar

MOST_EXAMPLES = 5
MOST_TRIES = 1500
KINDS_OF_A_CLASS = 12


@dataclass(frozen=True, slots=True)
class Example:
    morphemes: tuple[str, ...]
    word: str


@dataclass(slots=True)
class Rivalry:
    """The rules that match a boundary of the lexicon along with some rule."""

    beaten: list[str] = field(default_factory=list)
    beating: list[str] = field(default_factory=list)


class Examples:
    """One search, which gives up after `MOST_TRIES` unifications."""

    def __init__(self, grammar: WordGrammar) -> None:
        self._grammar = grammar
        self._tries = 0
        self._samples: dict[str, list[Morpheme]] = {}

    def of_affix(self, alternatives: Sequence[Morpheme]) -> list[Example]:
        found = (
            self._example(word.parts)
            for affix in alternatives
            for start in self._starts((affix,))
            for word in islice(WordSearch(self._grammar, {}).beginning_with(start), 1)
        )
        return _first_few(found)

    def of_rule(self, index: int, survey: Survey) -> list[Example]:
        """One from each way of ending that the rule changes, and then more of each."""
        lefts = [morphemes[:KINDS_OF_A_CLASS] for morphemes in self._matching(index).values()]
        in_turn = (each[place] for place in range(KINDS_OF_A_CLASS) for each in lefts if place < len(each))
        return _first_few(next(self._after(left, index, survey), None) for left in in_turn)

    def rivals(self, index: int, survey: Survey) -> Rivalry:
        speller, others = self._grammar.speller, set[int]()
        for tail in self._matching(index):
            for sequel in survey.sequels_after(tail.class_name) if index in survey.outcome(tail).matched else ():
                first = sequel.parts[0]
                matches = speller.matches(tail, first.class_name, first.atoms, sequel.text)
                rules = {each.rule for each in matches if each.rule is not None and not each.is_variant}
                others |= rules if index in rules else set()
        rule, rivals = speller.rules[index], [speller.rules[other] for other in sorted(others - {index})]
        return Rivalry(
            [each.name for each in rivals if rule.beats(each)], [each.name for each in rivals if each.beats(rule)]
        )

    def _matching(self, index: int) -> dict[Tail, list[Morpheme]]:
        tails: dict[Tail, list[Morpheme]] = {}
        for morpheme in chain.from_iterable(self._grammar.lexicon.values()):
            tails.setdefault(morpheme.tail, []).append(morpheme)
        return {tail: own for tail, own in tails.items() if any(rule == index for rule, _ in tail.rewrites)}

    def _after(self, left: Morpheme, index: int, survey: Survey) -> Iterator[Example]:
        for sequel in survey.sequels_after(left.class_name) if self._tries < MOST_TRIES else ():
            for spelling in survey.spell(left.tail, sequel) if survey.agrees(left, sequel) else ():
                for parts in self._starts((left, *sequel.parts)) if spelling.rule == index else ():
                    ending = spelling.tail + spelling.right
                    if self._grammar.plans(parts) and (example := self._example(parts, ending)):
                        yield example

    def _starts(self, parts: Parts) -> Iterator[Parts]:
        """`parts`, with whatever must come before them in a word; the shortest first."""
        grammar, waiting = self._grammar, [parts]
        for each in waiting:
            self._tries += 1
            if self._tries > MOST_TRIES:
                return
            if grammar.unifies(each):
                if each[0].class_name in grammar.pairs.initial:
                    yield each
                before = (left for left, right in grammar.pairs if right == each[0].class_name)
                waiting += [(morpheme, *each) for name in before for morpheme in self._sample(name)]

    def _sample(self, class_name: str) -> list[Morpheme]:
        """A few morphemes that differ in their features or in how they end."""
        if class_name not in self._samples:
            morphemes = self._grammar.lexicon.get(class_name, ())
            kinds = {
                (*(value for name, value in each.atoms.items() if name != "PRED"), each.tail): each
                for each in morphemes[::-1]
            }
            distinct = list(kinds.values())
            self._samples[class_name] = distinct[:: -max(1, len(distinct) // (4 * KINDS_OF_A_CLASS))]
        return self._samples[class_name]

    def _example(self, parts: Parts, ending: str = "") -> Example | None:
        """In the spelling of the first morpheme's entry."""
        write, in_script = self._grammar.orthography.write, parts[0].in_script
        coded = next((each for each in self._grammar.spellings(parts) if each.endswith(ending)), None)
        forms = tuple(each.form for each in parts if each.class_name != NULL)
        return None if coded is None else Example(forms, write(coded, in_script))


def _first_few(examples: Iterable[Example | None]) -> list[Example]:
    found: dict[str, Example] = {}
    try:
        for example in filter(None, examples):
            found.setdefault(example.word, example)
            if len(found) == MOST_EXAMPLES:
                break
    except WordLimitError:
        pass
    return list(found.values())
