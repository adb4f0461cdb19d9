"""Trees and f-structures as SVG. Each word is one run of text, so the viewer's own engine shapes it."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from glfg.render.matrices import Matrices
from glfg.render.style import visible
from glfg.render.trees import shown_annotation
from glfg.syntax.results import Tree

FONTS = "'Noto Sans', 'Segoe UI', Helvetica, Arial, sans-serif"
SIZE, SMALL, LINE, GAP = 14, 11, 20, 14
_LEVEL = 30  # between a node and its daughters
_COLOURS = {"name": "#14609e", "faint": "#667085", "tag": "#9333a8", "error": "#c0261d"}
_NARROW, _WIDE = frozenset(" !'(),-./:;I[]fijlrt|"), frozenset("%@MWmw←∈∅")


@dataclass(frozen=True, slots=True)
class Figure:
    """Markup that fills a box whose top left corner is the origin. A line to it ends at `anchor` on its top edge."""

    width: float
    height: float
    markup: str
    anchor: float = 0

    def at(self, x: float, y: float) -> str:
        return f'<g transform="translate({x:.1f} {y:.1f})">{self.markup}</g>' if x or y else self.markup


def escaped(text: str) -> str:
    """`text` as character data or an attribute's value, in XML or HTML."""
    return escape(visible(text).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd"))


def text_width(text: str, size: int = SIZE) -> float:
    """A generous guess, since the font is the viewer's to choose."""
    return size * sum(map(_ems, visible(text)))


def _ems(character: str) -> float:
    if character.isascii() or character in _WIDE:
        return 0.38 if character in _NARROW else 0.98 if character in _WIDE else 0.72 if character.isupper() else 0.6
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    return {"Mn": 0.0, "Cf": 0.0, "Mc": 0.42}.get(unicodedata.category(character), 0.78)


def label(text: str, role: str = "", size: int = SIZE, centred: bool = False) -> Figure:
    """A line of text. `role` is "strong" or one of the colours."""
    width, height = text_width(text, size) * (1.07 if role == "strong" else 1), size + LINE - SIZE
    attributes = f' class="{role}"' if role else ""
    attributes += f' fill="{_COLOURS[role]}"' if role in _COLOURS else ' font-weight="600"' * (role == "strong")
    attributes += f' font-size="{size}"' * (size != SIZE) + f' x="{width / 2:.1f}" text-anchor="middle"' * centred
    return Figure(width, height, f'<text y="{size + 1}"{attributes}>{escaped(text)}</text>')


def row(figures: Sequence[Figure], gap: float = GAP) -> Figure:
    """Side by side, with their tops level."""
    markup, x = [], 0.0
    for figure in figures:
        markup.append(figure.at(x, 0))
        x += figure.width + gap
    return Figure(max(x - gap, 0), max((figure.height for figure in figures), default=0), "".join(markup))


def column(figures: Sequence[Figure], gap: float = 0, centred: bool = False) -> Figure:
    width, markup, y = max((figure.width for figure in figures), default=0), [], 0.0
    for figure in figures:
        markup.append(figure.at((width - figure.width) / 2 * centred, y))
        y += figure.height + gap
    return Figure(width, max(y - gap, 0), "".join(markup), width / 2)


def stroke(path: str) -> str:
    return f'<path d="{path}" fill="none" stroke="currentColor"/>'


def document(figure: Figure, title: str, paper: bool = True) -> str:
    """An `<svg>` element. Without `paper` it takes its colours from the page around it."""
    margin = GAP if paper else 2
    width, height = round(figure.width + 2 * margin), round(figure.height + 2 * margin)
    ink = ' color="#1a1f29"' * paper
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
        f' role="img" font-family="{FONTS}" font-size="{SIZE}" fill="currentColor"{ink}>'
        f"<title>{escaped(title)}</title>"
        + '<rect width="100%" height="100%" fill="#fff"/>' * paper
        + f"{figure.at(margin, margin)}</svg>"
    )


