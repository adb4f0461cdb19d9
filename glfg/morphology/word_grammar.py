"""A compiled description of words, and how a sequence of morphemes becomes one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from math import prod

from glfg.features.equations import Alternative, cost_of, mentions_down
from glfg.features.solve import Conflict, run, settle
from glfg.features.store import Store
from glfg.morphology.analysis import Morpheme, WordPlan, inspects_pred
from glfg.morphology.limits import MAX_READINGS, WordLimitError
from glfg.morphology.orthography import Orthography
from glfg.morphology.outlook import Outlook
from glfg.morphology.shapes import Shape, ShapedStem
from glfg.morphology.spelling import NULL, Speller
from glfg.morphology.word_rules import FeasiblePairs, Slot, WordRule


@dataclass(frozen=True, eq=False)
class LemmaRule:
    """The dictionary form keeps the morphemes that fill `base`, and has `values`."""

    base: WordRule
    values: Mapping[str, str]


@dataclass(frozen=True, eq=False)
class CliticRule:
    """A word of `category` may be written onto one of the `hosts` that meets one of the `conditions`."""

    category: str
    hosts: frozenset[str]
    conditions: tuple[Alternative, ...]
    blockable: bool = False


@dataclass(eq=False)
class WordGrammar:
    """`lexicon` has each class's morphemes, NULL among them; `literals` has the quoted ones, by text."""

    orthography: Orthography
    speller: Speller
    rules: Sequence[WordRule]
    lexicon: Mapping[str, Sequence[Morpheme]]
    literals: Mapping[str, Sequence[Morpheme]]
    stem_classes: frozenset[str]
    hidden: frozenset[str] = frozenset()
    lemma_rules: Sequence[LemmaRule] = ()
    lemma_attribute: str | None = None
    shapes: Sequence[Shape] = ()
    clitic_rules: Sequence[CliticRule] = ()
    _fillings: dict[tuple[str, ...], list[tuple[WordRule, tuple[Slot, ...]]]] = field(default_factory=dict)
    _outlooks: dict[tuple[str, ...], Outlook] = field(default_factory=dict)

    @cached_property
    def pairs(self) -> FeasiblePairs:
        return FeasiblePairs(self.rules)

    @cached_property
    def embedded_classes(self) -> frozenset[str]:
        """The classes whose morphemes may get an f-structure of their own."""
        slots = (slot for rule in self.rules for slot in rule.slots)
        return frozenset(name for slot in slots if any(map(mentions_down, slot.annotation)) for name in slot.classes)

    @cached_property
    def stems_unify_by_kind(self) -> bool:
        """Whether no word rule or affix tests the text of a PRED, so `Morpheme.kind` tells all."""
        annotations = [each for rule in self.rules for slot in rule.slots for each in slot.annotation]
        later = {right for _, right in self.pairs}
        entries = [morpheme.equations for name in later for morpheme in self.lexicon.get(name, ())]
        return not any(map(inspects_pred, [*annotations, *entries]))

    @cached_property
    def _by_form(self) -> dict[str, list[Morpheme]]:
        found: dict[str, list[Morpheme]] = {}
        for name, morphemes in self.lexicon.items():
            for morpheme in morphemes if name != NULL else ():
                found.setdefault(self.orthography.visible(morpheme.coded), []).append(morpheme)
        return found

    def written_as(self, coded: str) -> Sequence[Morpheme]:
        """The morphemes that the script writes as it does `coded`."""
        return self._by_form.get(self.orthography.visible(coded), ())

    def shaped(self, shape: Shape, coded: str, in_script: bool) -> Iterator[ShapedStem]:
        """The morphemes that an entry with this form and the shape's equations would give."""
        name, form = shape.class_name, self.orthography.write(coded, in_script)
        for equations, atoms in shape.filled(self.orthography.write(coded, False)):
            head, tail = self.speller.split(name, coded, atoms)
            yield ShapedStem(form, name, shape.span, equations, atoms, head, tail, self.hidden, in_script, shape=shape)

    def stem_of(self, morphemes: Sequence[Morpheme]) -> Morpheme:
        for each in morphemes:
            if each.class_name in self.stem_classes:
                return each
        return morphemes[0]

    def attempts(self, morphemes: Sequence[Morpheme]) -> Iterator[tuple[WordPlan, Store, int, Conflict | None]]:
        """Runs each word rule that has these classes: its plan, the f-structure, and what went wrong."""
        for rule, slots in self._filled(tuple([morpheme.class_name for morpheme in morphemes])):
            if prod(len(slot.annotation) for slot in slots) > MAX_READINGS:
                raise WordLimitError(f"a rule for {rule.category} has over {MAX_READINGS:,} alternatives")
            own_cost = sum(cost_of(morpheme.equations) for morpheme in morphemes)
            for annotations in product(*(slot.annotation for slot in slots)):
                plan = WordPlan(rule, annotations, own_cost + sum(map(cost_of, annotations)), self.hidden)
                store = Store()
                yield plan, store, *plan.run(store, morphemes)

    def outlook(self, morphemes: Sequence[Morpheme]) -> Outlook:
        """What the word rules make of a word that begins with these morphemes."""
        classes = tuple([morpheme.class_name for morpheme in morphemes])
        if classes not in self._outlooks:
            fillings = [slots for _, slots in self._filled(classes)]
            self._outlooks[classes] = Outlook(classes, fillings, self.rules, self.pairs, self.lexicon)
        return self._outlooks[classes]

    def _filled(self, classes: tuple[str, ...]) -> list[tuple[WordRule, tuple[Slot, ...]]]:
        if classes not in self._fillings:
            self._fillings[classes] = [(rule, slots) for rule in self.rules for slots in rule.fillings(classes)]
        return self._fillings[classes]

    def plans(self, morphemes: Sequence[Morpheme]) -> tuple[WordPlan, ...]:
        """The ways in which these morphemes are a word."""
        return tuple([plan for plan, _, _, conflict in self.attempts(morphemes) if conflict is None])

    def unifies(self, morphemes: Sequence[Morpheme]) -> bool:
        """Whether the entries could be part of one word, whatever its rule says."""
        store = Store()
        root = store.new()
        sharing = (each for each in morphemes if each.class_name not in self.embedded_classes)
        return not any(run(store, each.equations, root) for each in sharing) and not settle(store, False)

    def spellings(self, morphemes: Sequence[Morpheme]) -> dict[str, int]:
        """The coded surface forms, each with how many optional rules it needs, fewest first."""
        joined = {morphemes[-1].coded: 0}
        for left, right in zip(morphemes[-2::-1], morphemes[:0:-1], strict=True):
            results = [
                (variants + spelling.is_variant, left.head + spelling.tail + spelling.right)
                for text, variants in joined.items()
                for spelling in self.speller.spell(left.tail, right.class_name, right.atoms, text)
            ]
            if len(results) > MAX_READINGS:
                raise WordLimitError(f"optional rules spell it in over {MAX_READINGS:,} ways")
            joined = {}
            for variants, text in sorted(results, key=lambda result: result[0]):
                joined.setdefault(text, variants)
        is_surface = self.orthography.alphabet.is_surface
        return {text: variants for text, variants in joined.items() if text and is_surface(text)}

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_by_form"}
