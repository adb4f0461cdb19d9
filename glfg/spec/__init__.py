"""Spec text in; statements with spans, and diagnostics, out."""
