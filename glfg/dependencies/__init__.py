"""Turns parses and fragments into trees of Universal Dependencies, by the mapping that a grammar declares."""
