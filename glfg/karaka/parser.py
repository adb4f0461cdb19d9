"""Parses a lattice by karaka charts. If nothing parses, it finds the trees that break the fewest rules."""

import sys
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import islice

from glfg.features.failure import Budget, BudgetError, Failure
from glfg.features.solve import Conflict
from glfg.features.store import Store
from glfg.features.structure import Structure
from glfg.groups.lattice import Edge, Lattice
from glfg.karaka.building import Building
from glfg.karaka.candidates import Attempt, Candidates
from glfg.karaka.charts import KarakaGrammar
from glfg.karaka.faults import Faults, conflict_failure
from glfg.karaka.groups import longest_groups
from glfg.karaka.tracing import Tracer
from glfg.syntax.phrases import Phrase
from glfg.syntax.results import Fragment, Parse, ParseResult, Trace, tree

WORK_BUDGET = 150_000
BUDGET_A_PARSE = 2_000  # once there is a parse, the work that is left for each one that was asked for
EXPLAINING_BUDGET = 25_000
MAX_FAILURES = 10
_STACK = 6000  # each of 200 groups may stand below the next


@dataclass(eq=False)
class KarakaParse(Parse):
    """Its `c` is a dependency tree: each node is a word group, annotated with the label of its karaka."""

    _groups: tuple[Edge, ...] = field(default=(), repr=False)


class KarakaParser:
    """The parsing of one sentence."""

    def __init__(self, grammar: KarakaGrammar, lattice: Lattice, sentence: str, max_parses: int) -> None:
        if sys.getrecursionlimit() < _STACK:
            sys.setrecursionlimit(_STACK)
        self.grammar, self.lattice, self.sentence = grammar, lattice, sentence
        self._parses: dict[str, tuple[Attempt, Parse]] = {}
        self._spoiled: list[tuple[Attempt, Failure]] = []
        self._out_of_budget = self._more = False
        try:
            self._parse(max_parses, Budget(WORK_BUDGET))
        except BudgetError:
            self._out_of_budget = True

    def result(self) -> ParseResult:
        parses, tokens = tuple(parse for _, parse in self._parses.values()), self.lattice.tokens
        if parses:
            return ParseResult(self.sentence, tokens, parses, truncated=self._more or self._out_of_budget)
        failure = self._failures[0][1] if self._failures else self._refusal()
        return ParseResult(self.sentence, tokens, failure=failure, _cover=partial(cover, self.grammar, self.lattice))

    def trace(self, attempt: int) -> Trace:
        """Builds one of the parses again with a listener, or if there are none, one of the best failures."""
        tokens = self.lattice.tokens
        tries: list[tuple[Attempt, Parse | Failure]] = [*(self._parses.values() or self._failures)]
        if not tries:
            return Trace(self.sentence, tokens, (), None, None, self._refusal())
        if not 0 <= attempt < len(tries):
            raise IndexError(f"the sentence has {len(tries)} attempts to trace")
        lines = tuple(
            f"{end.reason}: {end.message}" if isinstance(end, Failure) else f"parse {number}"
            for number, (_, end) in enumerate(tries, 1)
        )
        chosen, end = tries[attempt]
        tracer = Tracer(self.grammar, chosen)
        tracer.run()
        parse, failure = (None, end) if isinstance(end, Failure) else (end, None)
        steps, outline = tuple(tracer.listener.steps), tuple(tracer.outline)
        return Trace(self.sentence, tokens, steps, tracer.building.tree(), parse, failure, lines, attempt, outline)

    def _parse(self, max_parses: int, budget: Budget) -> None:
        edges = [edge for edge in self.lattice.edges if edge.category in self.grammar.categories]
        for attempt in Candidates(self.grammar, edges, self.lattice.last, budget).attempts(budget):
            budget.spend(len(attempt.links) * 2)
            found = self._build(attempt)
            if isinstance(found, Conflict):
                self._spoiled.append((attempt, conflict_failure(found)))
            elif (key := repr(found.f)) not in self._parses:
                if len(self._parses) == max_parses:
                    self._more = True
                    return
                self._parses[key] = attempt, found
                if len(self._parses) == 1:
                    budget.left = min(budget.left, BUDGET_A_PARSE * max(max_parses, 10))

    def _build(self, attempt: Attempt) -> Parse | Conflict:
        building = Building(self.grammar, attempt, store := Store(self.lattice.ids))
        for link in attempt.links:
            building.add(link.source)
        for link in attempt.links:
            if link.head and (conflict := building.attach(link.head, link.relation, link.source)):
                return conflict
        if conflict := building.finish():
            return conflict
        structure = Structure(store, building.roots[building.below[None][0].source], self.grammar.hidden)
        marks, groups = tuple(mark.name for mark in store.marks), tuple(link.source.edge for link in attempt.links)
        return KarakaParse(building.tree(), store.cost, marks, structure, _groups=groups)

    @cached_property
    def _failures(self) -> list[tuple[Attempt, Failure]]:
        """The best attempts that fail for different reasons. None if it is not known that there is no parse."""
        distinct: dict[str, tuple[Attempt, Failure]] = {}
        for attempt, failure in () if self._out_of_budget else self._spoiled or self._nearest():
            distinct.setdefault(failure.message, (attempt, failure))
        return list(distinct.values())[:MAX_FAILURES]

    def _nearest(self) -> list[tuple[Attempt, Failure]]:
        """The trees over the longest groups that have the fewest faults. If that is slow, arcs may cross."""
        attempts: list[Attempt] = []
        for may_cross in (False, True):
            budget = Budget(EXPLAINING_BUDGET)
            with suppress(BudgetError):
                edges = longest_groups(self.grammar, self.lattice)
                candidates = Candidates(self.grammar, edges, self.lattice.last, budget, lenient=True)
                for attempt in islice(candidates.attempts(budget, may_cross=may_cross), MAX_FAILURES):
                    if attempts and attempt.faults > attempts[0].faults:
                        break
                    attempts.append(attempt)
            if attempts:
                break
        return [(attempt, failure) for attempt in attempts for _, failure in islice(Faults(self.grammar, attempt), 1)]

    def _refusal(self) -> Failure:
        if self._out_of_budget:
            message = f"no parse was found within the budget of {WORK_BUDGET:,} steps; try a shorter sentence"
            return Failure("limit", message)
        if not self.lattice.last:
            return Failure("no-tree", "there are no words to parse")
        return Failure("no-tree", "no tree meets the charts, and the sentence is too long to find the nearest")


def cover(grammar: KarakaGrammar, lattice: Lattice) -> tuple[Fragment, ...]:
    """The longest word groups of a sentence that has no parse."""
    pieces, vertex = [], 0
    for edge in sorted(longest_groups(grammar, lattice), key=lambda edge: (edge.start, edge.store.cost)):
        if edge.start == vertex:
            vertex = edge.end
            pieces += [fragment(edge, grammar.hidden)] if edge.category in grammar.categories else []
    return tuple(pieces)


def fragment(edge: Edge, hidden: frozenset[str]) -> Fragment:
    phrase, store = Phrase(edge.category, edge.store, edge.root, edge.words, edge=edge), edge.store
    marks = tuple(mark.name for mark in store.marks)
    return Fragment(tree(phrase), store.cost, marks, Structure(store, edge.root, hidden), phrase)
