"""The analyser, generator and tokeniser of one grammar."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from itertools import groupby

from glfg.features.equations import cost_of
from glfg.morphology.alphabet import UnknownSymbolError
from glfg.morphology.analysis import Analysis, Clitic, Morpheme
from glfg.morphology.analyzer import Analyzer
from glfg.morphology.clitics import CliticFinder
from glfg.morphology.explanation import Explainer, Explanation, Finding
from glfg.morphology.generator import Word, WordSearch, surface_forms
from glfg.morphology.lemmas import Lemmatizer
from glfg.morphology.limits import MAX_REMEMBERED_WORDS, MAX_WORD_LENGTH, WordLimitError
from glfg.morphology.orthography import ROMAN
from glfg.morphology.spelling import NULL
from glfg.morphology.tokens import Tokenizer, is_punctuation
from glfg.morphology.word_grammar import WordGrammar
from glfg.spec.diagnostic import Related, indefinite


class Morphology:
    """The graphs and indexes are built on first use, and are not pickled.

    `categories` are the left sides of the word rules, faulty rules included.
    """

    def __init__(self, grammar: WordGrammar, categories: Iterable[str]) -> None:
        self.grammar = grammar
        self.categories = tuple(categories)
        self._remembered: dict[str, Sequence[Analysis]] = {}

    def __reduce__(self) -> tuple[type["Morphology"], tuple[WordGrammar, tuple[str, ...]]]:
        return Morphology, (self.grammar, self.categories)

    @property
    def scripts(self) -> tuple[str, ...]:
        """What `script=` may be."""
        script = self.grammar.orthography.script
        return (ROMAN,) if script is None else (ROMAN, script.name)

    def analyze(self, word: str, *, guess: bool = False) -> Sequence[Analysis]:
        """Every analysis of `word`, cheapest first. Past a limit there are none; `explain` says why.

        With `guess`, a word that has none gets those that the `guess` statements allow.
        """
        found = self._remembered.get(word)
        if found is None:
            if len(word) > MAX_WORD_LENGTH:
                return ()
            if len(self._remembered) >= MAX_REMEMBERED_WORDS:
                self._remembered.clear()
            found = self._remembered[word] = tuple(self.analyze_afresh(word))
        return found if found or not guess else self._guesses(self.grammar.orthography.clean(word))

    def analyze_afresh(self, word: str) -> list[Analysis]:
        """As `analyze` with no guessing, for a caller that will not ask for the word again."""
        return self._analyses(self.grammar.orthography.clean(word)) if len(word) <= MAX_WORD_LENGTH else []

    def generate(
        self,
        lemma: str,
        features: Mapping[str, str],
        *,
        category: str | None = None,
        all_forms: bool = False,
        script: str | None = None,
    ) -> list[str]:
        """The least marked words with this lemma and these values, or with `all_forms`, all of them.

        With a `category`, a lemma that has no word of it is inflected by its shape.
        Raises `UnknownScriptError` and `WordLimitError`, which are both a `ValueError`.
        """
        in_script = self.grammar.orthography.wants_script(script, lemma)
        words = self.words(lemma, features, category, least=not all_forms)
        return surface_forms(self.grammar, words, in_script, all_forms)

    def words(
        self, lemma: str, features: Mapping[str, str], category: str | None = None, *, least: bool = False
    ) -> list[Word]:
        """The words that `generate` chooses from, not yet spelled. With `least`, more marked ones may be missing."""
        if len(lemma) > MAX_WORD_LENGTH:
            return []
        search = partial(WordSearch, self.grammar, category=category)
        words = self._listed_words(lemma, search(features, least=least))
        if words or category is None or not any(shape.is_guess for shape in self.grammar.shapes):
            return words
        if features and any(not word.plan.rule.blockable for word in self._listed_words(lemma, search({}, least=True))):
            return []
        return self._guessed_words(lemma, category, search(features, least=least))

    def join(self, morpheme_forms: Sequence[str], *, script: str | None = None) -> list[str]:
        """The words that morphemes with these forms make, in this order. Raises as `generate` does."""
        in_script = self.grammar.orthography.wants_script(script, "".join(morpheme_forms))
        forms = morpheme_forms[:-1] if morpheme_forms and morpheme_forms[-1] == NULL else morpheme_forms
        choices = [self.morphemes(form) for form in forms]
        if len(choices) > 1:
            choices = [[morpheme for morpheme in choice if not morpheme.literal] for choice in choices]
        return surface_forms(self.grammar, WordSearch(self.grammar, {}).made_of(choices), in_script, True)

    def morphemes(self, form: str) -> list[Morpheme]:
        """The morphemes with this form, in either spelling."""
        orthography = self.grammar.orthography
        literals = self.grammar.literals.get(orthography.clean(form), ())
        coded = "" if form == "0" else self._coded(form)
        alike = () if coded is None else self.grammar.written_as(coded)
        exact = [morpheme for morpheme in alike if morpheme.coded == coded]
        if coded and not alike:
            alike = self._analyzer.shaped.stems(coded, orthography.in_script(form))
        return [*literals, *(exact if exact and not orthography.in_script(form) else alike)]

    def tokenize(self, text: str) -> list[str]:
        """The words and punctuation marks of `text`, as typed."""
        return self._tokenizer.tokenize(text, lambda word: bool(self.analyze(word)))

    def pieces(self, lines: list[str]) -> list[str]:
        return self._tokenizer.pieces(lines)

    def is_punctuation(self, token: str) -> bool:
        return is_punctuation(token)

    def explain(self, word: str) -> Explanation:
        """How `word` is analysed, or why it is refused."""
        try:
            findings = self._findings(word)
        except UnknownSymbolError as error:
            findings = [Finding("unknown-symbol", str(error))]
        except (WordLimitError, RecursionError) as error:
            why = error if isinstance(error, WordLimitError) else "it has too many morphemes"
            findings = [Finding("limit", f"{word[:20]}{'…' * (len(word) > 20)} is refused: {why}")]
        return Explanation(word, tuple(findings))

    def _analyses(self, word: str) -> list[Analysis]:
        found = self._single_word(word)
        if self.grammar.clitic_rules:
            found += self._clitics.analyses(word, self._piece, self._piece)
            found = found or self._blockable_clitics.analyses(word, self._piece, self._piece)
        return found

    def _single_word(self, word: str) -> list[Analysis]:
        found = _within_limits(self._analyzer.analyses, word)
        if literals := self.grammar.literals.get(word):
            found = self._analyzer.literal_analyses(literals, self.grammar.orthography.in_script(word)) + found
        return found

    def _guesses(self, word: str) -> list[Analysis]:
        guesses = partial(_within_limits, self._analyzer.guesses)
        return guesses(word) + (self._clitics.analyses(word, guesses, self._piece) if self.grammar.clitic_rules else [])

    def _findings(self, word: str) -> list[Finding]:
        if len(word) > MAX_WORD_LENGTH:
            raise WordLimitError(f"it is longer than {MAX_WORD_LENGTH} characters")
        analyses = self.analyze(word)
        if literals := [analysis for analysis in analyses if analysis.parts[0].literal and not analysis.clitic]:
            return [_literal_finding(analysis) for analysis in literals]
        pairs = [_clitic_finding(analysis, analysis.clitic) for analysis in analyses if analysis.clitic]
        if pairs and len(pairs) == len(analyses):
            return pairs
        word = self.grammar.orthography.clean(word)
        if not word:
            return [Finding("no-stem", "the word is empty")]
        self.grammar.orthography.read_entry(word)
        return Explainer(self.grammar, self._analyzer, word, self._analyzer.read(word)).findings() + pairs

    def _listed_words(self, lemma: str, search: WordSearch) -> list[Word]:
        grammar, lemmatizer = self.grammar, self._lemmatizer
        orthography, cleaned = grammar.orthography, grammar.orthography.clean(lemma)
        literals = [
            morpheme
            for morphemes in grammar.literals.values()
            for morpheme in morphemes
            if orthography.clean(lemmatizer.written((morpheme,), False)) == cleaned
        ]
        words = [word for morpheme in literals for word in search.with_stem(morpheme)]
        coded = self._coded(lemma)
        if coded is None:
            return words
        analysed = [grammar.stem_of(each.parts) for each in self.analyze(lemma) if not each.parts[0].literal]
        analysed += self._analyzer.shaped.stems(coded, orthography.in_script(lemma))
        return words + self._with_lemma(coded, self.analyze(lemma), lemmatizer.stems(coded, analysed), search)

    def _guessed_words(self, lemma: str, category: str, search: WordSearch) -> list[Word]:
        """The words of the cheapest guessed stems that have any. The lemma may also be the bare stem."""
        orthography, coded = self.grammar.orthography, self._coded(lemma)
        if coded is None:
            return []
        guesses = _within_limits(self._analyzer.guesses, orthography.clean(lemma))
        citing = [each for each in guesses if each.category == category and self._has_lemma(each.parts, coded)]
        stems = [each.parts[0] for each in citing] or self._analyzer.guesser.stems(coded, orthography.in_script(lemma))
        for _, cheapest in groupby(sorted(dict.fromkeys(stems), key=_cost), _cost):
            if citing:
                words = self._with_lemma(coded, citing, cheapest, search)
            else:
                words = [word for stem in cheapest for word in search.with_stem(stem)]
            if words:
                return words
        return []

    def _with_lemma(
        self, coded: str, analyses: Sequence[Analysis], stems: Iterable[Morpheme], search: WordSearch
    ) -> list[Word]:
        """The stems' words that have the lemma. A derivational affix must be in one of the lemma's `analyses`."""
        lemmatizer, cited = self._lemmatizer, {part for analysis in analyses for part in analysis.parts}

        def accept(parts: tuple[Morpheme, ...], whole: bool) -> bool:
            if any(part.class_name in lemmatizer.derivational and part not in cited for part in parts):
                return False
            return (not whole and lemmatizer.is_open(parts)) or self._has_lemma(parts, coded)

        return [word for stem in stems for word in search.with_stem(stem, accept)]

    def _has_lemma(self, parts: tuple[Morpheme, ...], coded: str) -> bool:
        visible = self.grammar.orthography.visible
        return visible(self._lemmatizer.lemma(parts)) == visible(coded)

    def _coded(self, form: str) -> str | None:
        try:
            return self.grammar.orthography.read_entry(form) if 0 < len(form) <= MAX_WORD_LENGTH else None
        except UnknownSymbolError:
            return None

    @cached_property
    def _analyzer(self) -> Analyzer:
        return Analyzer(self.grammar, self._lemmatizer)

    @cached_property
    def _clitics(self) -> CliticFinder:
        return CliticFinder(self.grammar)

    @cached_property
    def _blockable_clitics(self) -> CliticFinder:
        return CliticFinder(self.grammar, blockable=True)

    @cached_property
    def _piece(self) -> Callable[[str], Sequence[Analysis]]:
        """Analyses a host or a clitic."""
        return lru_cache(MAX_REMEMBERED_WORDS)(self._single_word)

    @cached_property
    def _lemmatizer(self) -> Lemmatizer:
        return Lemmatizer(self.grammar)

    @cached_property
    def _tokenizer(self) -> Tokenizer:
        return Tokenizer(self.grammar.orthography, self.grammar.literals)


def _within_limits(analyze: Callable[[str], list[Analysis]], word: str) -> list[Analysis]:
    try:
        return analyze(word) if word else []
    except (UnknownSymbolError, WordLimitError, RecursionError):
        return []


def _cost(stem: Morpheme) -> int:
    return cost_of(stem.equations)


def _literal_finding(analysis: Analysis) -> Finding:
    literal = analysis.parts[0]
    message = f"{literal.form} is a literal {literal.class_name}, {indefinite(analysis.category)}"
    return Finding("analysis", message, (literal,), related=(Related("listed here", literal.span),))


def _clitic_finding(analysis: Analysis, clitic: Clitic) -> Finding:
    host, guest = indefinite(analysis.category), indefinite(clitic.analysis.category)
    message = f"{clitic.host_text} is {host}, and {clitic.text} is {guest} after it"
    places = tuple(Related(f"the {each.class_name} {each.form}", each.span) for each in analysis.morphemes)
    return Finding("analysis", message, analysis.morphemes, related=places)
