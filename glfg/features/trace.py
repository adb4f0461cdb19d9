"""The events that the operators report, and the listener that keeps them."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from glfg.features.store import Nameholder, Store
from glfg.spec.source import Span

if TYPE_CHECKING:
    from glfg.features.equations import Demand

Operator = Literal["Locate", "Merge", "Include", "Search", "Check"]


@dataclass(frozen=True, slots=True)
class Candidate:
    """An entry of the symbol table as Search saw it, with the demand that it failed, if any."""

    entry: Nameholder
    unmet: "Demand | None"
    text: str


@dataclass(frozen=True, slots=True)
class Step:
    """One use of an operator.

    `store` is the state just after it and `focus` the f-structure being built; `changed` is the
    node and path that it touched. `owner` names the word or tree node, which covers the tokens
    from `words[0]` up to `words[1]`.
    """

    number: int
    op: Operator
    ok: bool
    text: str
    source: Span | None
    owner: str
    words: tuple[int, int]
    store: Store
    focus: int
    changed: tuple[int, tuple[str, ...]] | None = None
    function: str | None = None
    candidates: tuple[Candidate, ...] = ()


@dataclass(slots=True)
class Listener:
    """Collects steps. Whoever runs equations for a word or node sets `owner` first."""

    steps: list[Step] = field(default_factory=list)
    owner: str = ""

    def report(
        self,
        op: Operator,
        ok: bool,
        text: str,
        source: Span | None,
        store: Store,
        focus: int,
        changed: tuple[int, tuple[str, ...]] | None = None,
        function: str | None = None,
        candidates: tuple[Candidate, ...] = (),
    ) -> None:
        snapshot = store.copy()
        snapshot.listener = None
        number = len(self.steps) + 1
        self.steps.append(
            Step(number, op, ok, text, source, self.owner, store.words, snapshot, focus, changed, function, candidates)
        )
