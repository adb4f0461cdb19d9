"""A spec that is built to explode gets a diagnostic or a working grammar, within a cap on memory and time.

Run as a module, it tries the specs that are named, as the server and then the command line would.
"""

import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from glfg import RequestError
from glfg.assist import completion, fixes, highlighting, hover, outline
from glfg.render import records
from glfg.render.diagnostics import diagnostic_text
from glfg.render.sentences import result_text
from glfg.render.style import PLAIN
from tests.assist.editing import workspace_of
from tests.robustness.explosions import EXPLOSIONS
from tests.robustness.fuzzing import SCALE
from tests.support import ROOT

resource = pytest.importorskip("resource")

MEMORY, PROCESSOR_SECONDS = 2**30, 60
OUTCOMES = {
    "deep braces": "limit",
    "unclosed strings": "syntax",
    "doubling templates": "limit",
    "stacked alternatives": "limit",
    "many alternatives in every entry": "limit",
    "loops of classes": "feasible-pair-cycle",
    "clashing spelling rules": "spelling-clash",
    "doubling shared structures": "parsed",
    "deep tables": "limit",
    "clashing two-level rules": "no-tree",
    "derive variables": "limit",
    "completing rules": "limit",
    "a chain of paradigms": "no-tree",
    "clashing transformations": "transform-conflict",
}
"""Those of a short run, each with its first error or else what becomes of its sentence."""


def outcome(name):
    spec, sentence = EXPLOSIONS[name]()
    [view] = workspace_of(spec).views(ROOT)
    list(highlighting.tokens(view)), outline.outline(view), list(fixes.notes(view))
    for offset in (len(spec) - 9, len(spec) - 30, len(spec) * 2 // 3):
        hover.hover(view, offset), completion.complete(view, offset)
    diagnostics, grammar = view.compilation.diagnostics, view.compilation.grammar
    assert all(diagnostic_text(each, PLAIN) for each in diagnostics)
    if grammar is None:
        return next(each.code for each in diagnostics if each.severity == "error")
    result = grammar.parse(sentence)
    assert result_text(result, PLAIN) + records.json_line(records.result_record(result))
    for analysis in grammar.analyze(result.tokens[0])[:1]:
        with suppress(RequestError):
            grammar.generate(analysis.lemma, all_forms=True)
    return result.failure.reason if result.failure else "parsed"


def capped(*names):
    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (PROCESSOR_SECONDS,) * 2)
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY,) * 2)

    command, root = [sys.executable, "-m", "tests.robustness.test_explosions", *names], Path(__file__).parents[2]
    done = subprocess.run(command, cwd=root, preexec_fn=cap, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, ""), done.stdout
    return done.stdout.split()


def test_each_kind_of_statement_is_bounded():
    assert dict(zip(OUTCOMES, capped(*OUTCOMES), strict=True)) == OUTCOMES


@pytest.mark.parametrize("name", EXPLOSIONS if SCALE else ["stacked unions"])
def test_no_spec_passes_the_cap(name):
    assert len(capped(name)) == 1


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        print(outcome(argument), flush=True)
