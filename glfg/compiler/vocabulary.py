"""The declared names: classes, attributes and their values, functions, marks and templates."""

from dataclasses import dataclass, field

from glfg.compiler.context import Context
from glfg.features.equations import Define, Demand, Path, Schema
from glfg.features.values import PRED, Atom, Pred
from glfg.karaka.charts import CHART
from glfg.spec.diagnostic import Related, listing
from glfg.spec.nodes import Name
from glfg.spec.source import Span
from glfg.spec.topics.declarations import (
    AttributeDeclaration,
    ClassStatement,
    DeclaredValue,
    Feature,
    Hidden,
    Marks,
    Template,
)
from glfg.spec.topics.karaka import ChartStatement, KarakasStatement
from glfg.spec.topics.sentences import Functions

NULL = "NULL"
Slot = tuple[str, ...]
"""What a class declares values for: ("CASE",), or ("#", "SUBJ", "CASE")."""


@dataclass(slots=True, eq=False)
class Values:
    """The values of an attribute; `open` if it takes any string. `last` is where a fix adds one."""

    names: dict[str, Span] = field(default_factory=dict)
    open: bool = False
    last: Span | None = None

    def add(self, declared: tuple[DeclaredValue, ...]) -> None:
        for value in declared:
            if value.name.text == "$" and not value.name.quoted:
                self.open = True
            else:
                self.names.setdefault(value.name.text, value.name.span)
            if not value.default:
                self.last = value.name.span

    def allows(self, value: str) -> bool:
        return self.open or value in self.names


@dataclass(slots=True, eq=False)
class MorphemeClass:
    name: str
    stem: bool
    prefix: bool
    end: bool
    statement: ClassStatement
    values: dict[Slot, Values] = field(default_factory=dict)
    defaults: dict[Slot, Define | Schema] = field(default_factory=dict)


@dataclass(slots=True, eq=False)
class Vocabulary:
    """It stays the same object from one compile to the next while no declaration changes. Its `templates` may."""

    classes: dict[str, MorphemeClass] = field(default_factory=dict)
    attributes: dict[str, Values] = field(default_factory=lambda: {PRED: Values(open=True)})
    functions: dict[str, Span] = field(default_factory=dict)
    hidden: frozenset[str] = frozenset()
    marks: dict[str, int] = field(default_factory=dict)
    templates: dict[str, Template] = field(default_factory=dict)


def build_vocabulary(context: Context) -> Vocabulary:
    kinds = (ClassStatement, Feature, Functions, Hidden, Marks, KarakasStatement, ChartStatement)
    declarations = tuple(statement for kind in kinds for statement in context.statements(kind))
    vocabulary = context.cached(("vocabulary", declarations, context.doubts), _Declarer(context).declare)
    templates = context.statements(Template)
    vocabulary.templates = context.cached(("templates", *templates), _Declarer(context).templates)
    return vocabulary


def check_function(context: Context, vocabulary: Vocabulary, name: Name) -> None:
    """A grammar with no `functions` is a morphology only, and may name any."""
    context.use("attribute", name)
    if vocabulary.functions and name.text not in vocabulary.functions:
        context.unknown("function", name, vocabulary.functions, help="a PRED governs only what `functions` lists")


