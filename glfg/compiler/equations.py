"""Expands templates and multiplies out alternatives."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import partial

from glfg.compiler.checks.contradictions import consistent
from glfg.compiler.checks.template_cycles import calls_in, order_templates
from glfg.compiler.context import Context
from glfg.compiler.nesting import nested
from glfg.compiler.relations import LeftOutError, RelationCompiler, Scope, parameters_in
from glfg.compiler.vocabulary import MorphemeClass, Slot
from glfg.features.equations import Alternative, Constraint, Define, Demand, Equation, Mark, Schema, cost_of
from glfg.spec.diagnostic import Related
from glfg.spec.source import Span
from glfg.spec.topics.declarations import Template
from glfg.spec.topics.equations import Alternatives, Call, EquationNode, Equations, MarkUse, Nested, Operand, Relation

MAX_ALTERNATIVES = 256
MAX_EQUATIONS = 2000
MAX_SIZE = 20_000
MAX_TEMPLATE_DEPTH = 32


class _TooBigError(Exception):
    pass


@dataclass(frozen=True, slots=True, eq=False)
class _Checked:
    """Stands for a template and all that it calls, for as long as none of them is edited."""

    refused: bool


class EquationCompiler:
    """Turns written equations into alternatives, each a flat tuple of compiled equations."""

    def __init__(self, context: Context) -> None:
        self.context, self.vocabulary = context, context.vocabulary
        self.relations = RelationCompiler(context)
        self._steps = self._depth = self._left_out = 0
        self._parameters: dict[EquationNode, tuple[str, ...]] = {}
        self._expansions: dict[Hashable, tuple[list[Alternative], int]] = {}
        self._own: set[Operand | None] = set()
        """The arguments that the statement in hand gives to templates."""
        self._names = context.cached(("template names", *self.vocabulary.templates), object)
        """Stands for any template that does not exist."""
        self._checked: dict[str, _Checked] = {}
        self._checked = context.cached((self.vocabulary, *self.vocabulary.templates.values()), self._check_templates)
        context.standing.update([self._names, *self._checked.values()])

    def compile(
        self, equations: Equations, what: str, *, has_down: bool = True, owner: MorphemeClass | None = None
    ) -> tuple[Alternative, ...]:
        """The alternatives that can unify; never none. `what` names the statement in messages.

        `owner` is the class of an entry: the entry keeps to its values and takes its defaults.
        """
        alternatives = self._expanded(equations, Scope(owner, has_down)) or [()]
        if owner and owner.defaults:
            alternatives = [_with_defaults(alternative, owner) for alternative in alternatives]
        if not equations:
            return tuple(alternatives)
        return consistent(self.context, alternatives, what, equations[0].span.to(equations[-1].span))

    def expand(self, equations: Equations, *, has_down: bool = False) -> tuple[Alternative, ...]:
        """The alternatives of equations that are to be tested and not run, so need not unify."""
        return tuple(self._expanded(equations, Scope(has_down=has_down)) or [()])

    def _check_templates(self) -> dict[str, _Checked]:
        """Check each template once, callees first, with its parameters unknown."""
        templates, (order, looping) = self.vocabulary.templates, order_templates(self.context)
        self._checked.update({name: _Checked(refused=True) for name in looping})
        for name in order:
            callees = [self._checked.get(call.name.text, self._names) for call in calls_in(templates[name].body)]
            key = templates[name], self.vocabulary, self._checked.get(name), *callees
            self._checked.setdefault(name, self.context.cached(key, partial(self._check, templates[name])))
        return self._checked

    def _check(self, template: Template) -> _Checked:
        scope = Scope(template=template.name.text, arguments=dict.fromkeys(each.text for each in template.parameters))
        return _Checked(refused=self._expanded(template.body, scope) is None)

    def _expanded(self, equations: Equations, scope: Scope) -> list[Alternative] | None:
        self._steps = self._depth = 0
        self._own.clear()
        try:
            return self._all(equations, scope)
        except _TooBigError as error:
            span = equations[0].span.to(equations[-1].span)
            self.context.report("limit", f"these equations expand to {error}", span, help="split them up")
            return None

    def _all(self, equations: Equations, scope: Scope) -> list[Alternative]:
        found: list[Alternative] = [()]
        for equation in equations:
            self._steps += 1
            if self._steps > MAX_EQUATIONS:
                raise _TooBigError(f"more than {MAX_EQUATIONS} equations")
            try:
                choices = self._shared(equation, scope) if scope.template else self._one(equation, scope)
            except LeftOutError:
                self._left_out += 1
                continue
            if len(found) * len(choices) > MAX_ALTERNATIVES:
                raise _TooBigError(f"more than {MAX_ALTERNATIVES} alternatives")
            found = [before + choice for before in found for choice in choices]
            if len(found) > 1 and len(found) * len(found[-1]) > MAX_SIZE:
                raise _TooBigError(f"more than {MAX_SIZE} equations in all their alternatives")
        return found

    def _shared(self, node: EquationNode, scope: Scope) -> list[Alternative]:
        """A part of a template is compiled once for all the callers that give its parameters the same arguments.

        A part with a mistake in it is not kept, so that each caller has the diagnostic for as long as it stands.
        """
        names = self._parameters.get(node)
        if names is None:
            names = self._parameters[node] = parameters_in(node.span)
        arguments = [*map(scope.arguments.get, names)]
        if not self._own.isdisjoint(arguments):
            return self._one(node, scope)
        key = node, scope.owner, scope.has_down, 0 if type(node) is Relation else self._depth, *arguments
        known = self._expansions.get(key)
        if known and self._steps + known[1] <= MAX_EQUATIONS:
            self._steps += known[1]
            return known[0]
        steps, left_out = self._steps, self._left_out
        found = self._one(node, scope)
        if self._left_out == left_out:
            self._expansions[key] = found, self._steps - steps
        return found

    def _one(self, node: EquationNode, scope: Scope) -> list[Alternative]:
        if isinstance(node, Relation):
            return [(equation,) for equation in self.relations.compile(node, scope)]
        if isinstance(node, Call):
            return self._call(node, scope)
        if isinstance(node, MarkUse):
            return [(self._mark(node, scope),)]
        if isinstance(node, Nested):
            return nested(self.relations, node, scope, self._alternatives)
        return self._alternatives(node, scope)

    def _alternatives(self, node: Alternatives, scope: Scope) -> list[Alternative]:
        found = [alternative for branch in node.branches for alternative in self._all(branch, scope)]
        packed = _one_schema(found, node.span)
        if packed and not (scope.owner and any(slot in scope.owner.defaults for slot in _slots(packed))):
            return [(packed,)]
        return found

    def _mark(self, node: MarkUse, scope: Scope) -> Mark:
        name = self.relations.name(node.name, scope)
        self.context.use("mark", name)
        if name.text not in self.vocabulary.marks:
            self.context.unknown("mark", name, self.vocabulary.marks, help=f"declare it: `marks {name.text}=1;`")
            raise LeftOutError
        return Mark(name.text, self.vocabulary.marks[name.text], node.span)

    def _call(self, call: Call, scope: Scope) -> list[Alternative]:
        name, template = call.name.text, self.vocabulary.templates.get(call.name.text)
        if not scope.owner or not scope.template:
            self.context.use("template", call.name)
        checked = self._checked.get(name)
        if not scope.template:
            self.context.depend(checked or self._names)
        if template is None:
            self.context.unknown("template", call.name, self.vocabulary.templates)
            raise LeftOutError
        if len(call.arguments) != len(template.parameters):
            takes = f"{len(template.parameters)} argument{'s' * (len(template.parameters) != 1)}"
            message = f"template `{name}` takes {takes}, but is given {len(call.arguments)}"
            self.context.report(
                "bad-equation", message, call.span, related=[Related("defined here", template.name.span)]
            )
            raise LeftOutError
        if checked and checked.refused:
            raise LeftOutError
        if self._depth >= MAX_TEMPLATE_DEPTH:
            raise _TooBigError(f"templates nested more than {MAX_TEMPLATE_DEPTH} deep")
        pairs = zip(template.parameters, call.arguments, strict=True)
        arguments = {parameter.text: self._argument(argument, scope) for parameter, argument in pairs}
        if not scope.template:
            self._own.update(arguments.values())
        self._depth += 1
        found = self._all(template.body, Scope(scope.owner, scope.has_down, name, arguments))
        self._depth -= 1
        return found

    def _argument(self, argument: Operand, scope: Scope) -> Operand | None:
        try:
            return self.relations.operand(argument, scope)
        except LeftOutError:
            self._left_out += 1
            return None


def _one_schema(alternatives: list[Alternative], span: Span) -> Schema | None:
    """Alternatives that only ask things of one function, and may cost marks, are one schema and one reading."""
    equations = [equation for alternative in alternatives for equation in alternative if type(equation) is not Mark]
    functions = {each.function if isinstance(each, Schema) else None for each in equations}
    if len(alternatives) < 2 or len(functions) != 1 or (function := functions.pop()) is None:
        return None
    options = [option for alternative in alternatives for option in _options(alternative)]
    options.sort(key=lambda option: cost_of(option[1]))
    demands, marks = zip(*options, strict=True)
    return Schema(function, demands, span, marks if any(marks) else ())


def _options(alternative: Alternative) -> list[tuple[tuple[Demand, ...], tuple[Mark, ...]]]:
    """The ways to meet all the schemata of one alternative, each with its marks."""
    found: list[tuple[tuple[Demand, ...], tuple[Mark, ...]]]
    found = [((), tuple(each for each in alternative if isinstance(each, Mark)))]
    for schema in (each for each in alternative if isinstance(each, Schema)):
        more = schema.costed_options()
        if len(found) * len(more) > MAX_ALTERNATIVES:
            raise _TooBigError(f"more than {MAX_ALTERNATIVES} alternatives")
        found = [(demands + added, marks + extra) for demands, marks in found for added, extra in more]
    return found


def _slots(equation: Equation) -> Iterator[Slot]:
    """What an equation speaks of, as a class would declare it."""
    if isinstance(equation, Schema):
        yield from (("#", equation.function, *demand.path) for option in equation.options for demand in option)
    elif isinstance(equation, Define | Constraint) and not equation.left.down:
        yield tuple(map(str, equation.left.steps[:1]))


def _with_defaults(alternative: Alternative, owner: MorphemeClass) -> Alternative:
    spoken = {slot for equation in alternative for slot in _slots(equation)}
    return alternative + tuple(default for slot, default in owner.defaults.items() if slot not in spoken)
