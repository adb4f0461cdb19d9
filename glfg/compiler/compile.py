"""The order of a compile."""

import os
from dataclasses import dataclass

from glfg.compiler.collection import no_collection
from glfg.compiler.context import Context, Memo
from glfg.compiler.corpora import build_mapping, fragment_categories
from glfg.compiler.equations import EquationCompiler
from glfg.compiler.grammar import Grammar
from glfg.compiler.groups import build_grouper, group_categories
from glfg.compiler.index import SymbolIndex
from glfg.compiler.karaka import build_karaka
from glfg.compiler.lexical_rules import apply_lexical_rules
from glfg.compiler.lexicon import build_lexicon
from glfg.compiler.locate import ROOT_FILE
from glfg.compiler.sentences import build_phrase_grammar
from glfg.compiler.testing import compile_tests
from glfg.compiler.vocabulary import build_vocabulary
from glfg.compiler.words import build_morphology
from glfg.spec.decoding import read_text
from glfg.spec.diagnostic import Diagnostic
from glfg.spec.loader import Loader, SourceProvider, Spec
from glfg.spec.topics.declarations import GrammarName


@dataclass(frozen=True, slots=True)
class Compilation:
    """`grammar` is None if there are errors; `draft` is then what could be built without the faulty parts."""

    spec: Spec
    diagnostics: list[Diagnostic]
    index: SymbolIndex
    context: Context
    grammar: Grammar | None
    draft: Grammar


class Compiler:
    """Compiles one grammar again and again, each time redoing only what an edit touched."""

    def __init__(self, provider: SourceProvider = read_text) -> None:
        self._loader = Loader(provider)
        self._memo: Memo = {}

    def compile(self, root: str) -> Compilation:
        """Raises `UnreadableFileError` if the root cannot be read; every other fault is a diagnostic."""
        with no_collection():
            context = Context(self._loader.load(root), self._memo)
            grammar = _build(context)
            self._memo = context.finish()
            usable = None if context.has_errors else grammar
            return Compilation(context.spec, context.diagnostics(), context.index, context, usable, grammar)


def _build(context: Context) -> Grammar:
    context.vocabulary = build_vocabulary(context)
    context.equations = EquationCompiler(context)
    context.lexicon = build_lexicon(context)
    apply_lexical_rules(context)
    morphology = build_morphology(context)
    if not context.spec.diagnostics and not context.spec.statements:
        empty = context.spec.files[context.spec.root].span(0, 0)
        context.report(
            "syntax", "expected a statement, but the file has none", empty, help="begin with `grammar NAME;`"
        )
    categories = set(morphology.categories) | group_categories(context)
    grouper, phrases = build_grouper(context, categories), build_phrase_grammar(context, categories)
    values = {name: None if each.open else tuple(each.names) for name, each in context.vocabulary.attributes.items()}
    return Grammar(
        _name(context),
        context.spec.root,
        values,
        morphology,
        grouper,
        phrases,
        fragment_categories(context, categories),
        build_mapping(context, categories),
        compile_tests(context),
        build_karaka(context, morphology, grouper, categories),
    )


def _name(context: Context) -> str:
    names = [statement.name for statement in context.statements(GrammarName)]
    for name in names:
        if name.span.path == names[0].span.path and name is not names[0]:
            context.duplicate("the grammar's name", name, names[0].span)
    folder, file = os.path.split(context.spec.root)
    own = [name.text for name in names if name.span.path == context.spec.root]
    return own[0] if own else os.path.basename(folder) if file == ROOT_FILE else os.path.splitext(file)[0]
