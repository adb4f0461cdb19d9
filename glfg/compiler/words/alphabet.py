"""Compiles `alphabet`, and resolves the symbols and sets that other statements name."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from glfg.compiler.context import Context, did_you_mean
from glfg.morphology.alphabet import Alphabet, UnknownSymbolError, normalized
from glfg.spec.diagnostic import Edit, Fix
from glfg.spec.nodes import Name
from glfg.spec.source import Span
from glfg.spec.topics.paradigms import ParadigmStatement
from glfg.spec.topics.two_level import SPELLING, named_letters
from glfg.spec.topics.words import AlphabetStatement, SpellStatement, SymbolSet

_PLAIN_SYMBOL = "'./"


@dataclass(eq=False)
class Symbols:
    """The alphabet with its named sets of codes. `ends` has where each set's last member stands."""

    alphabet: Alphabet
    declared: bool
    sets: dict[str, tuple[str, ...]] = field(default_factory=dict)
    ends: dict[str, Span] = field(default_factory=dict)

    def resolve(self, context: Context, name: Name) -> tuple[str, ...] | None:
        """The codes that a symbol or set stands for; None, and a diagnostic, if it is neither."""
        if not name.quoted and name.text in self.sets:
            context.use("set", name)
            return self.sets[name.text]
        code = self.code(context, name)
        return None if code is None else (code,)

    def code(self, context: Context, name: Name) -> str | None:
        text = normalized(name.text)
        if text in self.alphabet.codes:
            context.use("symbol", name)
            return self.alphabet.codes[text]
        if not self.is_doubtful(context, text):
            self._report(context, name, text)
        return None

    def is_doubtful(self, context: Context, text: str) -> bool:
        """Whether a part of the spec that could not be read may have declared the symbol."""
        return context.is_doubtful(text) or "alphabet" in context.spec.doubtful

    def declaring(self, symbol: str) -> list[Fix]:
        """Fixes that add `symbol` to a set."""
        written = symbol if all(c.isalpha() or c in _PLAIN_SYMBOL for c in symbol) else f'"{symbol}"'
        ends = list(self.ends.items())[:4] if symbol.isprintable() and symbol not in '"\\' else []
        return [Fix(f"Add {symbol} to {name}", (Edit(end.after(), f" {written}"),)) for name, end in ends]

    def _report(self, context: Context, name: Name, text: str) -> None:
        try:
            spaced = " ".join(self.alphabet.symbols_of(self.alphabet.encode(text)))
        except UnknownSymbolError:
            spaced = ""
        if spaced:
            guess, fixes = f"; did you mean `{spaced}`?", [Fix(f"Change to {spaced}", (Edit(name.span, spaced),))]
        else:
            guess, change = did_you_mean(name, self.sets if len(text) > 1 else ())
            fixes = [*change, *self.declaring(text)]
        help_ = "put a space between symbols" if spaced else "declare it in the alphabet"
        context.report("unknown-symbol", f"`{text}` is not in the alphabet{guess}", name.span, help=help_, fixes=fixes)


def compile_symbols(context: Context) -> Symbols:
    statements = tuple(context.statements(AlphabetStatement))
    if statements:
        return context.cached(("alphabet", statements, context.doubts), partial(_declared, context, statements))
    forms = [entry.form.text for entries in context.lexicon.values() for entry in entries if not entry.form.quoted]
    for table in context.statements(ParadigmStatement):
        forms += [table.model.text, *(form.text for cell in table.cells for form in cell.forms)]
    letters = tuple(sorted({*normalized("".join(forms)), *normalized("".join(_rule_letters(context)))}))
    return context.cached(("letters", letters), lambda: Symbols(Alphabet(letters), declared=False))


def _rule_letters(context: Context) -> Iterator[str]:
    yield from (text for kind in SPELLING for each in context.statements(kind) for text in named_letters(each))
    for rule in context.statements(SpellStatement):
        for item in (*rule.left.items, *rule.right.items):
            names = (*item.lexical.names, *(item.surface.names if item.surface else ()))
            yield from (name.text for name in names if name.quoted or name.text != "0")


def _declared(context: Context, statements: tuple[AlphabetStatement, ...]) -> Symbols:
    sets: dict[str, SymbolSet] = {}
    for each in (each for statement in statements for each in statement.sets):
        context.define("set", each.name)
        if each.name.text in sets:
            context.duplicate("set", each.name, sets[each.name.text].name.span)
        sets.setdefault(each.name.text, each)
    lexical = [name for statement in statements for name in statement.lexical]
    members = [name for statement in statements for each in statement.sets for name in each.members]
    places: dict[str, Name] = {}
    for name in [*members, *lexical]:
        text = normalized(name.text)
        if not name.quoted and name.text in sets:
            context.use("set", name)
        elif not text:
            context.report("unknown-symbol", "a symbol cannot be empty", name.span)
        else:
            (context.use if text in places else context.define)("symbol", name)
            places.setdefault(text, name)
    plain = Symbols(Alphabet(tuple(places)), declared=True)
    hidden = frozenset(symbol for name in lexical for symbol in _members(name, sets))
    alphabet = Alphabet(tuple(places), hidden, _aliases(context, statements, plain, places))
    coded = {text: tuple(alphabet.codes[s] for s in _members(each.name, sets)) for text, each in sets.items()}
    for text, each in sets.items():
        if any(member.text == text and not member.quoted for member in each.members):
            message = f"`{text}` is both a set and one of its own symbols"
            context.report("duplicate-definition", message, each.name.span, help="rename the set")
    return Symbols(alphabet, True, coded, {text: each.members[-1].span for text, each in sets.items()})


def _aliases(
    context: Context, statements: tuple[AlphabetStatement, ...], plain: Symbols, places: dict[str, Name]
) -> tuple[tuple[str, str], ...]:
    aliases, taken = [], dict(places)
    for alias, symbol in (pair for statement in statements for pair in statement.aliases):
        context.define("symbol", alias)
        text = normalized(alias.text)
        if text in taken:
            context.duplicate("symbol", alias, taken[text].span)
        elif plain.code(context, symbol) is not None and text:
            taken[text] = alias
            aliases.append((text, normalized(symbol.text)))
    return tuple(aliases)


def _members(name: Name, sets: dict[str, SymbolSet]) -> list[str]:
    """The symbols of a set, in the order written, through the sets that it includes."""
    found: dict[str, None] = {}
    waiting, seen = [name], set()
    while waiting:
        each = waiting.pop()
        if each.quoted or each.text not in sets:
            found[normalized(each.text)] = None
        elif each.text not in seen:
            seen.add(each.text)
            waiting += reversed(sets[each.text].members)
    return [symbol for symbol in found if symbol]
