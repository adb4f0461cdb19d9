import pytest

from glfg.assist import fixes, highlighting, navigation, outline
from glfg.assist.rename import RenameError, rename
from tests.assist.editing import FOLDER, added, applied, at, workspace_of
from tests.support import ROOT, TUTORIAL, compile_text


def lines(spans):
    return [span.file.line(span.line).strip() for span in spans]


@pytest.mark.parametrize(
    ("marked", "starts"),
    [
        ("VCAUS? VD¦EC", ["class VDEC"]),
        ("@pro¦noun(", ["template pronoun"]),
        ("CAT=ger¦und", ["feature CAT"]),
        ("GNPH=%gn¦ph, CAT", ["template pronoun"]),
        ('"get<SU¦BJ', ["functions"]),
        ("a'ma'ke bak¦len", ["bak:", "len:"]),
        ("= pa' + ¦E", ["E:"]),
        ("word NOUN -> DEF = NC¦ASE;", ["class NCASE"]),
    ],
)
def test_a_name_leads_to_its_definition(marked, starts):
    found = lines(navigation.definitions(*at(marked)))
    assert [line[: len(start)] for line, start in zip(found, starts, strict=True)] == starts


def test_an_include_leads_to_its_file():
    [view] = workspace_of('include "part.glfg";', part="class X;").views(ROOT)
    assert lines(navigation.definitions(view, 12)) == ["class X;"]


def test_a_class_is_not_taken_for_the_attribute_of_the_same_name():
    found = navigation.references(*at("class D¦EF"))
    assert {each.kind for each in found} == {"class"}
    assert not any("DEF=NO" in line for line in lines(each.span for each in found))


def test_a_definition_with_a_syntax_error_is_still_found():
    view, offset = added("class LATE end { X: ] }\nword NOUN -> NSTEM LA¦TE;")
    assert lines(navigation.definitions(view, offset)) == ["class LATE end { X: ] }"]


def renamed(marked, new_name, text=TUTORIAL):
    offset = text.index(marked.replace("¦", "")) + marked.index("¦")
    return applied(text, rename(workspace_of(text), ROOT, offset, new_name))


@pytest.mark.parametrize(
    ("marked", "old", "new"),
    [
        ("class NC¦ASE", "NCASE", "বিভক্তি"),
        ("@agr¦ees", "agrees", "concord"),
        ("functions SUBJ IO¦BJ", "IOBJ", "GOAL"),
        ("GNPH: 1p 2p-0h 2p-1h [3p-1h] 2/3¦p-2h", "2/3p-2h", "hon"),
        ("(%pr¦ed", "%pred", "%gloss"),
    ],
)
def test_a_rename_reaches_every_use_and_keeps_line_ends(marked, old, new):
    text = TUTORIAL.replace("\n", "\r\n")
    assert renamed(marked, new, text) == text.replace(old, new)


def test_a_rename_reaches_into_a_statement_with_a_syntax_error():
    text = TUTORIAL + "word NOUN -> NSTEM NCASE = NCASE;"
    assert "NCASE" not in renamed("class NC¦ASE", "KASE", text)


def test_values_that_share_a_template_argument_are_renamed_together():
    text = "feature A B: x; template t(%v) = A=%v, B=%v; class S stem end; word W -> S; lexicon S { a: @t(x); b: B=x; }"
    assert renamed("@t(¦x)", "y", text) == text.replace(" x;", " y;").replace("(x)", "(y)").replace("=x", "=y")


def test_a_rename_reaches_the_results_of_a_table():
    assert "HABIT" not in renamed("PAST HA¦BIT", "USUAL", TUTORIAL + "table T { a: HABIT; }")


def test_a_rename_reaches_the_other_grammars_that_share_a_file():
    own = 'grammar g; include "part.glfg"; word W -> S;'
    workspace = workspace_of(own, other=own, part="class S stem end; lexicon S { a; }")
    edits = rename(workspace, ROOT, own.index("S;"), "T")
    assert sorted(edit.span.path[len(FOLDER) + 1 :] for edit in edits) == [
        f"{name}.glfg" for name in ("grammar", "other", "part", "part")
    ]


