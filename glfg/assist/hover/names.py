"""Hovers on declared names: classes, attributes, values, templates, symbols and the rest."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass

from glfg.assist.hover.card import Card, Code
from glfg.assist.navigation import occurrences
from glfg.assist.view import View
from glfg.compiler.context import Context
from glfg.compiler.equations import EquationCompiler
from glfg.compiler.index import Occurrence
from glfg.compiler.vocabulary import NULL, Slot
from glfg.features.equations import Alternative
from glfg.render.style import counted
from glfg.spec.meanings import meaning
from glfg.spec.source import Span
from glfg.spec.topics.equations import Call

MOST_DEFINITIONS = 6
MOST_ALTERNATIVES = 8


def describe_definitions(card: Card, view: View, name: Occurrence) -> None:
    """Each statement that defines the name, and the comment above the first."""
    defined = [each.span for each in occurrences(view, [name.symbol]) if each.defines]
    pieces = [view.of(span.path).piece_at(span.start) for span in defined[:MOST_DEFINITIONS]]
    spans = list(dict.fromkeys(piece[0] for piece in pieces if piece))
    if not spans:
        return
    if name.kind in ("set", "mark"):
        card.code(defined[0].file.line(defined[0].line).strip())
        return
    card.code("\n".join(source(span) for span in spans))
    if len(defined) > MOST_DEFINITIONS:
        card.line(f"… and {len(defined) - MOST_DEFINITIONS:,} more")
    describe_comment(card, spans[0])


def source(span: Span) -> str:
    return textwrap.dedent(" " * (span.column - 1) + span.text)


def describe_comment(card: Card, span: Span) -> None:
    """The comment lines that stand right above a statement."""
    lines, file = [], span.file
    for number in range(span.line - 1, 0, -1):
        line = file.line(number).strip()
        if not line.startswith("//") or line.lstrip("/ ").startswith("---"):
            break
        lines.append(line.lstrip("/").strip())
    if lines:
        card.prose(" ".join(reversed(lines)))


def describe_class(card: Card, view: View, name: Occurrence) -> None:
    context, pairs = view.compilation.context, view.compilation.draft._morphology.grammar.pairs
    if name.name == NULL:
        card.code(NULL)
        card.prose(meaning(NULL))
    describe_definitions(card, view, name)
    if declared := context.vocabulary.classes.get(name.name):
        card.names("Defaults", map(written, declared.defaults.values()))
    card.names("May follow", (left for left, right in pairs if right == name.name))
    card.names("May be followed by", pairs.after(name.name))
    if declared:
        roles = [role for role, has in (("begin", pairs.initial), ("end", pairs.final)) if name.name in has]
        entries = context.lexicon.get(name.name, ())
        card.line(f"Can {' and '.join(roles)} a word. " if roles else "", counted(len(entries), "entry", "entries"))


def describe_attribute(card: Card, view: View, name: Occurrence) -> None:
    vocabulary = view.compilation.context.vocabulary
    if (values := vocabulary.attributes.get(name.name)) is None:
        return
    if name.name in vocabulary.functions:
        card.line(
            Code(name.name), " is a grammatical function. Search takes them in this order: ", vocabulary.functions
        )
    else:
        listed = " ".join([*values.names, *"$" * values.open])
        card.code(textwrap.fill(f"feature {name.name}{': ' * bool(listed)}{listed};", 80, subsequent_indent="  "))
    if name.name in vocabulary.hidden:
        card.line("It is hidden: it steers the grammar, and is left out of the output.")
    card.names("Declared in", (owner for owner, _ in _slots(view, name.name)))
    _describe_first_comment(card, view, name)


def describe_value(card: Card, view: View, name: Occurrence) -> None:
    vocabulary = view.compilation.context.vocabulary
    if (values := vocabulary.attributes.get(name.scope)) is None:
        return
    card.line(Code(name.name), " is a value of ", Code(name.scope))
    card.names("The others", (each for each in values.names if each != name.name))
    defaults = [(owner, vocabulary.classes[owner].defaults.get(slot)) for owner, slot in _slots(view, name.scope)]
    card.names("The default in", (owner for owner, each in defaults if each and each.span.text.strip('"') == name.name))


def describe_symbol(card: Card, view: View, name: Occurrence) -> None:
    orthography = view.compilation.draft._morphology.grammar.orthography
    if (code := orthography.alphabet.codes.get(name.name)) is None:
        return
    is_surface = orthography.alphabet.is_surface(code)
    card.line(Code(name.name), " is a symbol" if is_surface else " is a lexical symbol: it never reaches the surface")
    if orthography.script and is_surface:
        card.line(f"In {orthography.script.name}: {orthography.write(code, True)}")


def describe_template(card: Card, view: View, name: Occurrence) -> None:
    """At a call, what it expands to with these arguments; then the definition."""
    holder = view.entry_at(name.span.start) or view.statement_at(name.span.start)
    call = next((each for each in _calls(holder) if each.name.span.start == name.span.start), None)
    if call and "%" not in call.span.text:
        scratch = Context(view.compilation.spec, view.compilation.context.memo)
        scratch.vocabulary = view.compilation.context.vocabulary
        alternatives = EquationCompiler(scratch).compile((call,), "the call")
        if any(alternatives):
            card.code(f"// {' '.join(call.span.text.split())} expands to\n{alternatives_text(alternatives)}")
    describe_definitions(card, view, name)


def written(equation: object) -> str:
    """An equation in its short form, if it has one."""
    text = str(equation)
    path, closing, rest = text.partition(")")
    return path[3:] + rest if text.startswith("(^ ") and closing and rest and path[3:].isidentifier() else text


def alternatives_text(alternatives: Sequence[Alternative]) -> str:
    """An equation a line. What all the alternatives share comes first, once."""
    ways = [list(dict.fromkeys(map(written, each))) for each in alternatives]
    shared = [each for each in ways[0] if all(each in way for way in ways)]
    rests = [", ".join(each for each in way if each not in shared) for way in ways]
    if len(rests) > MOST_ALTERNATIVES:
        rests[MOST_ALTERNATIVES:] = [f"… {len(rests) - MOST_ALTERNATIVES} more"]
    return ",\n".join([*shared, *(["{ " + "\n| ".join(rests) + " }"] if any(rests) else [])])


def _slots(view: View, attribute: str) -> Iterator[tuple[str, Slot]]:
    classes = view.compilation.context.vocabulary.classes
    return ((name, slot) for name, each in classes.items() for slot in each.values if slot[-1] == attribute)


def _describe_first_comment(card: Card, view: View, name: Occurrence) -> None:
    if first := next((each for each in view.compilation.index.occurrences(name.symbol) if each.defines), None):
        describe_comment(card, first.span)


def _calls(node: object) -> Iterator[Call]:
    """The calls anywhere in a statement of any topic."""
    if isinstance(node, Call):
        yield node
    elif isinstance(node, tuple | list):
        yield from (call for each in node for call in _calls(each))
    elif is_dataclass(node) and not isinstance(node, Span):
        yield from _calls([getattr(node, each.name) for each in fields(node)])
