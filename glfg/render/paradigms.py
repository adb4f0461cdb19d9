"""Paradigms as text, Markdown and JSON."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from glfg.morphology.tables import Cell, Paradigm
from glfg.render.style import PLAIN, Style, has_sure_width, visible

WIDEST_GRID = 120
_UNMARKED, _GAP = "(unmarked)", "-"
_MARKUP = re.compile(r"[\\`*_\[\]<>|&~#!]")


def paradigm_text(paradigm: Paradigm, style: Style = PLAIN, width: int = WIDEST_GRID) -> str:
    """A grid if it fits `width` and terminals agree on the width of its forms; else a cell a line."""
    title = f"{style(paradigm.lemma, 'strong')}: {style(paradigm.category, 'good')}{style(_about(paradigm))}"
    grid, lone = _grid(paradigm)
    widths = [max(map(len, column)) + 2 for column in zip(*grid, strict=True)]
    if sum(widths) <= width and all(has_sure_width(cell) for row in grid for cell in row):
        lines = [
            "  "
            + "".join(
                style(text, "name" if 0 in (i, j) else None) + _pad(text, widths[j]) for j, text in enumerate(row)
            )
            for i, row in enumerate(grid)
        ]
    else:
        lines = []
        for label, cells in _rows(paradigm)[0]:
            pairs = [(_label(cell, [paradigm.column or ""]), _forms(cell)) for cell in cells]
            lines += ["  " + style(label, "name"), *_listed(pairs, "    ", style)]
    return "\n".join(line.rstrip() for line in [title, *lines, *_listed(lone, "  ", style)])


def paradigm_markdown(paradigm: Paradigm) -> str:
    grid, lone = _grid(paradigm)
    table = ["| " + " | ".join(map(_escaped, row)) + " |" for row in grid]
    if table:
        table.insert(1, "|---" * len(grid[0]) + "|")
    title = f"**{_escaped(paradigm.lemma)}**: {_escaped(paradigm.category + _about(paradigm))}"
    rest = [f"- {_escaped(label)}: {_escaped(forms)}" for label, forms in lone]
    return "\n\n".join(filter(None, [title, "\n".join(table), "\n".join(rest)]))


def paradigm_record(paradigm: Paradigm) -> dict[str, Any]:
    return {
        "lemma": paradigm.lemma,
        "category": paradigm.category,
        "glosses": list(paradigm.glosses),
        "guessed": paradigm.guessed,
        "rows": list(paradigm.rows),
        "column": paradigm.column,
        "cells": [{"features": dict(cell.features), "forms": list(cell.forms)} for cell in paradigm.cells],
    }


def _grid(paradigm: Paradigm) -> tuple[list[list[str]], list[tuple[str, str]]]:
    """The table with its headings, and apart from it, the cells that fit no row."""
    rows, apart = _rows(paradigm)
    lone = [(_label(cell, list(cell.features)), _forms(cell)) for cell in apart]
    full = [(label, {_heading(paradigm, cell): _forms(cell) for cell in cells}) for label, cells in rows]
    headings = [heading for heading in paradigm.headings if any(heading in cells for _, cells in full)]
    body = [[label, *(cells.get(heading, _GAP) for heading in headings)] for label, cells in full]
    return [[paradigm.column or "", *(heading or _UNMARKED for heading in headings)], *body] if body else [], lone


def _rows(paradigm: Paradigm) -> tuple[list[tuple[str, list[Cell]]], list[Cell]]:
    """The labelled rows, and apart from them, each cell that is alone in its row and unlike those of full rows."""
    groups = groupby(paradigm.cells, lambda cell: _label(cell, paradigm.rows))
    labelled = [(label, list(cells)) for label, cells in groups]
    kinds = {frozenset(cell.features) for _, cells in labelled if cells[1:] for cell in cells}
    rows = [(label, cells) for label, cells in labelled if frozenset(cells[0].features) in kinds]
    return rows, [cells[0] for _, cells in labelled if frozenset(cells[0].features) not in kinds]


def _label(cell: Cell, attributes: Sequence[str]) -> str:
    return " ".join(f"{name}={cell.features[name]}" for name in attributes if name in cell.features) or _UNMARKED


def _heading(paradigm: Paradigm, cell: Cell) -> str:
    return cell.features.get(paradigm.column or "", "")


def _listed(pairs: Sequence[tuple[str, str]], margin: str, style: Style) -> list[str]:
    width = max((len(label) for label, _ in pairs), default=0) + 2
    return [margin + style(label, "name") + _pad(label, width) + style(forms) for label, forms in pairs]


def _pad(text: str, width: int) -> str:
    return " " * (width - len(text))


def _forms(cell: Cell) -> str:
    return ", ".join(cell.forms)


def _about(paradigm: Paradigm) -> str:
    if paradigm.guessed:
        return " (guessed)"
    return f" ({', '.join(paradigm.glosses)})" if paradigm.glosses else ""


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", visible(text))
