"""Diagnostics as a compiler prints them: place, source line, related places, and what to do."""

from collections import Counter
from collections.abc import Iterable

from glfg.render.excerpts import excerpt, place
from glfg.render.style import PLAIN, Style, counted
from glfg.spec.diagnostic import Diagnostic, Related


def diagnostic_text(diagnostic: Diagnostic, style: Style = PLAIN) -> str:
    label = style(f"{diagnostic.severity}[{diagnostic.code}]", diagnostic.severity)
    lines = [
        f"{style(place(diagnostic.span), 'strong')}: {label}: {style(diagnostic.message, 'strong')}",
        excerpt(diagnostic.span, style),
        *(related_text(related, style) for related in diagnostic.related),
    ]
    if diagnostic.help:
        lines.append(f"  {style('help', 'hint')}: {style(diagnostic.help)}")
    return "\n".join(lines)


def related_text(related: Related, style: Style = PLAIN) -> str:
    message = f": {style(related.message)}" if related.message else ""
    return f"  {style(place(related.span), 'name')}{message}\n{excerpt(related.span, style)}"


def tally(diagnostics: Iterable[Diagnostic]) -> str:
    """Such as "2 errors, 1 warning".

    >>> tally([])
    'no problems'
    """
    counts = Counter[str](diagnostic.severity for diagnostic in diagnostics)
    parts = [counted(counts[severity], severity) for severity in ("error", "warning", "hint") if counts[severity]]
    return ", ".join(parts) or "no problems"
