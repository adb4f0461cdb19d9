"""Solves the equations of the phrases in a chart, each phrase once.

A rule's daughters are taken from the one that brings the PRED outward. The PRED's m-structure is
then at hand for every nameless slot, and a cut of the words that Search could not bind is dropped
at its first misfit. So a long genitive chain is one reading, and not 2^n.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from heapq import nlargest
from math import inf
from typing import NamedTuple, TypeAlias, TypeVar

from glfg.features.equations import Constraint
from glfg.features.failure import Budget
from glfg.features.forecast import Forecast
from glfg.features.probes import refuses
from glfg.features.solve import Conflict, run, settle
from glfg.features.store import Pending, Store
from glfg.features.values import PRED
from glfg.groups.lattice import Edge, Lattice
from glfg.syntax.chart import Arc, Chart, Forest
from glfg.syntax.rules import EMPTY, Annotation, Rule

Daughter: TypeAlias = "tuple[Annotation, Phrase]"


@dataclass(slots=True, eq=False)
class Phrase:
    """One reading of a stretch, whole or in the making. It is a word's `edge`, or has `daughters`.

    `misfits` counts its slots that can get no function; `outlook` is what Search is expected to add
    to its cost. `inner` has the share of its inner clauses in both.
    """

    category: str
    store: Store
    root: int
    words: tuple[int, int]
    daughters: tuple[Daughter, ...] = ()
    edge: Edge | None = None
    misfits: int = 0
    outlook: int = 0
    inner: tuple[int, int] = (0, 0)


@dataclass(slots=True)
class _Partial:
    """A phrase that has the daughters from `left` to `right`. With `right` None it is done on that side."""

    phrase: Phrase
    left: Arc
    right: Arc | None


class _Refusal(NamedTuple):
    """A daughter that a phrase could not take."""

    phrase: Phrase
    annotation: Annotation
    daughter: Phrase
    leftward: bool

    @property
    def size(self) -> int:
        start, end = _joined_words(self.phrase, self.daughter)
        return end - start


_Rival = TypeVar("_Rival", Phrase, _Partial)


def _rank(phrase: Phrase) -> tuple[int, int]:
    return phrase.misfits, phrase.store.cost + phrase.outlook


class Solver:
    """Keeps the best `width` readings of each phrase, and none that costs over `beam` more than the best.

    If `lenient`, misfits only rank readings down.
    """

    def __init__(
        self, chart: Chart, lattice: Lattice, budget: Budget, width: int, beam: float = inf, lenient: bool = False
    ) -> None:
        self.chart, self.lattice, self.budget = chart, lattice, budget
        self.width, self.beam, self.lenient = width, beam, lenient
        self.forecast = Forecast(chart.grammar.clauses)
        self.truncated = False
        """Whether the width left readings out."""
        self.narrowed = False
        """Whether the beam did."""
        self.saw_misfits = False
        self.refusals: list[_Refusal] = []
        self._solved: dict[tuple[str, int, int], list[Phrase]] = {}
        self._outside = set(chart.grammar.outside)
        self._tokens = [0] * (lattice.last + 1)
        for edge in lattice.edges:
            self._tokens[edge.end] = edge.words[1]
            top = edge.store.record(edge.root)
            for content in edge.store.nodes.values():
                if type(content) is dict and content is not top and PRED not in content:  # a phrase may merge with it
                    self._outside.update(content)

    def phrases(self, category: str, start: int, end: int) -> list[Phrase]:
        key = (category, start, end)
        if key in self._solved:
            return self._solved[key]
        found = [self._word(edge) for edge in self.chart.edges.get(key, ())]
        if category == EMPTY:
            found.append(self._bare(category, start))
        for rule in self.chart.rules_over(category, start, end):
            found += self._by_rule(rule, start, end)
        if len(found) > 1:
            found = self._best(sorted(found, key=_rank), lambda phrase: phrase)
        if start < end:  # an empty phrase may stand twice in one tree, and needs nodes of its own each time
            self._solved[key] = found
        return found

    def replay(self, phrase: Phrase, store: Store) -> tuple[int, bool]:
        """Run a phrase's equations again, from left to right, on a store with a listener."""
        if phrase.edge:
            return phrase.edge.build(store), True
        up = store.new()
        for annotation, daughter in phrase.daughters:
            down, sound = self.replay(daughter, store)
            if store.listener:
                words = " ".join(self.lattice.tokens[slice(*daughter.words)])
                store.listener.owner = f"{daughter.category} [{words}] in {phrase.category}"
            if not sound or self._annotate(store, up, down, annotation, daughter):
                return up, False
        return up, True

    def conflicts(self, most: int) -> Iterator[tuple[Conflict, Phrase]]:
        """Why the longest phrases that failed did so."""
        for refusal in nlargest(most, self.refusals, key=lambda each: each.size):
            grown, conflict = self._join(*refusal)
            if conflict:
                yield conflict, grown

    def is_doomed(self, phrase: Phrase) -> bool:
        """Whether a whole tree waits for an attribute that Search cannot supply."""
        store = phrase.store
        for pending in store.pending:
            constraint = pending.equation
            if type(constraint) is Constraint and not constraint.negated and len(constraint.left.steps) == 1:
                node = store.find(pending.down if constraint.left.down else pending.up)
                if store.pred(node) and self._is_due(store, pending, node, store.record(node)):
                    return True
        return False

    def _best(self, rivals: list[_Rival], phrase_of: Callable[[_Rival], Phrase]) -> list[_Rival]:
        """The beam compares only those that cover the same words."""
        if self.beam < inf:
            ranked = [(_rank(phrase), phrase.words) for phrase in map(phrase_of, rivals)]
            bounds = {words: (rank[0], rank[1] + self.beam) for rank, words in sorted(ranked, reverse=True)}
            near = [each for each, (rank, words) in zip(rivals, ranked, strict=True) if rank <= bounds[words]]
            self.narrowed |= len(near) < len(rivals)
            rivals = near
        self.truncated |= len(rivals) > self.width
        if len(rivals) > self.width or self.beam < inf:
            return sorted(rivals, key=lambda each: _rank(phrase_of(each)))[: self.width]
        return rivals

    def _word(self, edge: Edge) -> Phrase:
        outlook = self.forecast.of(edge.store, edge.root)[1]
        return Phrase(edge.category, edge.store, edge.root, edge.words, edge=edge, outlook=outlook)

    def _bare(self, category: str, vertex: int) -> Phrase:
        store = Store(self.lattice.ids)
        return Phrase(category, store, store.new(), (self._tokens[vertex],) * 2)

    def _by_rule(self, rule: Rule, start: int, end: int) -> list[Phrase]:
        forest, bare = self.chart.forest(rule, start, end), self._bare(rule.category, start)
        found = [bare] if start == end and rule.optional else []
        anchored, plain = [], set()
        for arc in forest.after:
            heads = [annotation for annotation in arc[0].annotations if annotation.head]
            if len(heads) < len(arc[0].annotations):
                plain.add(arc)
            for daughter in self.phrases(arc[0].category, arc[1], arc[2]) if heads else ():
                if daughter.store.pred(daughter.root) is None:
                    plain.add(arc)
                    continue
                grown = (self._attach(bare, annotation, daughter, False) for annotation in heads)
                anchored += [_Partial(phrase, arc, arc) for phrase in grown if phrase]
        found += self._grow(anchored, forest, start, end, None)
        if viable := _viable(forest, plain, end):
            starts = [arc for arc in forest.first if arc in viable]
            firsts = ((arc, phrase) for arc in starts for phrase in self._extend(bare, arc, False, True, {}))
            partials = [_Partial(phrase, arc, arc) for arc, phrase in firsts]
            found += self._grow(partials, forest, start, end, viable)
        return found

    def _grow(
        self, partials: list[_Partial], forest: Forest, start: int, end: int, viable: set[Arc] | None
    ) -> list[Phrase]:
        """Add daughters to the right, then to the left. Those that cover as much compete for the width.

        With `viable`, the phrase has no head with a PRED, starts at its left end, and keeps to those arcs.
        """
        found = []
        by_size: dict[int, list[_Partial]] = {}
        cheapest: dict[tuple[int, int], int] = {}
        for partial in partials:
            by_size.setdefault(partial.left[2] - partial.left[1], []).append(partial)
        while by_size:
            size = min(by_size)
            rivals = by_size.pop(size)
            if len(rivals) > 1:
                rivals = self._best(rivals, lambda partial: partial.phrase)
            for partial in rivals:
                phrase, left, right = partial.phrase, partial.left, partial.right
                if right:
                    for arc in forest.after[right]:
                        if viable is None or arc in viable:
                            grown = self._extend(phrase, arc, False, viable is not None, cheapest)
                            _file(by_size, size + arc[2] - arc[1], [_Partial(each, left, arc) for each in grown])
                    if not (right[0].final and right[2] == end):
                        continue
                if left[1] == start and left in forest.first:
                    found.append(phrase)
                for arc in forest.before[left] if viable is None else ():
                    grown = self._extend(phrase, arc, True, False, cheapest)
                    _file(by_size, size + arc[2] - arc[1], [_Partial(each, arc, None) for each in grown])
        return found

    def _extend(
        self, phrase: Phrase, arc: Arc, leftward: bool, no_pred: bool, cheapest: dict[tuple[int, int], int]
    ) -> Iterator[Phrase]:
        """`cheapest` has the best rank so far for each stretch, so that a join beyond the beam need not be made."""
        annotations, record = arc[0].annotations, phrase.store.record(phrase.root)
        has_beam, spent = self.beam < inf, phrase.store.cost + phrase.inner[1]
        if has_beam:  # do not solve a daughter only to learn that its mother cannot take it
            annotations = tuple(
                each for each in annotations if not refuses(phrase.store, record, each.probed.up, False)
            )
        for daughter in self.phrases(arc[0].category, arc[1], arc[2]) if annotations else ():
            words = _joined_words(phrase, daughter)
            room = cheapest.get(words, inf) + self.beam - spent - daughter.store.cost - daughter.inner[1]
            for annotation in annotations:
                if no_pred and annotation.head and daughter.store.pred(daughter.root):
                    continue
                if annotation.probed.cost + (0 if annotation.head else daughter.outlook - daughter.inner[1]) > room:
                    self.narrowed = True
                elif grown := self._attach(phrase, annotation, daughter, leftward):
                    if has_beam and not grown.misfits:
                        cheapest[words] = min(_rank(grown)[1], cheapest.get(words, _rank(grown)[1]))
                    yield grown

    def _attach(self, phrase: Phrase, annotation: Annotation, daughter: Phrase, leftward: bool) -> Phrase | None:
        if self._is_refused(phrase, annotation, daughter):
            self.refusals.append(_Refusal(phrase, annotation, daughter, leftward))
            self.budget.spend(len(self.refusals) % 8 == 0)
            return None
        if annotation.only_head and not phrase.daughters:  # the daughter's f-structure will do as it is
            grown = Phrase(phrase.category, daughter.store, daughter.root, daughter.words, ((annotation, daughter),))
            grown.misfits, grown.outlook, grown.inner = daughter.misfits, daughter.outlook, daughter.inner
            return grown
        grown, conflict = self._join(phrase, annotation, daughter, leftward)
        store = grown.store
        self.budget.spend(1 + (len(store.nodes) + 8 * len(store.table)) // 128)
        if conflict:
            self.refusals.append(_Refusal(phrase, annotation, daughter, leftward))
            return None
        misfits, outlook = daughter.inner if annotation.head else (daughter.misfits, daughter.outlook)
        grown.inner = inner = phrase.inner[0] + misfits, phrase.inner[1] + outlook
        misfits, outlook = self.forecast.of(store, phrase.root)
        grown.misfits, grown.outlook = inner[0] + misfits, inner[1] + outlook
        if grown.misfits and not self.lenient:
            self.saw_misfits = True
            return None
        return grown

    def _is_refused(self, phrase: Phrase, annotation: Annotation, daughter: Phrase) -> bool:
        """Whether a constraint is seen to fail before the two are joined."""
        _, up, down, _ = annotation.probed
        if up and refuses(phrase.store, phrase.store.record(phrase.root), up, False):
            return True
        if not (up or down):
            return False
        store = daughter.store
        record = store.record(daughter.root)
        if refuses(store, record, down + up if annotation.head else down, False):
            return True
        return annotation.sealed and any(
            not (negated or attribute in record or attribute in self._outside) and store.pred(record)
            for attribute, _, negated in down
        )

    def _join(
        self, phrase: Phrase, annotation: Annotation, daughter: Phrase, leftward: bool
    ) -> tuple[Phrase, Conflict | None]:
        store = phrase.store.copy()
        store.absorb(daughter.store)
        conflict = self._annotate(store, phrase.root, daughter.root, annotation, daughter)
        added = ((annotation, daughter),)
        daughters = added + phrase.daughters if leftward else phrase.daughters + added
        return Phrase(phrase.category, store, phrase.root, _joined_words(phrase, daughter), daughters), conflict

    def _annotate(self, store: Store, up: int, down: int, annotation: Annotation, daughter: Phrase) -> Conflict | None:
        store.words = daughter.words
        conflict = run(store, annotation.equations, up, down)
        if conflict or not store.pending:
            return conflict
        if annotation.sealed and store.pred(down):
            node, record = store.find(down), store.record(down)
            due = [pending for pending in store.pending if self._is_due(store, pending, node, record)]
            if due:
                store.pending = (*(pending for pending in store.pending if pending not in due), *due)
                conflict = settle(store, True, len(store.pending) - len(due))
        return conflict or (settle(store, False) if annotation.head else None)

    def _is_due(self, store: Store, pending: Pending, node: object, record: dict[str, object]) -> bool:
        """Whether a constraint asks a sealed daughter for an attribute that it lacks and cannot get."""
        constraint = pending.equation
        if type(constraint) is not Constraint or not constraint.left.steps:
            return False
        attribute = constraint.left.steps[0]
        if type(attribute) is not str or attribute in record or attribute in self._outside:
            return False
        return store.find(pending.down if constraint.left.down else pending.up) == node


def _joined_words(phrase: Phrase, daughter: Phrase) -> tuple[int, int]:
    had = phrase.words if phrase.daughters else daughter.words
    return min(had[0], daughter.words[0]), max(had[1], daughter.words[1])


def _file(by_size: dict[int, list[_Partial]], size: int, partials: list[_Partial]) -> None:
    if partials:
        by_size.setdefault(size, []).extend(partials)


def _viable(forest: Forest, usable: set[Arc], end: int) -> set[Arc]:
    """The usable arcs from which usable arcs lead to the end of the rule."""
    waiting = [arc for arc in usable if arc[0].final and arc[2] == end]
    viable = set(waiting)
    for arc in waiting:
        fresh = [earlier for earlier in forest.before[arc] if earlier in usable and earlier not in viable]
        viable.update(fresh)
        waiting += fresh
    return viable
