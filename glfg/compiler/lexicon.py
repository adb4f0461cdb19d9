"""Compiles lexicon entries, each once for as long as it and the declarations stand."""

from dataclasses import dataclass
from functools import partial

from glfg.compiler.context import Context
from glfg.compiler.vocabulary import NULL, MorphemeClass
from glfg.features.equations import Alternative
from glfg.spec.diagnostic import Related
from glfg.spec.nodes import Name
from glfg.spec.source import Span
from glfg.spec.topics.declarations import Entry, Lexicon

MAX_SIZE, MAX_SIZE_AN_ENTRY = 250_000, 500
"""Equations in all the alternatives of all entries: so many, and so many more for each entry."""


@dataclass(slots=True, eq=False)
class LexicalEntry:
    """A morpheme as listed, with templates and class defaults filled into each alternative."""

    form: Name
    class_name: str
    alternatives: tuple[Alternative, ...]
    span: Span


def build_lexicon(context: Context) -> dict[str, list[LexicalEntry]]:
    classes = context.vocabulary.classes
    lexicon: dict[str, list[LexicalEntry]] = {name: [] for name in classes}
    room = MAX_SIZE
    for block in context.statements(Lexicon):
        context.use("class", block.name)
        owner = classes.get(block.name.text)
        if block.name.text == NULL:
            message = "NULL stands for no morpheme, so it cannot have a lexicon"
            context.report("null-declared", message, block.name.span, help="put its features in the word rule")
        elif owner is None:
            context.unknown("class", block.name, classes)
        key = block, owner, context.vocabulary, room
        entries, room = context.cached(key, partial(_compile_all, context, block, owner, room))
        if owner:
            lexicon[owner.name] += entries
    for entries in lexicon.values():
        context.cached(("repeats", *entries), partial(_check_repeats, context, entries))
    return lexicon


def _compile_all(
    context: Context, block: Lexicon, owner: MorphemeClass | None, room: int
) -> tuple[list[LexicalEntry], int]:
    """The entries that there is room for, and the room that is left."""
    entries = []
    for entry in block.entries if room >= 0 else ():
        compiled = context.cached((entry, owner, context.vocabulary), partial(_compile, context, entry, owner))
        room += MAX_SIZE_AN_ENTRY - sum(map(len, compiled.alternatives))
        if room < 0:
            _report_size(context, compiled)
            break
        entries.append(compiled)
    return entries, room


def _compile(context: Context, entry: Entry, owner: MorphemeClass | None) -> LexicalEntry:
    name = owner.name if owner else ""
    context.define("entry", entry.form, name)
    alternatives = context.equations.compile(entry.equations, f"`{entry.form.text}`", has_down=False, owner=owner)
    return LexicalEntry(entry.form, name, alternatives, entry.span)


def _report_size(context: Context, entry: LexicalEntry) -> None:
    context.report(
        "limit",
        f"the entries up to here expand to over {MAX_SIZE_AN_ENTRY} equations each; "
        f"`{entry.form.text}` has {sum(map(len, entry.alternatives)):,} in {len(entry.alternatives)} alternatives",
        entry.form.span,
        help="leave an attribute out where every value will do; later entries are not checked",
    )


def _check_repeats(context: Context, entries: list[LexicalEntry]) -> None:
    firsts: dict[str, LexicalEntry] = {}
    repeats = [entry for entry in entries if firsts.setdefault(entry.form.text, entry) is not entry]
    seen: dict[object, LexicalEntry] = {}
    for entry in [*dict.fromkeys(firsts[entry.form.text] for entry in repeats), *repeats]:
        first = seen.setdefault(context.cached((entry, "content"), partial(_content, entry)), entry)
        if first is not entry:
            context.report(
                "duplicate-definition",
                f"`{entry.form.text}` is listed twice in {entry.class_name} with the same features",
                entry.form.span,
                severity="warning",
                related=[Related("first listed here", first.form.span)],
                help="remove one of them",
            )


def _content(entry: LexicalEntry) -> object:
    return entry.form.text, frozenset(frozenset(map(str, alternative)) for alternative in entry.alternatives)
