"""The best cover of a sentence by well-formed pieces, for when nothing parses whole.

The stretches between punctuation marks are tried first, as the likeliest clauses. Then come the
others from the shortest up, so the long ones reuse the phrases of the short, and there is a cover
whenever the budget runs out. A stretch that is still in many pieces is unlikely to be one, and
waits until the likelier stretches have had their turn.
"""

from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from glfg.features.explain import Explainer
from glfg.features.failure import Budget, BudgetError
from glfg.features.search import Search
from glfg.groups.lattice import Lattice
from glfg.morphology.tokens import is_punctuation
from glfg.syntax.chart import Chart
from glfg.syntax.parser import Parser
from glfg.syntax.phrases import Solver
from glfg.syntax.results import Fragment
from glfg.syntax.rules import PhraseGrammar

FRAGMENT_BUDGET = 40_000
BUDGET_A_TOKEN = 600
PIECE_BUDGET = 2_000
CLAUSE_BUDGET = 6_000
LONGEST_CLAUSE = 25  # in words; the forest of a longer stretch could take the whole budget in one step
WIDTH = 12
LIKELY_PIECES = 3


class _Word(NamedTuple):
    """A token, and the vertices of the lattice on each side of it."""

    token: int
    start: int
    end: int


class _Cover(NamedTuple):
    """The fields come in the order that ranks covers."""

    cost: int = 0
    shortness: int = 0
    rank: int = 0
    pieces: tuple[tuple[int, int], ...] = ()


def whole_or_cover(grammar: PhraseGrammar, lattice: Lattice, categories: Mapping[str, int]) -> tuple[Fragment, ...]:
    """For a lattice that has not been parsed yet: its best parse as one piece, or else its best cover."""
    parser = Parser(grammar, lattice, "", 1, trial=_steps(lattice))
    if (best := next(iter(parser.parses()), None)) is None:
        return best_cover(grammar, lattice, categories, parser.solver)
    return _with_skipped_words([Fragment(best.c, best.cost, best.marks, best._structure, best._phrase)], lattice)


def best_cover(
    grammar: PhraseGrammar, lattice: Lattice, categories: Mapping[str, int], solver: Solver | None = None
) -> tuple[Fragment, ...]:
    """A `solver` that has worked on this lattice lends its chart and phrases."""
    budget = Budget(_steps(lattice))
    try:
        solver = solver or Solver(Chart(grammar, lattice, budget), lattice, budget, WIDTH)
    except BudgetError:
        return ()
    return _Finder(solver, categories, budget).fragments()


def _steps(lattice: Lattice) -> int:
    return min(FRAGMENT_BUDGET, PIECE_BUDGET + BUDGET_A_TOKEN * len(lattice.tokens))


