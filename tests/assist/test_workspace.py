import os
from queue import SimpleQueue

import pytest

from glfg.assist import fixes
from glfg.assist.roots import _skim
from glfg.assist.workspace import Workspace
from tests.assist.editing import applied

ROOT = 'class S stem end; word W -> S;\ninclude "a/b/part.glfg";\n'
GOOD, BAD = "lexicon S { a; }", "lexicon S { a; } lexicon T { b; }"


class Desk:
    def __init__(self, folder):
        self.folder, self.verdicts, self.workspace = folder, SimpleQueue(), Workspace()

    def save(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def type(self, name, text):
        self.workspace.files.put(str(self.folder / name), text)

    def view(self, name):
        self.workspace.refresh()
        return self.workspace.views(str(self.folder / name))[0]

    def codes(self):
        self.workspace.refresh()
        found = self.workspace.diagnostics().items()
        return {os.path.basename(path): [each.code for each in own] for path, own in found}


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path)
    desk.save("grammar.glfg", ROOT)
    desk.save("a/b/part.glfg", GOOD)
    yield desk
    desk.workspace.close()


def test_an_included_file_finds_its_root_with_no_workspace_folder(desk):
    desk.type("a/b/part.glfg", BAD)
    assert desk.codes() == {"part.glfg": ["unknown-name"]}
    desk.workspace.files.close(str(desk.folder / "a/b/part.glfg"))
    assert desk.codes() == {}


def test_a_root_in_another_folder_of_the_workspace_is_found(desk):
    desk.save("other/main.glfg", 'grammar other; class T stem end; word W -> T; include "../a/b/part.glfg";')
    desk.workspace.set_folders([str(desk.folder)])
    desk.type("a/b/part.glfg", BAD + " x")
    desk.workspace.refresh()
    assert sorted(os.path.basename(each.root) for each in desk.workspace.projects.values()) == [
        "grammar.glfg",
        "main.glfg",
    ]
    assert sorted(desk.codes()["part.glfg"]) == ["syntax", "unknown-name", "unknown-name"]


def test_changes_on_disk_are_seen(desk):
    desk.type("grammar.glfg", ROOT)
    desk.save("a/b/part.glfg", BAD)
    assert desk.codes() == {"part.glfg": ["unknown-name"]}
    (desk.folder / "a/b/part.glfg").unlink()
    assert desk.codes() == {"grammar.glfg": ["include-missing"]}
    desk.save("a/b/part.glfg", GOOD)
    assert desk.codes() == {}


def test_a_file_that_is_no_longer_included_loses_its_diagnostics_and_can_be_put_back(desk):
    desk.type("a/b/part.glfg", BAD)
    desk.type("grammar.glfg", short := "class S stem end; word W -> S; lexicon S { c; }\n")
    assert desk.codes() == {}
    view = desk.view("a/b/part.glfg")
    assert "does not include this file" in next(fixes.notes(view)).text
    desk.type("grammar.glfg", applied(short, fixes.inclusion(view, desk.workspace.files).edits))
    assert desk.codes() == {"part.glfg": ["unknown-name"]}


def test_files_that_include_each_other_are_still_checked(desk):
    (desk.folder / "grammar.glfg").unlink()
    desk.save("y.glfg", 'include "x.glfg";')
    desk.type("x.glfg", 'include "y.glfg";')
    assert desk.codes() == {"y.glfg": ["include-cycle"]}


def test_a_buffer_opened_through_a_link_stands_for_its_file(desk):
    (desk.folder / "link.glfg").symlink_to(desk.folder / "a/b/part.glfg")
    desk.type("link.glfg", BAD)
    assert desk.codes() == {"part.glfg": ["unknown-name"]}


@pytest.mark.parametrize("name", ["a\0b", "\ud800", "a", ""])
def test_an_include_that_can_be_no_file_is_a_diagnostic(desk, name):
    desk.type("grammar.glfg", f'{ROOT}include "{name}";')
    assert desk.codes() == {"grammar.glfg": ["include-missing"]}


def test_an_unchanged_grammar_is_not_compiled_again(desk):
    desk.type("grammar.glfg", ROOT)
    assert desk.view("grammar.glfg").compilation is desk.view("grammar.glfg").compilation


def test_a_newer_edit_cancels_the_tests_of_an_older_one(desk):
    desk.workspace = Workspace(desk.verdicts.put)
    desk.type("grammar.glfg", ROOT + "".join(f'test word * "a{number}";' for number in range(3000)))
    desk.workspace.refresh()
    desk.type("grammar.glfg", ROOT + 'test word "aa";')
    desk.workspace.refresh()
    verdicts = list(iter(lambda: (each := desk.verdicts.get(timeout=60)).message is None and each, False))
    assert len(verdicts) < 3000
    for verdict in verdicts:
        desk.workspace.record(verdict)
    assert [note.text for note in fixes.notes(desk.view("grammar.glfg"))] == ["running…"]


@pytest.mark.parametrize(
    ("text", "includes", "is_root"),
    [
        ('// include "no.glfg";\ninclude\n  "a.glfg"; include "b.glfg";', ["a.glfg", "b.glfg"], False),
        ('test "grammar x;";\ngrammar y;', [], True),
        ('test "grammar x;"; // grammar y;', [], False),
    ],
)
def test_skimming_passes_over_comments_and_strings(text, includes, is_root):
    _, found, root = _skim("part.glfg", text)
    assert (list(found), root) == (includes, is_root)
