"""Stems that no entry lists, known by their shape: numbers in digits, and guesses."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from glfg.features.equations import Alternative, Define
from glfg.features.values import PRED, Pred
from glfg.morphology.analysis import Morpheme
from glfg.morphology.patterns import Side
from glfg.spec.source import Span

STEM = "$"
"""In a shape's PRED, this stands for the stem."""


@dataclass(frozen=True, eq=False)
class Shape:
    """Every string that matches `pattern` is a stem of the class, or if `is_guess`, may be one.

    `atoms` go with the `alternatives`, and `source` is the equations as the spec has them, less marks.
    """

    class_name: str
    pattern: Side
    alternatives: tuple[Alternative, ...]
    atoms: Sequence[Mapping[str, str]]
    is_guess: bool
    source: str
    span: Span

    def filled(self, gloss: str) -> Iterator[tuple[Alternative, Mapping[str, str]]]:
        """The equations and atoms of each alternative, for one stem."""
        for alternative, atoms in zip(self.alternatives, self.atoms, strict=True):
            equations = tuple(
                replace(each, right=replace(each.right, text=each.right.text.replace(STEM, gloss)))
                if type(each) is Define and type(each.right) is Pred
                else each
                for each in alternative
            )
            yield equations, {**atoms, PRED: atoms[PRED].replace(STEM, gloss)} if PRED in atoms else atoms


@dataclass(slots=True, eq=False, repr=False)
class ShapedStem(Morpheme):
    shape: Shape = field(kw_only=True)
