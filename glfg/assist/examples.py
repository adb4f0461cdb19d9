"""Real words of a grammar that show an affix or a spelling rule at work, found without listing its words."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice, zip_longest

from glfg.compiler.checks.boundaries import Survey
from glfg.compiler.compile import Compilation
from glfg.features.values import PRED
from glfg.morphology.analysis import Morpheme
from glfg.morphology.generator import Parts, WordSearch
from glfg.morphology.limits import WordLimitError
from glfg.morphology.spelling import NULL, Tail
from glfg.morphology.word_grammar import WordGrammar
from glfg.spec.source import Span
from glfg.spec.topics.tests import FormTest, WordTest

MOST_EXAMPLES = 5
MOST_TRIES = 1500
MOST_TESTS = 300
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
        self._shown: set[Morpheme] = set()
        self._samples: dict[str, list[Morpheme]] = {}

    def of_affix(self, alternatives: Sequence[Morpheme]) -> list[Example]:
        starts = (start for affix in alternatives for start in self._starts((affix,)))
        words = (islice(WordSearch(self._grammar, {}).beginning_with(start), KINDS_OF_A_CLASS) for start in starts)
        shortest = (min((word.parts for word in each), key=length, default=None) for each in words)
        return _first_few(self._example(parts) for parts in shortest if parts)

    def of_rule(self, index: int, survey: Survey) -> list[Example]:
        """One for each way of ending that the rule changes, and then more of each."""
        lefts = [dict.fromkeys([*_varied(own), *own[:MOST_EXAMPLES]]) for own in self._matching(index).values()]
        in_turn = (left for each in zip_longest(*lefts) for left in each if left)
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
        for morpheme in chain(*self._grammar.lexicon.values(), self._shaped()):
            tails.setdefault(morpheme.tail, []).append(morpheme)
        return {tail: own for tail, own in tails.items() if any(rule == index for rule, _ in tail.rewrites)}

    def _shaped(self) -> Iterator[Morpheme]:
        for shape in self._grammar.shapes:
            for coded in () if shape.is_guess else shape.pattern.shared_examples(shape.pattern, KINDS_OF_A_CLASS):
                yield from self._grammar.shaped(shape, coded, False) if coded else ()

    def _after(self, left: Morpheme, index: int, survey: Survey) -> Iterator[Example]:
        """Short words that go on from `left` by this rule. Endings that no example has yet come first."""
        sequels = survey.sequels_after(left.class_name) if self._tries < MOST_TRIES else ()
        fitting = [each for each in sequels if any(way.rule == index for way in survey.spell(left.tail, each))]
        rights = {right: None for each in fitting for right in self._shortened(each.parts)}
        for right in sorted(rights, key=lambda parts: (length(parts), parts[0] in self._shown)):
            ending = self._spelled_by(index, left, right)
            for parts in self._starts((left, *right)) if ending is not None else ():
                if self._grammar.plans(parts) and (example := self._example(parts, ending or "")):
                    self._shown.add(right[0])
                    yield example

    def _shortened(self, parts: Parts) -> Iterator[Parts]:
        pairs = self._grammar.pairs
        for size, last in enumerate(parts, 1):
            if last.class_name in pairs.final:
                yield parts[:size]
            if NULL in pairs.after(last.class_name):
                yield (*parts[:size], *self._grammar.lexicon[NULL])

    def _spelled_by(self, index: int, left: Morpheme, right: Parts) -> str | None:
        """The word from the left morpheme's tail on, if the rule spells that boundary."""
        spell, text = self._grammar.speller.spell, right[-1].coded
        for one, following in zip(right[-2::-1], right[:0:-1], strict=True):
            main = spell(one.tail, following.class_name, following.atoms, text)[0]
            text = one.head + main.tail + main.right
        ways = spell(left.tail, right[0].class_name, right[0].atoms, text)
        return next((way.tail + way.right for way in ways if way.rule == index), None)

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
        if class_name not in self._samples:
            shaped = [each for each in self._shaped() if each.class_name == class_name]
            self._samples[class_name] = _varied([*self._grammar.lexicon.get(class_name, ()), *shaped])
        return self._samples[class_name]

    def _example(self, parts: Parts, ending: str = "") -> Example | None:
        """In the spelling of the first morpheme's entry."""
        write = partial(self._grammar.orthography.write, in_script=parts[0].in_script)
        coded = next((each for each in self._grammar.spellings(parts) if each.endswith(ending)), None)
        forms = tuple(write(each.coded) or "0" for each in parts if each.class_name != NULL)
        return None if coded is None else Example(forms, write(coded))


def tested_words(compilation: Compilation, maker: Span) -> list[Example]:
    """Words of the grammar's tests whose analysis owes something to a statement or an entry."""

    def is_within(span: Span) -> bool:
        return span.path == maker.path and maker.start <= span.start < maker.end

    context, explain = compilation.context, compilation.draft._morphology.explain
    names = [test.text for test in context.statements(WordTest) if not test.starred]
    names += [form for test in context.statements(FormTest) for form in test.forms]
    nearest = sorted(names, key=lambda name: (name.span.path != maker.path, abs(name.span.start - maker.start)))
    return _first_few(
        Example(tuple(each.form for each in finding.morphemes), name.text)
        for name in nearest[:MOST_TESTS]
        for finding in explain(name.text).findings
        if finding.kind == "analysis" and any(is_within(each.span) for each in finding.related)
    )


def _varied(morphemes: Sequence[Morpheme]) -> list[Morpheme]:
    """Some that differ in their features or in how they end."""
    kinds: dict[object, Morpheme] = {}
    for each in morphemes:
        kinds.setdefault((*(pair for pair in each.atoms.items() if pair[0] != PRED), each.tail), each)
    return list(kinds.values())[:: max(1, len(kinds) // (4 * KINDS_OF_A_CLASS))]


def length(parts: Parts) -> int:
    return sum(each.class_name != NULL for each in parts)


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
