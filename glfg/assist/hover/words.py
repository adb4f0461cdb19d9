"""Hovers on entries and spelling rules."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import chain

from glfg.assist.examples import Example, Examples, length, tested_words
from glfg.assist.hover.card import Card, Code
from glfg.assist.hover.names import alternatives_text, describe_definitions, written
from glfg.assist.view import View
from glfg.compiler.checks.boundaries import Survey
from glfg.compiler.index import Occurrence
from glfg.compiler.lexical_rules import applications
from glfg.compiler.lexicon import LexicalEntry
from glfg.morphology.analysis import Morpheme
from glfg.morphology.generator import Parts, WordSearch
from glfg.morphology.lexical_rules import Application
from glfg.morphology.limits import WordLimitError
from glfg.morphology.morphology import Morphology
from glfg.morphology.tables import Tabulator
from glfg.morphology.word_grammar import WordGrammar
from glfg.render.paradigms import paradigm_markdown, paradigm_text

MOST_MORPHEMES = 6
MOST_PARADIGMS = 4


def describe_entry(card: Card, view: View, name: Occurrence) -> None:
    """Its features in full, its other spelling, and the words that it is in."""
    context, grammar = view.compilation.context, view.compilation.draft._morphology.grammar
    alike = [each for each in context.lexicon.get(name.scope, ()) if each.form.text == name.name]
    entry = next((each for each in alike if each.form.span is name.span or not name.defines), None)
    if entry is None:
        return
    morphemes = [each for each in grammar.lexicon.get(entry.class_name, ()) if each.span is entry.span]
    other = _other_spelling(grammar, morphemes[0]) if morphemes else ""
    card.line(Code(entry.form.text), *([" or ", Code(other)] if other else []), " in ", Code(entry.class_name))
    _describe_features(card, view, entry)
    if morphemes and entry.class_name in grammar.stem_classes:
        _describe_paradigms(card, view, morphemes)
    else:
        _describe_examples(card, Examples(grammar).of_affix(morphemes) or tested_words(view.compilation, entry.span))


def describe_spelling_rule(card: Card, view: View, name: Occurrence) -> None:
    describe_definitions(card, view, name)
    grammar, survey = view.compilation.draft._morphology.grammar, view.compilation.context.remembered(Survey)
    index = next((place for place, rule in enumerate(grammar.speller.rules) if rule.name == name.name), None)
    if index is None or survey is None:
        card.line("Examples come when the spelling rules have no errors.")
        return
    examples = Examples(grammar)
    if found := examples.of_rule(index, survey):
        _describe_examples(card, found)
    else:
        card.line("No word was found that it spells.")
    rivalry = examples.rivals(index, survey)
    card.names("Beats", rivalry.beaten)
    card.names("Loses to", rivalry.beating)


def describe_word_maker(card: Card, view: View, name: Occurrence) -> None:
    """A rule whose words only a search of the whole lexicon would find shows those that the tests have."""
    describe_definitions(card, view, name)
    for rule in view.compilation.index.occurrences(name.symbol):
        if rule.defines and (statement := view.of(rule.span.path).statement_at(rule.span.start)):
            _describe_examples(card, tested_words(view.compilation, statement.span))


def describe_lexical_rule(card: Card, view: View, name: Occurrence) -> None:
    describe_definitions(card, view, name)
    entries = chain(*view.compilation.context.lexicon.values())
    changed = (each for each in entries if any(done.rule.name == name.name for done in _applications(each)))
    card.names("Changes", (each.form.text for each in changed))


def _applications(entry: LexicalEntry) -> list[Application]:
    return [done for place in range(len(entry.alternatives)) for done in applications(entry, place)]


def _other_spelling(grammar: WordGrammar, morpheme: Morpheme) -> str:
    other = grammar.orthography.write(morpheme.coded, not morpheme.in_script)
    return other if grammar.orthography.script and other != morpheme.form else ""


def _describe_features(card: Card, view: View, entry: LexicalEntry) -> None:
    if any(entry.alternatives):
        card.code(alternatives_text(entry.alternatives))
    defaults = view.compilation.context.vocabulary.classes[entry.class_name].defaults.values()
    card.names("By default", (written(each) for each in chain(*entry.alternatives) if each in defaults))
    added: dict[str, dict[str, None]] = {}
    for done in _applications(entry):
        added.setdefault(done.rule.name, {}).update(dict.fromkeys(map(written, done.added)))
    card.items(
        ["Lexical rule ", Code(rule), *([" adds ", own] if own else [" applies"])] for rule, own in added.items()
    )


def _describe_examples(card: Card, examples: Sequence[Example]) -> None:
    card.items([Code(" + ".join(each.morphemes)), " → ", Code(each.word)] for each in examples)


def _describe_paradigms(card: Card, view: View, stems: Sequence[Morpheme]) -> None:
    """The tables of the stem's first lemma, as `glfg paradigm` has them, and the lemmas that an affix derives."""
    draft = view.compilation.draft
    morphology = draft._morphology
    with suppress(WordLimitError):
        lemma, *derived = _lemmas(morphology, stems)
        words = [word for word in morphology.words(lemma, {}) if any(part in stems for part in word.parts)]
        tabulator = Tabulator(morphology.grammar, draft._values, stems[0].in_script)
        for paradigm in tabulator.paradigms(lemma, words)[:MOST_PARADIGMS]:
            card.add(paradigm_markdown(paradigm), paradigm_text(paradigm))
        card.names("Also the stem of", derived)


def _lemmas(morphology: Morphology, stems: Sequence[Morpheme]) -> list[str]:
    """Those of the stem's shortest words; or, if no `word` rule takes it, that of the stem alone."""
    rows: list[Parts] = []
    for most in range(2, MOST_MORPHEMES):
        searches = (WordSearch(morphology.grammar, {}).with_stem(stem, partial(_is_short, most)) for stem in stems)
        if rows := sorted((word.parts for word in chain(*searches)), key=length):
            break
    spoken = [parts[: length(parts)] for parts in rows or [(stem,) for stem in stems]]
    return list(dict.fromkeys(morphology._lemmatizer.written(parts, stems[0].in_script) for parts in spoken))


def _is_short(most: int, parts: Parts, _whole: bool) -> bool:
    return length(parts) <= most
