"""What the grammar's own `test` statements cannot say."""

import random

import conllu
import pytest

from glfg.compiler.compile import Compiler
from glfg.compiler.locate import root_file
from glfg.render.conllu import conllu_block
from glfg.render.trees import branches

CLAUSES = ["फल खाकर", "पानी पीकर", "किताब पढ़कर", "दरवाज़ा खोल कर", "मीठा सेब काटकर", "पत्र लिखकर", "कपड़े धोकर"]


@pytest.fixture(scope="module")
def hindi():
    return Compiler().compile(root_file("hindi")).grammar


def test_every_form_of_a_word_of_each_paradigm_is_analysed_back_in_both_scripts(hindi):
    words = hindi._morphology.grammar
    for name in sorted(words.stem_classes):
        for lemma in {each.lemma for each in hindi.analyze(words.lexicon[name][-1].form)}:
            for script in ("roman", "devanagari"):
                for form in hindi.generate(lemma, all_forms=True, script=script):
                    assert lemma in [each.lemma for each in hindi.analyze(form, script="devanagari")], form


def test_thirty_groups_parse_within_the_budget_and_each_verb_keeps_its_karma(hindi):
    result = hindi.parse(" ".join(["राम", *CLAUSES * 2, "सोता है"]))
    nodes = [node for node, _ in branches(result.parses[0].c)]
    karmas = [(child.end, node.start) for node in nodes for child in node.children if child.annotation == ("k2",)]
    assert (len(nodes), len(result.parses), len(karmas)) == (30, 20, 14)
    assert all(end == start for end, start in karmas)
    assert [each.cost for each in result.parses] == sorted(each.cost for each in result.parses)


def test_a_long_sentence_that_fails_is_explained(hindi):
    failure = hindi.parse(" ".join(["सीता", *CLAUSES * 2, "मोहन को बुलाता है"])).failure
    assert "बुलाता है must agree with its KARTA" in failure.message


def test_conllu_has_karaka_labels_between_groups_and_universal_ones_inside(hindi):
    result = hindi.parse("इस लड़के ने, मीठे फल काटकर नहीं खाए थे।")
    (sentence,) = conllu.parse(conllu_block(1, result, hindi.dependencies(result)))
    assert [(word["upos"], word["head"], word["deprel"]) for word in sentence] == [
        ("DET", 2, "det"),
        ("NOUN", 9, "k1"),
        ("ADP", 2, "case"),
        ("PUNCT", 9, "punct"),
        ("ADJ", 6, "amod"),
        ("NOUN", 9, "k2"),
        ("VERB", 9, "vmod"),
        ("PART", 9, "advmod"),
        ("VERB", 0, "root"),
        ("AUX", 9, "aux"),
        ("PUNCT", 9, "punct"),
    ]


def test_any_words_give_a_tree_or_a_reason_and_a_trace_that_ends_alike(hindi):
    dice = random.Random(8)
    words = "राम ने को फल वह बड़ा के लिए पर खाकर खाता खाया है गया हुए नहीं और कि , कल"
    for _ in range(80):
        sentence = " ".join(dice.choices(words.split(), k=dice.randint(1, 6)))
        result, trace = hindi.parse(sentence), hindi.trace(sentence)
        assert bool(result.parses) != bool(result.failure), sentence
        assert trace.failure == result.failure, sentence
        assert [word.head for word in hindi.dependencies(result)].count(0) == 1, sentence
