"""What a group rule can ask of its words. An expression gives its values; none means that it is absent."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias

from glfg.features.equations import Schema
from glfg.features.values import M_STRUCTURE, Atom, Pred
from glfg.groups.lattice import Edge

Words: TypeAlias = Mapping[str, Edge]
Values: TypeAlias = tuple[str, ...]

PROPERTIES = ("form", "lemma", "arity", "arguments")


@dataclass(frozen=True, slots=True)
class Constant:
    texts: Values

    def values(self, words: Words) -> Values:
        return self.texts


@dataclass(frozen=True, slots=True)
class Feature:
    """`$word.A.B`. A PRED gives its name; an f-structure only says that it is there."""

    label: str
    path: tuple[str, ...]

    def values(self, words: Words) -> Values:
        edge = words.get(self.label)
        if edge is None:
            return ()
        content = edge.store.peek(edge.root, self.path)
        if type(content) is Atom or type(content) is Pred:
            return (content.text,)
        return () if content is None and self.path else ("",)


@dataclass(frozen=True, slots=True)
class OfMorpheme:
    """`$word.CLASS`, the morpheme's form as it is listed; or `$word.CLASS.A`, one of its own values."""

    label: str
    class_name: str
    attribute: str | None

    def values(self, words: Words) -> Values:
        edge = words.get(self.label)
        for morpheme in edge.analysis.parts if edge and edge.analysis else ():
            if morpheme.class_name == self.class_name:
                value = morpheme.form if self.attribute is None else morpheme.atoms.get(self.attribute)
                return () if value is None else (value,)
        return ()


@dataclass(frozen=True, slots=True)
class Property:
    """One of `PROPERTIES`; `place` picks one of the arguments, from 1."""

    label: str
    name: str
    place: int = 0

    def values(self, words: Words) -> Values:
        edge = words.get(self.label)
        if edge is None:
            return ()
        if self.name == "form":
            return (edge.text,)
        if self.name == "lemma":
            analysis = edge.analysis
            return (replace(analysis, in_script=analysis.parts[0].in_script).lemma,) if analysis else ()
        pred = edge.store.pred(edge.root)
        if pred is None:
            return ()
        if self.name == "arity":
            return (str(len(pred.arguments)),)
        return pred.arguments[self.place - 1 : self.place] if self.place else pred.arguments


@dataclass(frozen=True, slots=True)
class MStructure:
    """`$word.#.SUBJ.CASE`: the values that the word's schemata allow there. The path may be cut short."""

    label: str
    path: tuple[str, ...]

    def schemata(self, words: Words) -> list[Schema]:
        edge = words.get(self.label)
        found = edge.store.record(edge.root).get(M_STRUCTURE, ()) if edge else ()
        return [schema for schema in found if speaks_of(schema, self.path)]

    def values(self, words: Words) -> Values:
        demands = (demand for schema in self.schemata(words) for option in schema.options for demand in option)
        exact = [each for each in demands if each.path == self.path[1:] and not each.negated]
        return tuple(value for each in exact for value in each.values or ()) or ("",) * bool(self.schemata(words))


def speaks_of(schema: Schema, path: tuple[str, ...]) -> bool:
    """Whether a schema asks anything at or below a function and path."""
    if not path or schema.function != path[0]:
        return not path
    return not path[1:] or any(each.path[: len(path) - 1] == path[1:] for option in schema.options for each in option)


@dataclass(frozen=True, slots=True)
class Lookup:
    rows: Mapping[Values, str]
    keys: "tuple[Expression, ...]"

    def values(self, words: Words) -> Values:
        found = self.rows.get(tuple([text_of(key, words) for key in self.keys]))
        return () if found is None else (found,)


@dataclass(frozen=True, slots=True)
class Joined:
    """`a & b`. A piece that is absent adds nothing."""

    pieces: "tuple[Expression, ...]"

    def values(self, words: Words) -> Values:
        return ("".join(text_of(piece, words) for piece in self.pieces),)


Expression: TypeAlias = Constant | Feature | OfMorpheme | Property | MStructure | Lookup | Joined


def text_of(expression: Expression, words: Words) -> str:
    return ", ".join(expression.values(words))


@dataclass(frozen=True, slots=True)
class Equals:
    """Two sides are equal if they share a value, or both are absent. With no right side, the left exists."""

    left: Expression
    right: Expression | None

    def holds(self, words: Words) -> bool:
        left = self.left.values(words)
        if self.right is None:
            return bool(left)
        right = self.right.values(words)
        return left[0] in right if len(left) == 1 else any(value in right for value in left) or left == right


@dataclass(frozen=True, slots=True)
class Logic:
    """`word` is "and", "or" or "not"."""

    word: str
    filters: "tuple[Filter, ...]"

    def holds(self, words: Words) -> bool:
        if self.word == "not":
            return not self.filters[0].holds(words)
        return (all if self.word == "and" else any)(each.holds(words) for each in self.filters)


Filter: TypeAlias = Equals | Logic
