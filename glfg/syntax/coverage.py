"""Counts the sentences of a text that parse, and groups the others by what stopped them."""

from collections import Counter
from dataclasses import dataclass, field, replace

from glfg.features.failure import Failure
from glfg.spec.source import Span
from glfg.syntax.results import NoTree, ParseResult

EXAMPLES = 3
LONGEST_QUOTATION = 80
_WITHOUT_A_PLACE = {"unknown-word": "a word has no analysis", "limit": "the sentence is too long or too ambiguous"}
_EQUATION_COMES_LAST = ("clash", "constraint")


@dataclass(slots=True)
class Cause:
    """Failures with one reason at one place in the spec. `examples` are the shortest of them."""

    reason: str
    summary: str
    source: Span | None
    count: int = 0
    examples: list[tuple[str, str]] = field(default_factory=list)


@dataclass(slots=True)
class SentenceCoverage:
    """Its size grows with the grammar, not with the text. `ambiguity` counts the sentences with so many parses."""

    sentences: int = 0
    ambiguity: Counter[int] = field(default_factory=Counter)
    _causes: dict[tuple[str, str, str, int], Cause] = field(default_factory=dict)

    def add(self, result: ParseResult) -> None:
        self.sentences += 1
        if result.failure is None:
            self.ambiguity[len(result.parses)] += 1
            return
        found = _cause(result.failure)
        found.count, found.examples = 1, [(result.sentence, result.failure.message)]
        self._count(found)

    def merge(self, later: "SentenceCoverage") -> None:
        """Take in the counts of the text that follows."""
        self.sentences += later.sentences
        self.ambiguity += later.ambiguity
        for cause in later._causes.values():
            self._count(cause)

    def _count(self, found: Cause) -> None:
        place = (found.source.path, found.source.line) if found.source else ("", 0)
        cause = self._causes.setdefault((found.reason, found.summary, *place), replace(found, count=0))
        cause.count += found.count
        cause.examples = sorted(dict.fromkeys(cause.examples + found.examples), key=lambda each: len(each[0]))[
            :EXAMPLES
        ]

    @property
    def parsed(self) -> int:
        return self.ambiguity.total()

    @property
    def median_parses(self) -> int | None:
        """Of the sentences that parse; the higher, if there are two in the middle."""
        passed = 0
        for parses, count in sorted(self.ambiguity.items()):
            passed += count
            if 2 * passed > self.parsed:
                return parses
        return None

    @property
    def causes(self) -> list[Cause]:
        """The commonest first."""
        return sorted(self._causes.values(), key=lambda cause: -cause.count)

    @property
    def reasons(self) -> dict[str, int]:
        """How many sentences failed for each reason, the commonest first."""
        counts: Counter[str] = Counter()
        for cause in self._causes.values():
            counts[cause.reason] += cause.count
        return dict(counts.most_common())


def _cause(failure: Failure) -> Cause:
    if isinstance(failure, NoTree):
        return Cause(failure.reason, failure.gap, None)
    if failure.reason in _WITHOUT_A_PLACE or not failure.sources:
        return Cause(failure.reason, _WITHOUT_A_PLACE.get(failure.reason, failure.message), None)
    source = failure.sources[-1 if failure.reason in _EQUATION_COMES_LAST else 0].span
    return Cause(failure.reason, " ".join(source.file.line(source.line).split())[:LONGEST_QUOTATION], source)
