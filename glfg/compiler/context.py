"""What every part of the compiler shares: statements, diagnostics, the index and the memo."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TypeVar

from glfg.compiler.index import Occurrence, SymbolIndex
from glfg.spec.diagnostic import Diagnostic, Edit, Fix, Related, Severity, closest
from glfg.spec.loader import Spec
from glfg.spec.nodes import Name, Statement
from glfg.spec.source import Span

if TYPE_CHECKING:
    from glfg.compiler.equations import EquationCompiler
    from glfg.compiler.lexicon import LexicalEntry
    from glfg.compiler.vocabulary import Vocabulary

S = TypeVar("S", bound=Statement)
T = TypeVar("T")

MAX_RELATED = 20


@dataclass(slots=True)
class _Remembered:
    value: Any
    diagnostics: Sequence[Diagnostic]
    occurrences: Sequence[Occurrence]
    doubts: Sequence[tuple[str, bool]]
    """What `is_doubtful` was asked, and what it answered."""
    sources: Collection[object]
    """What was given to `depend`."""
    inner: "Memo | None"
    """The results that it was computed from. They are kept with it, for when it must be computed again."""


Memo = dict[Hashable, _Remembered]


class Context:
    """One compile. `vocabulary`, `equations` and `lexicon` are set, in that order, before the rest runs."""

    vocabulary: "Vocabulary"
    equations: "EquationCompiler"
    lexicon: "dict[str, list[LexicalEntry]]"
    """Each declared class -> its entries, in the order written."""

    def __init__(self, spec: Spec, earlier: Memo | None = None) -> None:
        self.spec = spec
        self.memo: Memo = {}
        self._earlier = earlier or {}
        self._diagnostics = list(spec.diagnostics)
        self._occurrences: list[Occurrence] = []
        self._doubts: list[tuple[str, bool]] = []
        self._sources: set[object] = set()
        self._inner: Memo = self.memo
        self.standing: set[object] = set()
        """The sources that a remembered result may `depend` on in this compile."""
        self.index = SymbolIndex([self._occurrences])
        self._by_type: dict[type, list[Any]] = defaultdict(list)
        for statement in spec.statements:
            for kind in type(statement).__mro__:
                self._by_type[kind].append(statement)

    def statements(self, kind: type[S]) -> list[S]:
        return self._by_type[kind]

    @property
    def has_errors(self) -> bool:
        """Checks that reason about the whole grammar keep their warnings back if so."""
        return any(diagnostic.severity == "error" for diagnostic in self._diagnostics)

    @property
    def doubts(self) -> Hashable:
        """Changes when the statements that declare symbols become unreadable, or readable again."""
        return "alphabet" in self.spec.doubtful, "script" in self.spec.doubtful

    def cached(self, key: Hashable, compute: Callable[[], T]) -> T:
        """`compute()`, or its result from the last compile, with the diagnostics and names that it gave.

        The key must hold all that the result depends on. Statements and entries hash by identity
        and keep it while their text is unchanged. `vocabulary` does too, while no declaration changes.
        Templates are not part of it: a result is computed again when a template that it called has changed.
        Answers of `is_doubtful` are checked here, so a half-typed statement costs no more than a whole one.
        """
        found = self.memo.get(key) or self._earlier.get(key)
        if (
            found is None
            or not self.standing.issuperset(found.sources)
            or (found.doubts and any(self._may_be_unread(name) != was for name, was in found.doubts))
        ):
            found = self._computed(compute)
        self.memo[key] = self._inner[key] = found
        if found.inner:
            self.memo.update(found.inner)
            self._inner.update(found.inner)
        self._diagnostics += found.diagnostics
        self._occurrences += found.occurrences
        self._doubts += found.doubts
        self._sources.update(found.sources)
        value: T = found.value
        return value

    def _computed(self, compute: Callable[[], object]) -> _Remembered:
        outer = self._diagnostics, self._occurrences, self._doubts, self._sources, self._inner
        self._diagnostics, self._occurrences, self._doubts, self._sources, self._inner = [], [], [], set(), {}
        try:
            return _Remembered(
                compute(),
                self._diagnostics or (),
                self._occurrences or (),
                self._doubts or (),
                tuple(self._sources),
                self._inner or None,
            )
        finally:
            self._diagnostics, self._occurrences, self._doubts, self._sources, self._inner = outer

    def depend(self, source: object) -> None:
        """For what a key cannot name in advance: the result in hand holds only while `source` is `standing`."""
        self._sources.add(source)

    def remembered(self, kind: type[T]) -> T | None:
        """A result of this type that the compile cached, for an editor to use again."""
        return next((each.value for each in self.memo.values() if type(each.value) is kind), None)

    def finish(self) -> Memo:
        """The memo for the next compile. What this one did not use is let go."""
        self._earlier = {}
        return self.memo

    def define(self, kind: str, name: Name, scope: str = "") -> None:
        self._occurrences.append(Occurrence(kind, name.text, scope, name.span, True))

    def use(self, kind: str, name: Name, scope: str = "") -> None:
        self._occurrences.append(Occurrence(kind, name.text, scope, name.span, False))

    def report(
        self,
        code: str,
        message: str,
        span: Span,
        *,
        severity: Severity = "error",
        related: Iterable[Related] = (),
        help: str = "",
        fixes: Iterable[Fix] = (),
    ) -> None:
        self._diagnostics.append(Diagnostic(code, message, span, severity, tuple(related), help, tuple(fixes)))

    def is_doubtful(self, name: str) -> bool:
        """Whether a name may be declared in a part of the spec that could not be read."""
        self._doubts.append((name, self._may_be_unread(name)))
        return self._doubts[-1][1]

    def _may_be_unread(self, name: str) -> bool:
        return bool(self.spec.missing) or name in self.spec.doubtful

    def unknown(
        self, what: str, name: Name, known: Iterable[str], *, help: str = "", fixes: Iterable[Fix] = ()
    ) -> None:
        """Report `unknown-name`, unless a syntax error is the likely cause."""
        if not self.is_doubtful(name.text):
            guess, change = did_you_mean(name, known)
            message = f"unknown {what} `{name.text}`{guess}"
            self.report("unknown-name", message, name.span, help=help, fixes=(*change, *fixes))

    def duplicate(self, what: str, name: Name, first: Span) -> None:
        related = [Related("first defined here", first)]
        message = f"{what} `{name.text}` is defined twice"
        self.report("duplicate-definition", message, name.span, related=related, help="remove or rename one of them")

    def diagnostics(self) -> list[Diagnostic]:
        """All that was reported, in file order. Uses of one unknown name make one diagnostic."""
        files = {path: place for place, path in enumerate(self.spec.files)}
        distinct = {(each.code, each.span, each.message): each for each in self._diagnostics}.values()
        groups: dict[Hashable, list[Diagnostic]] = defaultdict(list)
        for each in sorted(distinct, key=lambda each: (files.get(each.span.path, 0), each.span.start)):
            groups[each.message if each.code in ("unknown-name", "unknown-value") else id(each)].append(each)
        return [_joined(group) for group in groups.values()]


def did_you_mean(name: Name, known: Iterable[str]) -> tuple[str, tuple[Fix, ...]]:
    """The end of a message, and the fix that goes with it; both empty if nothing is near."""
    guess = closest(name.text, known)
    if guess is None:
        return "", ()
    written = f'"{guess}"' if name.quoted else guess
    return f"; did you mean `{guess}`?", (Fix(f"Change to {guess}", (Edit(name.span, written),)),)


def _joined(group: list[Diagnostic]) -> Diagnostic:
    first, *rest = group
    if not rest:
        return first
    also = tuple(Related("also used here", each.span) for each in rest[:MAX_RELATED])
    return replace(first, related=first.related + also)
