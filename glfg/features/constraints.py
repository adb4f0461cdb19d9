"""Decides constraints and schemata. Nothing here changes a store."""

from collections.abc import Iterator

from glfg.features.equations import Constraint, Demand, Mark, Path, Schema, Uncertain
from glfg.features.store import Store
from glfg.features.values import M_STRUCTURE, Atom, Content, Members, Pred, Record, Value


def values_at(store: Store, path: Path, up: int, down: int) -> list[Value]:
    """Every value that a path reaches. On the way, a set stands for each of its members."""
    here: list[Value] = [down if path.down else up]
    for step in path.steps:
        if isinstance(step, str):
            here = [*_step(store, here, (step,))]
        elif isinstance(step, Path):
            here = [*_step(store, here, attribute_names(store, step, up, down))]
        elif step.repeats:
            here = closure(store, here, step)
        else:
            here = [*_step(store, here, step.names)]
    return [store.find(value) for value in here if store.content(value)]


def attribute_names(store: Store, path: Path, up: int, down: int) -> tuple[str, ...]:
    """The attribute that `(! CASE)` names in `(^ (! CASE))`."""
    return tuple(value.text for value in values_at(store, path, up, down) if isinstance(value, Atom))


def closure(store: Store, start: list[Value], step: Uncertain) -> list[Value]:
    """`start` and all that `step` reaches from it, the nearest first."""
    reached = [*dict.fromkeys(map(store.find, start))]
    for value in reached:
        reached += [found for found in map(store.find, _step(store, [value], step.names)) if found not in reached]
    return reached


def _step(store: Store, values: list[Value], names: tuple[str, ...]) -> Iterator[Value]:
    for value in values:
        content = store.content(value)
        for holder in content.nodes if isinstance(content, Members) else (content,):
            record = store.record(holder)
            yield from (record[name] for name in names if name in record)


def decide(store: Store, constraint: Constraint, up: int, down: int, final: bool) -> bool | None:
    """Whether a constraint holds; None if equations to come could change that, unless `final`."""
    left, right = constraint.left, constraint.right
    met: bool | None = None
    if len(left.steps) == 1 and type(attribute := left.steps[0]) is str and type(right) is not Path:
        content = store.peek(down if left.down else up, (attribute,))
        if content is not None:
            met = right is None or is_among(content, right)  # type: ignore[arg-type]
    else:
        found = values_at(store, left, up, down)
        others = values_at(store, right, up, down) if isinstance(right, Path) else []
        if isinstance(right, Path):
            met = any(_same(one, other) for one in found for other in others) or None
        else:
            met = any(right is None or is_among(store.content(value), right) for value in found) or None
        if met is None and _is_fixed(store, left, up, down):
            met = False if not isinstance(right, Path) or _is_fixed(store, right, up, down) else None
    if met is None and not final:
        return None
    return bool(met) != constraint.negated


def _is_fixed(store: Store, path: Path, up: int, down: int) -> bool:
    """Whether a path ends in an atom, with no set or uncertainty on the way."""
    plain = tuple(step for step in path.steps if isinstance(step, str))
    return len(plain) == len(path.steps) and isinstance(store.peek(down if path.down else up, plain), Atom | Pred)


def _same(one: Value, other: Value) -> bool:
    return one == other or (isinstance(one, Atom) and isinstance(other, Atom) and one.text == other.text)


def is_among(content: Content, values: tuple[str, ...]) -> bool:
    if type(content) is Atom:
        return content.text in values
    return type(content) is Pred and (content.text in values or content.shown() in values)


def schemata(clause: Record, function: str) -> list[Schema]:
    return [schema for schema in clause.get(M_STRUCTURE, ()) if schema.function == function]


def unmet(store: Store, clause: Record, function: str, phrase: Value) -> Demand | None:
    """The demand of a clause's m-structure that keeps a phrase from a function, if there is one."""
    for schema in clause.get(M_STRUCTURE, ()):
        if schema.function != function:
            continue
        furthest, missed = -1, None
        for option in schema.options:
            for place, demand in enumerate(option):
                if not _meets(store, phrase, demand):
                    if place > furthest:
                        furthest, missed = place, demand
                    break
            else:
                break
        else:
            return missed
    return None


def marks_for(store: Store, clause: Record, function: str, phrase: Value) -> tuple[Mark, ...]:
    """What it costs to give a phrase a function: the marks of the cheapest option that it meets in each schema."""
    found: tuple[Mark, ...] = ()
    for schema in clause.get(M_STRUCTURE, ()):
        if schema.marks and schema.function == function:
            for option, marks in zip(schema.options, schema.marks, strict=True):
                if all(_meets(store, phrase, demand) for demand in option):
                    found += marks
                    break
    return found


def _meets(store: Store, phrase: Value, demand: Demand) -> bool:
    content = store.peek(phrase, demand.path)
    return (content is not None and (demand.values is None or is_among(content, demand.values))) != demand.negated
