"""Two words written as one: a host, and a clitic that the syntax is to see as a word of its own."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from glfg.features.solve import run, settle
from glfg.features.store import Store
from glfg.morphology.alphabet import longest_first
from glfg.morphology.analysis import Analysis, Clitic
from glfg.morphology.word_grammar import CliticRule, WordGrammar

Analyze = Callable[[str], Sequence[Analysis]]


class CliticFinder:
    """For the rules that are `blockable`, or for the others."""

    def __init__(self, grammar: WordGrammar, blockable: bool = False) -> None:
        self._rules = [rule for rule in grammar.clitic_rules if rule.blockable == blockable]
        beginnings = _beginnings(grammar, {rule.category for rule in self._rules})
        self._starts = re.compile(f"(?={longest_first(set(beginnings))})")

    def analyses(self, word: str, as_host: Analyze, as_clitic: Analyze) -> list[Analysis]:
        """The readings of a cleaned word as a host and one clitic, cheapest first."""
        found: list[Analysis] = []
        for start in self._starts.finditer(word, 1):
            before, after = word[: start.start()], word[start.start() :]
            for clitic in as_clitic(after):
                rules = [rule for rule in self._rules if rule.category == clitic.category]
                found += [
                    replace(host, clitic=Clitic(before, after, clitic))
                    for host in (as_host(before) if rules else ())
                    if any(_may_host(rule, host) for rule in rules)
                ]
        return sorted(found, key=lambda analysis: analysis.cost)


def _may_host(rule: CliticRule, host: Analysis) -> bool:
    for condition in rule.conditions if host.category in rule.hosts else ():
        store = Store()
        root = host.build(store)
        waiting = len(store.pending)
        if not (run(store, condition, root) or settle(store, True, waiting)):
            return True
    return False


def _beginnings(grammar: WordGrammar, categories: set[str]) -> Iterator[str]:
    """A clitic begins with one of these, in one spelling or the other."""
    orthography = grammar.orthography
    classes = {name for rule in grammar.rules if rule.category in categories for name in rule.first_classes()}
    for morpheme in (morpheme for name in classes for morpheme in grammar.lexicon.get(name, ())):
        for tail in {morpheme.tail.lexical, *(surface for _, surface in morpheme.tail.rewrites)}:
            coded = morpheme.head + tail
            yield orthography.write(coded, False)
            if orthography.script is not None:
                yield orthography.script.write(coded).removesuffix(orthography.script.virama)
    for text, literals in grammar.literals.items():
        if any(literal.class_name in classes for literal in literals):
            yield text
