"""One HTML page that needs no other file: the tree beside the f-structure, with a slider through the trace."""

import base64
import hashlib
from collections.abc import Iterable, Mapping, Sequence
from importlib.resources import files
from typing import Any

from glfg.features.trace import Step
from glfg.render.excerpts import cut, short_place
from glfg.render.matrices import Matrices
from glfg.render.moments import Moments
from glfg.render.style import tallied
from glfg.render.svg import document, escaped, tree_figure
from glfg.render.trees import branches
from glfg.spec.source import Span
from glfg.syntax.results import Trace

_CONTROLS = """<nav hidden>
<button data-move="-1" aria-label="Step back">&larr;</button>
<button data-move="1" aria-label="Step forward">&rarr;</button>
<button data-move="search">Next Search</button>
<input type="range" min="1" max="{last}" value="{last}" aria-label="Step">
<output></output>
</nav>"""


def html_page(trace: Trace, *others: Trace, nonce: str | None = None) -> str:
    """The page of a trace, with a menu for `others` of the same sentence. It opens at the outcome.

    It has no inline handlers or style attributes. Its content policy admits its own script and style
    alone: by their `nonce` if one is given, else by their hashes.
    """
    script, sheet = (files(__package__).joinpath(f"page.{kind}").read_text(encoding="utf-8") for kind in ("js", "css"))
    allowed = [f"nonce-{nonce}" if nonce else f"sha256-{_digest(text)}" for text in (script, sheet)]
    policy = "default-src 'none'; script-src '{}'; style-src '{}'".format(*allowed)
    attribute = f' nonce="{escaped(nonce)}"' if nonce else ""
    traces = (trace, *others)
    options = "".join(f"<option>{escaped(each.attempts[each.attempt])}</option>" for each in traces if others)
    menu = f'<select aria-label="Attempt">{options}</select>' if others else ""
    sections = "\n".join(_section(each, each is not trace) for each in traces)
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{escaped(policy).replace("&#x27;", "'")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escaped(trace.sentence)}</title>
<style{attribute}>{sheet}</style>
</head>
<body>
<header><h1 lang="">{escaped(trace.sentence)}</h1>{menu}</header>
{sections}
<script{attribute}>{script}</script>
</body>
</html>"""


def _digest(text: str) -> str:
    return base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def _section(trace: Trace, hidden: bool) -> str:
    """The outcome is in the page as it stands; each step is a template that the script puts in its place."""
    moments = Moments(trace)
    numbers = {id(node): place for place, (node, _) in enumerate(branches(trace.tree))} if trace.tree else {}
    last = trace.steps[-1] if trace.steps else None
    structures = [trace.parse.f] if trace.parse else moments.structures(last) if last else []
    parts = [_CONTROLS.format(last=len(trace.steps) + 1)] if last else []
    parts += [f'<div class="step" aria-live="polite">{_outcome(trace)}</div>', "<main>"]
    if trace.tree:
        drawing = document(tree_figure(trace.tree, numbers), "c-structure", paper=False)
        parts.append(f'<div class="tree"><h2>c-structure</h2>{drawing}</div>')
    parts += [f'<div class="state">{_state(moments, structures, last)}</div>', "</main>"]
    for step in trace.steps:
        node = numbers.get(id(moments.node(step)), "")
        state = _state(moments, moments.structures(step), step)
        parts.append(
            f'<template data-op="{escaped(step.op)}" data-owner="{node}">'
            f"<div>{_step(moments, step)}</div><div>{state}</div></template>"
        )
    return "\n".join([f"<section{' hidden' * hidden}>", *parts, "</section>"])


def _outcome(trace: Trace) -> str:
    if failure := trace.failure:
        sources = "".join(_excerpt(source.span, source.message) for source in failure.sources)
        return f'<p><b class="bad">no parse [{escaped(failure.reason)}]</b> {escaped(failure.message)}</p>{sources}'
    marks = f"cost {trace.parse.cost}: {tallied(trace.parse.marks)}" if trace.parse and trace.parse.marks else ""
    return f'<p><b class="good">well formed</b> <span class="faint">{escaped(marks)}</span></p>'


def _step(moments: Moments, step: Step) -> str:
    tried = "".join(
        f"<li>{_verdict(each.unmet is None)} {escaped(moments.candidate(each))}</li>" for each in step.candidates
    )
    return (
        f'<p>{_verdict(step.ok)} <b class="name">{escaped(step.op)}</b> <code>{escaped(step.text)}</code>'
        f' <span class="faint">at {escaped(step.owner)}</span></p>'
        + (_excerpt(step.source) if step.source else "")
        + (f"<ul>{tried}</ul>" if tried else "")
    )


def _verdict(ok: bool) -> str:
    return '<b class="good">✓</b>' if ok else '<b class="bad">✗</b>'


def _excerpt(span: Span, message: str = "") -> str:
    before, marked, after = map(escaped, cut(span))
    where = escaped(short_place(span) + f": {message}" * bool(message))
    return f'<p class="spec"><span class="faint">{where}</span> <code>{before}<mark>{marked}</mark>{after}</code></p>'


def _state(moments: Moments, structures: Iterable[Mapping[str, Any]], step: Step | None) -> str:
    drawing = _Drawing(moments.trace.tokens)
    matrices = "".join(f"<div>{drawing.value(f)}</div>" for f in structures)
    slots = "".join(
        f'<tr{_marked(step.number in (slot.opened, slot.closed))}><th class="name">{slot.name}</th>'
        f"<td>{escaped(slot.state(step.number))}</td><td>{escaped(slot.phrase)}</td></tr>"
        for slot in (moments.table(step) if step else ())
        if step
    )
    panes = (("f-structure", matrices), ("symbol table", slots and f'<table class="slots">{slots}</table>'))
    return "".join(f"<div><h2>{title}</h2>{content}</div>" for title, content in panes if content)


def _marked(changed: bool) -> str:
    return ' class="changed"' * changed


class _Drawing(Matrices[str]):
    def atom(self, text: str) -> str:
        return escaped(text)

    def pred(self, text: str, word: str | None) -> str:
        return f"<b>‘{escaped(text)}’</b>" + (f' <span class="faint">{escaped(word)}</span>' if word else "")

    def tagged(self, number: int, matrix: str) -> str:
        return f'<span class="tag">{number}</span>{matrix}'

    def reference(self, number: int, pred: str) -> str:
        return self.tagged(number, f'<span class="faint">‘{escaped(pred)}’</span>' if pred else "")

    def members(self, members: Sequence[str]) -> str:
        return f'<div class="set">{"".join(f"<div>{member}</div>" for member in members)}</div>'

    def matrix(self, values: dict[str, str], changed: str | None) -> str:
        rows = "".join(
            f'<tr{_marked(name == changed)}><th class="name">{escaped(name)}</th><td>{value}</td></tr>'
            for name, value in values.items()
        )
        return f'<div class="avm{" changed" * (changed == "")}"><table>{rows}</table></div>'
