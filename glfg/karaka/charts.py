"""A compiled Paninian grammar: karaka charts, and the rules that change or follow them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase

from glfg.features.equations import Constraint, Define, Mark, Member
from glfg.features.values import Atom, Pred
from glfg.groups.filters import Filter
from glfg.groups.lattice import Edge
from glfg.karaka.conditions import ALWAYS, Condition, Way, outcome
from glfg.spec.diagnostic import Related
from glfg.spec.source import Span

# The attributes of a group that the parser reads.
CHART, TAM, VIBHAKTI = "CHART", "TAM", "VIBHAKTI"
NO_VIBHAKTI = "0"
MANDATORY, OPTIONAL, ABSENT = "mandatory", "optional", "absent"
# What a lakshan chart can ask about besides a word's karakas.
SELF, HEAD = "self", "head"


def atom(edge: Edge, attribute: str) -> Atom | None:
    found = edge.store.peek(edge.root, (attribute,))
    return found if type(found) is Atom else None


def value(edge: Edge, attribute: str) -> str:
    """An atom's text, or "" if the group has none there."""
    found = atom(edge, attribute)
    return found.text if found else ""


def has_label(edge: Edge, patterns: tuple[str, ...]) -> bool:
    label = value(edge, TAM)
    return any(fnmatchcase(label, pattern) for pattern in patterns)


@dataclass(frozen=True, slots=True)
class Karaka:
    """`equation` puts a group `!` into its head `^`."""

    label: str
    equation: Define | Member

    @property
    def is_set(self) -> bool:
        return type(self.equation) is Member


@dataclass(frozen=True, slots=True)
class Row:
    """A line of a chart, or a change to one. A part that is not given is empty.

    `vacancy` is the mark for leaving an optional karaka unfilled.
    """

    karaka: str
    span: Span
    presence: str = ""
    side: str = ""
    vibhaktis: tuple[str, ...] = ()
    condition: Condition = ()
    vacancy: Mark | None = None

    def changed(self, change: "Row") -> "Row":
        """A new presence also drops the old mark for a vacancy."""
        return replace(
            self,
            presence=change.presence or self.presence,
            side=change.side or self.side,
            vibhaktis=change.vibhaktis or self.vibhaktis,
            condition=change.condition or self.condition,
            vacancy=change.vacancy or (None if change.presence else self.vacancy),
            span=change.span if change.presence or change.vibhaktis else self.span,
        )

    def __str__(self) -> str:
        vibhaktis = f": {' '.join(self.vibhaktis)}" if self.vibhaktis and self.presence != ABSENT else ""
        return " ".join(filter(None, (self.presence, self.karaka, self.side))) + vibhaktis


@dataclass(frozen=True, slots=True)
class Chart:
    name: str
    rows: Mapping[str, Row]
    span: Span


@dataclass(frozen=True, slots=True, eq=False)
class Transform:
    name: str
    labels: tuple[str, ...]
    condition: Condition
    changes: tuple[Row, ...]
    overrides: frozenset[str]
    span: Span


@dataclass(frozen=True, slots=True)
class Agreement:
    attributes: tuple[str, ...]
    karakas: tuple[str, ...]
    condition: Condition
    default: Condition
    span: Span


@dataclass(frozen=True, slots=True)
class Share:
    """Each of `ways` has tests, and the equations that fill karakas of `!` if they pass."""

    relation: str
    labels: tuple[str, ...]
    ways: tuple[tuple[tuple[Constraint, ...], tuple[Define, ...]], ...]


@dataclass(frozen=True, slots=True)
class Decision:
    question: Filter
    then: "Decision | Pred"
    otherwise: "Decision | Pred"


@dataclass(frozen=True, slots=True)
class Lakshan:
    """With a `relation`, it holds only for a word that bears it."""

    relation: str
    tree: Decision | Pred


@dataclass(frozen=True, slots=True, eq=False)
class Demands:
    """A group's chart, with the `rows` that it has after the `transforms` of its TAM label."""

    chart: Chart | None
    transforms: tuple[Transform, ...]
    rows: Mapping[str, Row]
    agreement: Agreement | None


@dataclass(slots=True)
class Preferences:
    """The mark for going against each. `orders` is keyed by two karakas in their usual order."""

    named: dict[str, Mark] = field(default_factory=dict)
    orders: dict[tuple[str, str], Mark] = field(default_factory=dict)

    def cost(self, name: str) -> int:
        return self.named[name].cost if name in self.named else 0


@dataclass(slots=True)
class KarakaGrammar:
    """`categories` are those of the groups in a tree. `uncrossed` has the relations whose arcs none may cross.

    `lakshans` is keyed by a word's category and its stem as listed. `takers` has the group rules
    that each category can be a part of.
    """

    categories: tuple[str, ...]
    karakas: Mapping[str, Karaka]
    hidden: frozenset[str]
    span: Span
    root: Condition = ALWAYS
    rightward: Condition = ()
    uncrossed: Mapping[str, Span] = field(default_factory=dict)
    charts: Mapping[str, Chart] = field(default_factory=dict)
    transforms: tuple[Transform, ...] = ()
    agreements: tuple[Agreement, ...] = ()
    shares: tuple[Share, ...] = ()
    lakshans: Mapping[tuple[str, str], list[Lakshan]] = field(default_factory=dict)
    preferences: Preferences = field(default_factory=Preferences)
    takers: Mapping[str, list[Related]] = field(default_factory=dict)

    def demands(self, edge: Edge) -> Demands:
        chart = self.charts.get(value(edge, CHART))
        if chart is None:
            return Demands(None, (), {}, None)
        fitting = [
            each
            for each in self.transforms
            if has_label(edge, each.labels) and type(outcome(each.condition, edge)) is Way
        ]
        transforms = tuple(each for each in fitting if not any(each.name in other.overrides for other in fitting))
        rows = dict(chart.rows)
        for change in (change for each in transforms for change in each.changes if change.karaka in rows):
            rows[change.karaka] = rows[change.karaka].changed(change)
        agreement = next((each for each in self.agreements if type(outcome(each.condition, edge)) is Way), None)
        return Demands(chart, transforms, rows, agreement)