class _Declarer:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.vocabulary = Vocabulary()

    def declare(self) -> Vocabulary:
        self._functions()
        for statement in self.context.statements(ClassStatement):
            self._class(statement)
        for feature in self.context.statements(Feature):
            for name in feature.names:
                self._attribute(name, feature.values)
            if default := next((value for value in feature.values if value.default), None):
                message = "a `feature` statement cannot give a default"
                self.context.report("syntax", message, default.name.span, help="defaults belong to a class")
        self._karakas()
        self._hidden()
        self._marks()
        return self.vocabulary

    def _attribute(self, name: Name, values: tuple[DeclaredValue, ...] = ()) -> None:
        self.context.define("attribute", name)
        self.vocabulary.attributes.setdefault(name.text, Values()).add(values)
        for value in values:
            if value.name.text != "$":
                self.context.define("value", value.name, name.text)

    def _functions(self) -> None:
        functions = self.vocabulary.functions
        for statement in self.context.statements(Functions):
            for name in statement.names:
                if name.text in functions:
                    self.context.duplicate("function", name, functions[name.text])
                functions.setdefault(name.text, name.span)
                self._attribute(name)

    def _karakas(self) -> None:
        """Each karaka is an attribute, and each chart's name a value of CHART."""
        for statement in self.context.statements(KarakasStatement):
            for karaka in statement.karakas:
                self._attribute(karaka.name)
        for chart in self.context.statements(ChartStatement):
            self.context.define("value", chart.name, CHART)
            self.vocabulary.attributes.setdefault(CHART, Values()).names.setdefault(chart.name.text, chart.name.span)

    def _class(self, statement: ClassStatement) -> None:
        name, classes = statement.name, self.vocabulary.classes
        flags = {flag.text for flag in statement.flags}
        declared = MorphemeClass(name.text, "stem" in flags, "prefix" in flags, "end" in flags, statement)
        self.context.define("class", name)
        if name.text == NULL:
            message = "NULL is built in: it stands for no morpheme, and cannot be declared as a class"
            self.context.report("null-declared", message, name.span, help="remove this class, or rename it")
        elif name.text in classes:
            self.context.duplicate("class", name, classes[name.text].statement.name.span)
        else:
            classes[name.text] = declared
        places: dict[Slot, Span] = {}
        for attribute in statement.attributes:
            self._class_attribute(declared, attribute, places)

    def _class_attribute(self, owner: MorphemeClass, attribute: AttributeDeclaration, places: dict[Slot, Span]) -> None:
        path, last = tuple(name.text for name in attribute.path), attribute.path[-1]
        slot = ("#", attribute.function.text, *path) if attribute.function else path
        if attribute.function:
            check_function(self.context, self.vocabulary, attribute.function)
        for name in attribute.path[:-1]:
            self._attribute(name)
        self._attribute(last, attribute.values)
        if slot in places:
            self.context.duplicate(f"in class {owner.name}, attribute", last, places[slot])
        places.setdefault(slot, last.span)
        owner.values.setdefault(slot, Values()).add(attribute.values)
        defaults = [value.name for value in attribute.values if value.default]
        if len(defaults) > 1:
            message = f"{last.text} has more than one default: {listing((name.text for name in defaults), 'and')}"
            related = [Related("the first default", defaults[0].span)]
            help_ = "keep the brackets on one value"
            self.context.report("multiple-defaults", message, defaults[1].span, related=related, help=help_)
        if defaults:
            text, span = defaults[0].text, defaults[0].span
            if attribute.function:
                owner.defaults[slot] = Schema(attribute.function.text, ((Demand(path, (text,), False, span),),), span)
            else:
                value = Pred(text, span=span) if last.text == PRED else Atom(text, span)
                owner.defaults[slot] = Define(Path(False, path), value, span)

    def _hidden(self) -> None:
        names = [name for statement in self.context.statements(Hidden) for name in statement.names]
        self.vocabulary.hidden = frozenset(name.text for name in names)
        for name in names:
            self.context.use("attribute", name)
            if name.text not in self.vocabulary.attributes:
                self.context.unknown("attribute", name, self.vocabulary.attributes)

    def _marks(self) -> None:
        places: dict[str, Span] = {}
        for statement in self.context.statements(Marks):
            for name, cost in statement.costs:
                self.context.define("mark", name)
                if name.text in places:
                    self.context.duplicate("mark", name, places[name.text])
                places.setdefault(name.text, name.span)
                self.vocabulary.marks.setdefault(name.text, cost)

    def templates(self) -> dict[str, Template]:
        templates: dict[str, Template] = {}
        for template in self.context.statements(Template):
            name = template.name
            self.context.define("template", name)
            if name.text in templates:
                self.context.duplicate("template", name, templates[name.text].name.span)
            templates.setdefault(name.text, template)
            places: dict[str, Span] = {}
            for parameter in template.parameters:
                self.context.define("parameter", parameter, name.text)
                if parameter.text in places:
                    self.context.duplicate("parameter", parameter, places[parameter.text])
                places.setdefault(parameter.text, parameter.span)
        return templates
