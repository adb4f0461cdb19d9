"""A workbench for grammars of inflecting, free-word-order languages.

>>> import glfg
>>> grammar = glfg.load("tutorial")
>>> grammar.parse("a'pni a'ma'ke bai dilen").parses[0].f["PRED"]
'give<SUBJ, OBJ, IOBJ>'

The names in `__all__`, with the members that docs/python.md lists, are the public API. Every
submodule is private and may change.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from glfg.compiler.grammar import Grammar, RequestError
    from glfg.compiler.loading import GrammarError, load
    from glfg.spec.decoding import UnreadableFileError

__all__ = ["Grammar", "GrammarError", "RequestError", "UnreadableFileError", "load"]

_HOMES = {
    "Grammar": "compiler.grammar",
    "RequestError": "compiler.grammar",
    "GrammarError": "compiler.loading",
    "load": "compiler.loading",
    "UnreadableFileError": "spec.decoding",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Imports on first use, so that `glfg --help` and the lower layers do not pay for the compiler."""
        if name not in _HOMES:
            raise AttributeError(f"module 'glfg' has no attribute {name!r}")
        return getattr(importlib.import_module(f"glfg.{_HOMES[name]}"), name)
