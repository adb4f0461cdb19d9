import pickle

import pytest

from glfg.compiler.compile import Compiler
from glfg.compiler.locate import bundled_names, root_file
from glfg.compiler.testing import run_tests


@pytest.mark.parametrize("name", bundled_names())
def test_a_bundled_grammar_is_clean_and_passes_its_tests_after_pickling(name):
    compilation = Compiler().compile(root_file(name))
    assert [(each.span, each.message) for each in compilation.diagnostics if each.severity != "hint"] == []
    outcomes = list(run_tests(pickle.loads(pickle.dumps(compilation.grammar))))
    assert outcomes
    assert [(each.diagnostic.span, each.diagnostic.message) for each in outcomes if not each.passed] == []
