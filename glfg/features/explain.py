"""Words the failures of Search and of the checks after it, in a linguist's terms."""

from collections.abc import Sequence

from glfg.features.clauses import is_filled
from glfg.features.constraints import schemata, unmet
from glfg.features.equations import Demand
from glfg.features.failure import Failure
from glfg.features.solve import Conflict
from glfg.features.store import Nameholder, Store, describe, source_of
from glfg.features.structure import first_token
from glfg.features.values import M_STRUCTURE, TOKEN, Value
from glfg.spec.diagnostic import Related, indefinite, listing
from glfg.spec.source import Span


class Explainer:
    """Knows the tokens of one sentence."""

    def __init__(self, tokens: Sequence[str]) -> None:
        self.tokens = tokens

    def words(self, stretch: tuple[int, int]) -> str:
        words = self.tokens[stretch[0] : stretch[1]]
        return " ".join(words if len(words) <= 8 else [*words[:3], "…", *words[-3:]])

    def head(self, store: Store, node: Value) -> str:
        """The word that heads an f-structure, or else its PRED."""
        record, pred = store.record(node), store.pred(node)
        if TOKEN not in record and pred:
            return f'"{pred.text}"'
        token = first_token(store, node)
        return self.tokens[token] if 0 <= token < len(self.tokens) else "the clause"

    def conflict(self, conflict: Conflict) -> Failure:
        where = self.words(conflict.words)
        message = f"at {where}: {conflict.message}" if where else conflict.message
        return Failure(conflict.reason, message, conflict.related)

    def candidate(self, store: Store, function: str, entry: Nameholder, missed: Demand | None) -> str:
        words = self.words(entry.words)
        if missed:
            return f"{words} fails {missed.written(function)}: it has {self._has(store, entry.phrase, missed)}"
        met = ", ".join(map(str, schemata(store.record(entry.clause), function)))
        return f"{words} meets {met}" if met else f"{words} is asked for nothing"

    def unsatisfied(self, store: Store, clause: int, function: str, entries: Sequence[Nameholder]) -> Failure:
        if near := self._near_miss(store, clause, [function], entries):
            return Failure("unsatisfied", near[0], near[1])
        wanted = [each.options[0] for each in schemata(store.record(clause), function) if len(each.options) == 1]
        demands = [demand for option in wanted for demand in option]
        asked = f" with {listing(map(_asked, demands), 'and')}" if demands else ""
        message = f"{self.head(store, clause)} wants {indefinite(function)}{asked}, and no phrase is left for it"
        sources = [Related(f"{function} must have {_asked(demand)}", demand.span) for demand in demands]
        return Failure("unsatisfied", message, (*self._governor(store, clause), *sources))

    def misfit(self, store: Store, clause: int, function: str, missed: Demand) -> Failure:
        """A function that another clause filled, with a phrase that this one does not accept."""
        phrase = store.record(clause)[function]
        message, sources = self._mismatch(store, clause, function, phrase, self.head(store, phrase), missed)
        return Failure("unsatisfied", message, sources)

    def unbound(self, store: Store, clause: int, entry: Nameholder) -> Failure:
        opening, pred, record = f"{self.words(entry.words)} gets no function", store.pred(clause), store.record(clause)
        opened = Related(f"the slot of {self.words(entry.words)} is opened here", entry.equation.span)
        if pred is None:
            return Failure("unbound", f"{opening}: its clause has no PRED to govern it", (opened,))
        free = [function for function in pred.governed if not is_filled(store, record, function)]
        if near := self._near_miss(store, clause, free, [entry]):
            return Failure("unbound", f"{opening}: {near[0]}", near[1])
        taken = [f"{name} ({self.head(store, record[name])})" for name in pred.governed if name not in free]
        governs = f"already has its {listing(taken, 'and')}" if taken else "has no function for it"
        message = f"{opening}: {self.head(store, clause)} {governs}"
        return Failure("unbound", message, (*self._governor(store, clause), opened))

    def ill_formed(self, store: Store, reason: str, clause: int, function: str) -> Failure:
        head, pred, sources = self.head(store, clause), store.pred(clause), self._governor(store, clause)
        if reason == "incomplete":
            return Failure(reason, f'{head} is "{pred}", but has no {function}', sources)
        extra = store.record(clause)[function]
        found = f"{function} ({self.head(store, extra)})"
        message = f'{head} is "{pred}", which governs no {found}' if pred else f"there is no PRED to govern the {found}"
        return Failure(reason, message, (*sources, *_related(f"the {function}", source_of(store.pred(extra)))))

    def _near_miss(
        self, store: Store, clause: int, functions: Sequence[str], entries: Sequence[Nameholder]
    ) -> tuple[str, tuple[Related, ...]] | None:
        """The phrase and function that the fewest schemata keep apart."""
        misses = []
        for function in functions:
            for entry in entries:
                alone = ({M_STRUCTURE: (schema,)} for schema in schemata(store.record(clause), function))
                missed = [demand for record in alone if (demand := unmet(store, record, function, entry.phrase))]
                misses += [(missed, function, entry)] if missed else []
        if not misses:
            return None
        # A wrong value is nearer than none at all.
        missed, function, entry = min(
            misses, key=lambda miss: (store.peek(miss[2].phrase, miss[0][0].path) is None, len(miss[0]))
        )
        return self._mismatch(store, clause, function, entry.phrase, self.words(entry.words), missed[0])

    def _mismatch(
        self, store: Store, clause: int, function: str, phrase: Value, words: str, missed: Demand
    ) -> tuple[str, tuple[Related, ...]]:
        wants = f"{self.head(store, clause)} wants {indefinite(function)} with {_asked(missed)}"
        has = f"{words} has {self._has(store, phrase, missed)}"
        other_side = source_of(store.peek(phrase, missed.path)) or source_of(store.pred(phrase))
        return f"{wants}; {has}", (Related(wants, missed.span), *_related(has, other_side))

    def _has(self, store: Store, phrase: Value, demand: Demand) -> str:
        found = store.peek(phrase, demand.path)
        return f"no {' '.join(demand.path)}" if found is None else describe(found)

    def _governor(self, store: Store, clause: int) -> tuple[Related, ...]:
        return _related(f"the PRED of {self.head(store, clause)}", source_of(store.pred(clause)))


def _related(message: str, span: Span | None) -> tuple[Related, ...]:
    return (Related(message, span),) if span else ()


def _asked(demand: Demand) -> str:
    path = " ".join(demand.path)
    if demand.values is None:
        return f"no {path}" if demand.negated else path
    return f"{path} {'other than ' * demand.negated}{listing(demand.values)}"
