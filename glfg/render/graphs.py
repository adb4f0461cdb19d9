"""The feasible pairs of classes, and the AFSA, in Graphviz's DOT language."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise

from glfg.compiler.grammar import Grammar, RequestError
from glfg.morphology.afsa import Afsa, Exit
from glfg.morphology.analysis import Analysis, Morpheme
from glfg.morphology.explanation import joined, without_null
from glfg.morphology.generator import Parts
from glfg.morphology.spelling import NULL, SpellingRule
from glfg.morphology.trees.rules import TreeGrammar
from glfg.morphology.twolevel.grammar import TwoLevelGrammar
from glfg.morphology.twolevel.transducer import pair_text
from glfg.morphology.word_grammar import WordGrammar
from glfg.render.style import counted, visible
from glfg.spec.topics.tests import WordTest

GRAPHS = ("afsa", "pairs")
MORPHEMES_A_CLASS = 8
_MOST_RULES = 4
_SETTINGS = (
    'graph [rankdir=LR, fontname="Noto Sans", nodesep=0.15, color="#98a2b3"]',
    'node [fontname="Noto Sans", fontsize=12, shape=box, style=rounded, height=0.3]',
    'edge [fontname="Noto Sans", fontsize=10, arrowsize=0.7]',
)
_START = "start [shape=point, width=0.1, height=0.1]"


def pairs_dot(grammar: Grammar) -> str:
    """A node for each class and an arc for each feasible pair. A class that may end a word has a double border.

    `derive` rules have no such pairs, so each is drawn between its daughters and its mother.
    """
    words = grammar._morphology.grammar
    pairs, classes = words.pairs, _classes(words)
    sizes = {name: counted(len(words.lexicon.get(name, ())), "morpheme") for name in classes if name != NULL}
    lines = [
        f"{_class(name)} [label={_quoted(name, sizes.get(name, ''))}{', peripheries=2' * (name in pairs.final)}]"
        for name in classes
    ]
    lines += [f"start -> {_class(name)}" for name in pairs.initial]
    for left, right in pairs:
        rules = [rule for rule in words.speller.rules if rule.is_local and _joins(rule, left, right)]
        lines.append(f"{_class(left)} -> {_class(right)} [label={_rule_names(rules)}]")
    if isinstance(words, TwoLevelGrammar):
        lines += _tree_rules(words.trees)
    return _digraph(f"{grammar.name}: feasible pairs", lines)


def afsa_dot(grammar: Grammar, examples: Sequence[str] = (), most: int = MORPHEMES_A_CLASS) -> str:
    """A box for each class, with the morphemes of the words in `examples`, or else with its first `most`.

    Two-level rules have no AFSA, so each analysis is drawn as its path of pairs; with no `examples`, those of
    the first `most` words that the grammar tests. Raises `RequestError` if an example is no word.
    """
    words = grammar._morphology.grammar
    if isinstance(words, TwoLevelGrammar):
        analyses = [each for word in examples or _tested(grammar)[:most] for each in _analyses(grammar, word)]
        paths = dict.fromkeys(without_null(each.parts) for each in analyses if not each.parts[0].literal)
        return _digraph(f"{grammar.name}: two-level paths", _two_level_paths(words, paths))
    shown: dict[str, dict[Morpheme, None]] = defaultdict(dict)
    for example in examples:
        for morpheme in (part for each in _analyses(grammar, example) for part in each.parts if not part.literal):
            shown[morpheme.class_name][morpheme] = None
    if not examples:
        shown = {name: dict.fromkeys(words.lexicon.get(name, ())[:most]) for name in _classes(words)}
    drawing = _AfsaDrawing(words, grammar._morphology._analyzer.afsa, shown.keys())
    lines = [line for name, morphemes in shown.items() for line in drawing.graph(name, morphemes)]
    lines += [f"start -> {_class(name)}" for name in words.pairs.initial if name in shown]
    return _digraph(f"{grammar.name}: AFSA", lines + drawing.exits())


class _AfsaDrawing:
    """Solid arcs read a spelling of a morpheme; dashed ones undo the named rules and enter the next class."""

    def __init__(self, words: WordGrammar, afsa: Afsa, classes: Collection[str]) -> None:
        self.words, self.afsa, self.classes = words, afsa, classes
        self.states: dict[Exit, str] = {}

    def graph(self, name: str, morphemes: Collection[Morpheme]) -> list[str]:
        if name == NULL:
            return [f"{_class(name)} [label={_quoted(name)}, peripheries=2]"]
        decode = self.words.orthography.alphabet.decode
        spellings: dict[Exit, dict[str, None]] = defaultdict(dict)
        for morpheme in morphemes:
            for _, exit_ in self.afsa.paths(morpheme):
                lexical, surface = (decode(each) or "0" for each in (morpheme.coded, morpheme.head + exit_.surface))
                spellings[exit_][lexical if lexical == surface else f"{lexical}:{surface}"] = None
        total = len(self.words.lexicon.get(name, ()))
        title = f"{len(morphemes)} of {total:,} morphemes" if len(morphemes) < total else ""
        lines = [f"label={_quoted(title)}", "fontsize=10", f"{_class(name)} [label={_quoted(name)}]"]
        for exit_, forms in spellings.items():
            state = self.states[exit_] = f"s{len(self.states)}"
            final = name in self.words.pairs.final and exit_.surface == exit_.tail.lexical
            lines.append(f'{state} [label="", shape={"double" * final}circle, width=0.16, height=0.16]')
            lines.append(f"{_class(name)} -> {state} [label={_quoted(', '.join(forms))}]")
        return [f"subgraph {_quoted(f'cluster {name}')} {{", *(f"  {line}" for line in lines), "}"]

    def exits(self) -> list[str]:
        lines = []
        for exit_, state in self.states.items():
            tail = exit_.tail
            rules = [self.words.speller.rules[index] for index, surface in tail.rewrites if surface == exit_.surface]
            for name in self.words.pairs.after(tail.class_name):
                undone = [rule for rule in rules if _joins(rule, tail.class_name, name)]
                if name in self.classes and (undone or exit_.surface == tail.lexical):
                    style = 'style=dashed, color="#667085", fontcolor="#14609e"'
                    lines.append(f"{state} -> {_class(name)} [label={_rule_names(undone)}, {style}]")
        return lines


def _analyses(grammar: Grammar, word: str) -> Sequence[Analysis]:
    if not (analyses := grammar.analyze(word)):
        raise RequestError(f"{word} is no word of {grammar.name}")
    return analyses


def _tested(grammar: Grammar) -> list[str]:
    tests = (test.statement for test in grammar._tests)
    words = dict.fromkeys(test.text.text for test in tests if isinstance(test, WordTest) and not test.starred)
    if not (known := list(filter(grammar.analyze, words))):
        raise RequestError(f"{grammar.name} has two-level rules, which are drawn a word at a time; name some words")
    return known


def _two_level_paths(words: TwoLevelGrammar, paths: Iterable[Parts]) -> Iterator[str]:
    """An arc for each pair, under the rules that license it. The last state has the morphemes."""
    transducer, alphabet = words.transducer, words.orthography.alphabet
    spelled = dict.fromkeys(
        (_quoted(joined(parts), " ".join(each.class_name for each in parts)), pairs)
        for parts in paths
        for pairs in transducer.alignments(words.lexical(parts))
    )
    for row, (label, pairs) in enumerate(spelled):
        states = ["start", *(f"s{row}_{place}" for place in range(len(pairs)))]
        yield from (f'{state} [label="", shape=circle, width=0.16, height=0.16]' for state in states[1:-1])
        yield f"{states[-1]} [label={label}, peripheries=2]"
        for pair, (before, after) in zip(pairs, pairwise(states), strict=True):
            rules = [rule.name for rule in transducer.rules if pair[0] != pair[1] and rule.licensing(pair)]
            colour = ', fontcolor="#14609e"' * bool(rules)
            yield f"{before} -> {after} [label={_quoted(pair_text(pair, alphabet), *rules)}{colour}]"


def _tree_rules(trees: TreeGrammar) -> Iterator[str]:
    """Numbered arcs lead from the daughters to a rule, and one from it to the mother."""
    daughters = {each.name: each.is_class for rule in trees.rules for each in rule.daughters}
    for name in dict.fromkeys([*daughters, *(rule.mother for rule in trees.rules)]):
        if daughters.get(name):
            yield f"{_class(name)} [label={_quoted(name)}]"
        else:
            borders = 2 if name in trees.distinguished else 1
            yield f"{_category(name)} [label={_quoted(name)}, shape=ellipse, peripheries={borders}]"
    for place, rule in enumerate(trees.rules):
        yield f'r{place} [label={_quoted(rule.name)}, shape=plaintext, fontcolor="#14609e"]'
        for number, daughter in enumerate(rule.daughters, 1):
            yield f"{(_class if daughter.is_class else _category)(daughter.name)} -> r{place} [label={number}]"
        yield f"r{place} -> {_category(rule.mother)}"


def _classes(words: WordGrammar) -> list[str]:
    return list(dict.fromkeys([*words.pairs.initial, *(name for pair in words.pairs for name in pair)]))


def _joins(rule: SpellingRule, left: str, right: str) -> bool:
    return rule.left.admits_class(left) and rule.right.admits_class(right)


def _rule_names(rules: Sequence[SpellingRule]) -> str:
    names = [rule.name for rule in rules]
    if len(names) > _MOST_RULES:
        names[_MOST_RULES - 1 :] = [f"and {len(names) - _MOST_RULES + 1} more"]
    return _quoted(*names)


def _class(name: str) -> str:
    return _quoted(f"class {name}")


def _category(name: str) -> str:
    return _quoted(f"category {name}")


def _quoted(*lines: str) -> str:
    escaped = (visible(line).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines if line)
    return '"' + "\\n".join(escaped) + '"'


def _digraph(title: str, lines: Iterable[str]) -> str:
    body = list(lines)
    start = [_START] * any(line.startswith("start ") for line in body)
    return "\n".join([f"digraph {_quoted(title)} {{", *(f"  {line}" for line in (*_SETTINGS, *start, *body)), "}"])
