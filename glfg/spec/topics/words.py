"""Statements about words: alphabets, scripts, word rules, spelling rules, lemmas, shapes and clitics."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Any, TypeVar

from glfg.spec.nodes import BaseBuilder, Name, Statement
from glfg.spec.source import Span
from glfg.spec.topics.equations import Equations

STATEMENTS = {
    "alphabet": "alphabet_statement",
    "script": "script_statement",
    "word": "word_statement",
    "spell": "spell_statement",
    "lemma": "lemma_statement",
    "shape": "shape_statement",
    "guess": "shape_statement",
    "clitic": "clitic_statement",
}
BLOCKS = frozenset({"alphabet", "script"})
KEYWORDS = {
    "alphabet": "Lists the symbols that forms are made of, in named sets. Forms are cut by longest match.",
    "lexical": "These symbols never reach the surface: a spelling rule must change or remove them.",
    "alias": "Other ways to type a symbol: `alias B=b;`.",
    "script": "A table from symbols to the letters, vowel signs and virama of an abugida.",
    "vowels": "In a script: each vowel's symbol, letter and sign. The one with no sign is inherent.",
    "consonants": "In a script: each consonant's symbol and letter.",
    "signs": "In a script: symbols and letters that carry no vowel.",
    "virama": "In a script: the sign that takes a consonant's vowel away, and the symbol for it, if any.",
    "silent": "In a script: a context where an entry's inherent vowel is not sounded. `_` marks the vowel.",
    "read": "In a script: `read A as B;` makes two ways of typing the same.",
    "as": "In a script: `read A as B;` makes two ways of typing the same.",
    "word": "A word rule: the morpheme classes that make a word of some category, in order.",
    "blockable": "Last in a word rule or a clitic: its readings count only if the word has no others.",
    "NULL": "Last in a word rule: no further morpheme. Its annotation gives the features of that absence.",
    "spell": "A spelling rule: lexical:surface pairs on each side of the morpheme boundary `+`.",
    "at": "Keeps a spelling rule to the boundary between these two classes. It then beats rules without `at`.",
    "if": "Keeps a spelling rule to morphemes with certain features.",
    "left": "In a spelling rule's condition: the morpheme before the boundary.",
    "right": "In a spelling rule's condition: the morpheme after the boundary.",
    "optional": "The spelling rule adds a variant beside the main result.",
    "lemma": "Names the dictionary form: the classes that it keeps, and the values that it has.",
    "by": "`lemma by ATTR;` names the attribute with which a suppletive stem points to its lemma.",
    "shape": "Every string of this shape is a stem of the class, as numbers in digits are. `$` in a PRED is the stem.",
    "guess": "The shape of a stem that the lexicon may lack. It is tried only when guessing is asked for.",
    "clitic": "A word of this category may be written onto the end of another. Sentence rules see two words.",
    "after": "In a `clitic` statement: the categories of the word that it is written onto.",
}
TERMINALS: dict[str, str] = {}

_ESCAPE = re.compile(r"\\(?:u(?![dD][89a-fA-F])([0-9a-fA-F]{4})|(.))")
T = TypeVar("T")


@dataclass(slots=True, eq=False)
class SymbolSet:
    name: Name
    members: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class LexicalSymbols:
    members: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class Aliases:
    pairs: tuple[tuple[Name, Name], ...]


@dataclass(slots=True, eq=False)
class AlphabetStatement(Statement):
    sets: tuple[SymbolSet, ...]
    lexical: tuple[Name, ...]
    aliases: tuple[tuple[Name, Name], ...]


@dataclass(slots=True, eq=False)
class NameChoice:
    """One name or a union of them. With no names it is `=`, any symbol."""

    names: tuple[Name, ...]
    span: Span


@dataclass(slots=True, eq=False)
class ItemNode:
    """`x:y`, or with no `surface`, an unchanged item whose `repeat` is "", "?" or "*"."""

    lexical: NameChoice
    surface: NameChoice | None = None
    repeat: str = ""


@dataclass(slots=True, eq=False)
class SideNode:
    """The items on one side of `+` or `_`, as written."""

    items: tuple[ItemNode, ...]
    anchored: bool


@dataclass(slots=True, eq=False)
class Letters:
    """`kind` is "vowels", "consonants" or "signs"; a row is a symbol, a letter and perhaps a vowel sign."""

    kind: str
    rows: tuple[tuple[Name, Name, Name | None], ...]


@dataclass(slots=True, eq=False)
class Virama:
    sign: Name
    symbol: Name | None


@dataclass(slots=True, eq=False)
class Silent:
    left: SideNode
    right: SideNode


@dataclass(slots=True, eq=False)
class Equivalence:
    typed: Name
    meant: Name


@dataclass(slots=True, eq=False)
class ScriptStatement(Statement):
    name: Name
    letters: tuple[Letters, ...]
    viramas: tuple[Virama, ...]
    silent: tuple[Silent, ...]
    equivalences: tuple[Equivalence, ...]


@dataclass(slots=True, eq=False)
class SlotNode:
    classes: NameChoice
    optional: bool
    annotation: Equations = ()


@dataclass(slots=True, eq=False)
class WordStatement(Statement):
    name: Name
    slots: tuple[SlotNode, ...]
    blockable: bool = False


@dataclass(slots=True, eq=False)
class ConditionNode:
    side: str
    attribute: Name
    values: tuple[Name, ...]
    negated: bool


@dataclass(slots=True, eq=False)
class SpellStatement(Statement):
    name: Name
    left: SideNode
    right: SideNode
    at: tuple[NameChoice, NameChoice] | None
    conditions: tuple[ConditionNode, ...]
    optional: bool


@dataclass(slots=True, eq=False)
class LemmaStatement(Statement):
    slots: tuple[SlotNode, ...]
    equations: Equations


@dataclass(slots=True, eq=False)
class LemmaBy(Statement):
    attribute: Name


@dataclass(slots=True, eq=False)
class ShapeStatement(Statement):
    name: Name
    pattern: SideNode
    equations: Equations
    is_guess: bool


@dataclass(slots=True, eq=False)
class CliticStatement(Statement):
    name: Name
    hosts: NameChoice
    conditions: Equations
    blockable: bool = False


def _only(kind: type[T], children: list[Any]) -> tuple[T, ...]:
    return tuple(child for child in children if isinstance(child, kind))


class Builder(BaseBuilder):
    def alphabet_statement(self, children: list[Any]) -> AlphabetStatement:
        lexical = tuple(name for line in _only(LexicalSymbols, children) for name in line.members)
        aliases = tuple(pair for line in _only(Aliases, children) for pair in line.pairs)
        return AlphabetStatement(_only(SymbolSet, children), lexical, aliases)

    def symbol_set(self, children: list[Any]) -> SymbolSet:
        return SymbolSet(self.name(children[0]), _only(Name, children))

    def lexical_symbols(self, children: list[Any]) -> LexicalSymbols:
        return LexicalSymbols(tuple(children))

    def symbol_aliases(self, children: list[Any]) -> Aliases:
        names = _only(Name, children)
        return Aliases(tuple(zip(names[::2], names[1::2], strict=True)))

    def symbol(self, children: list[Any]) -> Name:
        """A symbol or letter. In quotes, `\\uXXXX` names a code point."""
        token = children[0]
        if token.type != "STRING":
            return self.name(token)
        text = _ESCAPE.sub(lambda found: found[2] or chr(int(found[1], 16)), token.value[1:-1])
        return Name(unicodedata.normalize("NFC", text), self.span(token), quoted=True)

    letter = symbol

    def script_statement(self, children: list[Any]) -> ScriptStatement:
        letters, viramas = _only(Letters, children), _only(Virama, children)
        return ScriptStatement(
            self.name(children[0]), letters, viramas, _only(Silent, children), _only(Equivalence, children)
        )

    def script_letters(self, children: list[Any]) -> Letters:
        return Letters(children[0], tuple(children[1:]))

    def letter_kind(self, children: list[Any]) -> str:
        return str(children[0])

    boundary_side = spell_optional = word_end = shape_kind = letter_kind

    def script_row(self, children: list[Any]) -> tuple[Any, ...]:
        return tuple(children)

    spell_items = spell_at = spell_if = script_row

    def script_virama(self, children: list[Any]) -> Virama:
        return Virama(*children)

    def script_silent(self, children: list[Any]) -> Silent:
        start, left, right, end = children
        return Silent(SideNode(left, start is not None), SideNode(right, end is not None))

    def script_read(self, children: list[Any]) -> Equivalence:
        return Equivalence(*children)

    def word_statement(self, children: list[Any]) -> WordStatement:
        return WordStatement(self.name(children[0]), tuple(children[1:-1]), children[-1] is not None)

    def word_slot(self, children: list[Any]) -> SlotNode:
        classes, optional, annotation = children
        return SlotNode(classes, optional is not None, annotation or ())

    def class_choice(self, children: list[Any]) -> NameChoice:
        names = tuple(self.name(token) for token in children if token.type == "NAME")
        return NameChoice(names, self.span(children[0], children[-1]))

    def spell_statement(self, children: list[Any]) -> SpellStatement:
        name, start, left, *_, right, end, at, conditions, optional = children
        sides = SideNode(left, start is not None), SideNode(right, end is not None)
        return SpellStatement(self.name(name), *sides, at, conditions or (), optional is not None)

    def unchanged_item(self, children: list[Any]) -> ItemNode:
        return ItemNode(children[0], repeat=str(children[1] or ""))

    def changed_item(self, children: list[Any]) -> ItemNode:
        return ItemNode(*children)

    def symbol_choice(self, children: list[Any]) -> NameChoice:
        first = children[0]
        span = first.span if isinstance(first, Name) else self.span(first, children[-1])
        return NameChoice(_only(Name, children), span)

    def spell_condition(self, children: list[Any]) -> ConditionNode:
        side, attribute, operator, values = children
        return ConditionNode(side, self.name(attribute), values, operator.type == "NEQ")

    def condition_values(self, children: list[Any]) -> tuple[Name, ...]:
        return tuple(map(self.name, children))

    def lemma_statement(self, children: list[Any]) -> LemmaStatement:
        return LemmaStatement(tuple(children[:-1]), children[-1])

    def lemma_slot(self, children: list[Any]) -> SlotNode:
        return SlotNode(children[0], children[1] is not None)

    def lemma_by(self, children: list[Any]) -> LemmaBy:
        return LemmaBy(self.name(children[0]))

    def shape_statement(self, children: list[Any]) -> ShapeStatement:
        pattern = SideNode(_only(ItemNode, children), True)
        return ShapeStatement(self.name(children[1]), pattern, children[-1], children[0] == "guess")

    def clitic_statement(self, children: list[Any]) -> CliticStatement:
        return CliticStatement(self.name(children[0]), children[1], children[2] or (), children[3] is not None)