class _Finder:
    """Counts places in words: a piece never begins or ends inside a token, or with a punctuation mark."""

    def __init__(self, solver: Solver, categories: Mapping[str, int], budget: Budget) -> None:
        self.solver, self.chart, self.categories, self.budget = solver, solver.chart, categories, budget
        self.explainer = Explainer(solver.lattice.tokens)
        self.words = _words(solver.lattice)
        self.pieces: list[dict[int, Fragment]] = [{} for _ in range(len(self.words) + 1)]
        """Where a piece ends -> where it starts -> its best reading."""
        solver.width = WIDTH

    def fragments(self) -> tuple[Fragment, ...]:
        with suppress(BudgetError):
            for start, end in sorted(self._between_marks(), key=lambda stretch: stretch[1] - stretch[0]):
                if end - start <= LONGEST_CLAUSE and self.budget.left > FRAGMENT_BUDGET // 2:
                    self._try(start, end, CLAUSE_BUDGET)
            for start, end in self._try_likely_stretches():
                self._try(start, end)
        return _with_skipped_words([self.pieces[end][start] for start, end in self._best().pieces], self.solver.lattice)

    def _between_marks(self) -> list[tuple[int, int]]:
        pauses = [place for place, word in enumerate(self.words, 1) if self._is_pause(word.token + 1)]
        return list(pairwise(sorted({0, *pauses, len(self.words)})))

    def _is_pause(self, token: int) -> bool:
        """Whether a punctuation mark stands there, or the sentence has ended."""
        return all(map(is_punctuation, self.solver.lattice.tokens[token : token + 1]))

    def _try_likely_stretches(self) -> list[tuple[int, int]]:
        """Gives the other stretches."""
        last, unlikely = len(self.words), []
        parts: list[dict[int, int]] = [{start: 0} for start in range(last)]
        for length in range(1, last + 1):
            for start in range(last - length + 1):
                end, before = start + length, parts[start]
                count = 1 + min(before[cut] for cut in (end - 1, *self.pieces[end]) if cut >= start)
                if count > LIKELY_PIECES:
                    unlikely.append((count, start, end))
                elif self._try(start, end):
                    count = 1
                before[end] = count
        return [(start, end) for _, start, end in sorted(unlikely, key=lambda each: (each[0], each[2] - each[1]))]

    def _try(self, start: int, end: int, steps: int = PIECE_BUDGET) -> bool:
        """Look for the best piece over a stretch. No one stretch may use up the whole budget."""
        if start in self.pieces[end]:
            return True
        stretch = self.words[start].start, self.words[end - 1].end
        best = None
        for category, least in self.categories.items():
            if (best is None or least < self._cost(best)) and self.chart.covers(category, *stretch):
                reading = self._reading(category, *stretch, steps)
                if reading and (best is None or self._cost(reading) < self._cost(best)):
                    best = self.pieces[end][start] = reading
        self.budget.spend(0)
        return best is not None

    def _cost(self, piece: Fragment) -> int:
        return self.categories[piece.c.category] + piece.cost

    def _cost_in_place(self, piece: Fragment) -> int:
        """A piece is likelier to end where the writer paused."""
        return self._cost(piece) + (0 if self._is_pause(piece.c.end) else self.categories[piece.c.category])

    def _reading(self, category: str, start: int, end: int, steps: int) -> Fragment | None:
        grammar = self.chart.grammar
        self.solver.budget = self.chart.budget = share = Budget(steps)
        try:
            phrases = self.solver.phrases(category, start, end)
            search = Search(grammar.clauses, self.explainer, share)
            best = next(search.solutions([(phrase.store, phrase.root) for phrase in phrases]), None)
        except BudgetError:
            best = None
        self.solver.refusals.clear()
        self.budget.left -= steps - share.left
        return Fragment._of(phrases[best.origin], best, grammar.hidden) if best else None

    def _best(self) -> _Cover:
        best, ranks = [_Cover()], list(self.categories)
        loose = 2 * max(self.categories.values()) + 1
        for end, pieces in enumerate(self.pieces[1:], 1):
            ways = [best[-1]._replace(cost=best[-1].cost + loose)]
            for start, piece in pieces.items():
                cost, shortness, rank, earlier = best[start]
                rank += ranks.index(piece.c.category)
                shortness -= (end - start) ** 2
                ways.append(_Cover(cost + self._cost_in_place(piece), shortness, rank, (*earlier, (start, end))))
            best.append(min(ways))
        return best[-1]


def _with_skipped_words(pieces: list[Fragment], lattice: Lattice) -> tuple[Fragment, ...]:
    read = {edge.words[0] for edge in lattice.edges}
    unknown = [place for place, token in enumerate(lattice.tokens) if not (place in read or is_punctuation(token))]
    for piece in pieces:
        piece.skipped = tuple(place for place in unknown if piece.c.start <= place < piece.c.end)
    return tuple(pieces)


def _words(lattice: Lattice) -> list[_Word]:
    """Those that have a reading, in order."""
    found: dict[int, tuple[int, int]] = {}
    for edge in lattice.edges:
        if not (edge.parts or is_punctuation(edge.text)):
            start, end = found.get(edge.words[0], (edge.start, edge.end))
            found[edge.words[0]] = min(start, edge.start), max(end, edge.end)
    return [_Word(token, *found[token]) for token in sorted(found)]
