"""`json_line(word_record(...))` for a corpus: the same line, put together from pieces that many words share."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from glfg.features.values import PRED, Members, Pred
from glfg.morphology.analysis import Analysis, Morpheme
from glfg.render.records import analysis_record, json_line, json_string

MAX_PIECES = 100_000

_PRED_FIRST = f'"features": {{"{PRED}": '

Openings = dict[Morpheme, tuple[str, str]]
"""For a first morpheme, the JSON of an analysis up to the end of that morpheme, and the JSON of its PRED."""


@dataclass(slots=True)
class _Frame:
    """The JSON that an inflection puts after the opening, on each side of the PRED."""

    openings: Openings
    middle: str
    end: str


class WordWriter:
    """Equations are run and encoded once for each `Analysis.inflection`, not once for each word."""

    def __init__(self) -> None:
        self._frames: dict[Hashable, _Frame] = {}
        self._openings: dict[Hashable, Openings] = {}
        self._kept = 0

    def line(self, word: str, analyses: Sequence[Analysis]) -> bytes:
        """In UTF-8, with its line end."""
        listed = self._analysis(analyses[0]) if len(analyses) == 1 else ", ".join(map(self._analysis, analyses))
        return f'{{"word": {json_string(word)}, "analyses": [{listed}]}}\n'.encode()

    def _analysis(self, analysis: Analysis) -> str:
        frame = self._frames.get(analysis.inflection)
        if frame is None:
            return self._in_full(analysis)
        opening, pred = frame.openings.get(analysis.parts[0]) or self._add_opening(frame.openings, analysis)
        return f"{opening}{frame.middle}{pred}{frame.end}"

    def _in_full(self, analysis: Analysis) -> str:
        """Keeps the frame too, unless the first morpheme's PRED is anywhere but at the head of the features."""
        text, preds = json_line(analysis_record(analysis)), analysis.parts[0].preds
        if analysis.inflection is not None and (not preds or _is_only_at_head(preds, analysis)):
            openings = self._openings.setdefault((analysis.category, analysis.in_script, analysis.derivation), {})
            opening, pred = self._add_opening(openings, analysis)
            cut = text.index(_PRED_FIRST) + len(_PRED_FIRST) if preds else len(opening)
            self._frames[analysis.inflection] = _Frame(openings, text[len(opening) : cut], text[cut + len(pred) :])
        return text

    def _add_opening(self, openings: Openings, analysis: Analysis) -> tuple[str, str]:
        self._kept += 1
        if self._kept > MAX_PIECES:
            self._frames, self._openings, self._kept = {}, {}, 0
        first, shown = analysis.parts[0], analysis.morphemes[0]
        opening = (
            f'{{"category": {json_string(analysis.category)}, "lemma": {json_string(analysis.lemma)}, '
            f'"morphemes": [{{"form": {json_string(shown.form)}, "class": {json_string(shown.class_name)}}}'
        )
        openings[first] = opening, json_string(preds[0].shown()) if (preds := first.preds) else ""
        return openings[first]


def _is_only_at_head(preds: Sequence[Pred], analysis: Analysis) -> bool:
    """Whether there is one PRED, which is the word's own and is shown once, before all else. A set may repeat it."""
    store, root = analysis.structure.store, analysis.structure.root
    if len(preds) > 1 or store.pred(root) is not preds[0]:
        return False
    values = [value for content in store.nodes.values() if type(content) is dict for value in content.values()]
    contents = [store.content(value) for value in values]
    own, sets = store.record(root), any(type(each) is Members for each in contents)
    return contents.count(preds[0]) == 1 and not any(each is own for each in contents) and not sets
