"""Compiles the references, tables and filters of group rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from glfg.compiler.context import Context, did_you_mean
from glfg.compiler.relations import LeftOutError
from glfg.groups import filters
from glfg.groups.filters import PROPERTIES, Expression, Filter
from glfg.spec.diagnostic import Related
from glfg.spec.nodes import Name
from glfg.spec.topics.equations import UnionNode
from glfg.spec.topics.groups import Connective, FilterNode, LookupNode, ReferenceNode, TableStatement, TextNode


@dataclass(slots=True)
class Table:
    statement: TableStatement
    rows: dict[tuple[str, ...], str] = field(default_factory=dict)


def compile_tables(context: Context) -> dict[str, Table]:
    tables: dict[str, Table] = {}
    for statement in context.statements(TableStatement):
        context.define("table", statement.name)
        if statement.name.text in tables:
            context.duplicate("table", statement.name, tables[statement.name.text].statement.name.span)
            continue
        table = tables[statement.name.text] = Table(statement)
        places: dict[tuple[str, ...], Name] = {}
        for keys, value in statement.rows:
            key = tuple(name.text for name in keys)
            if places.setdefault(key, keys[0]) is not keys[0]:
                context.duplicate("the key", keys[0], places[key].span)
            table.rows.setdefault(key, (value or keys[-1]).text)
    return tables


class FilterCompiler:
    """Raises `LeftOutError` once it has reported a mistake. `used` collects the labels that were named."""

    def __init__(self, context: Context, tables: Mapping[str, Table]) -> None:
        self.context, self.tables, self.relations = context, tables, context.equations.relations
        self.group, self.labels = "", list[str]()
        self.used: set[str] = set()
        self._forms: dict[str, set[str]] = {}

    def filter(self, node: FilterNode) -> Filter:
        if isinstance(node, Connective):
            return filters.Logic(node.word, tuple(map(self.filter, node.filters)))
        left, right = self.expression(node.left), node.right
        if isinstance(right, UnionNode | Name):
            names = right.values if isinstance(right, UnionNode) else (right,)
            for name in names:
                self.check_value(left, name)
            return filters.Equals(left, filters.Constant(tuple(name.text for name in names)))
        return filters.Equals(left, None if right is None else self.expression(right))

    def expression(self, node: TextNode) -> Expression:
        if isinstance(node, tuple):
            return filters.Joined(tuple(map(self.expression, node)))
        if isinstance(node, Name):
            return filters.Constant((node.text,))
        return self._lookup(node) if isinstance(node, LookupNode) else self._reference(node)

    def check_value(self, expression: Expression, value: Name) -> None:
        """A value that an expression can never have is a slip, which would make a group vanish."""
        if isinstance(expression, filters.Feature | filters.MStructure) and expression.path:
            self.relations.value(value, expression.path[-1])
        elif isinstance(expression, filters.OfMorpheme) and expression.attribute:
            self.relations.value(value, expression.attribute)
        elif isinstance(expression, filters.OfMorpheme):
            self._check_form(expression.class_name, value)
        elif isinstance(expression, filters.Property) and expression.name == "arguments":
            self.relations.attribute(value)

    def _check_form(self, class_name: str, form: Name) -> None:
        if class_name not in self._forms:
            self._forms[class_name] = {entry.form.text for entry in self.context.lexicon[class_name]}
        if form.text not in self._forms[class_name] and not self.context.is_doubtful(form.text):
            guess, fixes = did_you_mean(form, self._forms[class_name])
            message = f"no entry of {class_name} has the form `{form.text}`{guess}"
            self.context.report("unknown-value", message, form.span, severity="warning", fixes=fixes)

    def _lookup(self, node: LookupNode) -> Expression:
        self.context.use("table", node.table)
        table = self.tables.get(node.table.text)
        if table is None:
            self.context.unknown("table", node.table, self.tables)
            raise LeftOutError
        keys = tuple(map(self.expression, node.keys))
        for row, _ in table.statement.rows:
            if len(row) != len(keys):
                message = f"{node.table.text} is looked up by {len(keys)} keys, but has a row with {len(row)}"
                self.context.report(
                    "bad-equation", message, node.table.span, related=[Related("this row", row[0].span)]
                )
                raise LeftOutError
            for key, name in zip(keys, row, strict=True):
                self.check_value(key, name)
        return filters.Lookup(table.rows, keys)

    def _reference(self, node: ReferenceNode) -> Expression:
        label, steps = node.label.text, node.steps
        if label not in self.labels:
            self.context.unknown(f"word of group {self.group}", node.label, self.labels)
            raise LeftOutError
        self.used.add(label)
        first = steps[0].text if steps else ""
        if first == "#":
            return filters.MStructure(label, tuple(map(self.relations.attribute, steps[1:])))
        if first in PROPERTIES:
            place = steps[1].text if first == "arguments" and len(steps) == 2 else "" if steps[1:] else "0"
            if not (place.isascii() and place.isdecimal() and len(place) < 3):
                raise self.relations.refuse(node.span, f"`{first}` has no such part", "`$x.arguments.2` is the second")
            return filters.Property(label, first, int(place))
        vocabulary = self.context.vocabulary
        # A name that is both means the attribute, unless an attribute of the morpheme follows.
        if first in vocabulary.classes and len(steps) <= 2 and (first not in vocabulary.attributes or steps[1:]):
            self.context.use("class", steps[0])
            return filters.OfMorpheme(label, first, self.relations.attribute(steps[1]) if steps[1:] else None)
        if steps and first not in vocabulary.attributes:
            known = [*vocabulary.attributes, *vocabulary.classes, *PROPERTIES]
            self.context.unknown("attribute or class", steps[0], known)
            raise LeftOutError
        return filters.Feature(label, tuple(map(self.relations.attribute, steps)))
