"""`derive` rules, and how a mother gets her features from her daughters."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from glfg.features.equations import Alternative, Equation, Mark
from glfg.morphology.analysis import Morpheme
from glfg.morphology.categories import Bindings, Category, Pattern, Skeleton, Test, subject_of
from glfg.spec.source import Span


@dataclass(frozen=True, slots=True)
class Daughter:
    """A morpheme of the class `name` if `is_class`; else any node that matches the `category`."""

    name: str
    is_class: bool
    category: Pattern
    pattern: Pattern

    def admits(self, node: "Node") -> bool:
        """Whether the node is of this class or category, whatever the `pattern` says."""
        if self.is_class:
            return node.rule is None and node.parts[0].class_name == self.name
        return self.category.fits(node.category)


@dataclass(frozen=True, eq=False)
class TreeRule:
    """One choice of a rule's category variables. `mother` names the category whose features the `result` has."""

    name: str
    span: Span
    mother: str
    result: Skeleton
    daughters: tuple[Daughter, ...]


@dataclass(slots=True, eq=False)
class Node:
    """A morpheme, with no `rule`, or the mother of `children`. `parts` are the morphemes under it."""

    category: Category
    parts: tuple[Morpheme, ...]
    rule: TreeRule | None = None
    children: "tuple[Node, ...]" = ()

    @property
    def text(self) -> str:
        return " + ".join(morpheme.form for morpheme in self.parts)


@dataclass(frozen=True, slots=True)
class Refusal:
    """Why some nodes make no mother. A higher `stage` got further."""

    stage: int
    message: str
    sources: tuple[Span, ...]


@dataclass(eq=False)
class TreeGrammar:
    """Each set of `daughter` attributes passes up as a whole. `distinguished` are the categories of words."""

    rules: Sequence[TreeRule]
    distinguished: Mapping[str, tuple[Pattern, Span]]
    head: frozenset[str] = frozenset()
    daughter: Sequence[frozenset[str]] = ()
    sister: frozenset[str] = frozenset()
    defaults: Alternative = ()

    @cached_property
    def widest(self) -> int:
        return max((len(rule.daughters) for rule in self.rules), default=0)

    def leaf(self, morpheme: Morpheme) -> Node:
        return Node(self._with_defaults(Category(morpheme.equations)), (morpheme,))

    def category_of(self, node: Node) -> str | None:
        """What the node is as a whole word, if it can be one."""
        return next((name for name, (pattern, _) in self.distinguished.items() if pattern.fits(node.category)), None)

    def mothers(self, rule: TreeRule, daughters: tuple[Node, ...]) -> Iterator[Node | Refusal]:
        """What the rule makes of daughters that are of its classes and categories."""
        if refusal := self._sister(daughters):
            yield refusal
            return
        bound: Bindings = {}
        for wanted, node in zip(rule.daughters, daughters, strict=True):
            more = wanted.pattern.match(node.category, bound)
            if more is None:
                yield _missed(1, f"rule {rule.name}", wanted.pattern.miss(node.category, bound), node)
                return
            bound = more
        passed = self._passed(daughters)
        for given in rule.result.filled(bound):
            yield self._mother(rule, daughters, given, passed)

    def _sister(self, daughters: tuple[Node, ...]) -> Refusal | None:
        """The Word-Sister Convention."""
        left, right = daughters[0], daughters[-1]
        for chooser, chosen in ((right, left), (left, right)) if daughters[1:] else ():
            for equation in chooser.category.about(self.sister):
                test = Test.of(equation, skip=1)
                if test and not test.holds(chosen.category):
                    return _missed(2, chooser.text, test, chosen)
        return None

    def _passed(self, daughters: tuple[Node, ...]) -> list[Equation]:
        """The Word-Head and Word-Daughter Conventions. Marks come from every daughter."""
        left, right = daughters[0].category, daughters[-1].category
        passed = right.about(self.head)
        for attributes in self.daughter:
            passed += right.about(attributes) or left.about(attributes)
        return passed + [each for node in daughters for each in node.category.equations if type(each) is Mark]

    def _mother(
        self, rule: TreeRule, daughters: tuple[Node, ...], given: Alternative, passed: list[Equation]
    ) -> Node | Refusal:
        category, parts = Category(), tuple([part for node in daughters for part in node.parts])
        for equation in (*given, *passed):
            if rival := category.add(equation):
                has, other = category.described(subject_of(rival)), Category((equation,))
                message = f"rule {rule.name} gives {has}, but a daughter passes up {other.described(subject_of(rival))}"
                return Refusal(0, message, (rival.span, equation.span))
        return Node(self._with_defaults(category), parts, rule, daughters)

    def _with_defaults(self, category: Category) -> Category:
        for equation in [each for each in self.defaults if subject_of(each)[:1] not in category.values]:
            category.add(equation)
        return category


def _missed(stage: int, who: str, test: Test, node: Node) -> Refusal:
    message = f"{who} wants {test}, but {node.text} has {node.category.described(test.steps)}"
    return Refusal(stage, message, (test.span, *(each.span for each in node.category.defined_at(test.steps)))[:2])
