"""Compiles one written equation, checking its attributes and values."""

import re
import unicodedata
from dataclasses import dataclass, field

import regex

from glfg.compiler.context import Context, did_you_mean
from glfg.compiler.vocabulary import MorphemeClass, Slot, Values, check_function
from glfg.features.equations import Constraint, Define, Demand, Equation, Member, Open, Path, Schema, Uncertain
from glfg.features.values import PRED, Atom, Pred
from glfg.spec.diagnostic import Edit, Fix, listing
from glfg.spec.nodes import Name
from glfg.spec.source import Span
from glfg.spec.topics.equations import Operand, PathNode, Relation, StepNode, UnionNode, is_parameter

MAX_STRING = 1000
_PARAMETER = regex.compile(r"%[\p{L}_][\p{L}\p{M}\p{N}_]*")
_SEMANTIC_FORM = re.compile(r"([^<>]+)(?:<([^<>]*)>([^<>]*))?")
_ARGUMENT = re.compile(r"([^\s,?]+)(\??)")


class LeftOutError(Exception):
    """The equation is dropped: its mistake was reported, or it hangs on a parameter with no argument."""


@dataclass(slots=True)
class Scope:
    """Where equations stand: in an entry of `owner`, in a `template` with these `arguments`."""

    owner: MorphemeClass | None = None
    has_down: bool = True
    template: str = ""
    arguments: dict[str, Operand | None] = field(default_factory=dict)


def parameters_in(span: Span) -> tuple[str, ...]:
    """The parameters that a piece of a template names, in its strings too."""
    return tuple(set(_PARAMETER.findall(unicodedata.normalize("NFC", span.text.replace("\\", "")))))


