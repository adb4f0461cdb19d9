"""Dictionary forms: the lemma of a word, and the stems that may have a given lemma."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import islice, product

from glfg.features.values import PRED
from glfg.morphology.alphabet import UnknownSymbolError
from glfg.morphology.analysis import Morpheme, Respelled
from glfg.morphology.generator import Parts, WordSearch
from glfg.morphology.limits import MAX_CACHED, WordLimitError
from glfg.morphology.shapes import ShapedStem
from glfg.morphology.word_grammar import LemmaRule, WordGrammar

_MAX_STAND_INS = 64


class Lemmatizer:
    """Lemmas here are coded symbols."""

    def __init__(self, grammar: WordGrammar) -> None:
        self._grammar = grammar
        self._bases: dict[tuple[str, ...], tuple[LemmaRule | None, int]] = {}
        self._open: dict[tuple[str, ...], bool] = {}
        self._lemmas: dict[tuple[LemmaRule | None, Parts], str] = {}
        self._respelled: dict[tuple[Morpheme, bool], Morpheme] = {}
        self._completions: dict[Hashable, list[Parts]] = {}

    def written(self, morphemes: Parts, in_script: bool) -> str:
        if morphemes[0].literal:
            return self._named(morphemes[0]) or morphemes[0].form
        return self._grammar.orthography.write(self.lemma(morphemes), in_script)

    def derivation(self, morphemes: Parts) -> Hashable:
        rule, length = self._base(morphemes)
        return rule, morphemes[1 : length or morphemes.index(self._grammar.stem_of(morphemes)) + 1]

    def respelled(self, morpheme: Morpheme, in_script: bool) -> Morpheme:
        orthography = self._grammar.orthography
        if orthography.script is None or not morpheme.coded:
            return morpheme
        found = self._respelled.get((morpheme, in_script))
        if found is None:
            if len(self._respelled) > MAX_CACHED:
                self._respelled.clear()
            form = orthography.write(morpheme.coded, in_script)
            found = morpheme if form == morpheme.form else Respelled(morpheme, form)
            self._respelled[morpheme, in_script] = found
        return found

    def lemma(self, morphemes: Parts) -> str:
        rule, length = self._base(morphemes)
        base = morphemes[:length] if rule else (self._grammar.stem_of(morphemes),)
        found = self._lemmas.get((rule, base))
        if found is None:
            if len(self._lemmas) > MAX_CACHED:
                self._lemmas.clear()
            found = self._lemmas[rule, base] = self._find(rule, base)
        return found

    def is_open(self, morphemes: Parts) -> bool:
        """Whether a further morpheme could change the lemma."""
        classes = tuple([morpheme.class_name for morpheme in morphemes])
        if classes not in self._open:
            self._open[classes] = any(rule.base.may_go_on(classes) for rule in self._grammar.lemma_rules)
        return self._open[classes]

    def stems(self, lemma: str, analysed: Sequence[Morpheme]) -> list[Morpheme]:
        """The stems that might have this lemma, given those that the lemma is itself a word of."""
        grammar = self._grammar
        forms = dict.fromkeys(map(grammar.orthography.visible, [lemma, *(stem.coded for stem in analysed)]))
        found = [m for form in forms for m in (*grammar.written_as(form), *self._pointing.get(form, ()))]
        found += [stem for stem in analysed if type(stem) is ShapedStem]
        return [morpheme for morpheme in dict.fromkeys(found) if morpheme.class_name in grammar.stem_classes]

    def _base(self, morphemes: Parts) -> tuple[LemmaRule | None, int]:
        """The first lemma rule that fits, and how many morphemes it keeps."""
        classes = tuple([morpheme.class_name for morpheme in morphemes])
        if classes not in self._bases:
            fitting = (
                (rule, length)
                for rule in self._grammar.lemma_rules
                for length in range(len(classes), 0, -1)
                if any(rule.base.fillings(classes[:length]))
            )
            self._bases[classes] = next(fitting, (None, 0))
        return self._bases[classes]

    def _find(self, rule: LemmaRule | None, base: Parts) -> str:
        stem = self._grammar.stem_of(base)
        named = self._pointed_at(stem)
        if rule is not None:
            choices = [self._stems_for(stem, named) if m is stem else self._allomorphs(m) for m in base]
            for start in islice(product(*choices), _MAX_STAND_INS):
                for spelled in self._citations(rule, start):
                    return spelled
        return stem.coded if named is None else named

    def _stems_for(self, stem: Morpheme, named: str | None) -> list[Morpheme]:
        """The stem that a suppletive one names, or else the stem and its entry's other alternatives."""
        alike = [m for m in self._grammar.written_as(named or stem.coded) if m.class_name == stem.class_name]
        if named is None:
            return [stem, *(each for each in alike if each.span is stem.span and each is not stem)]
        return sorted(alike, key=lambda each: each.atoms.get(PRED) != stem.atoms.get(PRED))

    def _allomorphs(self, affix: Morpheme) -> list[Morpheme]:
        """The affix and the others of its class with the same features, in the lexicon's order."""
        if affix.class_name in self._grammar.stem_classes:
            return [affix]
        features = affix.features
        alike = [each for each in self._grammar.lexicon[affix.class_name] if each.features == features]
        return [affix, *(each for each in alike if each is not affix)]

    def _citations(self, rule: LemmaRule, base: Parts) -> Iterator[str]:
        stem = self._grammar.stem_of(base) if self._grammar.stems_unify_by_kind else None
        key = rule, *(each.kind if each is stem else each for each in base)
        try:
            if key not in self._completions:
                self._completions[key] = []
                search, own = WordSearch(self._grammar, rule.values, least=True), (rule, len(base))
                kept = list(search.beginning_with(base, lambda parts, whole: not whole or self._base(parts) == own))
                kept.sort(key=lambda word: (len(word.facts), word.plan.cost, len(word.parts)))
                self._completions[key] = [word.parts[len(base) :] for word in kept]
            for ending in self._completions[key]:
                yield from self._grammar.spellings(base + ending)
        except WordLimitError:
            return

    def _named(self, stem: Morpheme) -> str | None:
        attribute = self._grammar.lemma_attribute
        return None if attribute is None else stem.atoms.get(attribute)

    def _pointed_at(self, stem: Morpheme) -> str | None:
        named = self._named(stem)
        try:
            return None if named is None else self._grammar.orthography.read_entry(named)
        except UnknownSymbolError:
            return None

    @cached_property
    def derivational(self) -> frozenset[str]:
        """The affix classes that are part of a lemma, and that only blockable rules have."""
        grammar = self._grammar
        kept = {name for rule in grammar.lemma_rules for slot in rule.base.slots for name in slot.classes}
        firm = {name for rule in grammar.rules if not rule.blockable for slot in rule.slots for name in slot.classes}
        return frozenset(kept - firm - grammar.stem_classes)

    @cached_property
    def _pointing(self) -> dict[str, Sequence[Morpheme]]:
        """The suppletive stems, by the form that they name."""
        found: dict[str, Sequence[Morpheme]] = {}
        for name, stems in self._grammar.lexicon.items():
            for stem in stems if name in self._grammar.stem_classes else ():
                if (named := self._pointed_at(stem)) is not None:
                    form = self._grammar.orthography.visible(named)
                    found[form] = [*found.get(form, ()), stem]
        return found
