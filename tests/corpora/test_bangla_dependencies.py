"""The trees are model-labelled."""

import pytest

import glfg


@pytest.fixture(scope="module")
def bangla():
    return glfg.load("bangla")


@pytest.mark.parametrize(
    ("sentence", "tree"),
    [
        ("আমি আমারটাকে দেখলাম।", "nsubj/4 nmod:poss/3 obj/4 root/0 punct/4"),
        ("আমি কাজ করে ফেলেছি", "nsubj/4 compound:lvc/3 compound:lvc/4 root/0"),
        ("আমি বইটা পড়তে পারি না", "nsubj/3 obj/3 root/0 aux/3 advmod/3"),
        ("সে ডাক্তার ছিল", "nsubj/2 root/0 cop/2"),
        ("আমি রামের জন্য বাড়ি যাব", "nsubj/5 obl/5 case/2 obl/5 root/0"),
        ("রাম, শ্যাম আর যদু এল", "nsubj/6 punct/3 conj/1 cc/5 conj/1 root/0"),
        ("আমি জানি যে সে আসবে", "nsubj/2 root/0 mark/5 nsubj/5 ccomp/2"),
        ("যদি তুমি আসো তাহলে আমি যাব", "mark/3 nsubj/3 advcl/6 advmod/6 nsubj/6 root/0"),
        ("আপনি আমাকে একটা বই পড়তে বললেন", "nsubj/6 iobj/6 nummod/4 obj/5 xcomp/6 root/0"),
    ],
)
def test_a_whole_parse(bangla, sentence, tree):
    result = bangla.parse(sentence)
    assert result.parses
    assert " ".join(f"{word.deprel}/{word.head}" for word in bangla.dependencies(result)) == tree


@pytest.mark.parametrize("sentence", ["আমি মতো বইটা পড়ি", "আমি ঝম্পটুংকে দেখলাম", "আমি xqz বইটা পড়ি"])
def test_the_subject_and_object_survive_a_word_that_does_not_fit(bangla, sentence):
    result = bangla.parse(sentence)
    words = bangla.dependencies(result)
    assert not result.parses
    assert [(word.deprel, word.head) for word in (words[0], words[-2])] == [("nsubj", len(words)), ("obj", len(words))]
