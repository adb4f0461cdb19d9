"""Parses a lattice: chart, phrases, Search; then ranks the parses, or finds the best failure."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from heapq import nlargest
from math import inf

from glfg.features.explain import Explainer
from glfg.features.failure import Budget, BudgetError, Failure
from glfg.features.search import CHECKING, Attempt, DeadEnd, Search
from glfg.features.store import Store
from glfg.features.trace import Listener
from glfg.groups.lattice import Edge, Lattice
from glfg.spec.diagnostic import Related, listing
from glfg.syntax.chart import Chart
from glfg.syntax.phrases import Phrase, Solver
from glfg.syntax.results import NoTree, Parse, ParseResult, Trace, tree
from glfg.syntax.rules import EMPTY, PhraseGrammar

WORK_BUDGET = 60_000
EXPLAINING_BUDGET = 8_000
WIDTHS = (64, 512, 4096)
BEAM_WIDTH = 12
BEAM_SLACK = 3
SECOND_BUDGET = 4_000
LENIENT_WIDTH = 8
MAX_FAILURES = 10
FAR_FETCHED = 2


@dataclass(slots=True)
class _Try:
    """An attempt that can be run again: a phrase, and the choices that Search made in it, if it got so far."""

    solver: Solver
    phrase: Phrase
    choices: tuple[int, ...] | None
    progress: tuple[int, ...] = ()
    explain: Callable[[], Failure] | None = None
    parse: Parse | None = None


class Parser:
    """The parsing of one sentence."""

    def __init__(
        self, grammar: PhraseGrammar, lattice: Lattice, sentence: str, max_parses: int, trial: int | None = None
    ) -> None:
        """With `trial`, it takes at most that many steps, and none to learn why there is no parse."""
        steps, self._explains = trial or WORK_BUDGET, trial is None
        self.grammar, self.lattice, self.sentence, self.max_parses = grammar, lattice, sentence, max_parses
        self.explainer = Explainer(lattice.tokens)
        self.truncated = False
        self.solver: Solver | None = None
        """The first solver, with all the phrases that it got through."""
        self._parses: dict[str, _Try] = {}
        self._failures: list[_Try] = []
        self._solvers: list[Solver] = []
        """Those whose conflicts are not among the failures yet."""
        self._refusal: Failure | None = None
        try:
            self._parse(steps)
        except BudgetError:
            self.truncated = True
            message = f"no parse was found within the budget of {steps:,} steps; try a shorter sentence"
            self._refusal = None if self._parses else Failure("limit", message)

    def parses(self) -> tuple[Parse, ...]:
        return tuple(each.parse for each in self._parses.values() if each.parse)

    def result(self) -> ParseResult:
        parses = self.parses()
        failure = None if parses else self._refusal or self._best_failures(1)[0][1]
        if failure and self.truncated and not self._refusal:
            failure = replace(failure, message=f"{failure.message} (some costly readings were not tried)")
        return ParseResult(self.sentence, self.lattice.tokens, parses, failure, self.truncated and bool(parses))

    def trace(self, attempt: int) -> Trace:
        """Run one attempt again with a listener. The parses come first, then the furthest failures."""
        tokens = self.lattice.tokens
        if self._refusal:
            return Trace(self.sentence, tokens, (), None, None, self._refusal)
        tries = [(each, None) for each in self._parses.values()] + self._best_failures(MAX_FAILURES)
        lines = tuple(f"{why.reason}: {why.message}" if why else f"parse {n}" for n, (_, why) in enumerate(tries, 1))
        if not 0 <= attempt < len(tries):
            raise IndexError(f"the sentence has {len(tries)} attempts to trace")
        chosen, failure = tries[attempt]
        listener = Listener()
        store = Store(listener=listener)
        root, sound = chosen.solver.replay(chosen.phrase, store)
        if sound and chosen.choices is not None:
            search = Search(self.grammar.clauses, self.explainer, Budget(WORK_BUDGET))
            next(search.solutions([(store, root)], chosen.choices), None)
        return Trace(
            self.sentence, tokens, tuple(listener.steps), tree(chosen.phrase), chosen.parse, failure, lines, attempt
        )

    def _parse(self, steps: int) -> None:
        budget = Budget(steps)
        chart = Chart(self.grammar, self.lattice, budget)
        if not self.lattice.last or not chart.covers(self.grammar.start, 0, chart.last):
            self._refusal = self._no_tree(chart)
            return
        margin = self.grammar.clauses.margin
        solver = self._widen(chart, budget) if margin == inf else self._follow_beam(chart, budget, margin)
        checked = any(each.progress[:3] >= (1, 0, CHECKING) for each in self._failures)
        if self._explains and not self._parses and solver.saw_misfits and not checked:
            # There is no parse. Let Search run on the trees with the fewest misfits, to say why.
            chart.budget = Budget(EXPLAINING_BUDGET + (10 if margin == inf else 1) * (steps - budget.left))
            with suppress(BudgetError):
                self._collect(Solver(chart, self.lattice, chart.budget, LENIENT_WIDTH, margin + BEAM_SLACK, True))
        if not self._parses and not self._all_failures():
            self._refusal = Failure("unbound", "in every tree, some phrase can get no function")

    def _widen(self, chart: Chart, budget: Budget) -> Solver:
        """Keep more readings of each phrase, until there is a parse or none was left out."""
        for width in WIDTHS:
            solver = Solver(chart, self.lattice, budget, width)
            self._collect(solver)
            if self._parses or not solver.truncated:
                self.truncated |= solver.truncated
                return solver
        raise BudgetError

    def _follow_beam(self, chart: Chart, budget: Budget, margin: float) -> Solver:
        """Only the cheapest parses are wanted, so try the readings near the best, and the rest only if they fail."""
        solver = Solver(chart, self.lattice, budget, BEAM_WIDTH, margin + BEAM_SLACK)
        self._collect(solver)
        if not self._parses and (solver.truncated or solver.narrowed or not self._failures):
            chart.budget = Budget(min(budget.left, SECOND_BUDGET))
            try:
                solver = self._widen(chart, chart.budget)
            except BudgetError:
                self.truncated = True
                if not self._all_failures():
                    raise
        return solver

    def _collect(self, solver: Solver) -> None:
        self.solver = self.solver or solver
        phrases = solver.phrases(self.grammar.start, 0, self.lattice.last)
        phrases = [phrase for phrase in phrases if not solver.is_doomed(phrase)] or phrases[:MAX_FAILURES]
        search = Search(self.grammar.clauses, self.explainer, solver.budget)
        try:
            for solution in search.solutions([(phrase.store, phrase.root) for phrase in phrases]):
                if not self._keep(solver, phrases[solution.origin], solution):
                    self.truncated = True
                    break
        finally:
            progress = partial(_progress, phrases)
            for end in nlargest(4 * MAX_FAILURES, search.dead_ends, key=progress):
                phrase = phrases[end.attempt.origin]
                self._failures.append(_Try(solver, phrase, end.attempt.choices, progress(end), end.failure))
            self._solvers.append(solver)

    def _keep(self, solver: Solver, phrase: Phrase, solution: Attempt) -> bool:
        """Add a parse, unless its f-structure was reached before. False if there is no room for it."""
        parse = Parse._of(phrase, solution, self.grammar.hidden)
        solver.budget.spend(len(solution.store.nodes) // 4)
        if (key := _identity(parse.f)) not in self._parses:
            if len(self._parses) == self.max_parses:
                return False
            self._parses[key] = _Try(solver, phrase, solution.choices, parse=parse)
        return True

    def _all_failures(self) -> list[_Try]:
        while self._solvers:
            solver = self._solvers.pop(0)
            for conflict, phrase in solver.conflicts(4 * MAX_FAILURES):
                explain = partial(self.explainer.conflict, conflict)
                self._failures.append(_Try(solver, phrase, None, (0, _size(phrase)), explain))
        return self._failures

    def _best_failures(self, most: int) -> list[tuple[_Try, Failure | None]]:
        distinct: dict[str, tuple[_Try, Failure | None]] = {}
        for each in sorted(self._all_failures(), key=lambda each: each.progress, reverse=True):
            if each.explain and len(distinct) < most:
                failure = each.explain()
                distinct.setdefault(failure.message, (each, failure))
        return list(distinct.values())

    def _no_tree(self, chart: Chart) -> Failure:
        if not self.lattice.last:
            return Failure("no-tree", "there are no words to parse")
        vertex, positions = chart.furthest()
        wanted = {each.category: each for each in positions if each.category not in (*self.grammar.rules, EMPTY)}
        expects = (
            f"the rules want {listing(sorted(wanted), most=8)}" if wanted else "the rules want the sentence to end"
        )
        read = [edge for edge in self.lattice.edges if edge.end == vertex and not edge.parts]
        next_up = [edge for edge in self.lattice.edges if edge.start == vertex and not edge.parts]
        where = f"after {read[0].text}" if read else "at the start"
        found = f"{next_up[0].text} is {_categories(next_up)}" if next_up else "the sentence ends"
        gap = f"{_categories(read) or 'the start'}, then {_categories(next_up) or 'the end'}"
        sources = tuple(Related(f"{name} is wanted here", each.span) for name, each in list(wanted.items())[:3])
        message = f"no {self.grammar.start} covers these words: {where} {expects}, but {found}"
        return NoTree("no-tree", message, sources, gap)


def _categories(edges: list[Edge]) -> str:
    return listing(sorted({edge.category for edge in edges}))


def _identity(data: object) -> str:
    """The same for equal f-structures, in whatever order their sets were filled."""
    if isinstance(data, dict):
        return f"[{' '.join(f'{name}={_identity(value)}' for name, value in data.items())}]"
    return f"{{{' '.join(sorted(map(_identity, data)))}}}" if isinstance(data, list) else repr(data)


def _progress(phrases: list[Phrase], end: DeadEnd) -> tuple[int, ...]:
    """A failure of Search says more than one of a rule, and one in a plain tree more than one in a far-fetched tree."""
    return 1, -(phrases[end.attempt.origin].store.cost // FAR_FETCHED), *end.progress


def _size(phrase: Phrase) -> int:
    return phrase.words[1] - phrase.words[0]
