import random
import re
from pathlib import Path

import pytest

from glfg.compiler.locate import bundled_folder, bundled_names
from glfg.spec.formatter import UnformattableError, formatted, layout_edits
from glfg.spec.source import SourceFile
from tests.assist.editing import applied
from tests.support import TUTORIAL


def tidy(text):
    return formatted(SourceFile("", text))


@pytest.mark.parametrize(
    ("messy", "expected"),
    [
        ("class  X   end{A :[ a ]b ;}", "class X end { A: [a] b; }\n"),
        ("rule S->NP * {( ^  ? ) = !}VERB|V;", "rule S -> NP* { (^ ?)=! } VERB | V;\n"),
        ("spell s :( a | o ) : 0+e   at A B ;", "spell s: (a|o):0 + e at A B;\n"),
        ("template t (%a,%b)=A = %a,(^ B) =c  x;", "template t(%a, %b) = A=%a, (^ B)=c x;\n"),
        ("\n\nclass X;\n\n\n\nclass Y;  \n\n", "class X;\n\nclass Y;\n"),
        ("lexicon X {\r\n// why\r\n\ta;// so\r\n  }", "lexicon X {\r\n  // why\r\n  a;  // so\r\n}\r\n"),
        ("rule S -> A\n          B\n          C;", "rule S -> A\n          B\n          C;\n"),
        ("rule S -> A\nB;", "rule S -> A\n  B;\n"),
        ('test   "a  ;  b" ;', 'test "a  ;  b";\n'),
        ("rule S ->\n   A\n|  B;", "rule S ->\n  A\n| B;\n"),
        ("chart n { NMOD before : taa; }", "chart n { NMOD before: taa; }\n"),
        ("twolevel x : y : i  <=>  C _ +;", "twolevel x: y:i <=> C _ +;\n"),
        ("", ""),
    ],
)
def test_the_layout(messy, expected):
    assert tidy(messy) == expected
    assert tidy(expected) == expected
    assert applied(messy, layout_edits(SourceFile("", messy))) == expected


def test_a_file_with_a_syntax_error_is_refused():
    with pytest.raises(UnformattableError):
        tidy("class   X {")


def shaken(text, chance):
    """The text with its gaps widened at random, outside strings and comments."""

    def gap(found):
        return found[0] + chance.choice(["", "", " ", "\t"]) if found[0].isspace() else found[0]

    return re.sub(r'"(?:[^"\\\n]|\\.)*"|//.*|\s+', gap, text)


def samples():
    files = [path for name in bundled_names() for path in sorted(Path(bundled_folder(), name).glob("*.glfg"))]
    return [TUTORIAL, *(text for path in files if len(text := path.read_text(encoding="utf-8")) < 4000)]


def test_only_space_changes_and_a_second_pass_changes_nothing():
    chance = random.Random(1)
    for text in samples():
        once = tidy(messy := shaken(text, chance))
        assert "".join(once.split()) == "".join(messy.split())
        assert "\t" not in once
        assert tidy(once) == once
