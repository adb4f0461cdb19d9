"""Why two-level rules and word trees give a word its analyses, or none."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from glfg.morphology.analysis import Analysis
from glfg.morphology.explanation import MAX_FINDINGS, Boundary, Finding, joined, places, without_null
from glfg.morphology.generator import Parts
from glfg.morphology.limits import WordLimitError
from glfg.morphology.trees.chart import Budget, Chart
from glfg.morphology.trees.plan import TreePlan
from glfg.morphology.trees.rules import Node, Refusal
from glfg.morphology.twolevel.grammar import TwoLevelGrammar
from glfg.morphology.twolevel.lookup import Lexicon, Lookup, Row
from glfg.morphology.twolevel.rules import Fault
from glfg.morphology.twolevel.transducer import Alignment, Transducer, pair_text
from glfg.spec.diagnostic import Related, closest, indefinite, listing

MAX_NEAR_MORPHEMES = 6
MAX_NEAR_FAULTS = 2


@dataclass(frozen=True, slots=True)
class Change(Boundary):
    """A pair that a two-level rule allows: `left` and `right` are its sides, and `result` tells of it."""

    def __str__(self) -> str:
        return self.result


class TwoLevelExplainer:
    """Looks into one word with the analyser's own search, run again without the rules to find near misses."""

    def __init__(
        self, grammar: TwoLevelGrammar, lexicon: Lexicon, surface: str, unwritten: str, in_script: bool
    ) -> None:
        self._grammar, self._lexicon, self._surface = grammar, lexicon, surface
        self._unwritten, self._in_script = unwritten, in_script
        self._free = Transducer(grammar.transducer.pairs, ())
        self._word = self._write(surface)

    def accepted(self, analysis: Analysis) -> Finding:
        parts, plan = without_null(analysis.parts), analysis.plan
        pairs = next(iter(self._alignments(self._grammar.transducer, parts)), ())
        changes, related = [], []
        for place, pair in enumerate(pairs):
            for rule in (each for each in self._grammar.transducer.rules if each.licensing(pair)):
                text = f"{self._text(pair)} {_position(pairs, place)}, by rule {rule.name}"
                changes.append(Change(self._text((pair[0],) * 2), self._text((pair[1],) * 2), text, None, ()))
                related.append(Related(f"rule {rule.name}", rule.span))
        shape = _bracketed(plan.root) if isinstance(plan, TreePlan) else joined(parts)
        sources = (*dict.fromkeys(related), *places(parts), Related("the word rule", plan.rule.span))
        return Finding("analysis", f"{shape} is {indefinite(analysis.category)}", parts, tuple(changes), sources)

    def refused(self) -> list[Finding]:
        """The attempts with the fewest morphemes come first, and of those, words that lack a forced change."""
        lookup = self._lookup(self._grammar.transducer)
        rows = sorted(lookup.rows(self._lexicon.firsts(self._in_script, False)), key=len)
        ranked = [(len(row), 1, self._unjoined(row)) for row in rows[:MAX_FINDINGS]]
        with suppress(WordLimitError):
            misses = next(filter(None, map(self._near_misses, range(1, MAX_NEAR_MORPHEMES + 1))), [])
            ranked += [(len(finding.morphemes), 0 if forced else 2, finding) for forced, finding in misses]
        found = [each[2] for each in sorted(ranked, key=lambda each: (each[2].kind == "no-word-rule", *each[:2]))]
        distinct = {finding.message: finding for finding in found}
        return list(distinct.values())[:MAX_FINDINGS] or [self._dead_end(lookup)]

    def _near_misses(self, length: int) -> list[tuple[bool, Finding]]:
        """Of the words of this length that the input would be but for the rules, those that break the fewest.

        Each comes with whether a rule forces another pair, and does not just forbid one.
        """
        budget, misses = Budget(), []
        rows = self._lookup(self._free).rows(self._lexicon.firsts(self._in_script, False), length)
        for row in (row for row in rows if len(row) == length):
            parts = next((each for each in self._grammar.sequences(row, budget) if self._grammar.plans(each)), ())
            ways = self._alignments(self._free, parts) if parts else []
            judged = [(faults, pairs) for pairs in ways if (faults := self._grammar.transducer.faults(pairs))]
            if judged:
                misses.append((*min(judged, key=lambda way: len(way[0])), without_null(parts)))
        fewest = min([MAX_NEAR_FAULTS, *(len(faults) for faults, _, _ in misses)])
        nearest = [(faults[0], pairs, parts) for faults, pairs, parts in misses if len(faults) == fewest]
        return [(bool(each[0].wanted), self._misspelled(*each)) for each in nearest]

    def _misspelled(self, fault: Fault, pairs: Alignment, parts: Parts) -> Finding:
        rule, where = fault.rule, _position((*pairs[: fault.place], fault.pair), fault.place)
        if fault.wanted:
            instead = f", not {self._text(fault.pair)}" if any(fault.pair) else ""
            why = f"wants {listing(map(self._text, fault.wanted))} {where}{instead}"
        else:
            why = f"does not allow {self._text(fault.pair)} {where}"
        right = listing(map(self._write, self._grammar.spellings(parts)))
        outcome = f"is spelled {right}" if right else "has no surface form"
        related = Related(f"rule {rule.name}", rule.span), *places(parts)
        return Finding("spelling", f"{joined(parts)} {outcome}: rule {rule.name} {why}", parts, (), related)

    def _unjoined(self, row: Row) -> Finding:
        """Why morphemes that spell the word are no word."""
        grammar, budget = self._grammar, Budget()
        for parts in grammar.sequences(row, budget):
            for *_, conflict in grammar.attempts(parts):
                if conflict:
                    message = f"{joined(parts)} does not unify: {conflict.message}"
                    return Finding(conflict.reason, message, without_null(parts), (), conflict.related)
        chart, parts = Chart(grammar.trees, row, budget, explain=True), tuple(choice[0] for choice in row)
        if chart.spanning and grammar.trees.distinguished:
            parts = chart.spanning[0].parts
            message = f"{joined(parts)} is no whole word: {self._unfinished(chart.spanning[0])}"
            return Finding("constraint", message, parts, (), places(parts))
        if chart.refusals:
            best = max(_progress(*each) for each in chart.refusals)
            nearest = {each.message: each for nodes, each in chart.refusals if _progress(nodes, each) == best}
            refusals = list(nearest.values())[-2:]
            related = tuple(Related("one side of it", span) for each in refusals for span in each.sources)
            why = "; or ".join(each.message for each in refusals)
            return Finding("clash", f"{joined(parts)} is no word: {why}", parts, (), related)
        classes = " ".join(listing(dict.fromkeys(each.class_name for each in choice)) for choice in row)
        return Finding("no-word-rule", f"{joined(parts)} is {classes}, which no rule joins", parts, (), places(parts))

    def _unfinished(self, node: Node) -> str:
        if not self._grammar.has_edges(node.parts):
            return f"{node.parts[-1].class_name} is not an `end` class"
        patterns = {name: pattern for name, (pattern, _) in self._grammar.trees.distinguished.items()}

        def misses(name: str) -> int:
            return min(sum(not test.holds(node.category) for test in option) for option in patterns[name].options)

        if not misses(name := min(patterns, key=misses)):
            return "it repeats an empty morpheme"
        test = patterns[name].miss(node.category, {})
        return f"{indefinite(name)} has {test}, but this has {node.category.described(test.steps)}"

    def _dead_end(self, lookup: Lookup) -> Finding:
        for affix in self._grammar.written_as(self._surface):
            if not self._grammar.may_begin(affix):
                message = f"{self._word} is {indefinite(affix.class_name)}, which cannot begin a word"
                return Finding("no-stem", message, (affix,), (), places((affix,)))
        end, morphemes = lookup.furthest
        if morphemes and 2 * end >= len(self._surface):
            first = morphemes[0]
            message = f"{self._word} could begin with the {first.class_name} {first.form}, but nothing spells the rest"
            return Finding("no-ending", message, (first,), (), places((first,)))
        stems = (each for name in self._grammar.stem_classes for each in self._grammar.lexicon.get(name, ()))
        guess = closest(self._word, {self._write(each.coded) for each in stems if each.coded[:1] == self._surface[:1]})
        return Finding(
            "no-stem", f"no stem in the lexicon makes {self._word}" + f"; the nearest is {guess}" * bool(guess)
        )

    def _lookup(self, transducer: Transducer) -> Lookup:
        return Lookup(transducer, self._lexicon.later, self._surface, self._unwritten)

    def _alignments(self, transducer: Transducer, parts: Parts) -> list[Alignment]:
        """Where the script leaves a vowel in doubt, the surface is matched as it is written."""
        lexical, visible = self._grammar.lexical(parts), self._grammar.orthography.visible
        if not self._unwritten:
            return transducer.alignments(lexical, self._surface)
        ways = transducer.alignments(lexical)
        return [each for each in ways if visible("".join(pair[1] for pair in each)) == visible(self._surface)]

    def _text(self, pair: tuple[str, ...]) -> str:
        return pair_text((pair[0], pair[1]), self._grammar.orthography.alphabet)

    def _write(self, coded: str) -> str:
        return self._grammar.orthography.write(coded, self._in_script)


def _position(pairs: Alignment, place: int) -> str:
    """Counts the symbols of the surface from 1. A pair with no surface stands between two of them."""
    before = sum(len(surface) for _, surface in pairs[:place])
    return f"at letter {before + 1}" if pairs[place][1] else f"after letter {before}" if before else "at the start"


def _progress(daughters: Sequence[Node], refusal: Refusal) -> tuple[int, int]:
    return sum(len(node.parts) for node in daughters), -refusal.distance


def _bracketed(node: Node) -> str:
    def parts(node: Node) -> Iterator[str]:
        return (f"[{_bracketed(child)}]" if len(child.parts) > 1 else child.text for child in node.children)

    return " + ".join(parts(node)) or node.text
