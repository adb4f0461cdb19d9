"""Turns lexicon entries into morphemes. An entry is read once while the alphabet stands, and its
tail found once while the spelling rules for its class do."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from glfg.compiler.context import MAX_RELATED, Context
from glfg.compiler.lexicon import LexicalEntry
from glfg.compiler.words.alphabet import Symbols
from glfg.features.equations import Alternative, Define
from glfg.features.values import Atom, Pred
from glfg.morphology.alphabet import UnknownSymbolError
from glfg.morphology.analysis import Morpheme
from glfg.morphology.limits import MAX_WORD_LENGTH
from glfg.morphology.orthography import Orthography
from glfg.morphology.spelling import NULL, Speller, Tail
from glfg.spec.diagnostic import Related
from glfg.spec.source import Span

Morphemes = dict[str, list[Morpheme]]


@dataclass(slots=True)
class _Reading:
    coded: str
    in_script: bool
    atoms: list[Mapping[str, str]]


def compile_morphemes(
    context: Context, symbols: Symbols, orthography: Orthography, speller: Speller, lemma_attribute: str | None
) -> tuple[Morphemes, Morphemes]:
    """The morphemes by class, and the literal tokens by their text."""
    maker = _Maker(context, orthography, speller, lemma_attribute)
    lexicon: Morphemes = {NULL: [context.cached(("null", orthography), maker.null)]}
    literals: Morphemes = {}
    for name, entries in context.lexicon.items():
        lexicon[name] = morphemes = []
        made = maker.made[name]
        for entry in entries:
            if entry.form.quoted:
                literals.setdefault(orthography.clean(entry.form.text), []).extend(maker.literal(entry))
            else:
                morphemes += made.get(entry) or maker.make(entry)
    maker.forget_removed()
    maker.report_unknown(symbols)
    return lexicon, literals


def own_atoms(alternative: Alternative) -> dict[str, str]:
    """The values that the equations give to attributes of `^` itself."""
    atoms = {}
    for equation in alternative:
        if type(equation) is Define and not equation.left.down and len(steps := equation.left.steps) == 1:
            attribute, value = steps[0], equation.right
            if type(attribute) is str and isinstance(value, Atom | Pred):
                atoms[attribute] = value.text
    return atoms


class _Maker:
    def __init__(self, context: Context, orthography: Orthography, speller: Speller, attribute: str | None) -> None:
        self.context, self.orthography, self.speller, self.lemma_attribute = context, orthography, speller, attribute
        self.readings: dict[LexicalEntry, _Reading] = self._kept(("readings", orthography, attribute))
        self.reader = context.cached(("reader", orthography, attribute), object)  # stands for both, and hashes faster
        self.made = {name: self._made(name) for name in context.lexicon}
        self.unknown: dict[str, list[tuple[str, Span]]] = {}

    def _kept(self, key: Hashable) -> dict[LexicalEntry, Any]:
        return self.context.cached(key, dict)

    def _made(self, name: str) -> dict[LexicalEntry, list[Morpheme]]:
        key = "morphemes", name, self.reader, self.speller.rules_after(name)
        made = self._kept(key)
        tails = (morpheme.tail for morphemes in made.values() for morpheme in morphemes)
        self.context.cached((self.speller, *key), partial(self.speller.adopt, tails))
        return made

    def null(self) -> Morpheme:
        nowhere = self.context.spec.files[self.context.spec.root].span(0, 0)
        return Morpheme(NULL, NULL, nowhere, (), {}, "", Tail(NULL, "", ()))

    def literal(self, entry: LexicalEntry) -> list[Morpheme]:
        tail, hidden = Tail(entry.class_name, "", ()), self.context.vocabulary.hidden
        return [
            Morpheme(
                entry.form.text, entry.class_name, entry.span, each, own_atoms(each), "", tail, hidden, literal=True
            )
            for each in entry.alternatives
        ]

    def make(self, entry: LexicalEntry) -> list[Morpheme]:
        reading = self.readings.get(entry) or self._read(entry)
        if reading is None:
            return []
        form, name, hidden = entry.form.text, entry.class_name, self.context.vocabulary.hidden
        self.made[name][entry] = morphemes = []
        for equations, atoms in zip(entry.alternatives, reading.atoms, strict=True):
            head, tail = self.speller.split(name, reading.coded, atoms)
            morphemes.append(Morpheme(form, name, entry.span, equations, atoms, head, tail, hidden, reading.in_script))
        return morphemes

    def _read(self, entry: LexicalEntry) -> _Reading | None:
        form = entry.form
        if len(form.text) > MAX_WORD_LENGTH:
            self.context.report("limit", f"a form may have at most {MAX_WORD_LENGTH} characters", form.span)
            return None
        atoms: list[Mapping[str, str]] = [own_atoms(alternative) for alternative in entry.alternatives]
        is_empty = form.text == "0" and not self.context.vocabulary.classes[entry.class_name].stem
        try:
            coded = "" if is_empty else self.orthography.read_entry(form.text)
            for each in atoms if self.lemma_attribute else ():
                self.orthography.read_entry(each.get(self.lemma_attribute or "", ""))
        except UnknownSymbolError as error:
            place = entry.span.text.find(error.letter, max(entry.span.text.find(error.text), 0))
            span = form.span if place < 0 else entry.span.part(place, place + len(error.letter))
            self.unknown.setdefault(error.letter, []).append((error.text, span))
            return None
        self.readings[entry] = _Reading(coded, self.orthography.in_script(form.text), atoms)
        return self.readings[entry]

    def forget_removed(self) -> None:
        """Drops what was kept for entries that are gone, once they are many."""
        if len(self.readings) > 64 + 1.25 * sum(map(len, self.context.lexicon.values())):
            alive = {entry for entries in self.context.lexicon.values() for entry in entries}
            for entry in self.readings.keys() - alive:
                del self.readings[entry]
                self.made.get(entry.class_name, {}).pop(entry, None)

    def report_unknown(self, symbols: Symbols) -> None:
        """One diagnostic for each missing letter, however many entries have it."""
        script_in_doubt = "script" in self.context.spec.doubtful
        for letter, ((text, span), *others) in self.unknown.items():
            if symbols.is_doubtful(self.context, letter) or script_in_doubt:
                continue
            of_script = self.orthography.in_script(text) and not letter.isascii()
            shown = (
                f"`{letter}`" if letter.isascii() and letter.isprintable() else f"`{letter}` (U+{ord(letter[0]):04X})"
            )
            if not of_script:
                fault, help_ = "is not in the alphabet", "declare it, or quote the form to make it a literal token"
            elif self.orthography.in_script(letter):
                fault, help_ = "cannot stand there", "a vowel sign follows a consonant"
            else:
                fault, help_ = (
                    "is not in the script",
                    "add it to the script, or quote the form to make it a literal token",
                )
            self.context.report(
                "unknown-symbol",
                f"{shown} in `{text}` {fault}",
                span,
                related=[Related(f"also in `{other}`", place) for other, place in others[:MAX_RELATED]],
                help=help_,
                fixes=() if of_script else symbols.declaring(letter),
            )
