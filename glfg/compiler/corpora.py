"""Compiles `fragments` and `dependencies`."""

import re
from collections.abc import Collection, Iterator
from functools import partial

from glfg.compiler.context import Context, did_you_mean
from glfg.dependencies.mapping import RELATIONS, ROOT, TAGS, DependencyMapping, Line
from glfg.features.equations import Constraint, Define, Equation, Path
from glfg.features.values import Pred
from glfg.spec.nodes import Name
from glfg.spec.topics.corpora import Dependencies, Fragments, MappingLine
from glfg.spec.topics.sentences import RuleStatement

PIECE_COST = 10
_FEATURE = re.compile(r"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*(,[A-Z0-9][A-Za-z0-9]*)*")
_SUBTYPE = re.compile(r"(:[a-z]+)?")
_ABOUT_ONE_WORD = ("upos", "feats")


def fragment_categories(context: Context, word_categories: set[str]) -> dict[str, int]:
    """Each with its cost, in the order written."""
    known, places = _categories(context, word_categories), dict[str, Name]()
    costs: dict[str, int] = {}
    for statement in context.statements(Fragments):
        for name, cost in statement.categories:
            costs.setdefault(name.text, PIECE_COST if cost is None else cost)
            _use(context, "category", name, known)
            if (first := places.setdefault(name.text, name)) is not name:
                context.duplicate("the fragment category", name, first.span)
    return costs


def build_mapping(context: Context, word_categories: set[str]) -> DependencyMapping:
    known, mapping = _categories(context, word_categories), DependencyMapping()
    for statement in context.statements(Dependencies):
        key = (statement, context.vocabulary, known, context.doubts)
        lines = context.cached(key, partial(_lines, context, statement, known))
        for written, line in zip(statement.lines, lines, strict=True):
            mapping.lines.setdefault(written.keyword, []).append(line)
    return mapping


def _categories(context: Context, word_categories: set[str]) -> frozenset[str]:
    return frozenset({*word_categories, *(rule.name.text for rule in context.statements(RuleStatement))})


def _use(context: Context, kind: str, name: Name, known: Collection[str]) -> None:
    context.use(kind, name)
    if name.text not in known:
        context.unknown(kind, name, known)


def _lines(context: Context, statement: Dependencies, known: frozenset[str]) -> list[Line]:
    return [_line(context, line, known) for line in statement.lines]


def _line(context: Context, line: MappingLine, known: frozenset[str]) -> Line:
    selector = line.selector
    for name in (*selector.categories, *selector.within, *line.sisters):
        _use(context, "category", name, known)
    for name in selector.functions:
        _use(context, "attribute", name, context.vocabulary.attributes)
    for name in selector.relations:
        if name.text != ROOT:
            _check_relation(context, name)
    check = {"upos": _check_tag, "feats": _check_feature}.get(line.keyword, _check_relation)
    for label in line.labels:
        check(context, label)
    ways = context.equations.expand(selector.condition, has_down=line.keyword not in _ABOUT_ONE_WORD)
    return Line(
        tuple(label.text for label in line.labels),
        tuple(tuple(test for equation in way for test in as_test(context, equation)) for way in ways),
        _texts(selector.categories),
        _texts(selector.functions),
        _texts(selector.relations),
        _texts(selector.within),
        line.side,
        _texts(line.sisters),
    )


def _texts(names: tuple[Name, ...]) -> frozenset[str]:
    return frozenset(name.text for name in names)


def as_test(context: Context, equation: Equation) -> Iterator[Constraint]:
    if isinstance(equation, Define):
        right = equation.right
        wanted = right if isinstance(right, Path) else (right.shown() if isinstance(right, Pred) else right.text,)
        yield Constraint(equation.left, wanted, False, equation.span)
    elif isinstance(equation, Constraint):
        yield equation
    else:
        message, help_ = "a condition can only test values", "use `=`, `!=`, a path alone, or a path after `~`"
        context.report("bad-equation", message, equation.span, help=help_)


def _check_tag(context: Context, name: Name) -> None:
    if name.text not in TAGS:
        _unknown_label(context, "part of speech", name, TAGS)


def _check_relation(context: Context, name: Name) -> None:
    universal = name.text.partition(":")[0]
    if universal == ROOT:
        message = "`root` cannot be given: it goes to the head of the sentence"
        context.report("unknown-value", message, name.span, help="use `promote` or `head` to choose a head")
    elif universal not in RELATIONS:
        _unknown_label(context, "relation", Name(universal, name.span.part(0, len(universal))), RELATIONS)
    elif not _SUBTYPE.fullmatch(name.text, len(universal)):
        message = f"`{name.text}` is no relation: it may have one subtype, in the letters a to z"
        context.report("unknown-value", message, name.span, help="as in `nmod:poss`")


def _check_feature(context: Context, name: Name) -> None:
    if not _FEATURE.fullmatch(name.text):
        message = (
            f"`{name.text}` is no universal feature: its name starts with a capital, its value with one or a digit"
        )
        context.report("unknown-value", message, name.span, help="as in `Case=Nom` or `Person=1`")


def _unknown_label(context: Context, what: str, name: Name, known: tuple[str, ...]) -> None:
    guess, fixes = did_you_mean(name, known)
    message = f"`{name.text}` is no {what} of Universal Dependencies{guess}"
    context.report("unknown-value", message, name.span, help=f"they are {' '.join(known)}", fixes=fixes)
