"""The statements of a Paninian grammar: karakas, their charts, and what changes or follows them."""

from dataclasses import dataclass
from typing import Any

from glfg.spec.nodes import BaseBuilder, Name, Statement
from glfg.spec.topics.equations import Equations
from glfg.spec.topics.groups import FilterNode

STATEMENTS = {
    "karakas": "karakas_statement",
    "sentence": "sentence_statement",
    "prefer": "prefer_statement",
    "chart": "chart_statement",
    "transform": "transform_statement",
    "agree": "agree_statement",
    "share": "share_statement",
    "lakshan": "lakshan_statement",
}
BLOCKS = frozenset({"sentence", "chart", "transform"})
KEYWORDS = {
    "karakas": "Declares the relations of a dependency tree, each with its label. One with `*` holds a set.",
    "sentence": "Has sentences parsed by karaka charts, as a tree over groups of these categories.",
    "root": "What the group at the top of a dependency tree must be.",
    "rightward": "When a group `!` may follow its head `^`. Without this, every group stands before its head.",
    "uncrossed": "In `sentence`: no arc crosses another, or one of these karakas. After `prefer`, a preference.",
    "prefer": "Ranks dependency trees: one that goes against the preference pays the mark after `else`.",
    "near": "A preference: an arc pays for each word between a group and its head.",
    "long": "A preference: a parse pays for each group beyond the fewest that cover the sentence.",
    "before": "In `prefer`, the usual order of two karakas. In a chart, the group stands before its head.",
    "after": "In a chart: the group stands after its head.",
    "chart": "A karaka chart: the karakas that a group with this CHART demands, and their vibhaktis.",
    "mandatory": "Exactly one group fills this karaka.",
    "absent": "No group fills this karaka, though a sharing rule may.",
    "transform": "Changes the chart of a group that has one of these TAM labels. `*` stands for any text.",
    "agree": "A verb shares these values with the first of the karakas that has vibhakti 0; else it meets `else`.",
    "with": "Names the karakas that a verb may agree with, in order.",
    "share": "After parsing, fills an empty karaka of a verb `!` from the group `^` that it modifies.",
    "lakshan": "A decision tree that picks a word's sense from the parse.",
}
TERMINALS = {"TAM_LABEL": "a TAM label"}


@dataclass(slots=True, eq=False)
class KarakaStatement(Statement):
    """Any statement of this topic."""


@dataclass(slots=True, eq=False)
class KarakaDeclaration:
    name: Name
    is_set: bool
    label: Name


@dataclass(slots=True, eq=False)
class KarakasStatement(KarakaStatement):
    karakas: tuple[KarakaDeclaration, ...]


@dataclass(slots=True, eq=False)
class SentenceRule:
    """The `keyword` is "root" or "rightward" with `equations`, or "uncrossed" with any number of `karakas`."""

    keyword: Name
    equations: Equations
    karakas: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class SentenceStatement(KarakaStatement):
    categories: tuple[Name, ...]
    rules: tuple[SentenceRule, ...]


@dataclass(slots=True, eq=False)
class PreferStatement(KarakaStatement):
    """`subject` is one keyword, or two karakas in their usual order."""

    subject: tuple[Name, ...]
    mark: Name


@dataclass(slots=True, eq=False)
class RowNode:
    """A line of a chart or a transformation. What it leaves out is None."""

    presence: Name | None
    karaka: Name
    side: Name | None
    vibhaktis: tuple[Name, ...] | None
    conditions: Equations | None
    vacancy: Name | None


@dataclass(slots=True, eq=False)
class ChartStatement(KarakaStatement):
    name: Name
    parent: Name | None
    rows: tuple[RowNode, ...]


@dataclass(slots=True, eq=False)
class TransformStatement(KarakaStatement):
    name: Name
    labels: tuple[Name, ...]
    overrides: tuple[Name, ...]
    conditions: Equations
    rows: tuple[RowNode, ...]


@dataclass(slots=True, eq=False)
class AgreeStatement(KarakaStatement):
    attributes: tuple[Name, ...]
    karakas: tuple[Name, ...]
    conditions: Equations
    default: Equations


@dataclass(slots=True, eq=False)
class ShareStatement(KarakaStatement):
    relation: Name
    labels: tuple[Name, ...]
    equations: Equations


@dataclass(slots=True, eq=False)
class DecisionNode:
    """A branch of a lakshan chart; a Name is a sense. `depth` counts the tests on its longest path."""

    condition: FilterNode
    then: "DecisionNode | Name"
    otherwise: "DecisionNode | Name"
    depth: int


@dataclass(slots=True, eq=False)
class LakshanStatement(KarakaStatement):
    category: Name
    stem: Name
    relation: Name | None
    tree: DecisionNode | Name


class Builder(BaseBuilder):
    def karakas_statement(self, children: list[Any]) -> KarakasStatement:
        return KarakasStatement(tuple(children))

    def karaka_declaration(self, children: list[Any]) -> KarakaDeclaration:
        return KarakaDeclaration(self.name(children[0]), children[1] is not None, self.name(children[3]))

    def sentence_statement(self, children: list[Any]) -> SentenceStatement:
        rules = tuple(each for each in children if isinstance(each, SentenceRule))
        return SentenceStatement(self.agree_names(children[: len(children) - len(rules)]), rules)

    def sentence_rule(self, children: list[Any]) -> SentenceRule:
        keyword, parts = self.name(children[0]), children[1] or ()
        return SentenceRule(keyword, (), parts) if keyword.text == "uncrossed" else SentenceRule(keyword, parts, ())

    def prefer_statement(self, children: list[Any]) -> PreferStatement:
        return PreferStatement(children[0], self.name(children[1]))

    def agree_names(self, children: list[Any]) -> tuple[Name, ...]:
        return tuple(map(self.name, children))

    preference = preferred_order = chart_vibhaktis = transform_overrides = tam_labels = agree_names

    def chart_statement(self, children: list[Any]) -> ChartStatement:
        name, parent, *rows = children
        return ChartStatement(self.name(name), parent and self.name(parent), tuple(rows))

    def chart_row(self, children: list[Any]) -> RowNode:
        presence, karaka, side, vibhaktis, conditions, vacancy = children
        return RowNode(presence, self.name(karaka), side, vibhaktis, conditions, vacancy and self.name(vacancy))

    def chart_presence(self, children: list[Any]) -> Name:
        return self.name(children[0])

    chart_side = lakshan_sense = chart_presence

    def transform_statement(self, children: list[Any]) -> TransformStatement:
        name, labels, overrides, conditions, *rows = children
        return TransformStatement(self.name(name), labels, overrides or (), conditions or (), tuple(rows))

    def transform_where(self, children: list[Any]) -> Equations:
        conditions: Equations = children[0]
        return conditions

    def agree_statement(self, children: list[Any]) -> AgreeStatement:
        attributes, karakas, conditions, default = children
        return AgreeStatement(attributes, karakas, conditions or (), default or ())

    def share_statement(self, children: list[Any]) -> ShareStatement:
        return ShareStatement(self.name(children[0]), children[1], children[2])

    def lakshan_statement(self, children: list[Any]) -> LakshanStatement:
        category, stem, relation, tree = children
        return LakshanStatement(self.name(category), self.name(stem), relation and self.name(relation), tree)

    def lakshan_tree(self, children: list[Any]) -> DecisionNode:
        condition, then, otherwise = children
        depth = 1 + max(each.depth if isinstance(each, DecisionNode) else 0 for each in (then, otherwise))
        return DecisionNode(condition, then, otherwise, depth)
