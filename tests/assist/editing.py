"""A workspace of unsaved buffers, in which ¦ marks the cursor."""

import os

from glfg.assist.workspace import Workspace
from tests.support import ROOT, TUTORIAL

FOLDER = os.path.dirname(ROOT)


def workspace_of(text, **others):
    workspace = Workspace()
    for name, own in {"grammar": text, **others}.items():
        workspace.files.put(os.path.join(FOLDER, f"{name}.glfg"), own)
    workspace.refresh()
    return workspace


def at(marked, base=TUTORIAL):
    """The view and the offset of a place in `base`, or if it has no such text, in that text added to it."""
    plain = marked.replace("¦", "")
    text = base if plain in base else base + plain
    return workspace_of(text).views(ROOT)[0], text.index(plain) + marked.index("¦")


def added(marked, base=TUTORIAL):
    text = base + marked
    return workspace_of(text.replace("¦", "")).views(ROOT)[0], text.index("¦")


def applied(text, edits):
    for edit in sorted(edits, key=lambda each: -each.span.start):
        text = text[: edit.span.start] + edit.text + text[edit.span.end :]
    return text
