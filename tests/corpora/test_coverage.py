from glfg.render.sentence_coverage import sentence_coverage_record, sentence_coverage_text
from glfg.syntax.coverage import SentenceCoverage
from tests.corpora.toy import toy


def measured(*sentences):
    coverage = SentenceCoverage()
    for sentence in sentences:
        coverage.add(toy.parse(sentence))
    return coverage


def test_failures_are_grouped_by_cause_and_not_by_their_words():
    coverage = measured(
        "cat slept", "xxxx", "big cat slept dog", "dog slept mat", "rained cat", "dogem slept", "matem slept"
    )
    record = sentence_coverage_record(coverage, 2)
    assert (record["total"], record["parsed"], record["median_parses"]) == (7, 1, 1)
    assert record["reasons"] == {"no-tree": 3, "unsatisfied": 2, "unknown-word": 1}
    gap, case = record["causes"]
    assert (gap["summary"], gap["examples"][0]["sentence"]) == ("VERB, then NOUN", "rained cat")
    assert (case["summary"].startswith("slept:"), case["count"], case["source"]["line"] > 0) == (True, 2, True)


def test_the_report_gives_the_share_and_the_commonest_causes():
    text = sentence_coverage_text(measured("cat slept", "xxxx", "yyyy", "rained cat"), 1)
    assert text.startswith("1 of 4 sentences parsed (25.0%)")
    assert ("2  unknown-word" in text, text.endswith("and 1 rarer cause")) == (True, True)


def test_an_empty_text_has_no_share():
    assert sentence_coverage_text(measured(), 10) == "0 of 0 sentences parsed"
