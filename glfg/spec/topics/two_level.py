"""The statements of two-level spelling: `twolevel`, `pairs`, `surface` and `diacritic`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from glfg.spec.nodes import BaseBuilder, Name, Statement
from glfg.spec.source import Span
from glfg.spec.topics import words
from glfg.spec.topics.equations import Equations

STATEMENTS = {
    "twolevel": "twolevel_statement",
    "pairs": "pairs_statement",
    "surface": "surface_statement",
    "diacritic": "diacritic_statement",
}
BLOCKS: frozenset[str] = frozenset()
KEYWORDS = {
    "twolevel": "A two-level rule: a lexical:surface pair, an operator and its contexts. All rules hold at once.",
    "<=>": "In a two-level rule: the pair stands only in these contexts, and there nothing else may.",
    "<=": "Surface coercion: in these contexts the lexical symbol has this surface and no other.",
    "=>": "In a two-level rule: the pair stands only in these contexts. In a lexical rule: what the rule does.",
    "pairs": "Default pairs: lexical:surface pairs that may stand wherever no two-level rule forbids them.",
    "surface": "These symbols are in the surface alphabet only: no entry may hold them.",
    "diacritic": "A lexical symbol that two-level rules see after each morpheme with these features.",
}
TERMINALS: dict[str, str] = {}


@dataclass(slots=True, eq=False)
class PairNode:
    """`x:y`, or `x` alone. A side is a symbol, a set, a %variable, `0`, `=`, `+` or `#`."""

    lexical: Name
    surface: Name | None
    negated: bool
    span: Span


@dataclass(slots=True, eq=False)
class EdgeNode:
    """`^` or `$`."""

    is_start: bool
    span: Span


@dataclass(slots=True, eq=False)
class GroupNode:
    """A choice of sequences; `repeat` is "", "?" or "*"."""

    branches: "tuple[PairSequence, ...]"
    span: Span
    repeat: str = ""


PairSequence: TypeAlias = tuple[PairNode | EdgeNode | GroupNode, ...]


@dataclass(slots=True, eq=False)
class ContextNode:
    left: PairSequence
    right: PairSequence
    span: Span


@dataclass(slots=True, eq=False)
class VariableRange:
    """`%X in (a|b)`."""

    variable: Name
    values: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class TwoLevelStatement(Statement):
    name: Name
    centre: PairNode
    operator: str
    contexts: tuple[ContextNode, ...]
    ranges: tuple[VariableRange, ...]


@dataclass(slots=True, eq=False)
class DefaultPairs(Statement):
    pairs: tuple[PairNode, ...]


@dataclass(slots=True, eq=False)
class SurfaceSymbols(Statement):
    names: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class DiacriticStatement(Statement):
    symbol: Name
    pattern: Equations


SPELLING: tuple[type[Statement], ...] = (TwoLevelStatement, DefaultPairs, SurfaceSymbols, DiacriticStatement)


def pair_nodes(statement: TwoLevelStatement) -> Iterator[PairNode]:
    """The rule's centre, and each pair of its contexts."""
    items = [statement.centre, *(item for each in statement.contexts for item in (*each.left, *each.right))]
    for item in items:
        if isinstance(item, PairNode):
            yield item
        elif isinstance(item, GroupNode):
            items += [inner for branch in item.branches for inner in branch]


def named_letters(statement: Statement) -> Iterator[str]:
    """The symbols that a two-level statement names, for a grammar that declares no alphabet."""
    nodes = statement.pairs if isinstance(statement, DefaultPairs) else ()
    names = list(statement.names) if isinstance(statement, SurfaceSymbols) else []
    if isinstance(statement, TwoLevelStatement):
        nodes, names = tuple(pair_nodes(statement)), [name for each in statement.ranges for name in each.values]
    names += [name for node in nodes for name in (node.lexical, node.surface) if name]
    return (name.text for name in names if name.quoted or not (name.text in "0+#=" or name.text[0] == "%"))


class Builder(BaseBuilder):
    def twolevel_statement(self, children: list[Any]) -> TwoLevelStatement:
        name, centre, operator, contexts, ranges = children
        return TwoLevelStatement(self.name(name), centre, operator.text, contexts, ranges or ())

    def level_centre(self, children: list[Any]) -> PairNode:
        return self.level_pair([None, *children])

    def level_pair(self, children: list[Any]) -> PairNode:
        tilde, lexical, surface = children
        first = self.span(tilde) if tilde else lexical.span
        return PairNode(lexical, surface, tilde is not None, first.to((surface or lexical).span))

    def level_sequence(self, children: list[Any]) -> tuple[Any, ...]:
        return tuple(children)

    level_contexts = level_where = level_sequence

    def level_context(self, children: list[Any]) -> ContextNode:
        left, gap, right = children
        return ContextNode(left, right, (*left, gap)[0].span.to((gap, *right)[-1].span))

    def level_item(self, children: list[Any]) -> PairNode | EdgeNode | GroupNode:
        item, repeat = children
        return GroupNode(((item,),), item.span.to(self.span(repeat)), str(repeat)) if repeat else item

    def level_edge(self, children: list[Any]) -> EdgeNode:
        return EdgeNode(children[0] != "$", self.span(children[0]))

    def level_group(self, children: list[Any]) -> GroupNode:
        return GroupNode(tuple(children[1:-1]), self.span(children[0], children[-1]))

    level_symbol = level_side = level_gap = level_operator = words.Builder.symbol

    def level_range(self, children: list[Any]) -> VariableRange:
        return VariableRange(self.name(children[0]), tuple(children[1:]))

    def pairs_statement(self, children: list[Any]) -> DefaultPairs:
        return DefaultPairs(tuple(children))

    def surface_statement(self, children: list[Any]) -> SurfaceSymbols:
        return SurfaceSymbols(tuple(children))

    def diacritic_statement(self, children: list[Any]) -> DiacriticStatement:
        return DiacriticStatement(*children)
