"""Compiles the statements about words into a `Morphology`."""

from glfg.compiler.words.build import build_morphology

__all__ = ["build_morphology"]
