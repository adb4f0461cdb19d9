"""However long a grammar is edited, the server says what a cold check says, and keeps nothing of old versions."""

import gc
import os
from random import Random

import pytest

from glfg.assist import highlighting, hover
from glfg.render.records import diagnostic_record
from tests.assist.editing import FOLDER, workspace_of
from tests.robustness.fuzzing import SCALE, SPECS, slipped
from tests.support import ROOT, compile_text

EDITS = 1000 if SCALE else 40
PART = os.path.join(FOLDER, "part.glfg")


def versions(text, random):
    """Slips that pile up and are undone, mixed with new words, so that no two versions are alike."""
    present = text
    for number in range(EDITS):
        present = text if random.random() < 0.4 else slipped(present, random)
        yield present.replace('PRED="', f'PRED="{number}', 1)


def files_of(text):
    """The second half of the statements is in a file of its own."""
    head, _, rest = text.partition("\nlexicon")
    return f'{head}\ninclude "part.glfg";', f"lexicon{rest}"


def said(compilation):
    return [(diagnostic_record(each), [fix.title for fix in each.fixes]) for each in compilation.diagnostics]


def edited(workspace, text):
    for path, own in zip((ROOT, PART), files_of(text), strict=True):
        workspace.files.put(path, own)
    workspace.refresh()
    return workspace.views(ROOT)[0]


@pytest.mark.parametrize("name", SPECS)
def test_every_edit_gets_the_diagnostics_of_a_cold_check(name):
    workspace = workspace_of("")
    for text in versions(SPECS[name], Random(None if SCALE else name)):
        root, part = files_of(text)
        assert said(edited(workspace, text).compilation) == said(compile_text(root, part=part)), text


@pytest.mark.parametrize("name", SPECS if SCALE else ["words"])
def test_old_versions_are_let_go(name):
    workspace, random, counts = workspace_of(""), Random(name), []
    for _ in range(3):
        for text in versions(SPECS[name], random):
            view = edited(workspace, text)
            hover.hover(view, random.randrange(len(text) // 3)), list(highlighting.tokens(view))
        view = edited(workspace, SPECS[name])
        gc.collect()
        counts.append(sum(type(each).__name__ in ("SourceFile", "Context", "Vocabulary") for each in gc.get_objects()))
    assert counts[-1] <= counts[0] + 5, counts