@pytest.mark.parametrize(
    ("marked", "new", "why"),
    [
        ("class NC¦ASE", "VDEC", "exists already"),
        ("class NC¦ASE", "NULL", "exists already"),
        ("class NC¦ASE", "a b", "cannot be the name"),
        ("PR¦ED: $", "X", "built in"),
        ("  b¦ai:", "boi", "not a name"),
        ("cla¦ss NCASE", "X", "no name here"),
        ("  ¦V = a", "b", "would break"),
    ],
)
def test_a_rename_that_would_do_harm_is_refused(marked, new, why):
    with pytest.raises(RenameError, match=why):
        renamed(marked, new)


@pytest.mark.parametrize(
    ("marked", "title"),
    [
        ("lexicon NSTEM { ba: CAT=pla¦se; }", "Change to place"),
        ("lexicon NSTEM { ba: CAT=ide¦a; }", "Declare idea for CAT"),
        ("lexicon NSTEM { ba: MO¦OD=x; }", "Declare the attribute MOOD"),
        ("lexicon NSTEM { ¦za; }", "Add z to C"),
        ("class X; lexicon X { r; }\nword NOUN -> NSTEM ¦X;", "Add `end` to class X"),
        ("word NOUN -> NSTEM NU¦LL NCASE;", "Move NULL last"),
        ("word NOUN -> NSTEM PL¦URAL;", "Declare the class PLURAL"),
        ("lexicon NSTEM { ba: mark ra¦re; }", "Declare the mark rare"),
        ("feature MOOD¦\nfeature VOICE;", "Add `;`"),
    ],
)
def test_a_quick_fix_mends_its_fault(marked, title):
    view, offset = added(marked)
    [(fault, fix)] = [each for each in fixes.quick_fixes(view, offset, offset) if each[1].title == title]
    assert fault.code not in [each.code for each in compile_text(applied(view.file.text, fix.edits)).diagnostics]


def test_a_quick_fix_keeps_to_the_line_ends_of_its_file():
    view, offset = added("word NOUN -> NSTEM PL¦URAL;", TUTORIAL.replace("\n", "\r\n"))
    assert [fix.edits[0].text for _, fix in fixes.quick_fixes(view, offset, offset)][-1] == "class PLURAL end;\r\n"


def test_the_outline_has_statements_entries_and_broken_statements():
    view, _ = added('class A { X: [a] b; }\nlexicon A { p: X=a; }\nspell s: ->;\ntest * "p p";¦', "")
    assert [(each.kind, each.name, [c.name for c in each.children]) for each in outline.outline(view)] == [
        ("class", "A", ["X"]),
        ("lexicon", "A", ["p"]),
        ("spell", "s", []),
        ("test", "p p", []),
    ]


def test_blocks_comments_and_sections_fold():
    view, _ = added("// ---- One\n\n// a\n// b\nclass A {\n  X;\n}\n\n// ---- Two\nclass B;¦", "")
    assert [(each.first_line, each.last_line, each.kind) for each in outline.folds(view)] == [
        (1, 7, "section"),
        (3, 4, "comment"),
        (5, 6, "statement"),
        (9, 10, "section"),
    ]


def test_a_search_gives_the_closest_definition_first():
    assert [each.name for each in outline.search([compile_text(TUTORIAL)], "ncas")] == ["NCASE"]
    assert outline.search([compile_text(TUTORIAL)], "glide")[0].name == "glide"


def test_tokens_tell_an_entry_from_a_keyword_and_see_inside_a_pred():
    view, start = added('¦lexicon VSTEM { rule: PRED="x<OBJ>"; } // c')
    found = [(view.file.text[each.start : each.end], each.kind) for each in highlighting.tokens(view, start)]
    assert found[-9:] == [
        ("lexicon", "keyword"),
        ("VSTEM", "class"),
        ("rule", "entry"),
        ("PRED", "attribute"),
        ("=", "operator"),
        ('"x<', "string"),
        ("OBJ", "attribute"),
        ('>"', "string"),
        ("// c", "comment"),
    ]
