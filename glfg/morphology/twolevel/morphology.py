"""The analyser and generator of a grammar with two-level rules or word trees."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property, partial

from glfg.morphology.alphabet import UnknownSymbolError
from glfg.morphology.analysis import Analysis, Morpheme
from glfg.morphology.capitals import CasedMorphology
from glfg.morphology.explanation import Finding
from glfg.morphology.generator import Parts, Word, surface_forms
from glfg.morphology.limits import MAX_WORD_LENGTH, WordLimitError
from glfg.morphology.spelling import NULL
from glfg.morphology.trees.chart import Budget
from glfg.morphology.trees.lemmas import TreeLemmatizer, TreeSearch
from glfg.morphology.trees.plan import TreePlan
from glfg.morphology.twolevel.explanation import TwoLevelExplainer
from glfg.morphology.twolevel.grammar import Choices, TwoLevelGrammar
from glfg.morphology.twolevel.lookup import Lexicon, Lookup


class TwoLevelMorphology(CasedMorphology):
    """The rules and the lexicon propose rows of morphemes, and the word grammar disposes."""

    grammar: TwoLevelGrammar

    def words(
        self, lemma: str, features: Mapping[str, str], category: str | None = None, *, least: bool = False
    ) -> list[Word]:
        if len(lemma) > MAX_WORD_LENGTH:
            return []
        search = partial(TreeSearch, self.grammar, category=category)
        known, literals = self.analyze(lemma), self.grammar.literals.get(self.grammar.orthography.clean(lemma), ())
        words = [*search(features).made_of([literals]), *self._words_of(lemma, known, search(features, least=least))]
        if words or category is None or (features and self._words_of(lemma, known, search({}))):
            return words
        guesses = [each for each in self._guesses(lemma) if each.category == category and each.lemma == lemma]
        cheapest = [each for each in guesses if _rank(each) == _rank(guesses[0])]
        return self._words_of(lemma, cheapest, search(features, least=least)) if cheapest else []

    def join(self, morpheme_forms: Sequence[str], *, script: str | None = None) -> list[str]:
        in_script = self.grammar.orthography.wants_script(script, "".join(morpheme_forms))
        forms = morpheme_forms[:-1] if morpheme_forms and morpheme_forms[-1] == NULL else morpheme_forms
        if len(forms) > MAX_WORD_LENGTH // 4:
            raise WordLimitError("it has too many morphemes")
        choices = [[each for each in self.morphemes(form) if not (each.literal and forms[1:])] for form in forms]
        return surface_forms(self.grammar, TreeSearch(self.grammar, {}).made_of(choices), in_script, True)

    def morphemes(self, form: str) -> list[Morpheme]:
        coded, orthography = "" if form == "0" else self._coded(form), self.grammar.orthography
        if not coded or self.grammar.written_as(coded):
            return super().morphemes(form)
        found = list(self.grammar.literals.get(orthography.clean(form), ()))
        for root in self._lexicon.firsts(orthography.in_script(form), False)[1:]:
            node = root.child(coded[0])
            for symbol in coded[1:]:
                node = node and node.child(symbol)
            found += node.morphemes if node else ()
        return found

    def _words_of(self, lemma: str, analyses: Sequence[Analysis], search: TreeSearch) -> list[Word]:
        """The words with this lemma whose base is that of one of its `analyses`, or a stem that is or names it."""
        grammar, lemmatizer, coded = self.grammar, self._lemmatizer, self._coded(lemma)
        if coded is None:
            return []
        readings = [each.parts for each in analyses if not each.parts[0].literal and not each.clitic]
        stems = lemmatizer.stems(coded, [grammar.stem_of(parts) for parts in readings])
        words = self._with_lemma(coded, analyses, stems, search) if grammar.rules else []
        bases = [
            grammar.base(parts) for parts in (*readings, *((stem,) for stem in stems)) if not grammar.is_flat(parts)
        ]
        rows = {tuple(map(tuple, lemmatizer.stand_ins(base))): None for base in bases}
        words += [word for row in rows for word in search.inflecting(row) if self._has_lemma(word.parts, coded)]
        return words

    def _single_word(self, word: str) -> list[Analysis]:
        literals, in_script = self.grammar.literals.get(word), self.grammar.orthography.in_script(word)
        found = self._unified([[literals]], in_script, False) if literals else []
        return found + self._within_limits(word, False)

    def _guessed(self, word: str) -> list[Analysis]:
        return sorted(self._within_limits(word, True), key=_rank)

    def _guesses(self, word: str) -> list[Analysis]:
        found = [analysis for form in self._casings(word) for analysis in self._guessed(form)]
        return found + (self._clitics.analyses(word, self._guessed, self._piece) if self.grammar.clitic_rules else [])

    def _within_limits(self, word: str, guess: bool) -> list[Analysis]:
        try:
            return self._looked_up(word, guess) if word else []
        except (UnknownSymbolError, WordLimitError, RecursionError):
            return []

    def _looked_up(self, word: str, guess: bool) -> list[Analysis]:
        grammar, (surface, unwritten, in_script) = self.grammar, self._read(word)
        lookup = Lookup(grammar.transducer, self._lexicon.later, surface, unwritten)
        found = self._unified(lookup.rows(self._lexicon.firsts(in_script, guess)), in_script, guess)
        if not unwritten:
            return found
        visible = grammar.orthography.visible
        return [each for each in found if visible(surface) in map(visible, grammar.spellings(each.parts))]

    def _unified(self, rows: Iterable[Choices], in_script: bool, guessed: bool) -> list[Analysis]:
        """Cheapest first, and at one cost, those with the fewest morphemes."""
        budget = Budget()
        found = [
            Analysis(parts, plan, 0, in_script, self._lemmatizer, guessed)
            for row in rows
            for parts in self.grammar.sequences(row, budget)
            for plan in self.grammar.plans(parts)
        ]
        found = list({_essence(each): each for each in found}.values()) if found[1:] else found
        blocking = {each.category for each in found if not each.plan.rule.blockable}
        found = [each for each in found if not (each.plan.rule.blockable and each.category in blocking)]
        return sorted(found, key=lambda analysis: (analysis.cost, _length(analysis.parts)))

    def _read(self, word: str) -> tuple[str, str, bool]:
        """A cleaned word's symbols, any vowel that its script leaves in doubt, and whether it is in the script."""
        orthography = self.grammar.orthography
        script = orthography.script
        if script is None or not script.is_used_in(word):
            return orthography.alphabet.encode(word), "", False
        return script.read(word), script.inherent if script.hides_inherent else "", True

    def _own_findings(self, word: str) -> list[Finding]:
        cleaned = self.grammar.orthography.clean(word)
        if not 0 < len(cleaned) <= MAX_WORD_LENGTH or cleaned in self.grammar.literals:
            return super()._own_findings(word)
        analyses = self._looked_up(cleaned, False)
        if not analyses and self.analyze(word):
            return super()._own_findings(word)
        explainer = TwoLevelExplainer(self.grammar, self._lexicon, *self._read(cleaned))
        distinct = {finding.message: finding for finding in map(explainer.accepted, analyses)}
        return list(distinct.values()) or explainer.refused()

    @cached_property
    def _lexicon(self) -> Lexicon:
        return Lexicon(self.grammar)

    @cached_property
    def _lemmatizer(self) -> TreeLemmatizer:
        return TreeLemmatizer(self.grammar)


def _essence(analysis: Analysis) -> Hashable:
    """Homonyms whose difference no convention passes up make one reading."""
    plan = analysis.plan
    return (plan.root.shape, *sorted(map(str, plan.equations))) if isinstance(plan, TreePlan) else analysis


def _length(parts: Parts) -> int:
    return sum(each.class_name != NULL for each in parts)


def _rank(guess: Analysis) -> int:
    """Each symbol of a guessed stem adds one to the cost, which favours the longest ending."""
    return guess.cost + len(guess.parts[0].coded)
