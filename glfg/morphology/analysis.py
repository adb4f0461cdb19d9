"""Morphemes, and the analysis of a word into them."""

import sys
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple, Protocol

from glfg.features.equations import Alternative, Define, Schema, mentions_down
from glfg.features.solve import Conflict, run, settle
from glfg.features.store import Store
from glfg.features.structure import Structure
from glfg.features.values import PRED, Pred
from glfg.morphology.spelling import NULL, Tail
from glfg.morphology.word_rules import WordRule
from glfg.morphology.word_tree import WordTree
from glfg.spec.source import Span


@dataclass(slots=True, eq=False, repr=False)
class Morpheme:
    """One alternative of one lexicon entry.

    `form` is as the entry has it; `head` and `tail` are its coded symbols. `atoms` are the values
    that its own equations give, hidden ones too. A `literal` morpheme has no symbols.
    """

    form: str
    class_name: str
    span: Span
    equations: Alternative
    atoms: Mapping[str, str]
    head: str
    tail: Tail
    hidden: frozenset[str] = frozenset()
    in_script: bool = False
    literal: bool = False
    _kind: str | None = None

    @property
    def features(self) -> dict[str, str]:
        """What the morpheme contributes, for a gloss."""
        return {name: value for name, value in self.atoms.items() if name not in self.hidden}

    @property
    def coded(self) -> str:
        return self.head + self.tail.lexical

    @property
    def preds(self) -> list[Pred]:
        return [each.right for each in self.equations if type(each) is Define and type(each.right) is Pred]

    @property
    def kind(self) -> str:
        """Equal for morphemes that unify alike: their class and equations, less the text of a PRED."""
        if self._kind is None:
            parts = [self.class_name]
            for equation in self.equations:
                if type(equation) is Define and type(equation.right) is Pred:
                    parts.append(f"{equation.left}=")
                elif type(equation) is not Schema:
                    parts.append(str(equation))
            self._kind = sys.intern("\n".join(parts))
        return self._kind

    def __repr__(self) -> str:
        return f"<{self.class_name} {self.form}>"


class Respelled(Morpheme):
    """A morpheme with its form in the other spelling. It is equal to the `original`."""

    __slots__ = ("original",)

    def __init__(self, original: Morpheme, form: str) -> None:
        super().__init__(form, *(getattr(original, each.name) for each in fields(Morpheme)[1:]))
        self.original = original

    def __eq__(self, other: object) -> bool:
        return self.original is getattr(other, "original", other)

    def __hash__(self) -> int:
        return hash(self.original)


@dataclass(frozen=True, slots=True)
class WordPlan:
    """A word rule applied to some morphemes: the annotation that each of them gets."""

    rule: WordRule
    annotations: tuple[Alternative, ...]
    cost: int
    hidden: frozenset[str]

    def run(self, store: Store, morphemes: Sequence[Morpheme]) -> tuple[int, Conflict | None]:
        """Builds the word's f-structure. The rule's constraints are settled; the entries' may wait."""
        root, start = store.new(), len(store.pending)
        places = [store.new() if each and mentions_down(each) else root for each in self.annotations]
        for morpheme, place in zip(morphemes, places, strict=True):
            if conflict := run(store, morpheme.equations, place):
                return root, conflict
        entries_end = len(store.pending)
        for annotation, place in zip(self.annotations, places, strict=True):
            if annotation and (conflict := run(store, annotation, root, place)):
                return root, conflict
        if len(store.pending) == start:
            return root, None
        return root, settle(store, True, entries_end) or settle(store, False, start)

    def tree(self) -> WordTree | None:
        return None


def inspects_pred(alternative: Alternative) -> bool:
    """Whether the equations may hold for one PRED and fail for another."""
    return any(
        PRED in str(equation)
        for equation in alternative
        if type(equation) is not Schema and not (type(equation) is Define and type(equation.right) is Pred)
    )


class Writer(Protocol):
    """Writes the parts of an analysis in the script or in symbols."""

    def written(self, morphemes: tuple[Morpheme, ...], in_script: bool) -> str:
        """The lemma."""

    def derivation(self, morphemes: tuple[Morpheme, ...]) -> Hashable:
        """All that the lemma depends on, besides the first morpheme."""

    def respelled(self, morpheme: Morpheme, in_script: bool) -> Morpheme:
        """The morpheme, with its `form` in that spelling."""


class Clitic(NamedTuple):
    """A second word, written onto the end of the first, and the text of each."""

    host_text: str
    text: str
    analysis: "Analysis"


@dataclass(slots=True, eq=False, repr=False)
class Analysis:
    """One reading of a word. Its lemma and f-structure are worked out when first asked for.

    `parts` are the morphemes with a final NULL, if the word rule has one. `variants` counts the
    optional spelling rules used. `in_script` says how the word was written. With a `clitic`, the
    `morphemes` and `cost` are those of both words, and all else is the host's.
    """

    parts: tuple[Morpheme, ...]
    plan: WordPlan
    variants: int
    in_script: bool
    _writer: Writer
    guessed: bool = False
    clitic: Clitic | None = None
    _structure: Structure | None = field(default=None, init=False)

    @property
    def category(self) -> str:
        return self.plan.rule.category

    @property
    def morphemes(self) -> tuple[Morpheme, ...]:
        """Their forms are in the spelling that the word was written in."""
        parts = self.parts if self.clitic is None else self.parts + self.clitic.analysis.parts
        return tuple([self._writer.respelled(each, self.in_script) for each in parts if each.class_name != NULL])

    @property
    def lemma(self) -> str:
        """The dictionary form, in the spelling that the word was written in."""
        return self._writer.written(self._overt, self.in_script)

    @property
    def derivation(self) -> Hashable:
        """Analyses with the same first morpheme and the same `derivation` have the same lemma."""
        return self._writer.derivation(self._overt)

    @property
    def _overt(self) -> tuple[Morpheme, ...]:
        return self.parts[:-1] if self.parts[-1].class_name == NULL else self.parts

    @property
    def inflection(self) -> Hashable:
        """Equal for analyses that differ only in the first morpheme's form and PRED, and so in the lemma.

        A tree, or a word with a clitic, has None.
        """
        plan, parts = self.plan, self.parts
        if self.clitic or type(plan) is not WordPlan:
            return None
        return plan.rule, plan.annotations, parts[0].kind, parts[1:], self.in_script, self.guessed

    @property
    def tree(self) -> WordTree | None:
        """The word's tree, if the recursive word grammar made it."""
        return self.plan.tree()

    @property
    def cost(self) -> int:
        return self.plan.cost + (self.clitic.analysis.cost if self.clitic else 0)

    @property
    def structure(self) -> Structure:
        if self._structure is None:
            store = Store()
            self._structure = Structure(store, self.build(store), self.plan.hidden)
        return self._structure

    @property
    def features(self) -> dict[str, Any]:
        """The word's f-structure, as the JSON output has it."""
        return self.structure.as_data()

    def build(self, store: Store) -> int:
        """Runs the word's equations on `store`, and gives the node of its f-structure."""
        return self.plan.run(store, self.parts)[0]

    def __repr__(self) -> str:
        return f"<{self.category} {' + '.join(morpheme.form for morpheme in self.morphemes)}>"
