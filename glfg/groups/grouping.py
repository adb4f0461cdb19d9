"""Adds groups to a lattice, beside the single words. A group may be built from groups."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from glfg.features.failure import Budget, BudgetError, Failure
from glfg.features.solve import settle
from glfg.features.store import ClashError, Store
from glfg.features.values import Atom, Members, Pred, Value
from glfg.groups.actions import MAX_TEXT, Action, Building, LongTextError, RefusedError, UndecidedError
from glfg.groups.filters import Filter, Words
from glfg.groups.lattice import Edge, Lattice
from glfg.spec.source import Span

GROUPING_BUDGET = 20_000


@dataclass(frozen=True, slots=True)
class Slot:
    """A word of a pattern. `filters` need only this word and those after it."""

    label: str
    categories: tuple[str, ...]
    morphemes: re.Pattern[str] | None
    filters: tuple[Filter, ...]

    def admits(self, edge: Edge, words: Words) -> bool:
        if self.morphemes:
            classes = (morpheme.class_name + " " for morpheme in edge.analysis.morphemes) if edge.analysis else ()
            if edge.parts or not self.morphemes.fullmatch("".join(classes)):
                return False
        return all(each.holds(words) for each in self.filters)


@dataclass(frozen=True, slots=True, eq=False)
class GroupRule:
    """One pattern of a `group` statement: a statement with optional words has several."""

    name: str
    category: str
    slots: tuple[Slot, ...]
    actions: tuple[Action, ...]
    overrides: frozenset[str]
    span: Span


class Grouper:
    """`order` has each group category after those that it can be made of alone."""

    def __init__(self, rules: Sequence[GroupRule], order: Sequence[str]) -> None:
        self._rank = {category: place for place, category in enumerate(order)}
        self._by_last: dict[str, list[GroupRule]] = {}
        for rule in rules:
            for category in rule.slots[-1].categories:
                self._by_last.setdefault(category, []).append(rule)

    def add_groups(self, lattice: Lattice) -> Failure | None:
        """Add every group that forms, or say that there are too many."""
        try:
            self._add(lattice, Budget(GROUPING_BUDGET))
        except BudgetError:
            return Failure("limit", f"grouping the words took over {GROUPING_BUDGET:,} steps; try a shorter sentence")
        except LongTextError as error:
            return Failure("limit", f"a group's {error} grows past {MAX_TEXT:,} characters")
        return None

    def _add(self, lattice: Lattice, budget: Budget) -> None:
        """Goes by where groups end, the shortest first, so that all parts of a group are there before it."""
        ending: list[dict[str, list[Edge]]] = [{} for _ in range(lattice.last + 1)]
        for edge in lattice.edges:
            ending[edge.end].setdefault(edge.category, []).append(edge)
        for here in ending:
            fresh = [edge for edges in here.values() for edge in edges]
            matched: dict[tuple[int, int], list[tuple[GroupRule, Words]]] = {}
            while fresh or matched:
                for edge in fresh:
                    for rule in self._by_last.get(edge.category, ()):
                        for words in _matches(rule.slots, edge, {}, ending, budget):
                            start = words[rule.slots[0].label].start
                            matched.setdefault((-start, self._rank[rule.category]), []).append((rule, words))
                fresh = _groups(matched.pop(min(matched)), lattice, budget) if matched else []
                lattice.edges += fresh
                for edge in fresh:
                    here.setdefault(edge.category, []).append(edge)


def _matches(
    slots: tuple[Slot, ...], last: Edge, later: Words, ending: list[dict[str, list[Edge]]], budget: Budget
) -> Iterator[Words]:
    """The ways to fill `slots`, from the right, with `last` in the last of them."""
    words = {slots[-1].label: last, **later}
    if not slots[-1].admits(last, words):
        return
    if len(slots) == 1:
        yield words
        return
    budget.spend()
    for category in slots[-2].categories:
        for edge in ending[last.start].get(category, ()):
            yield from _matches(slots[:-1], edge, words, ending, budget)


def _groups(matched: list[tuple[GroupRule, Words]], lattice: Lattice, budget: Budget) -> list[Edge]:
    """The groups of one category over one stretch: none that is overridden, and the cheapest of those alike."""
    formed = [(rule, edge) for rule, words in matched for edge in _form(rule, words, lattice, budget)]
    overridden = {name for rule, _ in formed for name in rule.overrides}
    edges = [edge for rule, edge in formed if rule.name not in overridden]
    if len(edges) < 2:
        return edges
    distinct: dict[Hashable, Edge] = {}
    for edge in sorted(edges, key=lambda edge: edge.store.cost):
        distinct.setdefault(_signature(edge), edge)
    return list(distinct.values())


def _form(rule: GroupRule, words: Words, lattice: Lattice, budget: Budget) -> Iterator[Edge]:
    parts = tuple(words.values())
    roots = {label: edge.root for label, edge in words.items()}
    undecided: list[tuple[int, ...]] = [()]
    for choices in undecided:
        budget.spend(2)
        store = Store(lattice.ids)
        for part in parts:
            store.absorb(part.store)
        try:
            root = _perform(rule, words, roots, choices, store)
        except UndecidedError as error:
            undecided += [(*choices, choice) for choice in range(error.count)]
        except (ClashError, RefusedError):
            pass
        else:
            head = next((part for part in parts if store.find(part.root) == store.find(root)), None)
            _sweep(store, root)
            build, text = partial(_build, rule, words, choices), " ".join(part.text for part in parts)
            analysis = head.analysis if head else None
            yield Edge(
                rule.category, parts[0].start, parts[-1].end, store.words, text, store, root, build, analysis, parts
            )


def _perform(rule: GroupRule, words: Words, roots: dict[str, int], choices: tuple[int, ...], store: Store) -> int:
    """Run the actions. Constraints that wait on a word's own f-structure are let go if the group drops it."""
    first, *_ = parts = list(words.values())
    store.words, root = (first.words[0], parts[-1].words[1]), store.new()
    if store.listener:
        store.listener.owner = f"group {rule.name} [{' '.join(part.text for part in parts)}]"
        store.listener.report("Check", True, f"the words match group {rule.name}", rule.span, store, root)
    Building(store, root, words, roots, list(choices)).perform(rule.actions)
    if store.pending:
        dropped = {store.find(node) for node in roots.values()} - _reachable(store, root)
        store.pending = tuple(each for each in store.pending if store.find(each.up) not in dropped)
        if settle(store, False):
            raise RefusedError
    return root


