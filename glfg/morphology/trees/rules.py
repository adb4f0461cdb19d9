"""`derive` rules, and how a mother gets her features from her daughters."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from glfg.features.equations import Alternative, Equation, Mark
from glfg.morphology.analysis import Morpheme
from glfg.morphology.categories import Bindings, Category, Pattern, Skeleton, Test, subject_of
from glfg.morphology.limits import MAX_READINGS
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
    """A morpheme, with no `rule`, or the mother of `children`. `parts` are the morphemes under it.

    Its `category` is its `own` features with the defaults, and `wants` is what it asks of a sister.
    """

    own: Category
    category: Category
    wants: tuple[Test, ...]
    parts: tuple[Morpheme, ...]
    rule: TreeRule | None = None
    children: "tuple[Node, ...]" = ()

    @property
    def shape(self) -> Hashable:
        """Equal for trees that the same rules build over morphemes with the same forms and classes."""
        if self.rule is None:
            return self.parts[0].form, self.parts[0].class_name
        return self.rule.name, *(child.shape for child in self.children)

    @property
    def text(self) -> str:
        return " + ".join(morpheme.form for morpheme in self.parts)


@dataclass(frozen=True, slots=True)
class Refusal:
    """Why some nodes make no mother. `distance` counts the things that are wrong."""

    distance: int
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
    _leaves: dict[Morpheme, Node] = field(default_factory=dict)

    @cached_property
    def widest(self) -> int:
        return max((len(rule.daughters) for rule in self.rules), default=0)

    def leaf(self, morpheme: Morpheme) -> Node:
        if morpheme not in self._leaves:
            if len(self._leaves) > MAX_READINGS:
                self._leaves.clear()
            self._leaves[morpheme] = self._node(Category(morpheme.equations), (morpheme,))
        return self._leaves[morpheme]

    def category_of(self, node: Node) -> str | None:
        """What the node is as a whole word, if it can be one."""
        return next((name for name, (pattern, _) in self.distinguished.items() if pattern.fits(node.category)), None)

    def mothers(self, rule: TreeRule, daughters: tuple[Node, ...]) -> Iterator[Node | Refusal]:
        """What the rule makes of daughters that are of its classes and categories."""
        misses = list(unmet_wants(daughters))
        bound: Bindings = {}
        for wanted, node in zip(rule.daughters, daughters, strict=True):
            more = wanted.pattern.match(node.category, bound)
            if more is None:
                misses.append((f"rule {rule.name}", wanted.pattern.miss(node.category, bound), node))
            bound = more or bound
        if misses:
            yield _missed(len(misses), *misses[0])
            return
        passed = self._passed(daughters)
        for given in rule.result.filled(bound):
            yield self._mother(rule, daughters, given, passed)

    def _passed(self, daughters: tuple[Node, ...]) -> list[Equation]:
        """The Word-Head and Word-Daughter Conventions. Marks come from every daughter, and defaults from none."""
        left, right = daughters[0].own, daughters[-1].own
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
                return Refusal(2, message, (rival.span, equation.span))
        return self._node(category, parts, rule, daughters)

    def _node(
        self, own: Category, parts: tuple[Morpheme, ...], rule: TreeRule | None = None, children: tuple[Node, ...] = ()
    ) -> Node:
        missing = tuple([each for each in self.defaults if subject_of(each)[:1] not in own.values])
        category = Category(own.equations + missing) if missing else own
        wants = tuple(filter(None, (Test.of(each, skip=1) for each in category.about(self.sister))))
        return Node(own, category, wants, parts, rule, children)


def unmet_wants(daughters: tuple[Node, ...]) -> Iterator[tuple[str, Test, Node]]:
    """The Word-Sister Convention: who wants what of whom, and does not get it."""
    left, right = daughters[0], daughters[-1]
    for chooser, chosen in ((right, left), (left, right)) if daughters[1:] else ():
        for test in chooser.wants:
            if not test.holds(chosen.category):
                yield chooser.text, test, chosen


def _missed(distance: int, who: str, test: Test, node: Node) -> Refusal:
    message = f"{who} wants {test}, but {node.text} has {node.category.described(test.steps)}"
    return Refusal(distance, message, (test.span, *(each.span for each in node.category.defined_at(test.steps)))[:2])
