"""A word's ways through the AFSA: the morphemes found, each boundary's spelling, and what stopped them."""

from glfg.morphology.explanation import Explanation, Finding
from glfg.render.diagnostics import related_text
from glfg.render.style import PLAIN, Style, indented, shortened
from glfg.render.traces import verdict
from glfg.render.words import LONGEST_WORD


def explanation_text(explanation: Explanation, style: Style = PLAIN) -> str:
    """The most telling finding with its spec lines, the way to each other analysis, and a line for each of the rest."""
    outcome = style("is a word", "good") if explanation.accepted else style("is no word", "error")
    first, *others = explanation.findings
    lines = [_headline(first, style), *_way(first, style), *(related_text(each, style) for each in first.related)]
    for finding in others:
        lines += [_headline(finding, style), *(_way(finding, style) if finding.kind == "analysis" else ())]
    return f"{style(shortened(explanation.word, LONGEST_WORD), 'strong')} {outcome}\n" + indented("\n".join(lines))


def _headline(finding: Finding, style: Style) -> str:
    label = style("near miss: ", "warning") * (finding.kind == "spelling")
    return f"{verdict(finding.kind == 'analysis', style)} {label}{style(finding.message)}"


def _way(finding: Finding, style: Style) -> list[str]:
    path = " → ".join(f"{style(each.class_name, 'name')} {style(each.form)}" for each in finding.morphemes)
    joins = [f"  {style('join', 'faint')}  {style(str(boundary))}" for boundary in finding.boundaries]
    return [f"  {style('path', 'faint')}  {path}", *joins] if path else joins
