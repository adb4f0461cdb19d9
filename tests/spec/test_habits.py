"""A slip from another notation gets one diagnostic, which says how glfg writes it."""

import pytest

from tests.support import the_diagnostic


@pytest.mark.parametrize(
    ("marked", "advice"),
    [
        ("«#» nouns\n# and verbs\n", "`//`"),
        ("«/»* an old\n rule that went */\n", "`//`"),
        ("«S» --> NP VERB;", "put `rule` before"),
        ('«ghar»: PRED="house";', "`lexicon CLASS"),
        ("lexicon NSTEM { ghar: PRED=«“house”»; }", "straight double quotes"),
        ("lexicon NSTEM { mat: PRED=«'house'»; }", 'write "house"'),
        ('lexicon VSTEM { mat: PRED=«"hold<(^ SUBJ)(^ OBJ)>"»; }', '"give<SUBJ, OBJ>"'),
        ("feature MOOD: ASK«,» TELL ORDER;", "only spaces"),
        ("word NOUN -> NSTEM «+» NCASE;", "only spaces"),
        ("spell low: a -«>» e / _ t;", "lexical:surface"),
        ("rule S -> NP { ^ «SUBJ»=! } VERB;", "brackets"),
    ],
)
def test_the_advice_fits_the_slip(marked, advice):
    assert advice in the_diagnostic(marked).help


def test_an_ordinary_slip_gets_no_such_advice():
    assert the_diagnostic('lexicon NSTEM { ghar: PRED="house" «ANIM»=-; }').help == ""
