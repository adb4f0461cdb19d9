"""Whatever is typed into a spec, the tools answer, and an edit is compiled as a cold start would compile it."""

import pickle
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from glfg import RequestError
from glfg.assist import completion, fixes, highlighting, hover, navigation, outline
from glfg.compiler.testing import run_tests
from glfg.render import records
from glfg.render.diagnostics import diagnostic_text
from glfg.render.pictures import picture
from glfg.render.style import PLAIN
from glfg.spec.formatter import UnformattableError, formatted
from glfg.spec.source import SourceFile
from glfg.spec.topics import tests as statements
from tests.assist.editing import workspace_of
from tests.robustness.fuzzing import SPECS, runs, spoiled
from tests.support import ROOT, compile_text, grammar_of

pytestmark = pytest.mark.filterwarnings("ignore:The recursion limit will not be reset")
each_spec = pytest.mark.parametrize("name", SPECS)


def use(compilation):
    grammar = compilation.grammar
    for outcome in run_tests(grammar):
        records.json_line(records.outcome_record(outcome))
    for test in compilation.context.statements(statements.TestStatement):
        result = grammar.parse(test.text.text, guess=True)
        records.json_line(records.result_record(result))
        assert [word.head for word in grammar.dependencies(result)].count(0) in (1, bool(result.tokens))
        assert picture("html", grammar, result.sentence, 3)
        for analysis in (each for word in result.tokens[-1:] for each in grammar.analyze(word)):
            with suppress(RequestError):
                grammar.paradigms(analysis.lemma)
    assert pickle.loads(pickle.dumps(grammar)).name == grammar.name


@each_spec
def test_the_specs_are_sound_before_they_are_spoiled(name):
    assert [outcome.diagnostic for outcome in run_tests(grammar_of(SPECS[name])) if outcome.diagnostic] == []


@each_spec
@runs(25)
@given(data=st.data())
def test_a_spoiled_spec_gives_a_grammar_that_runs_or_an_error_in_the_file(name, data):
    text = data.draw(spoiled(SPECS[name]))
    compilation = compile_text(text)
    for diagnostic in compilation.diagnostics:
        assert 0 <= diagnostic.span.start <= diagnostic.span.end <= len(text)
        assert "\x1b" not in diagnostic_text(diagnostic, PLAIN)
    assert (compilation.grammar is None) == any(each.severity == "error" for each in compilation.diagnostics)
    if compilation.grammar:
        use(compilation)


@each_spec
@runs(5)
@given(data=st.data())
def test_an_editor_is_answered_anywhere_in_a_spoiled_spec(name, data):
    text = data.draw(spoiled(SPECS[name]))
    [view] = workspace_of(text).views(ROOT)
    assert list(highlighting.tokens(view))
    outline.outline(view), outline.folds(view), list(fixes.notes(view)), list(fixes.quick_fixes(view, 0, len(text)))
    for offset in data.draw(st.randoms(use_true_random=True)).sample(range(len(text) + 1), 12):
        completion.complete(view, offset), hover.hover(view, offset)
        navigation.definitions(view, offset), navigation.references(view, offset)
    with suppress(UnformattableError):
        once = formatted(SourceFile(ROOT, text))
        assert formatted(SourceFile(ROOT, once)) == once


@runs(100)
@given(st.text() | st.lists(st.sampled_from(sorted({*"".join(SPECS.values()).split(" ")})), max_size=12).map(" ".join))
def test_any_text_is_read(text):
    assert all(each.span.end <= len(text) for each in compile_text(text).diagnostics)
