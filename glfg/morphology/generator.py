"""From morphemes, or from a stem and features, to words."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from glfg.features.store import Store
from glfg.features.values import PRED, Atom, Members, Pred, Value
from glfg.morphology.analysis import Morpheme, WordPlan
from glfg.morphology.limits import MAX_SEQUENCES, WordLimitError
from glfg.morphology.spelling import NULL
from glfg.morphology.word_grammar import WordGrammar

Parts = tuple[Morpheme, ...]
Facts = frozenset[tuple[tuple[str, ...], str]]
Candidate = tuple[Parts, Mapping[str, str]]
"""Morphemes that may be a word, and the values that it would have at least."""
Accept = Callable[[Parts, bool], bool]
"""Whether some morphemes will do as a whole word, or else as the beginning of a longer one."""


def _anything(_parts: Parts, _whole: bool) -> bool:
    return True


@dataclass(frozen=True, slots=True)
class Word:
    """Morphemes that unify. `facts` are the paths and values of the visible f-structure."""

    parts: Parts
    plan: WordPlan
    facts: Facts


class WordSearch:
    """One walk over the feasible pairs for words with the `wanted` values, within the work limit.

    With `least`, it may leave out words that `least_marked` would drop.
    """

    def __init__(
        self, grammar: WordGrammar, wanted: Mapping[str, str], *, category: str | None = None, least: bool = False
    ) -> None:
        self._grammar, self._category, self._least = grammar, category, least
        self._wanted = {tuple(name.replace(".", " ").split()): value for name, value in wanted.items()}
        self._atoms = {name: value for name, value in wanted.items() if name != PRED}
        self._attributes = [name for path in self._wanted for name in path]
        self._steps = 0

    def with_stem(self, stem: Morpheme, accept: Accept = _anything) -> Iterator[Word]:
        """The words whose stem is `stem`, with any prefixes, and whose morphemes are acceptable."""
        starts = self._starts((), self._atoms, stem)
        yield from self._unified([each for start in starts for each in self._completed(*start, accept)])

    def beginning_with(self, start: Parts, accept: Accept = _anything) -> Iterator[Word]:
        atoms: Mapping[str, str] | None = self._atoms
        for morpheme in start:
            atoms = None if atoms is None else self._merged(atoms, morpheme)
        if atoms is not None:
            yield from self._unified(list(self._completed(start, atoms, accept)))

    def made_of(self, choices: Sequence[Sequence[Morpheme]]) -> Iterator[Word]:
        """The words with one of each choice of morphemes, in order, and perhaps NULL."""
        pairs = self._grammar.pairs
        starts: list[tuple[Parts, Mapping[str, str]]] = [((), self._atoms)]
        for choice in choices:
            starts = [
                ((*parts, morpheme), merged)
                for parts, atoms in starts
                for morpheme in choice
                if morpheme.class_name in (pairs.after(parts[-1].class_name) if parts else pairs.initial)
                and (merged := self._merged(atoms, morpheme)) is not None
            ]
        for parts, _ in starts if choices else ():
            yield from self._words(parts)
            for null in self._grammar.lexicon.get(NULL, ()):
                yield from self._words((*parts, null))

    def _starts(self, prefixes: Parts, atoms: Mapping[str, str], stem: Morpheme) -> Iterator[Candidate]:
        grammar = self._grammar
        for name in grammar.outlook(prefixes).next_classes:
            if name == stem.class_name:
                if (merged := self._merged(atoms, stem)) is not None:
                    yield (*prefixes, stem), merged
            elif name not in grammar.stem_classes and grammar.pairs.leads_to(name, stem.class_name):
                for prefix in grammar.lexicon.get(name, ()):
                    if (merged := self._merged(atoms, prefix)) is not None:
                        yield from self._starts((*prefixes, prefix), merged, stem)

    def _completed(self, parts: Parts, atoms: Mapping[str, str], accept: Accept) -> Iterator[Candidate]:
        grammar, last, outlook = self._grammar, parts[-1], self._grammar.outlook(parts)
        missing = [name for name in self._attributes if not any(name in part.kind for part in parts)]
        if outlook.may_end(missing) and accept(parts, True):
            sharing = (parts[place] for place in outlook.sharing if parts[place].class_name in grammar.embedded_classes)
            values = [pair for part in sharing for pair in part.atoms.items()]
            if all(atoms.get(name, value) == value for name, value in values):
                yield parts, {**atoms, **dict(values)}
        for name in outlook.next_classes if outlook.may_go_on(missing) and accept(parts, False) else ():
            for morpheme in grammar.lexicon.get(name, ()) if name == NULL or not last.literal else ():
                if (merged := self._merged(atoms, morpheme)) is not None:
                    yield from self._completed((*parts, morpheme), merged, accept)

    def _merged(self, atoms: Mapping[str, str], morpheme: Morpheme) -> Mapping[str, str] | None:
        """`atoms` with the morpheme's, or None if they clash: a cheap test before unification."""
        if morpheme.class_name not in self._grammar.embedded_classes:
            for name, value in morpheme.atoms.items():
                if atoms.get(name, value) != value:
                    return None
            atoms = {**atoms, **morpheme.atoms}
        self._steps += 1
        if self._steps > MAX_SEQUENCES:
            raise WordLimitError(f"over {MAX_SEQUENCES:,} sequences of morphemes fit; ask for more features")
        return atoms

    def _unified(self, candidates: Sequence[Candidate]) -> list[Word]:
        """In the candidates' order. The plainest are tried first, so that they can rule out the others."""
        grammar = self._grammar
        found: dict[Parts, list[Word]] = {parts: [] for parts, _ in candidates}
        plain: set[Facts] = set()
        for parts, atoms in sorted(candidates, key=lambda candidate: len(candidate[1])):
            sure = {((name,), value) for name, value in atoms.items() if name not in grammar.hidden} if plain else set()
            if not any(facts < sure for facts in plain):
                found[parts] = words = list(self._words(parts))
                if self._least and words and grammar.spellings(parts):
                    plain.update(word.facts for word in words)
        return [word for words in found.values() for word in words]

    def _words(self, parts: Parts) -> Iterator[Word]:
        for plan, store, root, conflict in self._grammar.attempts(parts):
            fits = conflict is None and self._category in (None, plan.rule.category)
            if fits and all(_has(store, root, *want) for want in self._wanted.items()):
                yield Word(parts, plan, frozenset(_facts(store, root, (), plan.hidden, set())))


