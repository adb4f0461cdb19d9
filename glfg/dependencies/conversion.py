"""Finds the head and relation of every word, then its tag and features.

Functions tie the heads of f-structures together. The words that are left, and fragments, go by the
c-structure. No link is made that would close a cycle, so the result is a tree whatever the mapping says.
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from glfg.dependencies.constituents import Constituent, Sentence
from glfg.dependencies.mapping import (
    ONCE_A_HEAD,
    PUNCTUATION,
    ROOT,
    TAGS,
    UNSPECIFIED,
    Case,
    DependencyMapping,
    Line,
    is_among,
)
from glfg.dependencies.words import Word
from glfg.features.clauses import parts
from glfg.features.structure import first_token
from glfg.features.values import TOKEN
from glfg.morphology.morphology import Morphology
from glfg.morphology.tokens import is_punctuation
from glfg.syntax.results import ParseResult

_INSIDE_A_WORD = ("compound", "fixed", "flat", "goeswith")  # these stay with a word that gives way to a promoted one


class _Part(NamedTuple):
    """An f-structure inside another. `promotion` is the line that makes it the other's head, if one does."""

    node: int
    relation: str
    promotion: Line | None = None


def convert(
    result: ParseResult, mapping: DependencyMapping, pieces: tuple[str, ...], morphology: Morphology
) -> tuple[Word, ...]:
    """`pieces` are the categories of fragments; the root is in one of the earliest."""
    sentence = Sentence(result.tokens or result.sentence.split(), result.parses[:1] or result.fragments, morphology)
    words = sentence.top.words()
    if not words:
        return ()
    links = _Linker(sentence, mapping, pieces).links
    numbers = {word: number for number, word in enumerate(words, 1)}
    heads = {word: (numbers[head], relation) for word, (head, relation) in links.items()}
    return tuple(_word(sentence, mapping, word, *heads.get(word, (0, ROOT))) for word in words)


def _word(sentence: Sentence, mapping: DependencyMapping, word: Constituent, head: int, relation: str) -> Word:
    form, analysis = word.form or "", word.analysis
    mark = is_punctuation(form)
    tag, feats = word.category if word.category in TAGS else "PUNCT" if mark else "X", dict[str, str]()
    if analysis:
        case = Case(sentence.store, word.own, word.own, (word.category,), relation=relation)
        tag = next((line.label for line in mapping.fitting("upos", case)), tag)
        for line in mapping.fitting("feats", case):
            for name, _, value in (label.partition("=") for label in line.labels):
                feats.setdefault(name, value)
    feats = {name: feats[name] for name in sorted(feats, key=str.lower)}
    lemma = analysis.lemma if analysis else form if mark else None
    guessed = bool(analysis and analysis.guessed)
    return Word(word.start, form, lemma, tag, word.category or None, feats, head, relation, guessed)


