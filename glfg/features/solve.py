"""Runs equations on a store."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from glfg.features.constraints import attribute_names, closure, decide, values_at
from glfg.features.equations import (
    Alternative,
    Constraint,
    Define,
    Equation,
    Mark,
    Member,
    Open,
    Path,
    Schema,
    Uncertain,
)
from glfg.features.store import ClashError, Nameholder, Pending, Store, describe, source_of
from glfg.features.values import M_STRUCTURE, Content, Value
from glfg.spec.diagnostic import Related
from glfg.spec.source import Span


@dataclass(slots=True)
class Conflict:
    """An equation that failed: a `clash` of two values, or a constraint that `found` something else."""

    equation: Equation
    words: tuple[int, int]
    clash: ClashError | None = None
    found: Content | None = None

    @property
    def reason(self) -> str:
        return "clash" if self.clash else "constraint"

    @property
    def message(self) -> str:
        equation, clash = self.equation, self.clash
        if clash:
            where = " ".join(clash.path) or f"the value in {equation}"
            return f"{where} cannot be both {describe(clash.first)} and {describe(clash.second)}"
        if not isinstance(equation, Constraint):
            return f"{equation} reaches no f-structure"
        where = " ".join(map(str, equation.left.steps)) or "it"
        found = f"there is no {where}" if self.found is None else f"{where} is {describe(self.found)}"
        return f"{equation} does not hold: {found}"

    @property
    def sources(self) -> list[Span]:
        return [related.span for related in self.related]

    @property
    def related(self) -> tuple[Related, ...]:
        """Where each value comes from, and the equation unless one of them is written in it."""
        sides, whole = (self.clash.first, self.clash.second) if self.clash else (self.found,), self.equation.span
        places = {span: f"{describe(side)} comes from here" for side in sides if side and (span := source_of(side))}
        if not any(span.path == whole.path and whole.start <= span.start < whole.end for span in places):
            places[whole] = "the equation"
        return tuple(Related(message, span) for span, message in places.items())


def run(store: Store, alternative: Alternative, up: int, down: int = -1) -> Conflict | None:
    """Run equations with `up` for ^ and `down` for !. After a conflict the store is spoiled."""
    listener = store.listener
    for equation in alternative:
        try:
            if type(equation) is Define or type(equation) is Member:
                if equation.plain:
                    _define(store, equation, up, down)
                elif (known := _named(store, equation, up, down)) is not None:
                    _define(store, known, up, down)
                else:
                    store.pending += (Pending(equation, up, down, store.words),)
            elif type(equation) is Constraint:
                holds = decide(store, equation, up, down, False)
                if holds is None:
                    store.pending += (Pending(equation, up, down, store.words),)
                elif not holds:
                    return _broken(store, Pending(equation, up, down, store.words))
                elif listener:
                    listener.report("Check", True, str(equation), equation.span, store, up)
            elif type(equation) is Schema:
                store.replace(up, M_STRUCTURE, (*store.record(up).get(M_STRUCTURE, ()), equation))
                if listener:
                    listener.report("Include", True, f"{equation} joins the m-structure", equation.span, store, up)
            elif type(equation) is Open:
                _open(store, equation, up, down)
            elif type(equation) is Mark:
                store.marks += (equation,)
                store.cost += equation.cost
        except ClashError as clash:
            conflict = Conflict(equation, store.words, clash.with_traceback(None))
            if listener:
                listener.report("Merge", False, f"{equation}: {conflict.message}", equation.span, store, up)
            return conflict
    return None


def settle(store: Store, final: bool, since: int = 0) -> Conflict | None:
    """Decide the waiting constraints that can be decided now, or if `final` all, from `since` on."""
    waiting = [*store.pending[:since]]
    for pending in store.pending[since:]:
        equation = pending.equation
        holds = decide(store, equation, pending.up, pending.down, final) if type(equation) is Constraint else None
        if holds is None:
            waiting.append(pending)
        elif not holds:
            return _broken(store, pending)
        elif store.listener:
            store.words = pending.words
            store.listener.report("Check", True, str(equation), equation.span, store, pending.up)
    store.pending = tuple(waiting)
    return None


def resolutions(store: Store, pending: Pending) -> Iterator[Define | Member]:
    """The plain equations that a waiting one may stand for, given the f-structures built so far."""
    equation, up, down = pending.equation, pending.up, pending.down
    assert not isinstance(equation, Constraint)
    right = equation.right
    for left in _routes(store, equation.left, up, down):
        for other in _routes(store, right, up, down) if isinstance(right, Path) else (right,):
            yield replace(equation, left=left, right=other, plain=True)  # type: ignore[arg-type]


def _routes(store: Store, path: Path, up: int, down: int) -> list[Path]:
    """A repeated step follows only what exists; the steps after it may make slots."""
    root = down if path.down else up
    routes: list[tuple[str, ...]] = [()]
    for step in path.steps:
        if isinstance(step, Uncertain) and step.repeats:
            routes = [longer for route in routes for longer in _descents(store, root, route, step)]
        else:
            names = (
                attribute_names(store, step, up, down)
                if isinstance(step, Path)
                else step.names
                if isinstance(step, Uncertain)
                else (step,)
            )
            routes = [(*route, name) for route in routes for name in names]
    return [Path(path.down, route) for route in routes]


def _descents(store: Store, root: int, route: tuple[str, ...], step: Uncertain) -> list[tuple[str, ...]]:
    start = values_at(store, Path(False, route), root, root)
    unseen = set(closure(store, start, step)) - set(start)
    routes = [route]
    for shorter in routes:
        for name in step.names:
            found = store.peek(root, shorter)
            if isinstance(found, dict) and name in found and (node := store.find(found[name])) in unseen:
                unseen.remove(node)
                routes.append((*shorter, name))
    return routes


def _named(store: Store, equation: Define | Member, up: int, down: int) -> Define | Member | None:
    """`(^ (! CASE))=!` with its attribute named, if CASE is known. Uncertain paths always wait."""
    sides = (equation.left, equation.right)
    if any(isinstance(step, Uncertain) for side in sides if isinstance(side, Path) for step in side.steps):
        return None
    found = [*resolutions(store, Pending(equation, up, down, store.words))]
    return found[0] if len(found) == 1 else None


def _locate(store: Store, path: Path, equation: Equation, up: int, down: int) -> Value:
    root = down if path.down else up
    steps: tuple[str, ...] = path.steps  # type: ignore[assignment]
    value = store.locate(root, steps)
    if store.listener and steps:
        store.listener.report("Locate", True, f"{path} in {equation}", equation.span, store, up, (root, steps))
    return value


def _define(store: Store, equation: Define | Member, up: int, down: int) -> None:
    left, right, listener = equation.left, equation.right, store.listener
    value = _locate(store, right, equation, up, down) if type(right) is Path else right
    assert not isinstance(value, Path)
    if type(equation) is Member:
        store.include(_locate(store, left, equation, up, down), value)
        changed = equation.right
    else:
        if listener and left.steps:
            _locate(store.copy(), left, equation, up, down)  # shows the slot, which `assign` fills as it makes it
        store.assign(down if left.down else up, left.steps, value)  # type: ignore[arg-type]
        changed = left
    if listener:
        place = (down if changed.down else up, tuple(map(str, changed.steps)))
        op = "Include" if isinstance(equation, Member) else "Merge"
        listener.report(op, True, str(equation), equation.span, store, up, place)  # type: ignore[arg-type]


def _open(store: Store, equation: Open, up: int, down: int) -> None:
    clause = _locate(store, equation.clause, equation, up, down)
    phrase = _locate(store, equation.right, equation, up, down)
    if type(clause) is not int or type(phrase) is not int:
        raise ClashError(phrase if type(clause) is int else clause, {})
    store.table += (Nameholder(clause, phrase, equation, store.words),)
    if store.listener:
        text = f"{equation} opens the nameless slot n{len(store.table)}"
        store.listener.report("Locate", True, text, equation.span, store, up, (phrase, ()))


def _broken(store: Store, pending: Pending) -> Conflict:
    constraint = pending.equation
    found = values_at(store, constraint.left, pending.up, pending.down)
    conflict = Conflict(constraint, pending.words, found=store.content(found[0]) if found else None)
    if store.listener:
        store.words = pending.words
        store.listener.report("Check", False, conflict.message, constraint.span, store, pending.up)
    return conflict
