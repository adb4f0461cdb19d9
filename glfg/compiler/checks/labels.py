"""unknown-vibhakti, unknown-tam and transform-conflict: charts against the values that groups can have."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import combinations, product

from glfg.compiler.checks.boundaries import MAX_CLASHES
from glfg.compiler.context import Context, did_you_mean
from glfg.compiler.made_values import MadeValues, UntoldError, made_values
from glfg.features.equations import Constraint, Path
from glfg.groups.grouping import GroupRule
from glfg.karaka.charts import TAM, VIBHAKTI, KarakaGrammar, Row, Transform
from glfg.karaka.conditions import Condition
from glfg.morphology.morphology import Morphology
from glfg.spec.diagnostic import Related, listing
from glfg.spec.nodes import Name
from glfg.spec.topics.karaka import ShareStatement, TransformStatement


def check_labels(
    context: Context,
    grammar: KarakaGrammar,
    vibhaktis: Sequence[Name],
    morphology: Morphology,
    groups: Sequence[GroupRule],
) -> None:
    """After another error, the entry or action that makes a value may be missing, so nothing is said."""
    labels = [name for each in context.statements(TransformStatement) for name in each.labels]
    labels += [name for each in context.statements(ShareStatement) for name in each.labels]
    for attribute, names in ((VIBHAKTI, vibhaktis), (TAM, labels)):
        declared = context.vocabulary.attributes.get(attribute)
        for name in (name for name in names if declared and name.text in declared.names):
            context.use("value", name, attribute)
    if context.has_errors:
        return
    with suppress(UntoldError):
        made = made_values(VIBHAKTI, morphology.grammar, groups)
        for name, others in _unmade(context, made, VIBHAKTI, vibhaktis):
            guess, fixes = did_you_mean(name, known := sorted(made.examples(VIBHAKTI)))
            message = f"no word or group has the vibhakti `{name.text}`{guess}"
            help_ = (
                f"the values of {VIBHAKTI} are {listing(known, 'and', most=20)}"
                if known
                else f"set {VIBHAKTI} in a group"
            )
            context.report("unknown-vibhakti", message, name.span, related=others, help=help_, fixes=fixes)
    with suppress(UntoldError):
        made = made_values(TAM, morphology.grammar, groups)
        for name, others in _unmade(context, made, TAM, [name for name in labels if name.text.strip("*")]):
            guess, fixes = ("", ()) if "*" in name.text else did_you_mean(name, made.examples(TAM))
            message = f"no word or group makes the TAM label `{name.text}`{guess}"
            help_ = f"mend the label, or write a group that gives {TAM} this value"
            context.report("unknown-tam", message, name.span, related=others, help=help_, fixes=fixes)
        conflicts = 0
        for first, second in combinations(grammar.transforms, 2):
            if (conflicts := conflicts + _report_conflict(context, made, first, second)) == MAX_CLASHES:
                break


def _witness(context: Context, made: MadeValues, attribute: str, *choices: tuple[str, ...]) -> str | None:
    return context.cached(("witness", made, attribute, choices), partial(made.witness, attribute, *choices))


def _unmade(
    context: Context, made: MadeValues, attribute: str, names: Sequence[Name]
) -> Iterator[tuple[Name, list[Related]]]:
    """The first use of each value that nothing makes, with its other uses."""
    uses: dict[str, list[Name]] = {}
    for name in names:
        uses.setdefault(name.text, []).append(name)
    for text, (first, *others) in uses.items():
        if (attribute == VIBHAKTI and "*" in text) or _witness(context, made, attribute, (text,)) is None:
            yield first, [Related("also used here", each.span) for each in others]


def _report_conflict(context: Context, made: MadeValues, first: Transform, second: Transform) -> bool:
    """Whether there was one."""
    settled = (first.name in second.overrides) + (second.name in first.overrides)
    clashes = [pair for pair in product(first.changes, second.changes) if _clash(*pair)]
    if settled == 1 or not (clashes or settled) or _exclusive(first.condition, second.condition):
        return False
    label = _witness(context, made, TAM, first.labels, second.labels)
    if label is None and not all("*" in each.labels for each in (first, second)):
        return False
    where = f"the TAM label `{label}`" if label else "any group"
    opening = f"transforms {first.name} and {second.name} both apply to {where}"
    if settled:
        related = [Related(f"transform {first.name}", first.span)]
        message = f"{opening}, and each overrides the other"
        context.report("transform-conflict", message, second.span, related=related, help="let only one override")
        return True
    one, other = clashes[0]
    context.report(
        "transform-conflict",
        f"{opening}, and change {one.karaka} in different ways",
        other.span,
        related=[Related(f"{first.name} gives {one}", one.span)],
        help=f"narrow their labels or their `where`, or write `overrides {first.name}`",
    )
    return True


def _clash(one: Row, other: Row) -> bool:
    pairs = zip(_parts(one), _parts(other), strict=True)
    return one.karaka == other.karaka and any(mine and theirs and mine != theirs for mine, theirs in pairs)


def _parts(row: Row) -> tuple[object, ...]:
    condition = {frozenset(map(str, (*way.tests, *way.marks))) for way in row.condition}
    return row.presence, row.side, set(row.vibhaktis), condition, row.vacancy and row.vacancy.name


def _exclusive(one: Condition, other: Condition) -> bool:
    """Whether no group can meet both."""
    return all(
        any(_refutes(mine, theirs) or _refutes(theirs, mine) for mine, theirs in product(way.tests, rival.tests))
        for way, rival in product(one, other)
    )


def _refutes(test: Constraint, other: Constraint) -> bool:
    if test.negated or test.left != other.left or isinstance(test.right, Path) or isinstance(other.right, Path):
        return False
    if test.right is None or other.right is None:
        return other.negated and other.right is None
    return {*test.right} <= {*other.right} if other.negated else {*test.right}.isdisjoint(other.right)
