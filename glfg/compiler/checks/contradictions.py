"""contradiction: equations that can never hold together."""

from glfg.compiler.context import Context
from glfg.features.equations import Alternative, Schema
from glfg.features.solve import run, settle
from glfg.features.store import Store
from glfg.spec.diagnostic import Related, listing
from glfg.spec.source import Span


def consistent(context: Context, alternatives: list[Alternative], what: str, span: Span) -> tuple[Alternative, ...]:
    """The alternatives that can unify. If none can, that is an error, and the first stands in for them."""
    faults = [_fault(alternative) for alternative in alternatives]
    if not any(faults):
        return tuple(alternatives)
    kept = tuple(alternative for alternative, fault in zip(alternatives, faults, strict=True) if not fault)
    alive = {equation for alternative in kept for equation in alternative}
    for alternative, fault in zip(alternatives, faults, strict=True):
        # Alternatives that cross each other out are usual; a written one that never survives is a slip.
        dead = [each.span for each in alternative if each not in alive and each.span.origin is span.origin]
        if fault and (dead or not kept):
            message, sources = fault
            related = [Related("one side", source) for source in sources[:1]]
            related += [Related("the other side", source) for source in sources[1:2]]
            subject = f"an alternative of {what}" if kept else what
            context.report(
                "contradiction",
                f"{subject} can never unify: {message}",
                dead[0] if kept else span,
                severity="warning" if kept else "error",
                related=related,
                help="for a choice between values, write `{ A=x | A=y }`",
            )
            break
    return kept or (alternatives[0],)


def _fault(alternative: Alternative) -> tuple[str, list[Span]] | None:
    store = Store()
    conflict = run(store, alternative, store.new(), store.new()) or settle(store, final=False)
    if conflict:
        return conflict.message, conflict.sources
    wanted: dict[tuple[str, ...], tuple[tuple[str, ...], Span]] = {}
    for schema in alternative:
        if type(schema) is not Schema or len(schema.options) > 1:
            continue
        for demand in schema.options[0]:
            if demand.values and not demand.negated:
                slot = (schema.function, *demand.path)
                values, first = wanted.setdefault(slot, (demand.values, demand.span))
                if set(values).isdisjoint(demand.values):
                    both = f"{listing(values)} and {listing(demand.values)}"
                    return f"(# {' '.join(slot)}) cannot be both {both}", [first, demand.span]
    return None
