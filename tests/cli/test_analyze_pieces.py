"""`analyze` cuts its input into pieces that it can remember. The words must be those of the whole lines."""

import pytest

from tests.support import grammar_of

SPEC = """
class N stem end {{ PRED: $; }} word NOUN -> N;
lexicon N {{ new: PRED="new"; york: PRED="york"; "{literal}": PRED="city"; }}
"""
LINES = [
    "new york, new",
    "york",
    "",
    "new\tyork\u00a0new\u200byork \x1cnew",
    "(new-york) new york2 n.y. \u200dnew",
    "new",
]


@pytest.mark.parametrize("literal", ["new york", "n.y.", "new-york"])
def test_the_words_of_running_text_are_those_of_its_lines(glfg, tmp_path, literal):
    spec = SPEC.format(literal=literal)
    (tmp_path / "grammar.glfg").write_text(spec)
    done = glfg("analyze", "--format", "json", "-g", tmp_path, stdin="\n".join(LINES * 2))
    words = [word for line in LINES * 2 for word in grammar_of(spec).words(line)]
    assert literal in words
    assert [record["word"] for record in done.records] == words
