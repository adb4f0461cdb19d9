"""C-structures as trees that grow downwards, a node a line."""

from collections.abc import Iterator

from glfg.render.style import PLAIN, POINTER, Style
from glfg.syntax.results import Tree

_HEAD = ("^=!",)  # goes without saying, as it does in a rule


def tree_text(tree: Tree, style: Style = PLAIN) -> str:
    """Each node with its word, if it is a leaf, and the equations that tie it to its mother.

    >>> subject = Tree("NP", 0, 1, (Tree("N", 0, 1, word="it"),), annotation=("(^ ?)=!",))
    >>> print(tree_text(Tree("S", 0, 2, (subject, Tree("V", 1, 2, word="rains")))))
    S
    ├─ NP  { (^ ?)=! }
    │  └─ N  it
    └─ V  rains
    """
    return "\n".join(style(branch, "faint") + _label(node, style) for node, branch in branches(tree))


def marked_tree_lines(tree: Tree, current: Tree | None, style: Style = PLAIN) -> list[str]:
    """The lines of a tree, behind a margin that points to the `current` node."""
    return [
        (style(POINTER, "warning") if node is current else "  ") + line
        for (node, _), line in zip(branches(tree), tree_text(tree, style).split("\n"), strict=True)
    ]


def branches(tree: Tree) -> Iterator[tuple[Tree, str]]:
    """Each node, mothers first, with the lines that lead to it."""
    waiting = [(tree, "", "")]
    while waiting:
        node, branch, margin = waiting.pop()
        yield node, branch
        for from_last, child in enumerate(reversed(node.children)):
            fork, below = ("├─ ", "│  ") if from_last else ("└─ ", "   ")
            waiting.append((child, margin + fork, margin + below))


def shown_annotation(node: Tree) -> tuple[str, ...]:
    return () if node.annotation == _HEAD else node.annotation


def _label(node: Tree, style: Style) -> str:
    parts = [style(node.category, "name")]
    if node.word is not None:
        parts.append(style(node.word or "∅", "strong"))
    if shown_annotation(node):
        parts.append(style(f"{{ {', '.join(node.annotation)} }}", "faint"))
    return "  ".join(parts)
