"""`json_line(word_record(...))` for a corpus: the same text, put together from pieces that many words share."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from glfg.features.values import PRED, Pred
from glfg.morphology.analysis import Analysis, Morpheme
from glfg.render.records import analysis_record, json_line, json_string

MAX_PIECES = 50_000

_PRED_FIRST = f'{{"{PRED}": '


class _Stem(NamedTuple):
    """The JSON of a first morpheme, and of its PRED if it has one."""

    morpheme: str
    pred: str


class _Frame(NamedTuple):
    """The JSON of an analysis, with three gaps: for its lemma, its first morpheme and that one's PRED."""

    before_lemma: str
    before_pred: str
    end: str


class WordWriter:
    """Equations are run and encoded once for each `Analysis.inflection`, not for each word."""

    def __init__(self) -> None:
        self._stems: dict[tuple[Morpheme, bool], _Stem] = {}
        self._frames: dict[Hashable, _Frame] = {}

    def line(self, word: str, analyses: Sequence[Analysis]) -> str:
        return f'{{"word": {json_string(word)}, "analyses": [{", ".join(map(self._analysis, analyses))}]}}'

    def _analysis(self, analysis: Analysis) -> str:
        frame = self._frames.get(analysis.inflection)
        if frame is None:
            return self._in_full(analysis)
        morpheme, pred = self._stems.get((analysis.parts[0], analysis.in_script)) or self._stem(analysis)
        before_lemma, before_pred, end = frame
        return f'{before_lemma}{json_string(analysis.lemma)}, "morphemes": [{morpheme}{before_pred}{pred}{end}'

    def _stem(self, analysis: Analysis) -> _Stem:
        first, shown = analysis.parts[0], analysis.morphemes[0]
        morpheme = f'{{"form": {json_string(shown.form)}, "class": {json_string(shown.class_name)}}}'
        stem = _Stem(morpheme, "".join(json_string(pred.shown()) for pred in first.preds))
        if len(self._stems) >= MAX_PIECES:
            self._stems.clear()
        self._stems[first, analysis.in_script] = stem
        return stem

    def _in_full(self, analysis: Analysis) -> str:
        """Keeps the frame too, unless the first morpheme's PRED stands anywhere but at the top of the features."""
        text = json_line(analysis_record(analysis))
        inflection, preds = analysis.inflection, analysis.parts[0].preds
        if inflection is None or (preds and not _is_only_at_top(preds, analysis)):
            return text
        stem = self._stem(analysis)
        before_lemma, _, rest = text.partition(f'{json_string(analysis.lemma)}, "morphemes": [{stem.morpheme}')
        cut = rest.index(_PRED_FIRST) + len(_PRED_FIRST) if preds else 0
        if len(self._frames) >= MAX_PIECES:
            self._frames.clear()
        self._frames[inflection] = _Frame(before_lemma, rest[:cut], rest[cut + len(stem.pred) :])
        return text


def _is_only_at_top(preds: Sequence[Pred], analysis: Analysis) -> bool:
    """Whether there is one PRED, which leads the features. It can come again only in a shared or nested place."""
    store, root = analysis.structure.store, analysis.structure.root
    if len(preds) > 1 or store.pred(root) is not preds[0]:
        return False
    records = (content for content in store.nodes.values() if type(content) is dict)
    places = sum(store.content(value) is preds[0] for record in records for value in record.values())
    return places == 1 and "$id" not in analysis.features
