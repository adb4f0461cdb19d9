"""The core's diagnostics in the protocol's terms."""

from lsprotocol import types

from glfg.spec.diagnostic import Diagnostic
from glfg_lsp.places import Places

MOST_IN_A_FILE = 1000
_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "hint": types.DiagnosticSeverity.Hint,
}


def converted(places: Places, diagnostic: Diagnostic) -> types.Diagnostic:
    related = [
        types.DiagnosticRelatedInformation(places.location(each.span), each.message or "here")
        for each in diagnostic.related
    ]
    return types.Diagnostic(
        range=places.range(diagnostic.span),
        message=diagnostic.message + f"\nhelp: {diagnostic.help}" * bool(diagnostic.help),
        severity=_SEVERITIES[diagnostic.severity],
        code=diagnostic.code,
        source="glfg",
        related_information=related or None,
    )
