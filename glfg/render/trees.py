"""C-structures as trees that grow downwards, a node a line."""

from glfg.render.style import PLAIN, Style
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
    lines = []
    waiting = [(tree, "", "")]
    while waiting:
        node, branch, margin = waiting.pop()
        lines.append(style(branch, "faint") + _label(node, style))
        for from_last, child in enumerate(reversed(node.children)):
            fork, below = ("├─ ", "│  ") if from_last else ("└─ ", "   ")
            waiting.append((child, margin + fork, margin + below))
    return "\n".join(lines)


def _label(node: Tree, style: Style) -> str:
    parts = [style(node.category, "name")]
    if node.word is not None:
        parts.append(style(node.word or "∅", "strong"))
    if node.annotation not in ((), _HEAD):
        parts.append(style(f"{{ {', '.join(node.annotation)} }}", "faint"))
    return "  ".join(parts)
