"""F-structures as nested boxes. They are open on the right, so text of any width fits."""

from collections.abc import Mapping, Sequence
from typing import Any

from glfg.render.matrices import Matrices, attributes_of
from glfg.render.style import PLAIN, POINTER, Style, has_sure_width, visible

_FLAG = "\0"  # no text that has been through a Style holds it


def box_text(f: Mapping[str, Any], tokens: Sequence[str] = (), style: Style = PLAIN) -> str:
    """An f-structure in its plain-data form. A shared one is written once; elsewhere its tag stands for it.

    >>> ram = {"$id": 1, "PRED": "Ram", "CASE": "NOM"}
    >>> print(box_text({"PRED": "try<SUBJ, COMP>", "SUBJ": ram, "COMP": {"PRED": "go<SUBJ>", "SUBJ": ram}}))
    ┌ PRED  'try<SUBJ, COMP>'
    │ SUBJ  #1 ┌ PRED  'Ram'
    │          └ CASE  NOM
    │ COMP  ┌ PRED  'go<SUBJ>'
    └       └ SUBJ  #1 'Ram'
    """
    return "\n".join(_Drawing(tokens, style).value(f))


def marked_box_lines(f: Mapping[str, Any], tokens: Sequence[str] = (), style: Style = PLAIN) -> list[str]:
    """The lines of a box, behind a margin that points to the change.

    >>> print(*marked_box_lines({"CASE": "NOM", "DEF": "YES", "$changed": "CASE"}), sep="\\n")
    → ┌ CASE  NOM
      └ DEF   YES
    """
    return [
        style(POINTER, "warning") + line.replace(_FLAG, "") if _FLAG in line else "  " + line
        for line in _Drawing(tokens, style).value(f)
    ]


def feature_pairs(f: Mapping[str, Any], path: str = "") -> list[tuple[str, str]]:
    """Each atom of an f-structure with its path.

    >>> feature_pairs({"TENSE": "PAST", "SUBJ": {"CASE": "NOM"}})
    [('TENSE', 'PAST'), ('SUBJ.CASE', 'NOM')]
    """
    pairs = []
    for name, value in attributes_of(f).items():
        for member in value if isinstance(value, list) else [value]:
            if isinstance(member, Mapping):
                pairs += feature_pairs(member, f"{path}{name}.")
            else:
                pairs.append((path + name, member))
    return pairs


def _hang(head: str, width: int, lines: list[str]) -> list[str]:
    """`lines` to the right of `head`, which fills `width` cells."""
    return [head + lines[0], *(" " * width + line for line in lines[1:])]


class _Drawing(Matrices[list[str]]):
    def __init__(self, tokens: Sequence[str], style: Style) -> None:
        super().__init__(tokens)
        self.style = style

    def atom(self, text: str) -> list[str]:
        return [self.style(text)]

    def pred(self, text: str, word: str | None) -> list[str]:
        return [self.style(f"'{text}'", "strong") + self.style(f"  ← {word}" if word else "", "faint")]

    def tagged(self, number: int, matrix: list[str]) -> list[str]:
        return _hang(f"{self.style(f'#{number}', 'tag')} ", len(f"#{number} "), matrix)

    def reference(self, number: int, pred: str) -> list[str]:
        return [self.style(f"#{number}", "tag") + self.style(f" '{pred}'" if pred else "")]

    def members(self, members: list[list[str]]) -> list[str]:
        lines = [line for member in members for line in member]
        if len(lines) < 2:
            return [" ".join(["{", *lines, "}"])]
        return [*_hang("{ ", 2, lines), "}"]

    def matrix(self, values: dict[str, list[str]], changed: str | None) -> list[str]:
        width = max((len(visible(name)) for name in values if has_sure_width(name)), default=0) + 2
        rows = []
        for name, lines in values.items():
            label = self.style(name, "marked") + _FLAG if name == changed else self.style(name, "name")
            if has_sure_width(name):
                rows += _hang(label + " " * (width - len(visible(name))), width, lines)
            elif len(lines) == 1:
                rows.append(f"{label}  {lines[0]}")
            else:
                rows += [label, *(f"  {line}" for line in lines)]
        flag = _FLAG * (changed == "")
        if len(rows) < 2:
            return [flag + " ".join([self.style("[", "faint"), *rows, self.style("]", "faint")])]
        edges = "┌" + "│" * (len(rows) - 2) + "└"
        return [f"{flag}{self.style(edge, 'faint')} {row}" for edge, row in zip(edges, rows, strict=True)]
