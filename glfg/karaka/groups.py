"""The word groups that a sentence can be cut into, and what each may demand of another."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field

from glfg.features.equations import Mark
from glfg.features.solve import Conflict
from glfg.features.values import TOKEN
from glfg.groups.lattice import Edge, Lattice
from glfg.karaka.charts import (
    ABSENT,
    CHART,
    NO_VIBHAKTI,
    TAM,
    VIBHAKTI,
    Agreement,
    Demands,
    KarakaGrammar,
    Row,
    value,
)
from glfg.karaka.conditions import ALWAYS, outcome

_LOOSE_WORD = 3  # in a cut of the sentence, a word outside every group counts as this many groups


@dataclass(frozen=True, slots=True, eq=False)
class Group:
    """A reading of some words, with one guess at what it agrees with.

    It agrees with `controller`, which then has no vibhakti or is unspoken. The `marked` karakas, which
    it would have agreed with sooner, are filled and have one. With no controller it has the default values.
    """

    edge: Edge
    demands: Demands
    controller: str | None = None
    marked: frozenset[str] = field(default_factory=frozenset)

    @property
    def rows(self) -> list[Row]:
        return [row for row in self.demands.rows.values() if row.presence != ABSENT]

    def admits(self, karaka: str, source: Edge) -> bool:
        if karaka != self.controller and karaka not in self.marked:
            return True
        return (value(source, VIBHAKTI) == NO_VIBHAKTI) == (karaka == self.controller)

    def disagreements(self, karaka: str, source: Edge) -> list[str]:
        """The attributes that keep it from agreeing with a group. One that either of them lacks does not."""
        agreement = self.demands.agreement
        if agreement is None or karaka != self.controller:
            return []
        pairs = ((name, value(self.edge, name), value(source, name)) for name in agreement.attributes)
        return [name for name, own, other in pairs if own and other and own != other]

    def default_missed(self) -> Conflict | None:
        agreement = self.demands.agreement
        found = outcome(agreement.default, self.edge) if agreement and not self.controller else None
        return found if isinstance(found, Conflict) else None


@dataclass(frozen=True, slots=True)
class Misfit:
    """Why a group cannot fill a row: its "vibhakti", its "side", or a test of the "condition"."""

    part: str
    conflict: Conflict | None = None


def guesses(edge: Edge, demands: Demands) -> Iterator[Group]:
    """Agreement as a choice of readings. Each tree fits just one of them."""
    marked: frozenset[str] = frozenset()
    for row in _controllers(demands.agreement, demands.rows):
        yield Group(edge, demands, row.karaka, marked)
        if row.vibhaktis == (NO_VIBHAKTI,):
            return
        marked |= {row.karaka}
    yield Group(edge, demands, None, marked)


def _controllers(agreement: Agreement | None, rows: Mapping[str, Row]) -> list[Row]:
    present = [rows[name] for name in agreement.karakas if name in rows] if agreement else []
    return [row for row in present if row.presence != ABSENT and NO_VIBHAKTI in row.vibhaktis]


def fit(grammar: KarakaGrammar, head: Edge, row: Row, source: Edge) -> tuple[Mark, ...] | Misfit:
    """The marks that a group pays to fill a row of another's chart, or why it cannot."""
    if row.vibhaktis and value(source, VIBHAKTI) not in row.vibhaktis:
        return Misfit("vibhakti")
    follows, marks = source.start >= head.end, tuple[Mark, ...]()
    if row.side:
        if follows != (row.side == "after"):
            return Misfit("side")
    elif follows:
        allowed = outcome(grammar.rightward, head, source) if grammar.rightward else None
        if allowed is None or isinstance(allowed, Conflict):
            return Misfit("side", allowed)
        marks = allowed.marks
    way = outcome(row.condition or ALWAYS, head, source)
    return Misfit("condition", way) if isinstance(way, Conflict) else marks + way.marks


def distance(one: Edge, other: Edge) -> int:
    """How many words stand between two groups."""
    return max(one.start - other.end, other.start - one.end)


def sense(edge: Edge) -> Hashable:
    """Equal for readings that differ only in inflection."""
    records = (content for content in edge.store.nodes.values() if type(content) is dict)
    preds = frozenset((each.get(TOKEN), str(pred)) for each in records if (pred := edge.store.pred(each)))
    return edge.start, edge.end, edge.category, preds, *(value(edge, name) for name in (CHART, TAM, VIBHAKTI))


def longest_groups(grammar: KarakaGrammar, lattice: Lattice) -> list[Edge]:
    """The edges of the cuts with the fewest groups, from left to right. A word that no group takes is among them."""
    weights = {edge: 1 if edge.category in grammar.categories else _LOOSE_WORD for edge in lattice.edges}
    edges = sorted((edge for edge in weights if weights[edge] == 1 or not edge.parts), key=lambda edge: edge.start)
    far = _LOOSE_WORD * lattice.last + 1
    before, after = {0: 0}, {lattice.last: 0}
    for edge in edges:
        before[edge.end] = min(before.get(edge.end, far), before.get(edge.start, far) + weights[edge])
    for edge in reversed(edges):
        after[edge.start] = min(after.get(edge.start, far), after.get(edge.end, far) + weights[edge])
    best = after.get(0)
    return [edge for edge in edges if before.get(edge.start, far) + weights[edge] + after.get(edge.end, far) == best]
