"""Lexical rules: multiplication, then completion in order, then consistency checks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from glfg.features.equations import Alternative, Define, Equation, Mark, Open, Path, Schema, Uncertain
from glfg.features.solve import run, settle
from glfg.features.store import Store
from glfg.features.values import Pred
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


class Outcome:
    """What the rules of its class make of one entry. A reading with a fault is kept as it was."""

    __slots__ = ("faults", "matched", "readings")

    def __init__(self, rules: Sequence[LexicalRule], form: str, alternatives: Sequence[Alternative]) -> None:
        """`rules` come in the order in which they apply."""
        listed = [Reading(Category(alternative)) for alternative in alternatives]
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
