"""The fast reading of plain entries gives what lark gives."""

from dataclasses import fields, is_dataclass

from hypothesis import given, settings
from hypothesis import strategies as st

from glfg.spec import parser
from glfg.spec.plain_entries import plain_entry
from glfg.spec.source import Origin, SourceFile, Span

NAMES = st.sampled_from(["A", "a-b", "_1", "mark", "marks", "mark-x", "in", "c", "word", "a-", "1", "é"])
VALUES = st.sampled_from(
    ["c", "+", "-", "1p", "in", "mark", "a.b", '""', '"a, b)"', '"e\u0301"', '"//;"', r'"\""', "%x"]
)
FORMS = st.sampled_from(["a", "pa'", "ব\u09df", "mark", "lexicon", "0", "a/b", "a//", "↑", "a\x1c", "a\ufeff", '"a"'])
EQUATIONS = st.one_of(
    st.builds("@{}".format, NAMES),
    st.builds("@{}({})".format, NAMES, st.lists(VALUES, max_size=3).map(", ".join)),
    st.builds("{}={}".format, NAMES, VALUES),
    st.builds("mark {}".format, NAMES),
)
ENTRIES = st.builds("{}: {};".format, FORMS, st.lists(EQUATIONS, min_size=1, max_size=2).map(", ".join))


def shape(node):
    if isinstance(node, Span):
        return node.start, node.end
    if is_dataclass(node):
        return type(node), [shape(getattr(node, each.name)) for each in fields(node)]
    return tuple(map(shape, node)) if isinstance(node, tuple) else node


def is_plain(text):
    origin = Origin(SourceFile("a.glfg", text), 0)
    if entry := plain_entry(text, origin):
        assert shape(entry) == shape(parser.parse_with_lark(text, "entry", origin))
    return entry is not None


def test_the_usual_entries_are_plain():
    assert is_plain('বই: @thing("book");')
    assert is_plain("e: CASE=LOC, @a, @b(x, +),mark rare ;")
    assert is_plain("e;")


def test_mistakes_are_left_to_lark():
    assert not any(map(is_plain, ["e: ;", "e: A=x", "e: A=x,;", "e: @a();", "e: mark=x;", "e; f;", "e: A=c x;"]))


@settings(max_examples=600, deadline=None)
@given(ENTRIES, st.integers(0, 30), st.sampled_from(["", "", "", " ", "\n", ",", ";", '"', "c", "-", "\u0338"]))
def test_whatever_is_read_as_plain_is_read_so_by_lark(text, place, slip):
    is_plain(text)
    is_plain(text[:place] + slip + text[place:])
