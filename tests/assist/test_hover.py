import pytest

from glfg.assist.hover import hover
from tests.assist.editing import at
from tests.support import TUTORIAL

SCRIPTED = """
alphabet { V = a i; C = k r; }
script Bangla { vowels a অ, i ই ি; consonants k ক, r র; virama ্; }
class STEM stem end { PRED: $; }
word VERB -> STEM;
lexicon STEM { kira: PRED="do"; }
"""


def said(marked, base=TUTORIAL, markdown=False):
    found = hover(*at(marked, base))
    return found and found[1].text(markdown)


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("class VS¦TEM", ["(# OBJ CASE): [NOM] DAT;", "Defaults: (# SUBJ CASE)=NOM", "followed by: NULL, VCAUS, VDEC"]),
        ("VCAUS? VD¦EC", ["May follow: VSTEM, VCAUS", "Can end a word. 6 entries"]),
        ("  p¦a': PRED=\"get", ['PRED="get<SUBJ, OBJ>"', "By default: (# SUBJ CASE)=NOM", "peye", "pa'oya'"]),
        ("a'p¦ni: @pronoun", ['PRED="you"', "GNPH=2/3p-2h", "DEF=NO"]),
        ("  k¦e: CASE=DAT", ["CASE=DAT", "a'ma' + ke → a'ma'ke"]),
        ("  ¦e: { CASE=LOC", ["{ CASE=LOC, CAT=place\n| CASE=OBLQ, CAT=material }"]),
        ("spell raise-b¦efore-t", ["pa' + te → pete"]),
        ("spell parti¦ciple: ", ["mar + E → mare", "Loses to: participle-raises"]),
        ("spell participle-r¦aises", ["pa't + E → pete", "Beats: participle"]),
        ("spell causative-p¦articiple", ["a' + E → "]),
        ("@agr¦ees(2p-0h)", ["GNPH=2p-0h,\n(# SUBJ GNPH)=2p-0h", "template agrees(%gnph)"]),
        ("test \"a'pni a'ma'ke bak¦len\"", ["1 parse", "'scold<SUBJ, OBJ>'", "bak   + len"]),
        ("test * \"a'pni a'ma'ke ba¦it'a'", ["No parse, unbound"]),
        ('test word "pe¦ye"', ["pa'   + E", "INFTYPE=CONTINF"]),
        ("test word * \"mar¦a'y", ["has no analysis"]),
        ("ke: CA¦SE=DAT", ["feature CASE: NOM DAT POSS LOC OBLQ;", "Declared in: VSTEM, NCASE"]),
        ("CAT=mat¦erial", ["The default in: NSTEM"]),
        ("rule S -> N¦P*", ["rule NP -> NP?"]),
        ("C + ¦E:e", ["never reaches the surface"]),
        ("(! CASE)=¦c POSS", ["something else must define"]),
        ("a'¦:e + t", ["surface symbol"]),
        ("V + ¦0:y", ["Nothing"]),
        ("PRED: ¦$;", ["any string"]),
        ("le¦xicon VDEC", ["morphemes of one class"]),
        ("VSTEM NU¦LL", ["no further morpheme"]),
    ],
)
def test_a_hover_says(marked, expected):
    text = said(marked)
    assert [each for each in expected if each not in text] == [], text


def test_an_entry_shows_its_other_spelling():
    assert said("k¦ira:", SCRIPTED).startswith("kira or কির in STEM")


def test_a_keyword_that_two_topics_share_has_the_meaning_of_its_own():
    assert "spelling rule" in said("spell x: r + r i¦f right CASE=DAT;")


def test_a_comment_has_no_hover():
    assert said("// A small rom¦anised") is None


def test_hovers_work_beside_and_inside_a_syntax_error():
    broken = "word NOUN -> NSTEM = DEF;\n" + TUTORIAL
    assert "peye" in said("  p¦a': PRED=\"get", broken)
    assert "CAT: [material]" in said("-> NST¦EM =", broken)


def test_a_spec_cannot_write_markdown():
    text = said(
        "@o¦dd;", TUTORIAL + '// [a](b) <img> *c*\ntemplate odd = PRED="```";\nlexicon NSTEM { ba: @odd; }', True
    )
    assert r"\[a\](b) \<img\> \*c\*" in text
    assert text.startswith("````glfg\n")


def test_an_entry_names_the_lexical_rule_that_added_each_feature():
    ruled = TUTORIAL + "feature SIZE: big; complete places in NSTEM: { CAT=place } => { SIZE=big };"
    assert "Lexical rule places adds SIZE=big" in said("p¦a': PRED=\"foot", ruled)
    assert "Changes: pa'" in said("complete pl¦aces", ruled)
