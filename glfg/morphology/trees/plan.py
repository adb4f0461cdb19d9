"""A finished tree as a word: its f-structure, and the tree to show."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from glfg.features.equations import Alternative, Define
from glfg.features.solve import Conflict, run, settle
from glfg.features.store import Store
from glfg.features.structure import Structure
from glfg.features.values import PRED, Pred
from glfg.morphology.analysis import Morpheme, WordPlan
from glfg.morphology.shapes import STEM
from glfg.morphology.trees.rules import Node
from glfg.morphology.word_tree import WordTree


@dataclass(frozen=True, slots=True)
class TreePlan(WordPlan):
    """The word's f-structure is that of the `root` alone, whose `equations` have `$` filled in."""

    root: Node
    equations: Alternative

    def run(self, store: Store, morphemes: Sequence[Morpheme]) -> tuple[int, Conflict | None]:
        root, start = store.new(), len(store.pending)
        return root, run(store, self.equations, root) or settle(store, False, start)

    def tree(self) -> WordTree:
        shown = self._shown(self.root, 0)
        return replace(shown, category=self.rule.category) if shown.children else shown

    def _shown(self, node: Node, start: int) -> WordTree:
        """Only the root has a PRED: `$` is not filled in below it."""
        store = Store()
        root = store.new()
        run(store, self.equations if node is self.root else node.category.equations, root)
        features = Structure(store, root, self.hidden).as_data()
        if node is not self.root:
            features.pop(PRED, None)
        children, end = [], start
        for child in node.children:
            children.append(self._shown(child, end))
            end += len(child.parts)
        category, rule = (node.rule.mother, node.rule.name) if node.rule else (node.parts[0].class_name, None)
        return WordTree(category, rule, start, start + len(node.parts), features, tuple(children))


def named(equations: Alternative, name: Callable[[], str]) -> Alternative:
    """The equations with a name for the `$` in each PRED."""
    return tuple(
        replace(each, right=replace(each.right, text=each.right.text.replace(STEM, name())))
        if type(each) is Define and type(each.right) is Pred and STEM in each.right.text
        else each
        for each in equations
    )