def _build(rule: GroupRule, words: Words, choices: tuple[int, ...], store: Store) -> int:
    return _perform(rule, words, {label: edge.build(store) for label, edge in words.items()}, choices, store)


def _reachable(store: Store, *roots: int) -> set[Value]:
    reached: list[Value] = list(roots)
    for node in reached:
        content = store.nodes.get(node) if type(node) is int else None
        inner = content.values() if type(content) is dict else content.nodes if type(content) is Members else (content,)
        reached += [each for each in inner if type(each) is int and each not in reached]
    return set(reached)


def _sweep(store: Store, root: int) -> None:
    """Let go of the f-structures of the words that the group did not take in."""
    waiting = [node for each in store.pending for node in (each.up, each.down)]
    waiting += [node for each in store.table for node in (each.clause, each.phrase)]
    kept = _reachable(store, root, *waiting)
    store.nodes = {node: content for node, content in store.nodes.items() if node in kept}


def _signature(edge: Edge) -> Hashable:
    """Equal for groups that the parser could not tell apart; one with inner f-structures is like no other."""
    content: list[Hashable] = [pending.equation for pending in edge.store.pending]
    for attribute, value in edge.store.record(edge.root).items():
        if isinstance(value, Atom | Pred):
            content.append((attribute, value.text if isinstance(value, Atom) else str(value)))
        elif isinstance(value, tuple):
            content += map(str, value)
        else:
            content.append((attribute, value))
    return frozenset(content), edge.analysis and edge.analysis.parts[0].form
