"""F-structures as nested boxes. They are open on the right, so text of any width fits."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from glfg.features.values import PRED, TOKEN
from glfg.render.style import PLAIN, Style, has_sure_width, visible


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


def feature_pairs(f: Mapping[str, Any], path: str = "") -> list[tuple[str, str]]:
    """Each atom of an f-structure with its path.

    >>> feature_pairs({"TENSE": "PAST", "SUBJ": {"CASE": "NOM"}})
    [('TENSE', 'PAST'), ('SUBJ.CASE', 'NOM')]
    """
    pairs = []
    for name, value in _attributes(f).items():
        for member in value if isinstance(value, list) else [value]:
            if isinstance(member, Mapping):
                pairs += feature_pairs(member, f"{path}{name}.")
            else:
                pairs.append((path + name, member))
    return pairs


def _attributes(f: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in f.items() if not name.startswith("$")}


def _in_reading_order(attributes: dict[str, Any]) -> dict[str, Any]:
    """Atoms, then the functions in the order in which the PRED names them, then the other f-structures and sets."""
    governed = re.split(r"[<>, ]+", str(attributes.get(PRED, "")))[1:]
    atoms = [name for name, value in attributes.items() if isinstance(value, str)]
    return {name: attributes[name] for name in (*atoms, *governed, *attributes) if name in attributes}


def _hang(head: str, width: int, lines: list[str]) -> list[str]:
    """`lines` to the right of `head`, which fills `width` cells."""
    return [head + lines[0], *(" " * width + line for line in lines[1:])]


class _Drawing:
    def __init__(self, tokens: Sequence[str], style: Style) -> None:
        self.tokens, self.style = tokens, style
        self.drawn: dict[int, str] = {}  # the tag of each shared f-structure so far -> its PRED

    def value(self, value: Any) -> list[str]:
        if isinstance(value, list):
            return self._set(value)
        if not isinstance(value, Mapping):
            return [self.style(value)]
        number = value.get("$id", value.get("$ref"))
        if number is None:
            return self._box(value)
        tag = self.style(f"#{number}", "tag")
        if number in self.drawn or "$ref" in value:
            pred = self.drawn.get(number)
            return [tag + self.style(f" '{pred}'") if pred else tag]
        self.drawn[number] = value.get(PRED, "")
        return _hang(f"{tag} ", len(f"#{number} "), self._box(value))

    def _set(self, members: list[Any]) -> list[str]:
        lines = [line for member in members for line in self.value(member)]
        if len(lines) < 2:
            return [" ".join(["{", *lines, "}"])]
        return [*_hang("{ ", 2, lines), "}"]

    def _box(self, f: Mapping[str, Any]) -> list[str]:
        attributes = _in_reading_order(_attributes(f))
        width = max((len(visible(name)) for name in attributes if has_sure_width(name)), default=0) + 2
        rows = []
        for name, value in attributes.items():
            lines = [self._pred(f)] if name == PRED and isinstance(value, str) else self.value(value)
            label = self.style(name, "name")
            if has_sure_width(name):
                rows += _hang(label + " " * (width - len(visible(name))), width, lines)
            elif len(lines) == 1:
                rows.append(f"{label}  {lines[0]}")
            else:
                rows += [label, *(f"  {line}" for line in lines)]
        if len(rows) < 2:
            return [" ".join([self.style("[", "faint"), *rows, self.style("]", "faint")])]
        edges = "┌" + "│" * (len(rows) - 2) + "└"
        return [f"{self.style(edge, 'faint')} {row}" for edge, row in zip(edges, rows, strict=True)]

    def _pred(self, f: Mapping[str, Any]) -> str:
        pred = self.style(f"'{f[PRED]}'", "strong")
        if f.get(TOKEN, len(self.tokens)) < len(self.tokens):
            return pred + self.style(f"  ← {self.tokens[f[TOKEN]]}", "faint")
        return pred
