"""Compiles the word statements of a spec held in a string."""

from dataclasses import dataclass

from glfg.compiler.context import Context, Memo
from glfg.compiler.equations import EquationCompiler
from glfg.compiler.lexicon import build_lexicon
from glfg.compiler.vocabulary import build_vocabulary
from glfg.compiler.words import build_morphology
from glfg.morphology.morphology import Morphology
from glfg.spec.diagnostic import Diagnostic
from glfg.spec.loader import Loader


@dataclass
class Compiled:
    morphology: Morphology
    diagnostics: list[Diagnostic]
    context: Context


class Session:
    """Compiles one text after another, as an editor would."""

    def __init__(self) -> None:
        self.text = ""
        self.loader = Loader(lambda _: self.text)
        self.memo: Memo = {}

    def compile(self, text: str) -> Compiled:
        self.text = text
        context = Context(self.loader.load("grammar.glfg"), self.memo)
        context.vocabulary = build_vocabulary(context)
        context.equations = EquationCompiler(context)
        context.lexicon = build_lexicon(context)
        morphology = build_morphology(context)
        self.memo = context.memo
        return Compiled(morphology, context.diagnostics(), context)


def diagnostics(text: str) -> list[Diagnostic]:
    return Session().compile(text).diagnostics


def morphology(text: str) -> Morphology:
    """The morphology of a spec that must have no errors."""
    compiled = Session().compile(text)
    assert [each.message for each in compiled.diagnostics if each.severity == "error"] == []
    return compiled.morphology


def cuts(words: Morphology, word: str) -> list[str]:
    return ["+".join(morpheme.form for morpheme in analysis.morphemes) for analysis in words.analyze(word)]


def entries(words: Morphology, word: str) -> list[str]:
    """As `cuts`, with each form as its entry has it."""
    return ["+".join(each.form for each in found.parts if each.class_name != "NULL") for found in words.analyze(word)]
