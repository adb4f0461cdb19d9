import pytest

from glfg_repl.completion import suggestions


def completed(repl, text):
    return [text[: len(text) - each.replaces] + each.text for each in suggestions(repl.session.workspace, text)]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (":tra", [":trace"]),
        (":help para", [":help paradigm"]),
        (":info gli", [":info glide", ":info glide-before-r"]),
        (":edit gra", [":edit grammar.glfg"]),
        (":generate ba", [":generate bai", ":generate bak", ":generate bal"]),
        (":gen bak TEN", [":gen bak TENSE="]),
        (":generate bak TENSE=P", [":generate bak TENSE=PAST", ":generate bak TENSE=PRESENT"]),
        (":generate bak + le", [":generate bak + len"]),
        (":next Se", [":next Search"]),
        (":break GN", [":break GNPH"]),
        (":set guess o", [":set guess on", ":set guess off"]),
        (":load tut", [":load tutorial"]),
        ("a'pni bakl", ["a'pni baklen"]),
        (":quit x", []),
    ],
)
def test_what_tab_offers(repl, text, wanted):
    assert completed(repl, text) == wanted


def test_load_completes_folders_and_specs_only(repl, tmp_path):
    (tmp_path / "my specs").mkdir()
    for name in ("a.glfg", "a.txt"):
        (tmp_path / "my specs" / name).touch()
    assert completed(repl, ":load my s") == [":load my specs/"]
    assert completed(repl, ":load my specs/") == [":load my specs/a.glfg"]


def test_any_name_in_the_index_is_known(repl):
    repl.edit("start S;", "start S;\nmarks odd-order=3;")
    assert "marks odd-order=3;" in repl(":info odd-order")
    assert completed(repl, ":edit odd") == [":edit odd-order"]


def test_every_prefix_of_a_line_gives_suggestions_that_fit(repl):
    for line in (
        ":generate  pa' TENSE=PAST + =",
        ":set  max 3 4",
        ":export svg ~/\0",
        "a'pni আমি ?",
        ":x y",
        ":break a:1",
    ):
        for text in (line[:cut] for cut in range(len(line) + 1)):
            assert all(each.startswith(text) for each in completed(repl, text))


def test_a_stem_that_is_no_word_completes_to_its_lemma(repl):
    repl.edit("grammar tutorial;", "grammar tutorial;\nlemma NSTEM { CASE=DAT };")
    repl.edit("word NOUN -> NSTEM DEF? NULL", "word NOUN -> NSTEM DEF NULL")
    repl(":reload")
    assert completed(repl, ":generate bai") == [":generate baike"]
