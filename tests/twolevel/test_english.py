"""The English grammar, beyond its own tests."""

import pytest

import glfg

# The example words of Ritchie et al.
PAPER = """
moved provability reed red boys boxes argued encouraging courageous readability reduction went wear gear written
happiness arrive like be critic data-base database applications action presentation magician easily dangerously
easiest is am his whose walking the a all three quickly aren't men cats it there to elapse devour and flies bigger
travelling applies democratic agreed faced advantageous dying lying panicky picnicking criticise pronounciation
gracious spacious baronial academician civilian dictatorial adverbial evidential influential allergic probably
ability probability abilize stabilize
"""


@pytest.fixture(scope="module")
def english():
    return glfg.load("english")


def test_every_example_word_of_the_paper_is_found(english):
    assert [word for word in PAPER.split() if not english.analyze(word)] == []


def test_every_form_of_a_stem_is_analysed_back_to_its_lemma(english):
    lexicon = english._morphology.grammar.lexicon
    stems = sorted(
        {each.form for name in ("NATIVE", "LATINATE") for each in lexicon[name] if "LEMMA" not in each.atoms}
    )
    assert len(stems) >= 500
    for stem in [each for each in stems if "_" not in each][::15]:  # `_` is never written
        lemma = english.analyze(stem)[0].lemma
        forms = english.generate(lemma, all_forms=True)
        assert stem in forms
        assert [form for form in forms if lemma not in {each.lemma for each in english.analyze(form)}] == []
