"""A compiled grammar: the one object behind the command line, the REPL, the server and the API."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from glfg.dependencies.mapping import DependencyMapping
from glfg.features.failure import Failure
from glfg.groups.grouping import Grouper
from glfg.groups.lattice import Lattice
from glfg.morphology.analysis import Analysis
from glfg.morphology.limits import WordLimitError
from glfg.morphology.morphology import Morphology
from glfg.morphology.orthography import UnknownScriptError
from glfg.spec.diagnostic import closest, listing
from glfg.syntax.parser import Parser
from glfg.syntax.phrases import Solver
from glfg.syntax.results import Fragment, ParseResult, Trace
from glfg.syntax.rules import PhraseGrammar

if TYPE_CHECKING:
    from glfg.compiler.testing import Test
    from glfg.dependencies.words import Word
    from glfg.karaka.charts import KarakaGrammar
    from glfg.karaka.parser import KarakaParser
    from glfg.morphology.tables import Paradigm

MAX_WORDS = 200
MAX_CHARACTERS = 200 * 120
MAX_PARSES = 20


class RequestError(ValueError):
    """A request names an attribute, value, lemma, morpheme, category or script that the grammar lacks."""


class Grammar:
    """Get one from `glfg.load`. `path` is its root file."""

    def __init__(
        self,
        name: str,
        path: str,
        values: Mapping[str, tuple[str, ...] | None],
        morphology: Morphology,
        grouper: Grouper | None,
        phrases: PhraseGrammar | None,
        pieces: Mapping[str, int],
        mapping: DependencyMapping,
        tests: "Sequence[Test]",
        karaka: "KarakaGrammar | None" = None,
    ) -> None:
        self.name, self.path, self._grouper = name, path, grouper
        self._values, self._morphology, self._phrases, self._tests = values, morphology, phrases, tests
        self._pieces, self._mapping, self._karaka = pieces, mapping, karaka

    def __repr__(self) -> str:
        return f"<Grammar {self.name}>"

    def tokenize(self, text: str) -> list[str]:
        """The words and punctuation marks of a text, as typed."""
        return self._morphology.tokenize(text)

    def words(self, text: str) -> list[str]:
        """The tokens of a text without its punctuation."""
        is_punctuation = self._morphology.is_punctuation
        return [token for token in self._morphology.tokenize(text) if not is_punctuation(token)]

    def sentences(self, text: str | Iterable[str]) -> Iterator[str]:
        """The sentences of a running text, or of its lines, each as soon as it has ended."""
        from glfg.syntax.splitting import Splitter

        lines = [text] if isinstance(text, str) else text
        return Splitter(self._morphology, MAX_CHARACTERS).sentences(lines)

    def analyze(self, word: str, *, script: str | None = None, guess: bool = False) -> Sequence[Analysis]:
        """Every reading of a word, best first. Lemmas are spelled as the word is, unless `script` is given.

        With `guess`, a word that has no reading may have a stem that the lexicon lacks.
        """
        analyses = self._morphology.analyze(word, guess=guess)
        if script is None:
            return analyses
        try:
            in_script = self._morphology.grammar.orthography.wants_script(script, word)
        except UnknownScriptError as error:
            raise RequestError(str(error)) from None
        return [replace(analysis, in_script=in_script) for analysis in analyses]

    def generate(
        self,
        request: str,
        features: Mapping[str, str] | None = None,
        *,
        category: str | None = None,
        all_forms: bool = False,
        script: str | None = None,
    ) -> list[str]:
        """The least marked words of a lemma with these values, or the words that some morphemes make.

        A request is a lemma with any number of `ATTRIBUTE=value`, or morphemes joined by `+`.
        """
        lemma, wanted = self._request(request, features, category)
        try:
            if "+" in lemma[1:]:
                return self._join([form.strip() for form in lemma.split("+")], wanted, script)
            forms = self._morphology.generate(lemma, wanted, category=category, all_forms=all_forms, script=script)
        except (UnknownScriptError, WordLimitError) as error:
            raise RequestError(str(error)) from None
        if not forms:
            self._require_lemma(lemma)
        return forms

    def paradigms(
        self, request: str, *, category: str | None = None, by: Sequence[str] = (), script: str | None = None
    ) -> "list[Paradigm]":
        """A table of a lemma's forms for each of its categories. `by` names more attributes to vary."""
        from glfg.morphology.tables import Tabulator

        lemma, wanted = self._request(request, None, category)
        for path in by:
            self._values_at(path)
        words = self._morphology.grammar
        try:
            tabulator = Tabulator(words, self._values, words.orthography.wants_script(script, lemma), by)
            found = tabulator.paradigms(lemma, self._morphology.words(lemma, wanted, category))
        except (UnknownScriptError, WordLimitError) as error:
            raise RequestError(str(error)) from None
        if not found:
            self._require_lemma(lemma)
        return found

    def parse(self, sentence: str, *, max_parses: int = MAX_PARSES, guess: bool = False) -> ParseResult:
        """The parses of a sentence, best first, or why there are none. `guess` is as for `analyze`."""
        if max_parses < 1:
            raise RequestError("max_parses must be at least 1")
        parser = self._parser(sentence, max_parses, guess)
        if isinstance(parser, ParseResult):
            return parser
        result = parser.result()
        if result.parses or not isinstance(parser, Parser):
            return result
        return replace(result, _cover=partial(self._cover, parser.lattice, parser.solver))

    def dependencies(self, result: ParseResult) -> "tuple[Word, ...]":
        """The best parse of a result, or else its fragments, as one tree of Universal Dependencies."""
        from glfg.dependencies.conversion import convert

        if self._karaka and result.parses:
            from glfg.karaka.words import karaka_words

            return karaka_words(result, self._mapping, self._morphology)
        return convert(result, self._mapping, tuple(self._pieces), self._morphology)

    def trace(self, sentence: str, *, attempt: int = 0, guess: bool = False) -> Trace:
        """The steps of the best parse or failure, or of another of the `attempts` that a trace lists."""
        parser = self._parser(sentence, MAX_PARSES, guess)
        if isinstance(parser, ParseResult):
            return Trace(sentence, parser.tokens, (), None, None, parser.failure)
        try:
            return parser.trace(attempt)
        except IndexError as error:
            raise RequestError(str(error)) from None

    def _parser(self, sentence: str, max_parses: int, guess: bool = False) -> "Parser | KarakaParser | ParseResult":
        """The parser's work on a sentence, or the refusal of one that cannot get so far."""
        tokens = tuple(self.tokenize(sentence)) if len(sentence) <= MAX_CHARACTERS else ()
        words = [token for token in tokens if not self._morphology.is_punctuation(token)]
        if len(sentence) > MAX_CHARACTERS or len(words) > MAX_WORDS or len(tokens) > 2 * MAX_WORDS:
            message = f"a sentence may have {MAX_WORDS} words and as many punctuation marks; give one sentence a line"
            return ParseResult(sentence, tokens, failure=Failure("limit", message))
        sentences = self._karaka or self._phrases
        if sentences is None:
            failure = Failure("no-tree", f"{self.name} has no `rule` statements: it describes words only")
            return ParseResult(sentence, tokens, failure=failure)
        if unknown := [word for word in words if not self._morphology.analyze(word, guess=guess)]:
            cover = partial(self._cover_of_tokens, tokens)
            return ParseResult(sentence, tokens, failure=self._unknown_words(unknown), _cover=cover)
        lattice, too_many_groups = self._lattice(tokens)
        if too_many_groups:
            return ParseResult(sentence, tokens, failure=too_many_groups, _cover=partial(self._cover, lattice))
        if not isinstance(sentences, PhraseGrammar):
            from glfg.karaka.parser import KarakaParser

            return KarakaParser(sentences, lattice, sentence, max_parses)
        try:
            return Parser(sentences, lattice, sentence, max_parses)
        except RecursionError:
            return ParseResult(sentence, tokens, failure=Failure("limit", "the phrases are nested too deep"))

    def _lattice(self, tokens: tuple[str, ...]) -> tuple[Lattice, Failure | None]:
        """The words and groups of a sentence. An unknown word is guessed, or failing that, left out."""
        lattice = Lattice(tokens)
        for place, token in enumerate(tokens):
            if analyses := self._morphology.analyze(token, guess=not self._morphology.is_punctuation(token)):
                lattice.add_token(place, analyses)
        return lattice, self._grouper.add_groups(lattice) if self._grouper else None

    def _cover_of_tokens(self, tokens: tuple[str, ...]) -> tuple[Fragment, ...]:
        """With its unknown words guessed or passed over, the sentence may be one piece."""
        if not (self._pieces or self._karaka):
            return ()
        lattice, too_many_groups = self._lattice(tokens)
        if self._karaka or not self._phrases or too_many_groups:
            return self._cover(lattice)
        from glfg.syntax.fragments import whole_or_cover

        try:
            return whole_or_cover(self._phrases, lattice, self._pieces)
        except RecursionError:
            return ()

    def _cover(self, lattice: Lattice, solver: Solver | None = None) -> tuple[Fragment, ...]:
        from glfg.syntax.fragments import best_cover

        if self._karaka:
            from glfg.karaka.parser import cover

            return cover(self._karaka, lattice)
        try:
            return best_cover(self._phrases, lattice, self._pieces, solver) if self._phrases and self._pieces else ()
        except RecursionError:
            return ()

    def _unknown_words(self, words: list[str]) -> Failure:
        finding, distinct = self._morphology.explain(words[0]).findings[0], [word[:40] for word in dict.fromkeys(words)]
        opening = (
            f"{listing(distinct, 'and', most=5)} {'are no words' if distinct[1:] else 'is no word'} of {self.name}"
        )
        small = words[0].lower()
        capitals = finding.kind == "unknown-symbol" and self._morphology.analyze(small)
        hint = f"; with `capitals;` in the spec it would be read as {small}" if capitals else ""
        return Failure("unknown-word", f"{opening}: {finding.message}{hint}", finding.related)

    def _request(
        self, request: str, features: Mapping[str, str] | None, category: str | None
    ) -> tuple[str, dict[str, str]]:
        """The lemma and the values that are asked for."""
        parts = unicodedata.normalize("NFC", request).split()
        wanted = {**dict(self._value(*part.split("=", 1)) for part in parts if "=" in part[1:])}
        wanted.update(self._value(*pair) for pair in (features or {}).items())
        lemma = " ".join(part for part in parts if "=" not in part[1:])
        if not lemma:
            raise RequestError("the request names no lemma")
        if category is not None and category not in self._morphology.categories:
            raise _unknown("category", category, self._morphology.categories)
        return lemma, wanted

    def _value(self, path: str, value: str) -> tuple[str, str]:
        known = self._values_at(path)
        if known is not None and value not in known:
            raise _unknown(f"{path} value", value, known)
        return path, value

    def _values_at(self, path: str) -> tuple[str, ...] | None:
        """The values of an attribute, or of the last one in a path such as SUBJ.NUMB."""
        attributes = path.split(".")
        for attribute in attributes:
            if attribute not in self._values:
                raise _unknown("attribute", attribute, list(self._values))
        return self._values[attributes[-1]]

    def _join(self, forms: list[str], wanted: Mapping[str, str], script: str | None) -> list[str]:
        if wanted:
            raise RequestError("give either morphemes or a lemma with values, not both")
        for form in forms:
            if form != "NULL" and not self._morphology.morphemes(form):
                raise RequestError(f"no morpheme has the form `{form}`")
        return self._morphology.join(forms, script=script)

    def _require_lemma(self, lemma: str) -> None:
        if not self._morphology.generate(lemma, {}):
            lemmas = dict.fromkeys(analysis.lemma for analysis in self._morphology.analyze(lemma))
            last = lemma.rpartition(" ")[2]
            pairs = [f"{name}={last}" for name, known in self._values.items() if " " in lemma and last in (known or ())]
            if lemmas or pairs:
                hint = f"it is a form of {listing(lemmas)}" if lemmas else f"write {listing(pairs, most=3)}"
            else:
                hint = self._morphology.explain(lemma).message
            raise RequestError(f"`{lemma}` is no lemma of {self.name}; {hint}")


def _unknown(what: str, name: str, known: Sequence[str]) -> RequestError:
    guess = closest(name, known)
    hint = f"did you mean `{guess}`?" if guess else f"the grammar has {listing(known, 'and') or 'none'}"
    return RequestError(f"unknown {what} `{name}`; {hint}")
