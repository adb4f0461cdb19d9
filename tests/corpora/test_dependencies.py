import conllu
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from glfg.render.conllu import conllu_block
from tests.corpora.toy import MAPPING, WORDS, toy
from tests.support import grammar_of, the_diagnostic


def links(sentence, grammar=toy):
    words = grammar.dependencies(grammar.parse(sentence))
    return " ".join(f"{word.form}/{word.deprel}/{word.head}" for word in words)


def block(sentence):
    result = toy.parse(sentence)
    (read,) = conllu.parse(conllu_block(1, result, toy.dependencies(result)))
    return read


@pytest.mark.parametrize(
    ("sentence", "tree"),
    [
        ("dogem big cat saw.", "dogem/obj/4 big/amod/3 cat/nsubj/4 saw/root/0 ./punct/4"),
        ("cat mat on slept", "cat/nsubj/4 mat/obl/4 on/case/2 slept/root/0"),
        ("cat slept can eh", "cat/nsubj/2 slept/root/0 can/aux/2 eh/discourse/2"),
        ("cat slept and rained", "cat/nsubj/2 slept/root/0 and/cc/4 rained/conj/2"),
        ("cat bigoneem saw", "cat/nsubj/4 big/amod/3 oneem/obj/4 saw/root/0"),
    ],
)
def test_a_parse_becomes_a_tree_of_content_words(sentence, tree):
    assert links(sentence) == tree


@pytest.mark.parametrize(
    ("sentence", "tree"),
    [
        ("rained cat slept", "rained/root/0 cat/nsubj/3 slept/parataxis/1"),
        ("matem rained", "matem/obj/2 rained/root/0"),
        ("matem eh cat dogem saw", "matem/dep/5 eh/discourse/5 cat/nsubj/5 dogem/obj/5 saw/root/0"),
        ("cat xxxx slept", "cat/nsubj/3 xxxx/dep/3 slept/root/0"),
        ("! xxxx", "!/punct/2 xxxx/root/0"),
    ],
)
def test_fragments_and_loose_words_join_one_tree(sentence, tree):
    assert links(sentence) == tree


def test_a_head_line_chooses_the_head_of_a_group():
    lines = "dependencies { head AUX in VG; attach VERB in VG -> xcomp; }"
    assert links("cat slept can", grammar_of(WORDS + lines + MAPPING)) == "cat/nsubj/3 slept/xcomp/3 can/root/0"


def test_tags_and_features_come_from_the_first_line_that_fits():
    found = [(word["upos"], word["feats"]) for word in block("cat dogem mat on saw")]
    noun, accusative = {"Case": "Nom", "Number": "Sing"}, {"Case": "Acc", "Number": "Sing"}
    assert found == [("NOUN", noun), ("NOUN", accusative), ("NOUN", noun), ("ADP", None), ("VERB", None)]


def test_a_token_of_two_words_has_a_range_line():
    found = [(word["id"], word["form"], word["misc"]) for word in block("cat saw bigoneem.")][2:]
    assert found == [
        ((3, "-", 4), "bigoneem", {"SpaceAfter": "No"}),
        (3, "big", None),
        (4, "oneem", None),
        (5, ".", None),
    ]


def test_the_comments_tell_a_parse_from_fragments():
    assert block("cat slept").metadata == {"sent_id": "1", "text": "cat slept", "parses": "1"}
    guessed = block("pig slept")
    assert (guessed.metadata["failure"], guessed[0]["misc"]) == ("unknown-word", {"Guessed": "Yes"})


def test_a_sentence_that_is_too_long_still_gets_a_tree():
    assert len(block("cat " * 300).to_tree().children) == 299


FORMS = "cat dogem mat on saw slept rained can big bigone oldoneem eh and pig xxxx , . _ # \x1b"


@settings(max_examples=150, deadline=None)
@given(st.lists(st.sampled_from(FORMS.split(" ")), min_size=1, max_size=10))
def test_any_words_give_one_tree_with_each_token_in_its_place(tokens):
    read = block(" ".join(tokens))
    words = [word for word in read if isinstance(word["id"], int)]
    assert "".join(word["form"] for word in words) == "".join(tokens).replace("\x1b", "\\x1b")
    reached = [word["id"] for word in words if word["head"] == 0]
    assert len(reached) == 1
    for head in reached:
        reached += [word["id"] for word in words if word["head"] == head]
    assert sorted(reached) == list(range(1, len(words) + 1))


@pytest.mark.parametrize(
    ("line", "code", "said"),
    [
        ("deprel SUBJ -> «nsbj»;", "unknown-value", "did you mean `nsubj`"),
        ("deprel SUBJ -> «root»;", "unknown-value", "cannot be given"),
        ("deprel SUBJ -> «nsubj:Pass»;", "unknown-value", "one subtype"),
        ("deprel «SUBJJ» -> nsubj;", "unknown-name", "SUBJ"),
        ("upos NOUN -> «NOUNS»;", "unknown-value", "part of speech"),
        ("feats NOUN -> «case=nom»;", "unknown-value", "capital"),
        ("feats { CASE=«ACCC» } -> Case=Acc;", "unknown-value", "ACC"),
        ("attach PART -> dep to next «SS»;", "unknown-name", "SS"),
        ("attach PART { «! in (^ MOD)» } -> dep;", "bad-equation", "only test"),
    ],
)
def test_a_faulty_line_gets_one_diagnostic(line, code, said):
    diagnostic = the_diagnostic(f"dependencies {{ {line} }}", WORDS)
    assert (diagnostic.code, said in diagnostic.message) == (code, True)
