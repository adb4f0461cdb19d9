"""Compiles `karakas`, `chart` and `transform`, and the conditions that they and others hold."""

from collections.abc import Iterable
from contextlib import suppress

from glfg.compiler.context import Context
from glfg.compiler.corpora import as_test
from glfg.compiler.inheritance import parents_first
from glfg.compiler.relations import LeftOutError
from glfg.features.equations import DOWN, Define, Mark, Member, Path
from glfg.karaka.charts import CHART, MANDATORY, OPTIONAL, Chart, Karaka, Row, Transform
from glfg.karaka.conditions import Condition, Way
from glfg.spec.diagnostic import Related
from glfg.spec.nodes import Name
from glfg.spec.topics.equations import Equations
from glfg.spec.topics.karaka import ChartStatement, KarakasStatement, RowNode, TransformStatement


class ChartCompiler:
    """`vibhaktis` collects those that rows name, to be checked against those that groups have."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.karakas: dict[str, Karaka] = {}
        self.vibhaktis: list[Name] = []
        places: dict[str, Name] = {}
        for each in (each for statement in context.statements(KarakasStatement) for each in statement.karakas):
            name, path = each.name, Path(False, (each.name.text,))
            if (first := places.setdefault(name.text, name)) is not name:
                context.duplicate("karaka", name, first.span)
            if not each.label.text.strip():
                context.report("syntax", "expected a label, found an empty string", each.label.span)
            equation = Member(DOWN, path, name.span) if each.is_set else Define(path, DOWN, name.span)
            self.karakas.setdefault(name.text, Karaka(each.label.text, equation))

    def karaka(self, name: Name) -> str:
        """Raises `LeftOutError` if it is not declared."""
        self.context.use("attribute", name)
        if name.text not in self.karakas:
            self.context.unknown("karaka", name, self.karakas, help="declare it with `karakas`")
            raise LeftOutError
        return name.text

    def mark(self, name: Name) -> Mark:
        """Raises `LeftOutError` if it is not declared."""
        marks = self.context.vocabulary.marks
        self.context.use("mark", name)
        if name.text not in marks:
            self.context.unknown("mark", name, marks, help=f"declare it: `marks {name.text}=1;`")
            raise LeftOutError
        return Mark(name.text, marks[name.text], name.span)

    def condition(self, equations: Equations, *, has_down: bool = True, may_mark: bool = True) -> Condition:
        ways = []
        for way in self.context.equations.expand(equations, has_down=has_down):
            marks = tuple(each for each in way if isinstance(each, Mark) and may_mark)
            tests = tuple(test for each in way if each not in marks for test in as_test(self.context, each))
            ways.append(Way(tests, marks))
        return tuple(sorted(ways, key=lambda way: way.cost))

    def charts(self) -> dict[str, Chart]:
        context, named = self.context, dict[str, ChartStatement]()
        for statement in context.statements(ChartStatement):
            if (first := named.setdefault(statement.name.text, statement)) is not statement:
                context.duplicate("chart", statement.name, first.name.span)
            if statement.parent:
                context.use("value", statement.parent, CHART)
        charts: dict[str, Chart] = {}
        for statement in parents_first(context, "chart", named):
            parent = charts.get(statement.parent.text) if statement.parent else None
            rows = dict(parent.rows) if parent else {}
            for row in self._rows(statement.rows):
                rows[row.karaka] = rows.get(row.karaka, Row(row.karaka, row.span, OPTIONAL)).changed(row)
            ordered = {name: rows[name] for name in self.karakas if name in rows}
            charts[statement.name.text] = Chart(statement.name.text, ordered, statement.name.span)
        return charts

    def transforms(self) -> tuple[Transform, ...]:
        context, statements = self.context, self.context.statements(TransformStatement)
        places: dict[str, Name] = {}
        for statement in statements:
            context.define("transform", statement.name)
            if (first := places.setdefault(statement.name.text, statement.name)) is not statement.name:
                context.duplicate("transform", statement.name, first.span)
        for name in (name for statement in statements for name in statement.overrides):
            context.use("transform", name)
            if name.text not in places:
                context.unknown("transform", name, places)
        return tuple(
            Transform(
                each.name.text,
                texts(each.labels),
                self.condition(each.conditions, has_down=False, may_mark=False),
                tuple(self._rows(each.rows)),
                frozenset(texts(each.overrides)),
                each.name.span,
            )
            for each in statements
        )

    def _rows(self, nodes: tuple[RowNode, ...]) -> list[Row]:
        rows: dict[str, Row] = {}
        for node in nodes:
            self.vibhaktis += node.vibhaktis or ()
            if first := rows.get(node.karaka.text):
                self.context.duplicate("the row for", node.karaka, first.span)
            with suppress(LeftOutError):
                rows.setdefault(node.karaka.text, self._row(node))
        return list(rows.values())

    def _row(self, node: RowNode) -> Row:
        condition = () if node.conditions is None else self.condition(node.conditions)
        name, presence = self.karaka(node.karaka), node.presence.text if node.presence else ""
        karaka, demand = self.karakas[name], node.presence if presence == MANDATORY else node.vacancy
        if karaka.is_set and demand:
            message = f"{name} holds any number of groups, so it cannot be mandatory or pay for being empty"
            related = [Related("declared with `*` here", karaka.equation.span)]
            self.context.report("bad-equation", message, demand.span, related=related, help="declare it without `*`")
        elif node.vacancy and presence not in ("", OPTIONAL):
            message = f"`else` is the mark for leaving an optional karaka empty, but {name} is {presence}"
            self.context.report("bad-equation", message, node.vacancy.span, help="make it optional")
        side, vacancy = node.side.text if node.side else "", self.mark(node.vacancy) if node.vacancy else None
        vibhaktis = tuple(dict.fromkeys(texts(node.vibhaktis or ())))
        return Row(name, node.karaka.span, presence, side, vibhaktis, condition, vacancy)


def texts(names: Iterable[Name]) -> tuple[str, ...]:
    return tuple(name.text for name in names)
