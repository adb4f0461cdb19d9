import pytest

from glfg.assist import highlighting, navigation, outline
from glfg.assist.completion import complete
from glfg.assist.hover import hover
from glfg.assist.workspace import Workspace
from glfg.compiler.locate import root_file
from glfg.spec.decoding import read_text
from tests.assist.editing import added
from tests.support import ROOT, TUTORIAL


def offered(marked):
    return [each.text for each in complete(*added(marked)).suggestions]


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("lexicon NCASE { re: CASE=¦", "NOM DAT LOC OBLQ POSS"),
        ("lexicon NCASE { re: CASE=D¦AT; }", "NOM DAT LOC OBLQ POSS"),
        ("lexicon NCASE { re: CAT=place, CASE=(NOM|¦); }", "NOM DAT LOC OBLQ POSS"),
        ("lexicon NCASE {\n  ra: CASE=DAT\n  re: DEF=¦\n}", "YES NO"),
        ("lexicon VSTEM { kar: (# OBJ CASE)=¦ }", "NOM DAT"),
        ("lexicon VSTEM { kar: (# ¦", "SUBJ IOBJ OBJ COMP"),
        ('lexicon VSTEM { kar: PRED="do<SUBJ, ¦"; }', "SUBJ IOBJ OBJ COMP"),
        ("lexicon VDEC { i: @¦", "agrees pronoun"),
        ('lexicon NSTEM { se: @pronoun("he", ¦', "1p 2p-0h 2p-1h 3p-1h 2/3p-2h"),
        ("rule NP -> NOUN { (! DEF)=c ¦", "YES NO"),
        ("rule NP -> ¦", "VERB NOUN S NP"),
        ("template t(%a) = DEF=¦", "%a YES NO"),
        ("lexicon ¦", "VSTEM NSTEM VCAUS VDEC DEF NCASE"),
        ("word NOUN -> NSTEM (DEF|¦", "VSTEM NSTEM VCAUS VDEC DEF NCASE NULL"),
        ("spell x: r + r if right DEF=¦", "YES NO"),
        ("class X stem ¦", "end prefix stem"),
        ("group g: VERB -> a:NOUN b:VERB where $¦", "a b"),
        ("group g: VERB -> a:NOUN b:VERB where $a.DEF = ¦", "YES NO"),
        ("class ¦", ""),
        ("// CASE=¦", ""),
        ('test "a ¦', ""),
    ],
)
def test_only_what_fits_is_offered(marked, expected):
    assert sorted(offered(marked)) == sorted(expected.split())


def test_what_another_topic_wants_is_learnt_from_its_statements():
    workspace, root = Workspace(), root_file("hindi")
    for typed, wanted in (("chart x like ", "noun"), ("chart x { KARTA: ", "ne"), ("chart x { ", "KARTA")):
        workspace.files.put(root, text := read_text(root) + typed)
        workspace.refresh()
        offers = [each.text for each in complete(workspace.views(root)[0], len(text)).suggestions]
        assert (wanted in offers, "MASC" in offers) == (True, False), typed


def test_statements_are_offered_between_statements():
    assert {"class", "lexicon", "spell", "test"} <= set(offered("\nle¦"))


def test_an_entry_is_offered_its_own_class_first():
    assert offered("lexicon VDEC { i: ¦")[:2] == ["TENSE", "INFTYPE"]


def test_the_whole_of_a_value_with_signs_in_it_is_replaced():
    assert complete(*added("lexicon VDEC { i: GNPH=2/3p-¦")).span.text == "2/3p-"


def test_an_include_is_offered_the_files_that_are_not_yet_included(tmp_path):
    text = 'include "a.glfg";\ninclude "'
    (tmp_path / "more").mkdir()
    for name in ("grammar.glfg", "a.glfg", "more/b.glfg"):
        (tmp_path / name).write_text(text if name == "grammar.glfg" else "")
    workspace = Workspace()
    workspace.files.put(root := str(tmp_path / "grammar.glfg"), text)
    workspace.refresh()
    assert [each.text for each in complete(workspace.views(root)[0], len(text)).suggestions] == ["more/b.glfg"]


def test_every_stage_of_typing_gets_an_answer():
    typed = 'lexicon VSTEM {\n কর: { @agrees(1p) | (^ COMP* OBJ)=c "x" }; // 😀\n}\nspell s: (a|o):0 + e at VSTEM VDEC;'
    workspace, base = Workspace(), TUTORIAL[: TUTORIAL.index("// ---- Word grammar")]
    for size in range(len(typed) + 1):
        workspace.files.put(ROOT, text := base + typed[:size])
        workspace.refresh()
        [view] = workspace.views(ROOT)
        assert complete(view, len(text)).span.end == len(text)
        hover(view, len(text))
        navigation.definitions(view, len(text))
        assert all(
            each.span.start <= each.focus.start <= each.focus.end <= each.span.end for each in outline.outline(view)
        )
        ends = [end for token in highlighting.tokens(view, len(base)) for end in token[:2]]
        assert ends == sorted(ends)
