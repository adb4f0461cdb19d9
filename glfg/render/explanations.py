"""A word's ways through the AFSA: the morphemes found, each boundary's spelling, and what stopped them."""

from glfg.morphology.explanation import Explanation, Finding
from glfg.render.diagnostics import related_text
from glfg.render.style import PLAIN, Style, indented, shortened
from glfg.render.traces import verdict
from glfg.render.words import LONGEST_WORD

FINDINGS_WITH_SOURCES = 3


def explanation_text(explanation: Explanation, style: Style = PLAIN) -> str:
    """Every finding, most telling first; the first few with their spec lines."""
    outcome = style("is a word", "good") if explanation.accepted else style("is no word", "error")
    findings = (
        _finding(finding, place < FINDINGS_WITH_SOURCES, style) for place, finding in enumerate(explanation.findings)
    )
    return f"{style(shortened(explanation.word, LONGEST_WORD), 'strong')} {outcome}\n" + "\n\n".join(findings)


def _finding(finding: Finding, with_sources: bool, style: Style) -> str:
    label = style("near miss: ", "warning") * (finding.kind == "spelling")
    lines = [f"{verdict(finding.kind == 'analysis', style)} {label}{style(finding.message)}"]
    if finding.morphemes:
        path = " → ".join(f"{style(each.class_name, 'name')} {style(each.form)}" for each in finding.morphemes)
        lines.append(f"  {style('path', 'faint')}  {path}")
    lines += [f"  {style('join', 'faint')}  {style(str(boundary))}" for boundary in finding.boundaries]
    if with_sources:
        lines += [related_text(related, style) for related in finding.related]
    return indented("\n".join(lines))
