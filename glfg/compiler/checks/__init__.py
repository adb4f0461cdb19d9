"""Checks that look across statements, a file a topic."""
