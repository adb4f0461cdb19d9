"""The feasible pairs of classes, and the AFSA, in Graphviz's DOT language."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from glfg.compiler.grammar import Grammar, RequestError
from glfg.morphology.afsa import Afsa, Exit
from glfg.morphology.analysis import Morpheme
from glfg.morphology.spelling import NULL, SpellingRule
from glfg.morphology.twolevel.grammar import TwoLevelGrammar
from glfg.morphology.word_grammar import WordGrammar
from glfg.render.style import counted, visible

GRAPHS = ("afsa", "pairs")
MORPHEMES_A_CLASS = 8
_MOST_RULES = 4
_SETTINGS = (
    'graph [rankdir=LR, fontname="Noto Sans", nodesep=0.15, color="#98a2b3"]',
    'node [fontname="Noto Sans", fontsize=12, shape=box, style=rounded, height=0.3]',
    'edge [fontname="Noto Sans", fontsize=10, arrowsize=0.7]',
    "start [shape=point, width=0.1, height=0.1]",
)


def pairs_dot(grammar: Grammar) -> str:
    """A node for each class and an arc for each feasible pair. A class that may end a word has a double border."""
    words = _words(grammar)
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
    return _digraph(f"{grammar.name}: feasible pairs", lines)


def afsa_dot(grammar: Grammar, examples: Sequence[str] = (), most: int = MORPHEMES_A_CLASS) -> str:
    """A box for each class, with the morphemes of the words in `examples`, or else with its first `most`.

    Raises `RequestError` if an example is no word.
    """
    words = _words(grammar)
    shown: dict[str, dict[Morpheme, None]] = defaultdict(dict)
    for example in examples:
        if not (analyses := grammar.analyze(example)):
            raise RequestError(f"{example} is no word of {grammar.name}")
        for morpheme in (part for analysis in analyses for part in analysis.parts if not part.literal):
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


def _words(grammar: Grammar) -> WordGrammar:
    words = grammar._morphology.grammar
    if isinstance(words, TwoLevelGrammar):
        raise RequestError(
            f"{grammar.name} builds its words by two-level rules and word trees, so it has no such graph"
        )
    return words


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


def _quoted(*lines: str) -> str:
    escaped = (visible(line).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines if line)
    return '"' + "\\n".join(escaped) + '"'


def _digraph(title: str, lines: Iterable[str]) -> str:
    return "\n".join([f"digraph {_quoted(title)} {{", *(f"  {line}" for line in (*_SETTINGS, *lines)), "}"])
