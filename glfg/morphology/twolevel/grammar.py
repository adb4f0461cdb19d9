"""A description of words whose spelling is two-level, and whose structure may be a tree."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

from glfg.features.equations import Equation, cost_of
from glfg.features.solve import Conflict
from glfg.features.store import Store
from glfg.morphology.alphabet import UnknownSymbolError
from glfg.morphology.analysis import Morpheme, WordPlan
from glfg.morphology.categories import Category, Pattern
from glfg.morphology.generator import Parts
from glfg.morphology.limits import MAX_READINGS
from glfg.morphology.spelling import NULL
from glfg.morphology.trees.chart import Budget, Chart
from glfg.morphology.trees.plan import TreePlan, named
from glfg.morphology.trees.rules import Node, TreeGrammar
from glfg.morphology.twolevel.rules import STEM_BOUNDARY, SUFFIX_BOUNDARY
from glfg.morphology.twolevel.transducer import Transducer
from glfg.morphology.word_grammar import WordGrammar
from glfg.morphology.word_rules import WordRule

Choices = Sequence[Sequence[Morpheme]]


@dataclass(eq=False, kw_only=True)
class TwoLevelGrammar(WordGrammar):
    """Each of the `diacritics` is a lexical symbol, with the pattern of the morphemes that it follows.

    The `implied` equations of affixes come from class defaults and lexical rules.
    """

    transducer: Transducer
    trees: TreeGrammar
    diacritics: Sequence[tuple[str, Pattern]]
    prefix_classes: frozenset[str]
    end_classes: frozenset[str]
    implied: frozenset[Equation]
    _roots: dict[Parts, list[Node]] = field(default_factory=dict)

    def may_begin(self, morpheme: Morpheme) -> bool:
        return morpheme.class_name in self.stem_classes or morpheme.class_name in self.prefix_classes

    def marks(self, morpheme: Morpheme) -> str:
        """The diacritics that follow the morpheme in a lexical form."""
        if self._marking and morpheme.atoms.keys().isdisjoint(self._marking):
            return ""
        category = Category(morpheme.equations if self.diacritics else ())
        return "".join([symbol for symbol, pattern in self.diacritics if pattern.fits(category)])

    @cached_property
    def _marking(self) -> list[str]:
        """Attributes, one of which a morpheme must have to get a diacritic; none if there are no such."""
        options = [option for _, pattern in self.diacritics for option in pattern.options]
        needed = [
            [test.steps[0] for test in option if test.values and not (test.negated or test.steps[1:])]
            for option in options
        ]
        return [names[0] for names in needed] if all(needed) else []

    def lexical(self, morphemes: Sequence[Morpheme]) -> str:
        """What the rules see: the forms with their diacritics, and a boundary between each two."""
        return "".join(
            (STEM_BOUNDARY if self.may_begin(each) else SUFFIX_BOUNDARY) + each.coded + self.marks(each)
            for each in morphemes
            if each.class_name != NULL
        )[1:]

    def spellings(self, morphemes: Sequence[Morpheme]) -> dict[str, int]:
        return {text: rank for text, rank in self.transducer.surfaces(self.lexical(morphemes)).items() if text}

    def sequences(self, choices: Choices, budget: Budget) -> list[Parts]:
        """The ways to take one morpheme of each choice that may be a word, by a `word` rule or by a tree."""
        return list(dict.fromkeys([*self._flat(choices, budget), *self.words_in(Chart(self.trees, choices, budget))]))

    def words_in(self, chart: Chart) -> list[Parts]:
        """The morphemes of each tree that covers a chart and is a word. The trees are kept for `attempts`."""
        roots: dict[Parts, list[Node]] = {}
        for node in chart.spanning:
            if self.has_edges(node.parts) and self.trees.category_of(node) and not _repeats_empty(node.parts):
                roots.setdefault(node.parts, []).append(node)
        if len(self._roots) > MAX_READINGS:
            self._roots.clear()
        self._roots.update(roots)
        return list(roots)

    def has_edges(self, parts: Parts) -> bool:
        return self.may_begin(parts[0]) and parts[-1].class_name in self.end_classes

    def attempts(self, morphemes: Sequence[Morpheme]) -> Iterator[tuple[WordPlan, Store, int, Conflict | None]]:
        yield from super().attempts(morphemes)
        parts = tuple(morphemes)
        if self.trees.distinguished and parts not in self._roots:
            self.words_in(Chart(self.trees, [(each,) for each in parts], Budget()))
        for node in self._roots.get(parts, ()):
            category = self.trees.category_of(node) or ""
            rule = WordRule(category, (), node.rule.span if node.rule else self.trees.distinguished[category][1])
            equations = named(node.category.equations, partial(self._name, parts))
            plan, store = TreePlan(rule, ((),) * len(parts), cost_of(equations), self.hidden, node, equations), Store()
            yield plan, store, *plan.run(store, parts)

    def is_flat(self, parts: Parts) -> bool:
        """Whether a `word` rule has the classes of these morphemes."""
        classes = [each.class_name for each in parts]
        return any(any(rule.fillings(row)) for rule in self.rules for row in (classes, [*classes, NULL]))

    @cached_property
    def base_classes(self) -> frozenset[str]:
        """The classes that the lemma of a tree keeps. The others are inflections."""
        slots = (slot for rule in self.lemma_rules for slot in rule.base.slots)
        return self.stem_classes.union(*(slot.classes for slot in slots))

    def base(self, parts: Parts) -> Parts:
        """The morphemes less the inflections at either end, with a suppletive stem put back."""
        kept = [place for place, each in enumerate(parts) if each.class_name in self.base_classes]
        *before, last = parts[kept[0] : kept[-1] + 1] if kept else parts
        alike = self.written_as(target) if (target := self.pointed_at(last)) else ()
        return *before, next((each for each in alike if each.class_name == last.class_name), last)

    def base_form(self, parts: Parts) -> str:
        """The base, spelled."""
        *before, last = base = self.base(parts)
        if target := self.pointed_at(last):
            return "".join(each.coded for each in before) + target
        return next(iter(self.spellings(base)), "".join(each.coded for each in base))

    def pointed_at(self, stem: Morpheme) -> str:
        """The coded form that a suppletive stem names as its lemma, if it names one."""
        try:
            return self.orthography.read_entry(stem.atoms.get(self.lemma_attribute or "", ""))
        except UnknownSymbolError:
            return ""

    def _name(self, parts: Parts) -> str:
        return parts[0].form if parts[0].literal else self.orthography.write(self.base_form(parts), False)

    def _flat(self, choices: Choices, budget: Budget) -> Iterator[Parts]:
        rows: list[Parts] = [()] if self.rules and choices else []
        for choice in choices:
            rows, shorter = [], rows
            for row in shorter:
                allowed = self.pairs.after(row[-1].class_name) if row else self.pairs.initial
                for morpheme in (each for each in choice if each.class_name in allowed):
                    budget.spend()
                    rows.append((*row, morpheme))
        for row in rows:
            yield row
            yield from ((*row, null) for null in self.lexicon[NULL] if NULL in self.pairs.after(row[-1].class_name))


def _repeats_empty(parts: Parts) -> bool:
    """Whether one empty morpheme stands twice with nothing written between: such a loop says nothing new."""
    run: list[Morpheme] = []
    for morpheme in parts:
        if morpheme in run:
            return True
        run = [] if morpheme.coded else [*run, morpheme]
    return False
