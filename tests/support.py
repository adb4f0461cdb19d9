"""Compiles specs held in strings, and checks diagnostics against ranges marked «like this»."""

import os
from pathlib import Path

from glfg.compiler.compile import Compiler
from glfg.compiler.locate import root_file
from glfg.spec.decoding import UnreadableFileError

TUTORIAL = Path(root_file("tutorial")).read_text(encoding="utf-8")
ROOT = os.path.abspath("/specs/grammar.glfg")


def provider_of(files):
    def provide(path):
        name = os.path.relpath(path, os.path.dirname(ROOT))
        if name not in files:
            raise UnreadableFileError(path, "no such file")
        return files[name]

    return provide


def compile_text(text, **others):
    files = {"grammar.glfg": text} | {f"{name}.glfg": other for name, other in others.items()}
    return Compiler(provider_of(files)).compile(ROOT)


def grammar_of(text):
    compilation = compile_text(text)
    assert compilation.grammar, [(each.span, each.message) for each in compilation.diagnostics]
    return compilation.grammar


def the_diagnostic(marked, base=TUTORIAL):
    """The one error or warning that adding `marked` to `base` gives; it must cover the marked range."""
    text = base + marked
    start, end = text.index("«"), text.index("»") - 1
    diagnostics = compile_text(text.replace("«", "").replace("»", "")).diagnostics
    found = [each for each in diagnostics if each.severity != "hint"]
    assert len(found) == 1, [(each.code, each.message) for each in found]
    assert (found[0].span.start, found[0].span.end) == (start, end), found[0].span.text
    return found[0]
