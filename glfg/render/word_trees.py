"""A word's tree, as text and as JSON."""

from collections.abc import Sequence
from typing import Any

from glfg.morphology.analysis import Morpheme
from glfg.morphology.word_tree import WordTree
from glfg.render.style import PLAIN, Style
from glfg.render.trees import tree_text
from glfg.syntax.results import Tree


def word_tree_text(tree: WordTree, morphemes: Sequence[Morpheme], style: Style = PLAIN) -> str:
    """Each mother with the rule that made her, and each leaf with its form."""
    return tree_text(_drawn(tree, morphemes), style)


def word_tree_record(tree: WordTree) -> dict[str, Any]:
    return {
        "category": tree.category,
        "rule": tree.rule,
        "start": tree.start,
        "end": tree.end,
        "features": tree.features,
        "children": [word_tree_record(child) for child in tree.children],
    }


def _drawn(tree: WordTree, morphemes: Sequence[Morpheme]) -> Tree:
    if tree.rule is None:
        return Tree(tree.category, tree.start, tree.end, word=morphemes[tree.start].form)
    children = tuple(_drawn(child, morphemes) for child in tree.children)
    return Tree(f"{tree.category}, by {tree.rule}", tree.start, tree.end, children)
