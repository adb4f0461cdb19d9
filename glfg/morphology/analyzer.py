"""From a written word to its analyses: the AFSA proposes, unification disposes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from glfg.morphology.afsa import LOOKAHEADS, Afsa, Ending
from glfg.morphology.analysis import Analysis, Morpheme, WordPlan, Writer
from glfg.morphology.guesser import Guesser
from glfg.morphology.limits import MAX_READINGS, WordLimitError
from glfg.morphology.orthography import Orthography
from glfg.morphology.spelling import NULL
from glfg.morphology.word_grammar import WordGrammar

EXACT, ALIKE, ALIKE_BUT_FOR_THE_END, UNLIKE = range(4)
_GLANCE, _LOOK = LOOKAHEADS


@dataclass(slots=True)
class Written:
    """A word as it was given. `text` is romanised, or for the script, its visible coded symbols."""

    text: str
    skeleton: str
    in_script: bool
    word: str


class Analyzer:
    def __init__(self, grammar: WordGrammar, writer: Writer) -> None:
        self._grammar = grammar
        self._orthography = grammar.orthography
        self._writer = writer
        self._by_kind = grammar.stems_unify_by_kind
        self._skeletons_are_exact = grammar.orthography.script is None and not grammar.orthography.alphabet.lexical
        self.afsa = Afsa(grammar.lexicon, grammar.pairs, grammar.speller, grammar.orthography)
        self.shaped = Guesser(grammar, self.afsa, (shape for shape in grammar.shapes if not shape.is_guess))

    @cached_property
    def guesser(self) -> Guesser:
        return Guesser(self._grammar, self.afsa, (shape for shape in self._grammar.shapes if shape.is_guess))

    def read(self, word: str) -> Written:
        """Reads a cleaned word. Raises `UnknownSymbolError`, though not for every unknown symbol."""
        orthography = self._orthography
        script, alphabet = orthography.script, orthography.alphabet
        if script is not None and script.is_used_in(word):
            visible = script.visible(script.read(word))
            return Written(visible, orthography.skeleton(visible), True, word)
        if alphabet.aliases:
            word = alphabet.decode(alphabet.encode(word))
        return Written(word, word if script is None else orthography.skeleton_of_roman(word), False, word)

    def cuts(self, skeleton: str) -> list[tuple[Morpheme, Ending]]:
        """Each first morpheme and ending that together have this skeleton."""
        afsa, stems = self.afsa, self.afsa.stems
        found = []
        for cut in afsa.stem_lengths:
            if cut > len(skeleton):
                break
            paths = stems.get(skeleton[:cut])
            if paths:
                rest = skeleton[cut:]
                for morpheme, exit_ in paths:
                    endings, ahead = exit_.known.get(rest), exit_.ahead
                    if endings is None and ahead.get(rest[:_GLANCE], True) and ahead.get(rest[:_LOOK], True):
                        endings = afsa.endings(exit_, rest)
                    for ending in endings or ():
                        found.append((morpheme, ending))  # noqa: PERF401 (a comprehension costs a call)
        if len(found) > MAX_READINGS:
            raise WordLimitError(f"it can be cut into morphemes in over {MAX_READINGS:,} ways")
        return found

    def all_cuts(self, written: Written) -> list[tuple[Morpheme, Ending]]:
        """As `cuts`, with the stems that `shape` statements give."""
        cuts = self.cuts(written.skeleton)
        if written.skeleton.startswith(self.shaped.beginnings):
            cuts += self.shaped.cuts(written.word, written.skeleton, written.in_script)
        return cuts

    def likeness(self, written: Written, first: Morpheme, ending: Ending) -> int:
        """How well a cut, which has the word's skeleton, has the word's spelling."""
        if self._skeletons_are_exact:
            return EXACT
        orthography, surface = self._orthography, first.head + ending.text
        alphabet, vowel = orthography.alphabet, orthography.hidden_vowel
        if alphabet.lexical and not alphabet.is_surface(surface):
            return UNLIKE
        if written.in_script:
            return EXACT if orthography.visible(surface) == written.text else UNLIKE
        if not vowel or (roman := alphabet.decode(surface)) == written.text:
            return EXACT
        if not (first.in_script or any(morpheme.in_script for morpheme in ending.morphemes)):
            return UNLIKE
        if orthography.visible(surface) != orthography.visible(alphabet.encode(written.text)):
            return UNLIKE
        return ALIKE if roman.endswith(vowel) == written.text.endswith(vowel) else ALIKE_BUT_FOR_THE_END

    def analyses(self, word: str) -> list[Analysis]:
        """The readings of a cleaned word, cheapest first."""
        written = self.read(word)
        return self._unified(written, self.all_cuts(written), False)

    def guesses(self, word: str) -> list[Analysis]:
        """The readings with a guessed stem."""
        written = self.read(word)
        found = self._unified(written, self.guesser.cuts(word, written.skeleton, written.in_script), True)
        return sorted(found, key=lambda analysis: guess_cost(analysis, self._orthography))

    def _unified(self, written: Written, cuts: list[tuple[Morpheme, Ending]], guessed: bool) -> list[Analysis]:
        close: list[Analysis] = []
        loose: list[Analysis] = []
        for first, ending in cuts:
            key = first.kind if self._by_kind else first
            plans = ending.plans.get(key)
            if plans is None:
                plans = ending.plans[key] = self._grammar.plans((first, *ending.morphemes))
                self.afsa.make_room()
            if plans and (likeness := self.likeness(written, first, ending)) != UNLIKE:
                found, parts = close if likeness <= ALIKE else loose, (first, *ending.morphemes)
                for plan in plans:
                    found.append(Analysis(parts, plan, ending.variants, written.in_script, self._writer, guessed))
        found = close or loose
        return found if len(found) < 2 else _ranked(found)

    def literal_analyses(self, morphemes: Sequence[Morpheme], in_script: bool) -> list[Analysis]:
        null = self._grammar.lexicon.get(NULL, ())
        words = [parts for morpheme in morphemes for parts in [(morpheme,), *((morpheme, end) for end in null)]]
        plans = ((parts, plan) for parts in words for plan in self._grammar.plans(parts))
        return _ranked([Analysis(parts, plan, 0, in_script, self._writer) for parts, plan in plans])


def guess_cost(analysis: Analysis, orthography: Orthography) -> int:
    """Each symbol of a guessed stem adds one to the cost of the marks."""
    return analysis.cost + len(orthography.visible(analysis.parts[0].coded))


def _ranked(analyses: list[Analysis]) -> list[Analysis]:
    """Cheapest first. Spellings that the script writes alike count once, and blocked readings go."""
    analyses.sort(key=lambda analysis: (analysis.plan.cost, analysis.variants))
    distinct: dict[tuple[tuple[Morpheme, ...], WordPlan], Analysis] = {}
    for analysis in analyses:
        distinct.setdefault((analysis.parts, analysis.plan), analysis)
    return [each for each in distinct.values() if not each.plan.rule.blockable] or list(distinct.values())
