"""What may be typed at a place: a pure function of a compiled file and an offset."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import regex

from glfg.assist import roles
from glfg.assist.navigation import names_in
from glfg.assist.view import View
from glfg.compiler.vocabulary import NULL, MorphemeClass, Vocabulary
from glfg.features.failure import REASONS
from glfg.groups.filters import PROPERTIES
from glfg.render.style import shortened
from glfg.spec import topics
from glfg.spec.folders import spec_files
from glfg.spec.lexemes import COMMENT, STRING, Lexeme, lexemes, opening
from glfg.spec.meanings import meaning
from glfg.spec.nodes import Name
from glfg.spec.reader import piece_before
from glfg.spec.source import Span
from glfg.spec.topics.equations import Alternatives, Call, Equations, Relation, StepNode

MOST_SUGGESTIONS = 400
_WORD_BEFORE = regex.compile(r"(?r)[\p{L}\p{M}\p{N}_%'’./-]*\Z")
_OPEN_STRING = re.compile(r'"(?:[^"\\]|\\.)*\\?')
_SURE_VALUE = regex.compile(r"[\p{L}\p{M}\p{N}_+\-.'’/]+")
_FUNCTION_RULES = ("dropped_statement", "group_argument")


@dataclass(frozen=True, slots=True)
class Suggestion:
    """`kind` is that of a name, "keyword" or "file". A template's `parameters` are to be filled in."""

    text: str
    kind: str
    detail: str = ""
    parameters: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Completion:
    """`span` is the part of a word before the cursor. If not `whole`, typing more may bring other suggestions."""

    span: Span
    suggestions: list[Suggestion]
    whole: bool = True


def complete(view: View, offset: int) -> Completion:
    """The likeliest suggestions come first."""
    text = view.file.text
    start, owner = _piece_start(view, offset)
    kind = "statement" if owner is None else "entry"
    line_start = view.file.offset(view.file.position(offset)[0], 1)
    rough = lexemes(text[line_start:offset], "entry")
    last = rough[-1] if rough and rough[-1].end == offset - line_start else None
    if last and last.terminal == COMMENT:
        return Completion(view.file.span(offset, offset), [])
    if last and last.terminal == STRING and _OPEN_STRING.fullmatch(last.text):
        typed, found = _in_string(view, text[start : line_start + last.start], last.text[1:])
    else:
        word = _WORD_BEFORE.search(text, max(line_start, start), offset)
        typed = word[0] if word else ""
        before = text[start : offset - len(typed)]
        if before.endswith("$") and owner is None:
            typed, found = _in_reference(view, before, typed)
        else:
            found = _Place(view, before, kind, owner).suggestions()
    distinct = list({each.text: each for each in found}.values())
    whole = len(distinct) <= MOST_SUGGESTIONS
    distinct = distinct if whole else [each for each in distinct if each.text.startswith(typed)][:MOST_SUGGESTIONS]
    return Completion(view.file.span(offset - len(typed), offset), distinct, whole)


def _piece_start(view: View, offset: int) -> tuple[int, str | None]:
    """Going by signs, unless the reader found a later start after a piece that lacks its `;`."""
    starts = [(span.start, kind) for span, kind in view.pieces if span.start < offset]
    statement = max((start for start, kind in starts if kind == "statement"), default=0)
    start, owner = piece_before(view.file.text, statement, offset)
    return max(start, starts[-1][0] if starts else 0), owner


def _in_string(view: View, before: str, typed: str) -> tuple[str, Iterable[Suggestion]]:
    if before.strip() == "include":
        folder = os.path.dirname(view.path)
        unused = (path for path in spec_files(folder, most_folders=100) if not view.project.path_of(path))
        paths = (os.path.relpath(path, folder).replace(os.sep, "/") for path in islice(unused, MOST_SUGGESTIONS))
        return typed, [Suggestion(path, "file") for path in paths]
    functions = view.compilation.context.vocabulary.functions if "<" in typed else {}
    return re.split(r"[<>,\s]", typed)[-1], [Suggestion(name, "attribute", "function") for name in functions]


def _in_reference(view: View, before: str, typed: str) -> tuple[str, Iterable[Suggestion]]:
    """After `$`, the labels of a group's words; after `$label.`, what a word has."""
    if "." not in typed:
        words = (each for each in lexemes(before[:-1], "statement") if each.rule == "group_word" and not each.fixed)
        return typed, [Suggestion(each.text, "parameter") for each in words]
    vocabulary = view.compilation.context.vocabulary
    found = [Suggestion(name, "attribute") for name in vocabulary.attributes]
    if typed.count(".") == 1:
        found += [Suggestion(name, "class") for name in vocabulary.classes if name not in vocabulary.attributes]
        found += [Suggestion(name, "keyword") for name in PROPERTIES]
    return typed.rpartition(".")[2], found