def least_marked(words: Sequence[Word]) -> list[Word]:
    """Those whose features do not strictly contain another's."""
    least: list[Facts] = []
    for facts in sorted({word.facts for word in words}, key=len):
        if not any(smaller < facts for smaller in least):
            least.append(facts)
    kept = set(least)
    return [word for word in words if word.facts in kept]


def surface_forms(grammar: WordGrammar, words: Iterable[Word], in_script: bool, all_forms: bool) -> list[str]:
    """The words written out: cheapest first, and at one cost, variants after main spellings."""
    spelled = {word: forms for word in words if (forms := _written(grammar, word.parts, in_script))}
    kept = list(spelled) if all_forms else least_marked(list(spelled))
    ranked = [(word.plan.cost, variants, text) for word in kept for text, variants in spelled[word]]
    return list(dict.fromkeys(text for _, _, text in sorted(ranked, key=lambda row: row[:2])))


def _written(grammar: WordGrammar, parts: Parts, in_script: bool) -> list[tuple[str, int]]:
    if parts[0].literal:
        return [(parts[0].form, 0)]
    return [(grammar.orthography.write(coded, in_script), n) for coded, n in grammar.spellings(parts).items()]


def _has(store: Store, root: int, path: tuple[str, ...], value: str) -> bool:
    found = store.peek(root, path)
    if isinstance(found, Pred):
        return value in (found.text, found.shown())
    return isinstance(found, Atom) and found.text == value


def _facts(
    store: Store, value: Value, path: tuple[str, ...], hidden: frozenset[str], seen: set[int]
) -> Iterator[tuple[tuple[str, ...], str]]:
    node = store.find(value)
    if not isinstance(node, int):
        yield path, node.text
    elif node not in seen:
        seen.add(node)
        content = store.content(node)
        for member in content.nodes if isinstance(content, Members) else ():
            yield from _facts(store, member, path, hidden, seen)
        for name, inner in store.record(node).items():
            if name[0] != "$" and name not in hidden:
                yield from _facts(store, inner, (*path, name), hidden, seen)
