"""unspelled: two morphemes that make a word, but keep a lexical symbol however they are joined."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from glfg.compiler.checks.boundaries import Pair, Sequel, Survey
from glfg.compiler.context import MAX_RELATED, Context
from glfg.morphology.analysis import Morpheme
from glfg.morphology.limits import WordLimitError
from glfg.morphology.spelling import Tail
from glfg.morphology.word_grammar import WordGrammar
from glfg.spec.diagnostic import Related, listing


@dataclass(slots=True)
class _Results:
    """For a word's first tail: the sequels that never lose their lexical symbol, by the morpheme after
    the tail or by the later pair that is at fault; and the later pairs that this tail mends."""

    failed: dict[Morpheme, list[Sequel]] = field(default_factory=dict)
    stuck: dict[Pair, list[Sequel]] = field(default_factory=dict)
    mended: set[Pair] = field(default_factory=set)


class UnspelledPairs:
    """Lives as long as its survey, and so looks at each tail once."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._results: dict[tuple[Tail, bool], _Results] = {}
        self._suspects: dict[tuple[str, bool], list[Sequel]] = {}
        self._is_word: dict[tuple[str, Sequel], bool] = {}

    def report(self, context: Context, grammar: WordGrammar, tails: Mapping[Tail, Sequence[Morpheme]]) -> None:
        """One warning for each set of left morphemes, so that one missing rule is not many warnings."""
        self._is_word = context.cached(("words", self._survey, *grammar.rules), dict)
        lefts: dict[Morpheme, list[Morpheme]] = {}
        for left, right in self._pairs(grammar, tails) if grammar.orthography.alphabet.lexical else ():
            lefts.setdefault(right, []).append(left)
        rights: dict[tuple[Morpheme, ...], list[Morpheme]] = {}
        for right, morphemes in lefts.items():
            rights.setdefault(tuple({each.span: each for each in morphemes}.values()), []).append(right)
        for (left, *others), following in rights.items():
            forms = list(dict.fromkeys(each.form for each in following))
            message = f"{left.form} + {forms[0]} has no surface form: no rule removes its lexical symbol"
            if others:
                message += f"; the same goes for {listing((each.form for each in others), 'and', 5)}"
            if forms[1:]:
                message += f"; likewise before {listing(forms[1:], 'and', 5)}"
            places = [each for each in (following[0], *others[:MAX_RELATED]) if each.coded]
            context.report(
                "unspelled",
                message,
                left.span,
                severity="warning",
                related=[Related(f"the {each.class_name} {each.form}", each.span) for each in places],
                help="add a spelling rule, or features that keep the two apart",
            )

    def _pairs(self, grammar: WordGrammar, tails: Mapping[Tail, Sequence[Morpheme]]) -> Iterator[Pair]:
        groups = [(self._examined(grammar, *key), group) for key, group in _first_morphemes(grammar, tails).items()]
        mended = self._survey.spelled.union(*(results.mended for results, _ in groups))
        for results, morphemes in groups:
            stuck = {pair: sequels for pair, sequels in results.stuck.items() if pair not in mended}
            if not (results.failed or stuck):
                continue
            kinds = {morpheme.kind: morpheme for morpheme in morphemes}
            for right, sequels in results.failed.items():
                fitting = {kind for kind, first in kinds.items() if self._makes_word(grammar, first, sequels)}
                yield from ((each, right) for each in (morphemes if fitting else ()) if each.kind in fitting)
            for pair, sequels in stuck.items():
                if any(self._makes_word(grammar, first, sequels) for first in kinds.values()):
                    mended.add(pair)
                    yield pair

    def _examined(self, grammar: WordGrammar, tail: Tail, head_is_surface: bool) -> _Results:
        if (tail, head_is_surface) in self._results:
            return self._results[tail, head_is_surface]
        results = self._results[tail, head_is_surface] = _Results()
        is_surface = grammar.orthography.alphabet.is_surface
        is_plain = head_is_surface and is_surface(tail.lexical + "".join(text for _, text in tail.rewrites))
        spelled: set[Morpheme] = set()
        for sequel in self._worth_trying(grammar, tail.class_name, is_plain):
            if head_is_surface and any(is_surface(s.tail + s.right) for s in self._survey.spell(tail, sequel)):
                spelled.add(sequel.parts[0])
                results.mended.update([sequel.stuck] if sequel.stuck else [])
            elif sequel.stuck:
                results.stuck.setdefault(sequel.stuck, []).append(sequel)
            else:
                results.failed.setdefault(sequel.parts[0], []).append(sequel)
        results.failed = {right: sequels for right, sequels in results.failed.items() if right not in spelled}
        return results

    def _worth_trying(self, grammar: WordGrammar, class_name: str, left_is_plain: bool) -> list[Sequel]:
        """After a morpheme with no lexical symbol, only the sequels that have one, or may get one."""
        if (class_name, left_is_plain) not in self._suspects:
            is_surface = grammar.orthography.alphabet.is_surface
            items = (item for rule in grammar.speller.rules for item in rule.right.side.changing)
            adds_none = all(is_surface(new) for item in items for old, new in item.pairs if old != new)
            self._suspects[class_name, left_is_plain] = [
                sequel
                for sequel in self._survey.sequels_after(class_name)
                if not (left_is_plain and adds_none and is_surface(sequel.text))
            ]
        return self._suspects[class_name, left_is_plain]

    def _makes_word(self, grammar: WordGrammar, first: Morpheme, sequels: Sequence[Sequel]) -> bool:
        for sequel in sequels:
            key = first.kind, sequel
            if key not in self._is_word:
                try:
                    self._is_word[key] = self._survey.agrees(first, sequel) and bool(
                        grammar.plans((first, *sequel.parts))
                    )
                except WordLimitError:
                    self._is_word[key] = False
            if self._is_word[key]:
                return True
        return False


def _first_morphemes(
    grammar: WordGrammar, tails: Mapping[Tail, Sequence[Morpheme]]
) -> dict[tuple[Tail, bool], list[Morpheme]]:
    """The morphemes that can begin a word, by their tail and whether their head is free of lexical symbols."""
    is_surface = grammar.orthography.alphabet.is_surface
    groups: dict[tuple[Tail, bool], list[Morpheme]] = {}
    for tail, morphemes in tails.items():
        for morpheme in morphemes if tail.class_name in grammar.pairs.initial else ():
            groups.setdefault((tail, is_surface(morpheme.head)), []).append(morpheme)
    return groups
