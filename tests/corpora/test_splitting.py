import pytest

from tests.corpora.toy import toy


@pytest.mark.parametrize(
    "sentences",
    [
        ["আমি যাই।", "তুমি যাবে?", "না!"],
        ["“আমি যাই।”", "সে গেল।"],
        ['"Who slept?" asked the cat.', "Nobody."],
        ["What?!", "No..."],
        ["It costs 3.50 now.", "Dr. Roy paid."],
        ["1. The cat slept.", "(It did.)", "Good."],
        ["See https://example.org/?q=1 today.", "Then go."],
    ],
)
def test_text_is_cut_after_the_marks_that_end_a_sentence(sentences):
    assert list(toy.sentences(" ".join(sentences))) == sentences


def test_a_danda_needs_no_space_after_it():
    assert list(toy.sentences("যাই।যাও")) == ["যাই।", "যাও"]


def test_a_sentence_runs_over_a_line_end_but_not_over_a_blank_line():
    assert list(toy.sentences("A title\r\n\r\nThe cat\n  slept. It\nrained")) == [
        "A title",
        "The cat slept.",
        "It rained",
    ]


def test_a_sentence_comes_out_before_the_next_line_is_read():
    lines = iter(["cat slept.", "dog slept."])
    assert (next(toy.sentences(lines)), list(lines)) == ("cat slept.", ["dog slept."])


def test_text_with_no_end_is_not_held_for_ever():
    assert max(map(len, toy.sentences(["cat " * 100] * 200))) < 25_000