class RelationCompiler:
    def __init__(self, context: Context) -> None:
        self.context, self.vocabulary = context, context.vocabulary
        self._fixed: dict[PathNode, Path] = {}
        """The left sides in templates that have no parameter."""

    def compile(self, relation: Relation, scope: Scope) -> list[Equation]:
        """The equation; or, for `A=(x|y)`, one for each alternative."""
        left, operator, span = relation.left, relation.operator, relation.span
        try:
            right = None if relation.right is None else self.operand(relation.right, scope)
        except LeftOutError:
            # So it is the template's own check, not its first caller, that records the names on the left.
            if scope.template and left.root != "#" and not left.nameless:
                self._left(left, scope)
            raise
        if left.nameless:
            return [self._open(relation, right, scope)]
        if left.root == "#":
            return [self._schema(relation, right, scope)]
        path, negated = self._fixed.get(left) or self._left(left, scope), operator in ("!=", "absent")
        if right is None:
            return [Constraint(path, None, negated, span)]
        if isinstance(right, PathNode):
            other = self.path(right, scope)
            if operator in ("=", "in"):
                return [(Define if operator == "=" else Member)(path, other, span, path.is_plain and other.is_plain)]
            return [Constraint(path, other, negated, span)]
        if not path.steps:
            raise self.refuse(span, f"`{path}` is an f-structure and cannot be a value", "name one of its attributes")
        last = path.steps[-1]
        attribute = last if isinstance(last, str) else last.names[0] if isinstance(last, Uncertain) else None
        slot = (last,) if isinstance(last, str) and len(path.steps) == 1 and not path.down else ()
        values = self._values(right, attribute, slot, scope)
        if operator != "=":
            return [Constraint(path, tuple(value.text for value in values), negated, span)]
        made = (self.pred(value) if attribute == PRED else Atom(value.text, value.span) for value in values)
        return [Define(path, value, span, path.is_plain) for value in made]

    def operand(self, operand: Operand, scope: Scope) -> Operand:
        """An operand with its parameters filled in."""
        if isinstance(operand, UnionNode):
            filled = [self.operand(value, scope) for value in operand.values]
            values = [name for each in filled for name in (each.values if isinstance(each, UnionNode) else [each])]
            distinct = {self._name(value).text: self._name(value) for value in values}
            return UnionNode(tuple(distinct.values()), operand.span)
        if isinstance(operand, PathNode):
            if not scope.template:
                return operand
            steps = tuple(self._filled_step(step, scope) for step in operand.steps)
            return PathNode(operand.root, steps, operand.span, operand.nameless)
        if is_parameter(operand):
            return self._argument(operand, scope)
        if operand.quoted and scope.template and "%" in operand.text:
            return self._filled_string(operand, scope)
        return operand

    def name(self, name: Name, scope: Scope) -> Name:
        return self._name(self.operand(name, scope))

    def refuse(self, span: Span, message: str, advice: str = "") -> LeftOutError:
        self.context.report("bad-equation", message, span, help=advice)
        return LeftOutError()

    def path(self, node: PathNode, scope: Scope) -> Path:
        if node.root == "#" or node.nameless:
            sign = "#" if node.root == "#" else "?"
            raise self.refuse(node.span, f"`{sign}` can only stand on the left side of an equation")
        if node.root == "!" and not scope.has_down:
            raise self.refuse(node.span, "`!` means a daughter, and there is none here", "use `^`")
        return Path(node.root == "!", self._steps(node.steps, scope))

    def pred(self, value: Name) -> Pred:
        """A semantic form: "give<SUBJ, OBJ?>", "seem<XCOMP>SUBJ"."""
        form = _SEMANTIC_FORM.fullmatch(value.text)
        if not value.quoted and value.text.startswith("'") and value.text.endswith("'"):
            raise self.refuse(value.span, "a PRED goes in double quotes", f'write "{value.text[1:-1]}"')
        if form is None or not form[1].strip() or "(" in (form[2] or ""):
            raise self.refuse(value.span, f'"{value.text}" is no semantic form', 'write it as "give<SUBJ, OBJ>"')
        if form[2] is None:
            return Pred(value.text, span=value.span)
        inside, outside = ([*_ARGUMENT.finditer(value.text, *form.span(part))] for part in (2, 3))
        # Count from the end, where a filled-in template string is still as it was written.
        written, names = value.span.text, [found[1] for found in inside + outside]
        for found in inside + outside:
            start = len(written) - 1 - len(value.text) + found.start()
            in_place = start > 0 and written.startswith(found[1], start)
            if in_place or found[1] not in self.vocabulary.functions:
                span = value.span.part(start, start + len(found[1])) if in_place else value.span
                check_function(self.context, self.vocabulary, Name(found[1], span))
            if names.count(found[1]) > 1:
                raise self.refuse(value.span, f'"{value.text}" governs {found[1]} twice')
        optional = frozenset(found[1] for found in inside + outside if found[2])
        return Pred(form[1].strip(), tuple(names[: len(inside)]), tuple(names[len(inside) :]), optional, value.span)

    def attribute(self, name: Name) -> str:
        self.context.use("attribute", name)
        if name.text not in self.vocabulary.attributes:
            top = name.span.file.span(len(name.span.file.text), len(name.span.file.text))
            fix = Fix(f"Declare the attribute {name.text}", (Edit(top, f"\nfeature {name.text};\n"),))
            help_ = "declare it in a class or with `feature`; or with `functions`, if a PRED governs it"
            self.context.unknown("attribute", name, self.vocabulary.attributes, help=help_, fixes=[fix])
            raise LeftOutError
        return name.text

    def value(self, value: Name, attribute: str, own: Values | None = None, owner: str = "") -> None:
        """Check a value against its attribute's, or against the list of the entry's `own` class."""
        declared = self.vocabulary.attributes[attribute]
        if value.text in declared.names:
            self.context.use("value", value, attribute)
        allowed = own or declared
        if allowed.allows(value.text):
            return
        if not self.context.is_doubtful(value.text):
            guess, fixes = did_you_mean(value, allowed.names)
            where = f" in class {owner}" if own and declared.allows(value.text) else ""
            help_ = f"its values are {listing(allowed.names, 'and')}" if allowed.names else "it has no values declared"
            if allowed.last:
                written = f'"{value.text}"' if value.quoted else value.text
                fixes += (Fix(f"Declare {value.text} for {attribute}", (Edit(allowed.last.after(), f" {written}"),)),)
            message = f"`{value.text}` is not a value of {attribute}{where}{guess}"
            self.context.report("unknown-value", message, value.span, help=help_, fixes=fixes)
        raise LeftOutError

    def _left(self, node: PathNode, scope: Scope) -> Path:
        path = self.path(node, scope)
        if scope.template and not path.mentions_down and "%" not in node.span.text:
            self._fixed[node] = path
        return path

    def _argument(self, parameter: Name, scope: Scope) -> Operand:
        if parameter.text not in scope.arguments:
            self.context.unknown("parameter", parameter, scope.arguments)
        elif not scope.owner:
            self.context.use("parameter", parameter, scope.template)
        argument = scope.arguments.get(parameter.text)
        if argument is None:
            raise LeftOutError
        return argument

    def _filled_string(self, string: Name, scope: Scope) -> Name:
        def filled(found: "regex.Match[str]") -> str:
            parameter = Name(found[0], string.span.part(found.start() + 1, found.end() + 1))
            return self.name(parameter, scope).text

        text = _PARAMETER.sub(filled, string.text)
        if len(text) > MAX_STRING:
            self.context.report("limit", f"this string grows past {MAX_STRING} characters", string.span)
            raise LeftOutError
        return Name(text, string.span, quoted=True)

    def _filled_step(self, step: StepNode | PathNode, scope: Scope) -> StepNode | PathNode:
        if isinstance(step, StepNode):
            return StepNode(tuple(self.name(name, scope) for name in step.names), step.repeat)
        return PathNode(step.root, tuple(self._filled_step(inner, scope) for inner in step.steps), step.span)

    def _name(self, operand: Operand) -> Name:
        if not isinstance(operand, Name):
            raise self.refuse(operand.span, "the template needs a single name or value here")
        return operand

    def _steps(self, nodes: tuple[StepNode | PathNode, ...], scope: Scope) -> tuple[str | Uncertain | Path, ...]:
        steps: list[str | Uncertain | Path] = []
        for node in nodes:
            if isinstance(node, PathNode):
                steps.append(self.path(node, scope))
                continue
            names = tuple(self.attribute(self.name(name, scope)) for name in node.names)
            if node.repeat != "*":
                steps.append(names[0] if len(names) == 1 else Uncertain(names, False))
            if node.repeat:
                steps.append(Uncertain(names, True))
        return tuple(steps)

    def _values(self, right: UnionNode | Name, attribute: str | None, slot: Slot, scope: Scope) -> tuple[Name, ...]:
        values = right.values if isinstance(right, UnionNode) else (right,)
        owner = scope.owner
        for value in values if attribute else ():
            self.value(value, attribute or "", owner.values.get(slot) if owner else None, owner.name if owner else "")
        return values

    def _open(self, relation: Relation, right: Operand | None, scope: Scope) -> Open:
        left = relation.left
        clause = self.path(PathNode(left.root, left.steps, left.span), scope)
        last = clause.steps[-1] if clause.steps else None
        descent = last.names if isinstance(last, Uncertain) and last.repeats else ()
        clause = Path(clause.down, clause.steps[:-1]) if descent else clause
        shaped = relation.operator == "=" and left.nameless == (len(left.steps),) and clause.is_plain
        if not shaped or not isinstance(right, PathNode) or not (phrase := self.path(right, scope)).is_plain:
            help_ = "write `(^ ?)=!`, or `(^ COMP* ?)=!` for a phrase that may move down"
            raise self.refuse(relation.span, "a nameless slot cannot be opened like this", help_)
        return Open(clause, descent, phrase, relation.span)

    def _schema(self, relation: Relation, right: Operand | None, scope: Scope) -> Schema:
        steps = relation.left.steps
        plain = [
            step.names[0] for step in steps if isinstance(step, StepNode) and not step.repeat and not step.names[1:]
        ]
        if len(plain) != len(steps) or len(plain) < 2 or isinstance(right, PathNode):
            help_ = "write `(# SUBJ CASE)=NOM`, or `(# OBJ CASE)=(NOM|DAT)`"
            raise self.refuse(relation.span, "a schema needs a function, an attribute, and values if any", help_)
        function = self.name(plain[0], scope)
        check_function(self.context, self.vocabulary, function)
        path = tuple(self.attribute(self.name(name, scope)) for name in plain[1:])
        values = None if right is None else self._values(right, path[-1], ("#", function.text, *path), scope)
        texts = None if values is None else tuple(value.text for value in values)
        span = relation.span if right is None or right.span.origin is relation.span.origin else right.span
        demand = Demand(path, texts, relation.operator in ("!=", "absent"), span)
        return Schema(function.text, ((demand,),), relation.span)
