"""A lemma's words, laid out as tables. The rows and columns are found from the words' features."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from glfg.features.values import PRED
from glfg.morphology.generator import Word, least_marked, surface_forms
from glfg.morphology.shapes import ShapedStem
from glfg.morphology.word_grammar import WordGrammar

Values = Mapping[str, Sequence[str] | None]
"""The declared values of each attribute, in order."""


@dataclass(frozen=True, slots=True)
class Cell:
    """The least marked words that have these `features`, and no other attribute of the table."""

    features: Mapping[str, str]
    forms: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Paradigm:
    """The forms of a lemma in one category. `cells` go row by row."""

    lemma: str
    category: str
    glosses: tuple[str, ...]
    guessed: bool
    rows: tuple[str, ...]
    column: str | None
    cells: tuple[Cell, ...]
    headings: tuple[str, ...]
    """The values of `column`, in order. An empty one stands for words that lack the attribute."""


@dataclass(frozen=True)
class Tabulator:
    """`by` names attributes that must get rows or columns, besides those that tell the plainest words apart."""

    grammar: WordGrammar
    values: Values
    in_script: bool
    by: Sequence[str] = ()

    def paradigms(self, lemma: str, words: Iterable[Word]) -> list[Paradigm]:
        """One for each category and meaning, but meanings that inflect alike share one."""
        senses: dict[tuple[str, str], list[Word]] = {}
        for word in words:
            if word.parts[0].literal or self.grammar.spellings(word.parts):
                gloss = _features(word).get(PRED, "").partition("<")[0]
                senses.setdefault((word.plan.rule.category, gloss), []).append(word)
        alike: dict[tuple[str, frozenset[str]], list[tuple[str, list[Word]]]] = {}
        for (category, gloss), own in senses.items():
            forms = frozenset(surface_forms(self.grammar, own, self.in_script, True))
            alike.setdefault((category, forms), []).append((gloss, own))
        return [
            self._paradigm(lemma, category, tuple(gloss for gloss, _ in found if gloss), found[0][1])
            for (category, _), found in alike.items()
        ]

    def _paradigm(self, lemma: str, category: str, glosses: tuple[str, ...], words: list[Word]) -> Paradigm:
        axes, groups = self._cells(words)
        widest = sorted(axes, key=lambda name: -sum(name in dict(key) for key in groups))[:2]
        column = (
            min(widest, key=lambda name: len({dict(key).get(name) for key in groups} - {None})) if axes[1:] else None
        )
        rows = tuple(sorted(set(axes) - {column}, key=lambda name: (name not in widest, axes.index(name))))
        cells = [
            Cell(dict(key), tuple(surface_forms(self.grammar, own, self.in_script, False)))
            for key, own in groups.items()
        ]
        order = [*rows, *filter(None, [column])]
        cells.sort(key=lambda cell: [self._rank(name, cell.features.get(name), name in rows[:-1]) for name in order])
        headings = {cell.features.get(column, "") for cell in cells} if column else set()
        ordered = tuple(sorted(headings, key=lambda value: self._rank(column or "", value, False)))
        guessed = any(type(part) is ShapedStem and part.shape.is_guess for part in words[0].parts)
        return Paradigm(lemma, category, glosses, guessed, rows, column, tuple(cells), ordered)

    def _cells(self, words: list[Word]) -> tuple[list[str], dict[tuple[tuple[str, str], ...], list[Word]]]:
        """The table's attributes, and the words of each cell."""
        plain = least_marked(words)
        axes = self._axes(plain)
        extra = [name for name in self.by if name not in axes and any(name in _features(word) for word in words)]
        if len(axes) < 2 and not self.by:
            extra = _innermost(words, {name for word in plain for name in _features(word)})
        layers: dict[tuple[str | None, ...], list[Word]] = {}
        for word in words:
            layers.setdefault(tuple(map(_features(word).get, extra)), []).append(word)
        groups: dict[tuple[tuple[str, str], ...], list[Word]] = {}
        for word in (word for layer in layers.values() for word in least_marked(layer)):
            features = _features(word)
            groups.setdefault(tuple((n, features[n]) for n in axes + extra if n in features), []).append(word)
        return axes + extra, groups

    def _axes(self, words: Sequence[Word]) -> list[str]:
        """The attributes that tell the words apart. Past two, one that makes no difference to any form is left out."""
        cells = [_features(word) for word in words]
        while len(axes := _needed(cells)) > 2:
            forms: dict[tuple[str | None, ...], set[str]] = {}
            for cell, word in zip(cells, words, strict=True):
                forms.setdefault(tuple(map(cell.get, axes)), set()).update(self.grammar.spellings(word.parts))
            idle = next((name for place, name in enumerate(axes) if _changes_nothing(forms, place)), None)
            if idle is None:
                break
            cells = [{name: value for name, value in cell.items() if name != idle} for cell in cells]
        return axes

    def _rank(self, name: str, value: str | None, absent_last: bool) -> tuple[int, str]:
        declared = self.values.get(name.rpartition(".")[2]) or ()
        if not value:
            return (len(declared) + 1 if absent_last else -1), ""
        return (declared.index(value) if value in declared else len(declared)), value


def _features(word: Word) -> dict[str, str]:
    """The word's own values, and those that it gives a function, under names such as SUBJ.NUMB."""
    return {".".join(path): value for path, value in word.facts if len(path) == 1 or path[-1] != PRED}


def _needed(cells: Sequence[Mapping[str, str]]) -> list[str]:
    """The attributes that it takes to tell the cells apart.

    Of two that would do, the word's own stays before a function's, and else that with more values.
    One that is all that a cell has to be labelled by stays too.
    """
    names = sorted({name for cell in cells for name in cell} - {PRED})

    def distinct(kept: Sequence[str]) -> int:
        return len({tuple(map(cell.get, kept)) for cell in cells})

    total = distinct(names)
    for name in sorted(names, key=lambda name: ("." not in name, distinct([name]))):
        rest = [other for other in names if other != name]
        labels_alone = distinct([name]) > 1 and any(name in cell and cell.keys().isdisjoint(rest) for cell in cells)
        if distinct(rest) == total and not labels_alone:
            names = rest
    return names


def _changes_nothing(forms: Mapping[tuple[str | None, ...], set[str]], place: int) -> bool:
    """Whether some cells differ only at this place of their keys, and all that do have the same forms."""
    merged = {(key[:place] + key[place + 1 :], frozenset(own)) for key, own in forms.items()}
    return len(merged) == len({key for key, _ in merged}) < len(forms)


def _innermost(words: Sequence[Word], known: set[str]) -> list[str]:
    """Of the attributes that the plainest words lack, the one that affixes give nearest to the stem."""
    places: dict[str, int] = {}
    values: set[tuple[str, str]] = set()
    for word in words:
        for place, part in enumerate(word.parts[1:]):
            for name, value in part.features.items():
                if name not in known and ((name,), value) in word.facts:
                    places[name] = max(place, places.get(name, 0))
                    values.add((name, value))
    counts = Counter(name for name, _ in values)
    of_stems = {name for word in words for name in word.parts[0].features}  # these tell variants apart, as a rule
    return sorted(places, key=lambda name: (places[name], name in of_stems, -counts[name], name))[:1]