class _Place:
    """A place in a statement or an entry, of which `before` has been written."""

    def __init__(self, view: View, before: str, kind: str, owner: str | None) -> None:
        self.view, self.index = view, view.compilation.index
        self.vocabulary = view.compilation.context.vocabulary
        self.owner: MorphemeClass | None = self.vocabulary.classes.get(owner or "")
        # With nothing after it, `=c` would be read as `=` and the value c.
        self.opening = opening(re.sub(r"=c\s+\Z", "= ", before), kind)
        self.before: Sequence[Lexeme] = self.opening.lexemes if self.opening else ()
        self.at_margin = kind == "statement" and before.endswith(("\n", "\r"))

    def suggestions(self) -> Iterator[Suggestion]:
        expected = self.opening.expected if self.opening else ()
        for lexeme in expected:
            if not lexeme.fixed and lexeme.terminal != STRING and not roles.must_be_new(lexeme):
                yield from self._names(lexeme)
        keywords = {each.text: each.rule for each in expected if each.is_keyword}
        if self.at_margin and not (self.before and self.before[-1].fixed):
            keywords = dict.fromkeys(topics.statement_rules(), "") | keywords
        for keyword, rule in sorted(keywords.items()):
            yield Suggestion(keyword, "keyword", meaning(keyword, rule))

    def _names(self, lexeme: Lexeme) -> Iterator[Suggestion]:
        if lexeme.rule == "starred_test":
            yield from (Suggestion(reason, "value", "reason") for reason in REASONS)
        for kind in roles.kinds(lexeme, self.before, self.view.compilation):
            if kind == "value":
                yield from self._values(lexeme)
            elif kind == "attribute":
                yield from self._attributes(lexeme)
            elif kind == "parameter":
                declared = (each for each in self.before if each.terminal == "PARAMETER")
                yield from (Suggestion(each.text, kind) for each in declared)
            elif kind == "template":
                for name, template in self.vocabulary.templates.items():
                    parameters = tuple(each.text for each in template.parameters)
                    yield Suggestion(name, kind, shortened(" ".join(template.span.text.split()), 120), parameters)
            else:
                defined = [*self.index.definitions(kind), *(each for each in names_in(self.view) if each.defines)]
                yield from (Suggestion(each.name, kind, each.scope or kind) for each in defined if each.kind == kind)
                if kind == "class" and {"word_slot", "spell_at"} & {*lexeme.rules}:
                    yield Suggestion(NULL, kind, meaning(NULL))

    def _attributes(self, lexeme: Lexeme) -> Iterator[Suggestion]:
        """An entry's own class's come first. After `#` only a function will do."""
        vocabulary = self.vocabulary
        wants_function = lexeme.rule in _FUNCTION_RULES or self.before[-1].text == "#"
        own = [slot[0] for slot in self.owner.values if slot[0] != "#"] if self.owner else []
        for name in vocabulary.functions if wants_function and vocabulary.functions else [*own, *vocabulary.attributes]:
            values = " ".join(vocabulary.attributes[name].names)
            yield Suggestion(name, "attribute", "function" if name in vocabulary.functions else shortened(values, 80))

    def _values(self, lexeme: Lexeme) -> Iterator[Suggestion]:
        for path in self._argument_paths() or roles.value_paths(lexeme, self.before, self.view.compilation):
            declared = self.vocabulary.attributes.get(path[-1]) if path else None
            allowed = (self.owner.values.get(path) if self.owner else None) or declared
            for value in allowed.names if allowed else ():
                yield Suggestion(value if _SURE_VALUE.fullmatch(value) else f'"{value}"', "value", path[-1])

    def _argument_paths(self) -> list[tuple[str, ...]]:
        """In a template's call: where the template puts the argument that is due."""
        place = 0
        for lexeme in reversed(self.before):
            if "call" not in lexeme.rules or (lexeme.rule == "call" and lexeme.text == ")"):
                break
            place += lexeme.rule == "call" and lexeme.text == ","
            if lexeme.rule == "call" and lexeme.terminal == "NAME":
                return list(dict.fromkeys(_destinations(self.vocabulary, lexeme.text, place, set())))
        return []


def _destinations(
    vocabulary: Vocabulary, name: str, place: int, seen: set[tuple[str, int]]
) -> Iterator[tuple[str, ...]]:
    template = vocabulary.templates.get(name)
    if template is None or place >= len(template.parameters) or (name, place) in seen:
        return
    seen.add((name, place))
    parameter = template.parameters[place].text
    for node in _flattened(template.body):
        operands = node.arguments if isinstance(node, Call) else (node.right,)
        for inner, operand in enumerate(operands):
            if not isinstance(operand, Name) or operand.text != parameter:
                continue
            if isinstance(node, Call):
                yield from _destinations(vocabulary, node.name.text, inner, seen)
            else:
                steps = tuple(step.names[0].text for step in node.left.steps if isinstance(step, StepNode))
                yield ("#", *steps) if node.left.root == "#" else steps


def _flattened(equations: Equations) -> Iterator[Call | Relation]:
    for node in equations:
        if isinstance(node, Alternatives):
            yield from (inner for branch in node.branches for inner in _flattened(branch))
        elif isinstance(node, Call | Relation):
            yield node
