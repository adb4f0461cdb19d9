"""Statements in; a Grammar, diagnostics and a symbol index out."""
