"""Blockable word rules, and generation among many derived lemmas."""

from string import ascii_lowercase

from glfg.morphology import generator
from tests.morphology.compiling import cuts, morphology

SPEC = """
class UN prefix; class A stem end; class N stem end; class NESS end; class PL end;
feature NEG MANY: YES; feature BASE;
lexicon UN { un: NEG=YES; }
lexicon A { easy: PRED="easy"; fit: PRED="fit"; uneasy: PRED="anxious"; }
lexicon N { unfit: PRED="misfit"; }
lexicon NESS { ness: PRED="quality"; }
lexicon PL { es: MANY=YES; }
word ADJ -> A;
word ADJ -> UN A blockable;
word NOUN -> N PL?;
word NOUN -> UN? A { (^ BASE)=! } NESS PL? blockable;
lemma UN? A NESS? { };
"""


def test_a_listed_word_blocks_a_derived_one():
    words = morphology(SPEC)
    assert cuts(words, "uneasy") == ["uneasy"]
    assert cuts(words, "unfit") == ["unfit"]
    assert sorted(cuts(morphology(SPEC.replace(" blockable", "")), "uneasy")) == ["un+easy", "uneasy"]


def test_blockable_rules_do_not_block_each_other():
    assert sorted(cuts(morphology(SPEC), "uneasyness")) == ["un+easy+ness", "uneasy+ness"]


def test_a_derived_lemma_has_its_own_forms_and_no_others():
    words = morphology(SPEC)
    assert words.generate("fit", {}, all_forms=True) == ["fit"]
    assert words.generate("unfitness", {}, all_forms=True) == ["unfitness", "unfitnesses"]


def test_the_work_of_generation_does_not_multiply_with_other_lemmas(monkeypatch):
    suffixes = " ".join(f'x{letter}: PRED="{letter}";' for letter in ascii_lowercase)
    endings = " ".join(f"y{letter}: MANY=YES;" for letter in ascii_lowercase)
    words = morphology(f"{SPEC} lexicon NESS {{ {suffixes} }} lexicon PL {{ {endings} }}")
    monkeypatch.setattr(generator, "MAX_SEQUENCES", 100)
    assert words.generate("easy", {}) == ["easy"]


def test_a_blockable_clitic_is_found_only_in_a_word_with_no_other_analysis():
    words = morphology(
        SPEC + "class P stem end; word PART -> P; lexicon P { es; } clitic PART after (ADJ|NOUN) blockable;"
    )
    assert [analysis.clitic.text for analysis in words.analyze("easyes")] == ["es"]
    assert [analysis.clitic for analysis in words.analyze("unfites")] == [None]
