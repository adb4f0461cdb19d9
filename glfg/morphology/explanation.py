"""Why a word has the analyses that it has, or none."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from glfg.morphology.afsa import Graph
from glfg.morphology.analysis import Morpheme
from glfg.morphology.analyzer import UNLIKE, Analyzer, Written
from glfg.morphology.generator import Parts
from glfg.morphology.limits import MAX_READINGS
from glfg.morphology.spelling import NULL, Spelling, SpellingRule
from glfg.morphology.word_grammar import WordGrammar
from glfg.spec.diagnostic import Related, closest, indefinite, listing
from glfg.spec.source import Span

MAX_FINDINGS = 8


@dataclass(frozen=True, slots=True)
class Boundary:
    """How one boundary was spelled. `rule` is None for plain joining."""

    left: str
    right: str
    result: str
    rule: SpellingRule | None
    overruled: tuple[SpellingRule, ...]

    def __str__(self) -> str:
        how = f"by rule {self.rule.name}" if self.rule else "with no rule"
        if self.overruled:
            verb = "in place of" if self.rule and self.rule.optional else "which overrules"
            how += f", {verb} {listing((rule.name for rule in self.overruled), 'and')}"
        return f"{self.left} + {self.right} gives {self.result}, {how}"


@dataclass(frozen=True, slots=True)
class Finding:
    """One thing that was tried. `boundaries` run from the right, as the word is joined.

    `kind` is "analysis", "clash", "constraint", "no-word-rule", "spelling", "no-ending", "no-stem",
    "unknown-symbol" or "limit".
    """

    kind: str
    message: str
    morphemes: tuple[Morpheme, ...] = ()
    boundaries: tuple[Boundary, ...] = ()
    related: tuple[Related, ...] = ()


@dataclass(frozen=True, slots=True)
class Explanation:
    """The findings for a word, most telling first; there is always one."""

    word: str
    findings: tuple[Finding, ...]

    @property
    def accepted(self) -> bool:
        return self.findings[0].kind == "analysis"

    @property
    def message(self) -> str:
        return self.findings[0].message

    @property
    def sources(self) -> list[Span]:
        return [related.span for related in self.findings[0].related]


class Explainer:
    """Looks into one word, with the analyser's own graphs and the generator's own spelling."""

    def __init__(self, grammar: WordGrammar, analyzer: Analyzer, word: str, written: Written) -> None:
        self._grammar, self._analyzer, self._word, self._written = grammar, analyzer, word, written
        self._steps = 0

    def findings(self) -> list[Finding]:
        cuts = [
            self._unified((first, *ending.morphemes), first.head + ending.text)
            for first, ending in self._analyzer.cuts(self._written.skeleton)
            if self._analyzer.likeness(self._written, first, ending) != UNLIKE
        ]
        accepted = [finding for finding in cuts if finding.kind == "analysis"]
        refused = [finding for finding in cuts if finding.kind in ("clash", "constraint")]
        unruly = [finding for finding in cuts if finding.kind == "no-word-rule"]
        found = accepted + refused if accepted else [*refused, *self._near_misses(), *unruly]
        distinct = {finding.message: finding for finding in reversed(found)}
        ordered = [distinct[message] for message in dict.fromkeys(finding.message for finding in found)]
        return ordered[: max(MAX_FINDINGS, len(accepted))] or [self._dead_end()]

    def _unified(self, parts: Parts, surface: str) -> Finding:
        shown, boundaries = joined(parts), self._boundaries(parts, surface)
        attempts = list(self._grammar.attempts(parts))
        morphemes = without_null(parts)
        classes = " ".join(each.class_name for each in parts)
        rules = [plan.rule for plan, _, _, conflict in attempts if conflict is None]
        if rules:
            categories = listing(dict.fromkeys(rule.category for rule in rules))
            related = (*places(morphemes, boundaries), Related("the word rule", rules[0].span))
            return Finding(
                "analysis", f"{shown} is {classes}, {indefinite(categories)}", morphemes, boundaries, related
            )
        for _, _, _, conflict in attempts:
            if conflict is not None:
                message = f"{shown} ({classes}) does not unify: {conflict.message}"
                return Finding(conflict.reason, message, morphemes, boundaries, conflict.related)
        message = f"{shown} is {classes}, which no word rule allows"
        return Finding("no-word-rule", message, morphemes, boundaries, places(morphemes))

    def _near_misses(self) -> Iterator[Finding]:
        """Words that the input would be, if a rule had applied that did not, or the other way about."""
        loose = dict.fromkeys(self._loose_cuts(self._analyzer.afsa.stems, self._written.skeleton))
        for parts in islice((parts for parts in loose if self._grammar.plans(parts)), MAX_FINDINGS):
            morphemes = without_null(parts)
            surface = next(iter(self._grammar.spellings(parts)), None)
            boundaries = self._boundaries(parts, surface)
            names = [boundary.rule.name for boundary in boundaries if boundary.rule]
            if surface is None:
                message = f"{joined(parts)} has no surface form: no rule removes its lexical symbol"
            else:
                how = f"by rule{'s' * (len(names) > 1)} {listing(names, 'and')}" if names else "since no rule applies"
                message = f"{joined(parts)} is spelled {self._write(surface)}" + f", {how}" * bool(boundaries)
            yield Finding("spelling", message, morphemes, boundaries, places(morphemes, boundaries))

    def _loose_cuts(self, graph: Graph, text: str) -> Iterator[Parts]:
        pairs = self._grammar.pairs
        for cut in range(len(text), -1, -1):
            for morpheme, exit_ in graph.get(text[:cut], ()):
                self._steps += 1
                if self._steps > MAX_READINGS:
                    return
                if cut == len(text) and morpheme.class_name in pairs.final:
                    yield (morpheme,)
                for rest in dict.fromkeys(rest for undo in exit_.undoings for rest in undo(text[cut:])):
                    for name in pairs.after(morpheme.class_name):
                        for ending in self._loose_cuts(self._analyzer.afsa.graph(name), rest):
                            yield morpheme, *ending

    def _dead_end(self) -> Finding:
        skeleton, stems = self._written.skeleton, self._analyzer.afsa.stems
        for cut in range(len(skeleton), 0, -1):
            for morpheme, exit_ in stems.get(skeleton[:cut], ()):
                if self._word.startswith(self._write(morpheme.head + exit_.surface)):
                    return self._no_ending(morpheme)
        near = [
            morpheme
            for key, paths in stems.items()
            if key[:1] == skeleton[:1] and abs(len(key) - len(skeleton)) < 3
            for morpheme, _ in paths
        ]
        guess = closest(self._word, {self._write(morpheme.coded) for morpheme in near})
        return Finding(
            "no-stem", f"no stem in the lexicon begins {self._word}" + f"; the nearest is {guess}" * bool(guess)
        )

    def _no_ending(self, first: Morpheme) -> Finding:
        classes = listing(name for name in self._grammar.pairs.after(first.class_name) if name != NULL)
        why = f"no {classes} after it spells the rest" if classes else "nothing may follow it"
        message = f"{self._word} could begin with the {first.class_name} {first.form}, but {why}"
        return Finding("no-ending", message, (first,), (), places((first,)))

    def _boundaries(self, parts: Parts, surface: str | None) -> tuple[Boundary, ...]:
        """The steps that give `surface`, or failing that the main spelling."""
        speller = self._grammar.speller
        routes: dict[str, tuple[Boundary, ...]] = {parts[-1].coded: ()}
        for left, right in zip(parts[-2::-1], parts[:0:-1], strict=True):
            earlier, routes = routes, {}
            for text, steps in islice(earlier.items(), MAX_READINGS):
                matches = speller.matches(left.tail, right.class_name, right.atoms, text)
                for spelling in speller.spell(left.tail, right.class_name, right.atoms, text):
                    silent = right.class_name == NULL and spelling.rule is None
                    step = () if silent else (self._boundary(left, text, spelling, matches),)
                    routes.setdefault(left.head + spelling.tail + spelling.right, steps + step)
        return routes.get(surface or "", next(iter(routes.values())))

    def _boundary(self, left: Morpheme, right: str, used: Spelling, matches: Sequence[Spelling]) -> Boundary:
        rules = self._grammar.speller.rules
        rule = None if used.rule is None else rules[used.rule]
        others = [rules[match.rule] for match in matches if match.rule is not None and not match.is_variant]
        overruled = tuple(other for other in others if rule and (rule.optional or rule.beats(other)))
        decode = self._grammar.orthography.alphabet.decode
        result = left.head + used.tail + used.right
        return Boundary(decode(left.coded), decode(right) or NULL, decode(result), rule, overruled)

    def _write(self, coded: str) -> str:
        return self._grammar.orthography.write(coded, self._written.in_script)


def without_null(parts: Parts) -> Parts:
    return tuple(each for each in parts if each.class_name != NULL)


def joined(parts: Parts) -> str:
    return " + ".join(morpheme.form for morpheme in without_null(parts))


def places(morphemes: Parts, boundaries: Sequence[Boundary] = ()) -> tuple[Related, ...]:
    """Where the rules used and the morphemes stand in the spec."""
    rules = dict.fromkeys(boundary.rule for boundary in boundaries)
    return (
        *(Related(f"rule {rule.name}", rule.span) for rule in rules if rule),
        *(Related(f"the {each.class_name} {each.form}", each.span) for each in morphemes),
    )
