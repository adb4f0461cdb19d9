"""Lexical rules: multiplication, then completion in order, then consistency checks."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from glfg.features.equations import Alternative, Define, Equation, Mark, Open, Path, Schema, Uncertain
from glfg.features.solve import run, settle
from glfg.features.store import Store
from glfg.features.values import PRED, Atom, Pred
from glfg.morphology.categories import Bindings, Category, Pattern, Skeleton, subject_of, text_of
from glfg.spec.source import Span

MULTIPLY, COMPLETE, CHECK = "multiply", "complete", "check"
MAX_READINGS = 256


@dataclass(frozen=True, eq=False)
class LexicalRule:
    """`span` is the rule's name. With no `classes` it is for all. `optional` holds new names of functions."""

    kind: str
    name: str
    span: Span
    classes: frozenset[str]
    exceptions: frozenset[str]
    condition: Pattern
    demand: Pattern = field(default_factory=Pattern)
    result: Skeleton = field(default_factory=Skeleton)
    removed: frozenset[str] = frozenset()
    renamed: Mapping[str, str] = field(default_factory=dict)
    optional: frozenset[str] = frozenset()


class Application(NamedTuple):
    """A rule that made or changed one reading of an entry, and the equations that it put in."""

    rule: LexicalRule
    added: Alternative


class Fault(NamedTuple):
    """`code` is a diagnostic's. `message` goes on from the entry's form, and `sources` are the two sides."""

    code: str
    rule: LexicalRule
    message: str
    sources: tuple[Span, ...] = ()


@dataclass(slots=True)
class Reading:
    category: Category
    history: tuple[Application, ...] = ()


class Ruled(NamedTuple):
    """What the rules make of an entry. `histories` go with the `alternatives`."""

    alternatives: tuple[Alternative, ...]
    histories: tuple[tuple[Application, ...], ...]
    faults: Sequence[Fault]


class RuleSet:
    """The rules for one class, in the order in which they apply.

    Most entries differ only in their forms and glosses, so the rules run once for each kind of
    reading, and the others of the kind get the same changes.
    """

    def __init__(self, rules: Sequence[LexicalRule]) -> None:
        self._rules = rules
        self._excepted = frozenset[str]().union(*(rule.exceptions for rule in rules))
        self._rewritten = frozenset(name for rule in rules for name in _rewritten(rule))
        self._kinds: dict[Hashable, _Recipe] = {}

    def apply(self, form: str, alternatives: Sequence[Alternative]) -> tuple[Ruled, frozenset[LexicalRule]]:
        """The entry as the rules leave it, and the rules that matched it."""
        made: list[Alternative] = []
        histories: tuple[tuple[Application, ...], ...] = ()
        faults: list[Fault] = []
        matched: frozenset[LexicalRule] = frozenset()
        for equations in alternatives:
            kind = form in self._excepted and form, *[self._essence(each) for each in equations]
            recipe = self._kinds.get(kind)
            if recipe is None:
                outcome = _Outcome(self._rules, form, equations)
                places = {each: place for place, each in enumerate(equations)}
                readings = [[places.get(each, each) for each in one.category.equations] for one in outcome.readings]
                recipe = _Recipe(readings, tuple(one.history for one in outcome.readings), frozenset(outcome.matched))
                faults += outcome.faults
                if not outcome.faults and len(places) == len(equations):
                    self._kinds[kind] = recipe
            made += [tuple([equations[e] if isinstance(e, int) else e for e in each]) for each in recipe.readings]
            histories += recipe.histories
            matched = matched | recipe.matched if matched else recipe.matched
        return Ruled(tuple(made), histories, faults), matched

    def _essence(self, equation: Equation) -> Hashable:
        """Equal for equations that the rules treat alike, and neither copy nor rewrite."""
        if type(equation) is Define:
            steps, value = equation.left.steps, equation.right
            if type(value) is Path or steps[0] in self._rewritten:
                return equation
            return (steps, value.text) if type(value) is Atom else steps
        if type(equation) is Schema:
            return equation if equation.function in self._rewritten else None
        return None if type(equation) is Mark else equation


class _Recipe(NamedTuple):
    """In a reading, a number stands for the listed equation at that place."""

    readings: list[list[int | Equation]]
    histories: tuple[tuple[Application, ...], ...]
    matched: frozenset[LexicalRule]


def _rewritten(rule: LexicalRule) -> Iterator[str]:
    """The attributes whose own equations the rule may copy or change, and those of any PRED that it looks into."""
    yield from (*rule.removed, *rule.renamed, *(PRED,) * bool(rule.removed or rule.renamed))
    for pattern in (rule.condition, rule.demand):
        yield from (variable.steps[0] for variable in pattern.variables)
        yield from (
            test.steps[0] for option in pattern.options for test in option if test.values and PRED in test.steps
        )
    given = (subject_of(each) for alternative in rule.result.alternatives for each in alternative)
    yield from (steps[0] for steps in (*given, *(each.steps for each in rule.result.variables)) if PRED in steps)