class _Linker:
    """`links` has the head and relation of each word but the root."""

    def __init__(self, sentence: Sentence, mapping: DependencyMapping, pieces: tuple[str, ...]) -> None:
        self.sentence, self.store, self.mapping = sentence, sentence.store, mapping
        self.links: dict[Constituent, tuple[Constituent, str]] = {}
        self._own_word: dict[int, Constituent] = {}
        self._heads: dict[int, Constituent] = {}
        self._categories: dict[int, set[str]] = defaultdict(set)
        self._group_heads: dict[Constituent, Constituent] = {}
        for piece in sentence.pieces:
            self._read(piece)
            self._link_functions(piece.node)
        self._root = self._choose_root(pieces)
        for word in sentence.top.words():
            if word not in self.links and word is not self._root:
                self._attach(word)

    def _read(self, piece: Constituent) -> None:
        """Note the word that gave each f-structure its PRED, and the categories that have that f-structure."""
        for each in piece.walk():
            if each.is_group:
                self._group_heads[each] = self._group_head(each)
            if each.giver is not None and not (each.mother and each.mother.is_group):
                self._own_word[each.node] = self._group_heads.get(each, each)
                self._categories[each.node].add(self._own_word[each.node].category)
            self._categories[each.node].add(each.category)

    def _group_head(self, group: Constituent) -> Constituent:
        words = [word for word in group.words() if word.analysis]
        whole = next(each for each in (group, *group.above()) if not (each.mother and each.mother.is_group))
        cases = [Case(self.store, whole.node, word.own, (word.category,), within=_around(word)) for word in words]
        for line in self.mapping.of("head"):
            for word, case in zip(words, cases, strict=True):
                if line.fits(case):
                    return word
        return next((word for word in words if word.start == group.giver), (words or group.words())[0])

    def _link_functions(self, top: int) -> None:
        inside = self._spanning_tree(top)
        for node in reversed(inside):
            present = [(part, self._heads[part.node]) for part in inside[node] if part.node in self._heads]
            own = self._own_word.get(node) or self._inner_word(node)
            promoted = next((each for each in present if each[0].promotion), None)
            head = promoted[1] if promoted else own or (present[0][1] if present else None)
            if head is None:
                continue
            self._heads[node] = head
            if own and promoted and (line := promoted[0].promotion) and line.labels:
                self._link(own, head, line.label)
            for part, dependent in present:
                self._link(dependent, head, part.relation)

    def _inner_word(self, node: int) -> Constituent | None:
        """A word that gave this PRED from inside a group, if it heads no f-structure of its own."""
        position = self.store.record(node).get(TOKEN)
        taken = self._own_word.values()
        words = self.sentence.top.words() if position else ()
        return next((word for word in words if position and word.start == position.token and word not in taken), None)

    def _spanning_tree(self, top: int) -> dict[int, list[_Part]]:
        """Each f-structure with its parts, after the one that holds it. A shared one is kept by the highest.

        A promoted part is as high as its holder. A path that the mapping has no line for comes last.
        """
        inside: dict[int, list[_Part]] = {}
        order = count()
        waiting = [(0, 0, next(order), top, _Part(top, ROOT))]
        while waiting:
            unmapped, depth, _, holder, part = heappop(waiting)
            if part.node in inside:
                continue
            inside[part.node] = []
            if part.node != top:
                inside[holder].append(part)
            for inner in self._parts(part.node):
                lost = not inner.promotion and inner.relation == UNSPECIFIED
                heappush(waiting, (unmapped + lost, depth + (not inner.promotion), next(order), part.node, inner))
        return inside

    def _parts(self, node: int) -> list[_Part]:
        """The one that is promoted, if any; then the others, in the order of their words."""
        found = [(name, self.sentence.find(part)) for name, part in parts(self.store, node)]
        found.sort(key=lambda each: first_token(self.store, each[1]))
        cases = [Case(self.store, node, part, self._categories[part], name) for name, part in found]
        spoken = [case for case in cases if first_token(self.store, case.down) >= 0]
        chosen = next(((case, line) for line in self.mapping.of("promote") for case in spoken if line.fits(case)), None)
        return [
            _Part(
                case.down,
                next((line.label for line in self.mapping.fitting("deprel", case)), UNSPECIFIED),
                chosen[1] if chosen and chosen[0] is case else None,
            )
            for case in sorted(cases, key=lambda case: not (chosen and chosen[0] is case))
        ]

    def _choose_root(self, pieces: tuple[str, ...]) -> Constituent:
        ranks = {category: rank for rank, category in enumerate(pieces)}
        ranked = sorted(self.sentence.pieces, key=lambda each: ranks.get(each.category, 0))
        words = self.sentence.top.words()
        found = next(filter(None, map(self._head, ranked)), None)
        found = found or next((word for word in words if not _is_mark(word)), words[0])
        *_, root = self._chain(found)
        return root

    def _head(self, constituent: Constituent) -> Constituent | None:
        """The word that heads a constituent; if its f-structure is headed from outside, that of a daughter."""
        head = self._heads.get(constituent.node)
        if head and (head is constituent or constituent in head.above()):
            return head
        if constituent.form is not None:
            return constituent
        if constituent.is_group:
            return self._group_heads[constituent]
        heads = [head for head in map(self._head, constituent.daughters) if head]
        return max(heads, key=lambda head: (head in self._heads.values(), not _is_mark(head)), default=None)

    def _attach(self, word: Constituent) -> None:
        """Link a word that no function has, in the smallest phrase round it that it does not head."""
        lower, categories = word, {word.category}
        for phrase in word.above():
            if phrase.mother is None:  # a fragment goes by its own category, whatever heads it
                categories = {lower.category}
            ways = self._ways(word, lower, phrase, categories)
            if any(self._link(word, *way) for way in ways if not self._is_taken(*way)):
                return
            lower = phrase
            categories.add(phrase.category)

    def _ways(
        self, word: Constituent, lower: Constituent, phrase: Constituent, categories: set[str]
    ) -> Iterator[tuple[Constituent, str]]:
        """The heads that a word could take in a phrase, with their relations. `lower` is the daughter that holds it."""
        if phrase.is_group:
            head: Constituent | None = self._group_heads[phrase]
        else:
            head = self._head(phrase) if phrase.mother else self._root
        if head is None or head is word:
            return
        outer = next(each for each in (phrase, *phrase.above()) if not (each.mother and each.mother.is_group))
        promoted = self._heads.get(outer.node, head) if self._own_word.get(outer.node) is head else head
        down = word.own if phrase.is_group or lower.form is not None else lower.node
        within = {phrase.category, *_around(lower)}
        for line in self.mapping.of("attach") if word.analysis else ():
            case = Case(self.store, outer.node, down, categories, within=within)
            if not line.side:
                if line.fits(case if phrase.mother else self._under(self._piece_of(head), case)):
                    yield head if line.label.partition(":")[0] in _INSIDE_A_WORD else promoted, line.label
            elif (sister := self._sister(lower, phrase, line)) and line.fits(self._under(sister, case)):
                yield self._head(sister) or head, line.label
        yield promoted, PUNCTUATION if _is_mark(word) else UNSPECIFIED

    def _is_taken(self, head: Constituent, relation: str) -> bool:
        universal = relation.partition(":")[0]
        others = (other for above, other in self.links.values() if above is head)
        return universal in ONCE_A_HEAD and any(other.partition(":")[0] == universal for other in others)

    def _under(self, target: Constituent, case: Case) -> Case:
        return Case(self.store, target.node, case.down, case.categories, within=case.within)

    def _piece_of(self, word: Constituent) -> Constituent:
        return [word, *word.above()][-2]

    def _sister(self, daughter: Constituent, phrase: Constituent, line: Line) -> Constituent | None:
        place = phrase.daughters.index(daughter)
        for sister in phrase.daughters[place + 1 :] if line.side == "next" else phrase.daughters[:place][::-1]:
            head = self._head(sister)
            if head and not _is_mark(head) and is_among((sister.category,), line.sisters):
                return sister
        return None

    def _link(self, word: Constituent, head: Constituent, relation: str) -> bool:
        """False if the word has its head already, or the link would close a cycle."""
        if word in self.links or word in self._chain(head):
            return False
        self.links[word] = head, relation
        return True

    def _chain(self, word: Constituent) -> Iterator[Constituent]:
        """A word, its head, and so on."""
        yield word
        while word in self.links:
            word = self.links[word][0]
            yield word


def _is_mark(word: Constituent) -> bool:
    return is_punctuation(word.form or "")


def _around(constituent: Constituent) -> set[str]:
    """The categories of the groups that hold a word."""
    return {each.category for each in constituent.above() if each.is_group}
