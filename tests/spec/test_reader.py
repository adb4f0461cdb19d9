import pytest

from glfg.spec.decoding import UnreadableFileError, decode
from glfg.spec.reader import read_file
from glfg.spec.source import SourceFile
from glfg.spec.topics.declarations import Lexicon
from tests.support import TUTORIAL, compile_text, the_diagnostic


def read(text, earlier=None):
    return read_file(SourceFile("g.glfg", text), earlier)


def forms(spec):
    return [entry.form.text for block in spec.statements if isinstance(block, Lexicon) for entry in block.entries]


def test_every_prefix_of_a_spec_reads_with_at_most_two_diagnostics():
    spec = None
    for end in range(len(TUTORIAL) + 1):
        spec = read(TUTORIAL[:end], spec)
        assert len(spec.diagnostics) <= 2, TUTORIAL[:end][-60:]
    assert spec.diagnostics == []


@pytest.mark.parametrize(
    ("marked", "says"),
    [
        ("lexicon NCASE {\n  re: CASE=DA«T»\n  ere: CASE=DAT;\n}", "expected `;`"),
        ("lexicon NCASE { re: CASE=DA«T» }\nfeature X;", "expected `;`"),
        ('lexicon NSTEM {\n  kalam: PRED=«"pen;»\n  bal: PRED="ball";\n}', "no closing"),
        ("lexicon NCASE {\n  re: CASE=DAT«;»\nfeature X;", "expected `}`"),
        ("lexicon NCASE {\n  re: CASE=«;»\n}", "a value"),
        ("feature «X»\nfeature Y;\nlexicon NCASE { re: (^ X), (^ Y); }", "expected `;`"),
        ("«lexicn» NCASE {\n  re: CASE=DAT;\n  ere: CASE=DAT;\n}", "did you mean `lexicon`"),
        ("class PL end {\n  NUMB «SG» PL;\n}\nword NOUN -> NSTEM PL;\nlexicon PL { ra': NUMB=PL; }", "`:`"),
        ("rule NP -> NOUN { (^ CASE)=NOM «;»", "`}`"),
    ],
)
def test_one_slip_gives_one_syntax_error(marked, says):
    diagnostic = the_diagnostic(marked)
    assert diagnostic.code == "syntax"
    assert says in diagnostic.message


def test_reading_resumes_at_the_next_entry():
    assert forms(read("lexicon A {\n a: X=;\n b: X=Y\n c;\n d: (;\n e;\n}")) == ["b", "c", "e"]


def test_a_keyword_may_be_a_form():
    spec = read("lexicon A { in; word: X=Y; rule : X=c; class; }")
    assert (forms(spec), spec.diagnostics) == (["in", "word", "rule", "class"], [])


def test_an_edit_keeps_the_other_entries_and_moves_their_spans():
    before = read("lexicon A {\n a: X=1;\n b: X=2;\n}")
    kept = before.statements[0].entries[1]
    after = read("// new\n\nlexicon A {\n a: X=333;\n b: X=2;\n}", before)
    assert after.statements[0].entries[1] is kept
    assert (kept.span.line, kept.span.column, kept.span.text) == (5, 2, "b: X=2;")


def test_deep_brackets_are_refused():
    assert [each.code for each in read("rule S -> " + "(" * 500 + "A" + ")" * 500 + ";").diagnostics] == ["limit"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings_read_alike(encoding):
    assert decode("grammar বাংলা;\r\n".encode(encoding), "g") == "grammar বাংলা;\r\n"


def test_an_undecodable_file_names_the_line_and_the_cure():
    with pytest.raises(UnreadableFileError, match=r"0xe9 on line 2 .* save the file as UTF-8"):
        decode("a\ncafé;".encode("latin-1"), "g")


def test_a_file_included_twice_is_read_once():
    compilation = compile_text('include "a.glfg"; include "b.glfg";', a="marks x=1;", b='include "a.glfg";')
    assert compilation.diagnostics == []


def test_an_include_loop_names_its_files():
    (diagnostic,) = compile_text('include "a.glfg";', a='include "b.glfg";', b='include "a.glfg";').diagnostics
    assert diagnostic.code == "include-cycle"
    assert "a.glfg -> b.glfg -> a.glfg" in diagnostic.message


def test_a_missing_include_does_not_make_its_names_unknown():
    diagnostics = compile_text('include "gone.glfg"; lexicon N { a: X=y; }').diagnostics
    assert [each.code for each in diagnostics] == ["include-missing"]