class _Outcome:
    """What the rules make of one listed reading. A reading with a fault is kept as it was."""

    def __init__(self, rules: Sequence[LexicalRule], form: str, equations: Alternative) -> None:
        listed = [Reading(Category(equations))]
        self.readings = list(listed)
        self.faults: list[Fault] = []
        self.matched: list[LexicalRule] = []
        for rule in rules:
            if form in rule.exceptions:
                continue
            tried = listed if rule.kind == MULTIPLY else self.readings
            matches = [rule.condition.match(reading.category, {}) for reading in tried]
            if matches.count(None) < len(matches):
                self.matched.append(rule)
                self._apply(rule, tried, matches)

    def _apply(self, rule: LexicalRule, tried: list[Reading], matches: list[Bindings | None]) -> None:
        readings = list(self.readings) if rule.kind == MULTIPLY else []
        for reading, bound in zip(tried, matches, strict=True):
            if bound is not None and rule.kind == CHECK:
                self._check(rule, reading, bound)
            changed = [] if bound is None or rule.kind == CHECK else list(self._changed(rule, reading, bound))
            readings += changed if changed or rule.kind == MULTIPLY else [reading]
        if len(readings) > MAX_READINGS:
            self.faults.append(Fault("limit", rule, f"gets over {MAX_READINGS} readings from rule {rule.name}"))
        else:
            self.readings = readings

    def _changed(self, rule: LexicalRule, reading: Reading, bound: Bindings) -> Iterator[Reading]:
        kept = renamed = reading.category.equations
        if rule.removed or rule.renamed:
            kept = tuple(each for each in kept if rule.removed.isdisjoint(subject_of(each)[:1]))
            renamed = tuple(_renamed(each, rule) for each in kept)
        rewritten = tuple(new for old, new in zip(kept, renamed, strict=True) if new is not old)
        for given in rule.result.filled(bound):
            category = Category(_overwritten(renamed, given) if rule.kind == MULTIPLY else renamed)
            before = len(category.equations)
            if fault := _unify(category, given, rule):
                self.faults.append(fault)
            else:
                added = rewritten + category.equations[before:]
                yield Reading(category, (*reading.history, Application(rule, added)))

    def _check(self, rule: LexicalRule, reading: Reading, bound: Bindings) -> None:
        category = reading.category
        if rule.demand.match(category, bound) is None:
            test = rule.demand.miss(category, bound)
            makers = [each.rule.name for each in reading.history if each.rule.kind == MULTIPLY]
            who = f"the copy that rule {makers[0]} makes" if makers else "it"
            message = f"fails check {rule.name}, which demands {test}: {who} has {category.described(test.steps)}"
            sources = test.span, *(each.span for each in category.defined_at(test.steps))
            self.faults.append(Fault("entry-inconsistent", rule, message, sources[:2]))


def _unify(category: Category, given: Alternative, rule: LexicalRule) -> Fault | None:
    opening = f"cannot take what rule {rule.name} gives it"
    for equation in given:
        if rival := category.add(equation):
            has = f"{' '.join(subject_of(rival))}={text_of(rival)}"
            return Fault("contradiction", rule, f"{opening}, {equation}: it has {has}", (equation.span, rival.span))
    # Plain values were compared above; only constraints and shared values need the store.
    others = [each for each in category.equations if type(each) is not Schema and type(each) is not Mark]
    if len(others) > sum(1 for each in category.values.values() if each):
        store = Store()
        if conflict := run(store, tuple(others), store.new()) or settle(store, final=False):
            return Fault("contradiction", rule, f"{opening}: {conflict.message}", tuple(conflict.sources[:2]))
    return None


def _overwritten(equations: Alternative, given: Alternative) -> Alternative:
    """The equations less those that define a path which `given` defines anew."""
    paths = {each.left for each in given if type(each) is Define}
    return tuple(each for each in equations if not (type(each) is Define and each.left in paths))


def _renamed(equation: Equation, rule: LexicalRule) -> Equation:
    """The same object if the rule leaves it as it is."""
    names = rule.renamed
    if isinstance(equation, Schema):
        return replace(equation, function=names[equation.function]) if equation.function in names else equation
    if isinstance(equation, Mark | Open):
        return equation
    right = equation.right
    if isinstance(right, Path):
        right = _renamed_path(right, names)
    elif isinstance(right, Pred) and any(name in names or name in rule.removed for name in right.governed):
        inside, outside, optional = (
            tuple(names.get(name, name) for name in functions if name not in rule.removed)
            for functions in (right.arguments, right.nonthematic, right.optional)
        )
        right = Pred(right.text, inside, outside, rule.optional & {*inside, *outside} | {*optional}, right.span)
    left = _renamed_path(equation.left, names)
    if left == equation.left and right == equation.right:
        return equation
    return replace(equation, left=left, right=right)  # type: ignore[arg-type]


def _renamed_path(path: Path, names: Mapping[str, str]) -> Path:
    """Only the first step is the entry's own: the SUBJ in `(^ XCOMP SUBJ)` is another verb's."""
    if not path.steps:
        return path
    first = path.steps[0]
    if isinstance(first, str):
        first = names.get(first, first)
    elif isinstance(first, Uncertain):
        first = replace(first, names=tuple(names.get(name, name) for name in first.names))
    return Path(path.down, (first, *path.steps[1:]))