def tree_figure(tree: Tree, numbers: Mapping[int, int] | None = None) -> Figure:
    """Equations stand above the category, as in the LFG literature. `numbers` go, by a node's id, into `data-node`."""
    lines = [label(equation, "faint", SMALL, True) for equation in shown_annotation(tree)]
    lines.append(label(tree.category, "name", centred=True))
    if tree.word is not None:
        lines.append(label(tree.word or "∅", "strong", centred=True))
    head = column(lines, centred=True)
    if numbers is not None:
        frame = f'<rect x="-3" y="-1" width="{head.width + 6:.1f}" height="{head.height + 3}" rx="4" fill="none"/>'
        head = Figure(head.width, head.height, f'<g data-node="{numbers[id(tree)]}">{frame}{head.markup}</g>')
    if not tree.children:
        return Figure(head.width, head.height, head.markup, head.width / 2)

    daughters = [tree_figure(child, numbers) for child in tree.children]
    anchors, x = [], 0.0
    for daughter in daughters:
        anchors.append(x + daughter.anchor)
        x += daughter.width + GAP
    below, middle = row(daughters), (anchors[0] + anchors[-1]) / 2
    shift = max(head.width / 2 - middle, 0)
    middle, top = middle + shift, head.height + (_LEVEL if anchors[1:] else _LEVEL / 2)
    branches = stroke("".join(f"M{middle:.1f} {head.height + 2}L{each + shift:.1f} {top - 1:.1f}" for each in anchors))
    markup = head.at(middle - head.width / 2, 0) + branches + below.at(shift, top)
    return Figure(max(below.width + shift, middle + head.width / 2), top + below.height, markup, middle)


def matrix_figure(f: Mapping[str, Any], tokens: Sequence[str] = ()) -> Figure:
    return _Drawing(tokens).value(f)


class _Drawing(Matrices[Figure]):
    def atom(self, text: str) -> Figure:
        return label(text)

    def pred(self, text: str, word: str | None) -> Figure:
        return row([label(f"‘{text}’", "strong"), *([label(word, "faint")] if word else [])], 8)

    def tagged(self, number: int, matrix: Figure) -> Figure:
        return row([_tag(number), matrix], 4)

    def reference(self, number: int, pred: str) -> Figure:
        return row([_tag(number), *([label(f"‘{pred}’", "faint")] if pred else [])], 4)

    def members(self, members: list[Figure]) -> Figure:
        inside = column(members, 4)
        width, height = inside.width + 24, max(inside.height, LINE)
        arm = height / 2 - 8
        braces = (
            f"M{x:.1f} 0q{-4 * side} 0 {-4 * side} 4v{arm:.1f}q0 4 {-4 * side} 4"
            f"q{4 * side} 0 {4 * side} 4v{arm:.1f}q0 4 {4 * side} 4"
            for x, side in ((9, 1), (width - 9, -1))
        )
        return Figure(width, height, stroke("".join(braces)) + inside.at(12, 0))

    def matrix(self, values: dict[str, Figure], changed: str | None) -> Figure:
        names = {name: label(name, "name") for name in values}
        indent = max((name.width for name in names.values()), default=0)
        rows = [row([names[name], value], indent - names[name].width + 10) for name, value in values.items()]
        inside = column(rows, 1)
        width, height = inside.width + 16, max(inside.height, LINE) + 6
        brackets = f"M5.5 1.5h-5v{height - 3:.1f}h5M{width - 5.5:.1f} 1.5h5v{height - 3:.1f}h-5"
        return Figure(width, height, stroke(brackets) + inside.at(8, 3))


def _tag(number: int) -> Figure:
    digits = label(str(number), "tag", SMALL, True)
    frame = f'<rect x=".5" y="3.5" width="{digits.width + 7:.1f}" height="14" fill="none" stroke="{_COLOURS["tag"]}"/>'
    return Figure(digits.width + 8, LINE, frame + digits.at(4, 2.5))
