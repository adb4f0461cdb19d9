"""Finds the trees over a row of morphemes, bottom up."""

from collections.abc import Iterator, Sequence

from glfg.morphology.analysis import Morpheme
from glfg.morphology.limits import MAX_SEQUENCES, WordLimitError
from glfg.morphology.trees.rules import Daughter, Node, Refusal, TreeGrammar, TreeRule, unmet_wants


class Budget:
    """The work that one request may do, however many charts it takes."""

    def __init__(self) -> None:
        self._left = MAX_SEQUENCES

    def spend(self) -> None:
        self._left -= 1
        if self._left < 0:
            raise WordLimitError(f"its morphemes combine in over {MAX_SEQUENCES:,} ways")


class Chart:
    """Each place of the row has a choice of morphemes. `nodes` has the nodes from one place up to another.

    Every mother covers more morphemes than her daughters, unless she has just one. Such a rule is
    used once in a chain of them, so the chart is finite.
    """

    def __init__(
        self, grammar: TreeGrammar, choices: Sequence[Sequence[Morpheme]], budget: Budget, *, explain: bool = False
    ) -> None:
        """Only with `explain` are all the `refusals` kept."""
        self._explain = explain
        self._grammar, self._budget, self._length = grammar, budget, len(choices)
        self.nodes: dict[tuple[int, int], list[Node]] = {}
        self.refusals: list[tuple[tuple[Node, ...], Refusal]] = []
        for width in range(1, len(choices) + 1):
            for start in range(len(choices) - width + 1):
                found = [*map(grammar.leaf, choices[start])] if width == 1 else self._branching(start, start + width)
                for node in found:
                    found += [mother for rule in self._unary(node) for mother in self._mothers(rule, (node,))]
                self.nodes[start, start + width] = found

    @property
    def spanning(self) -> list[Node]:
        return self.nodes.get((0, self._length), [])

    def _unary(self, node: Node) -> list[TreeRule]:
        rules = [rule for rule in self._grammar.rules if len(rule.daughters) == 1 and rule.daughters[0].admits(node)]
        while len(node.children) == 1:
            rules, node = [rule for rule in rules if rule is not node.rule], node.children[0]
        return rules

    def _branching(self, start: int, end: int) -> list[Node]:
        return [
            mother
            for rule in self._grammar.rules
            if 1 < len(rule.daughters) <= end - start
            for daughters in self._rows(rule.daughters, start, end)
            for mother in self._mothers(rule, daughters)
        ]

    def _rows(self, wanted: tuple[Daughter, ...], start: int, end: int) -> Iterator[tuple[Node, ...]]:
        for cut in range(start + 1, end - len(wanted) + 2) if wanted[1:] else (end,):
            firsts = [node for node in self.nodes[start, cut] if wanted[0].admits(node)]
            if firsts:
                self._budget.spend()
                rests = self._rows(wanted[1:], cut, end) if wanted[1:] else [()]
                yield from ((first, *rest) for rest in rests for first in firsts)

    def _mothers(self, rule: TreeRule, daughters: tuple[Node, ...]) -> Iterator[Node]:
        self._budget.spend()
        if not self._explain and any(unmet_wants(daughters)):
            return
        for result in self._grammar.mothers(rule, daughters):
            if isinstance(result, Node):
                yield result
            else:
                self.refusals.append((daughters, result))
