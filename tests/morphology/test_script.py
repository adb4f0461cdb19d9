import pytest

from glfg.morphology.orthography import UnknownScriptError
from tests.morphology.compiling import cuts, entries, morphology
from tests.morphology.samples import BANGLA, VERBS

WORDS = morphology(BANGLA)


@pytest.mark.parametrize(
    ("written", "roman"),
    [("আপনি", "a'pni"), ("একটা", "ekt'a'"), ("কলম", "kalam"), ("বই", "bai"), ("বড়", "bad'.a"), ("গল্প", "gal/pa")],
)
def test_an_entry_in_the_script_is_found_and_generated_in_either_spelling(written: str, roman: str) -> None:
    assert entries(WORDS, written) == entries(WORDS, roman) != []
    assert WORDS.generate(written, {}, script="roman") == [roman]
    assert WORDS.generate(roman, {}, script="bangla") == WORDS.generate(WORDS.analyze(written)[0].lemma, {})


def test_the_script_hides_an_inherent_vowel_that_the_romanisation_shows() -> None:
    assert set(entries(WORDS, "কর")) == {"কর", "কর+a"}
    assert (entries(WORDS, "kar"), entries(WORDS, "kara")) == (["কর"], ["কর+a"])
    assert entries(WORDS, "a'pani") == entries(WORDS, "আপনি")
    assert entries(WORDS, "kalama") == ["কলম"]


def test_a_vowel_letter_is_not_its_sign() -> None:
    assert (entries(WORDS, "হই"), entries(WORDS, "করি")) == (["হ+i"], ["কর+i"])
    assert not any(WORDS.analyze(word) for word in ("হি", "করই", "বি", "bi", "কর্লাম", "যাি", "ি"))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("ব\u09dc", "ব\u09a1\u09bc"),
        ("ল\u09cbক", "ল\u09c7\u09beক"),
        ("সৎ", "সত্\u200d"),
        ("বই", "ব\u200cই\u200d"),
        ("a'pni", "a’pni"),
        ("Hai", "hai"),
        ("bai", "Bai"),
        ("।", "৷"),
    ],
)
def test_two_ways_to_type_a_word_read_alike(one: str, other: str) -> None:
    assert entries(WORDS, one) == entries(WORDS, other) != []


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("করলাম", "করা"), ("karla'm", "kara'"), ("করালাম", "করানো"), ("গেলাম", "যাওয়া"), ("আমা", "আমি"), ("।", "।")],
)
def test_a_word_has_its_dictionary_form_and_is_generated_from_it(word: str, lemma: str) -> None:
    assert {analysis.lemma for analysis in WORDS.analyze(word)} == {lemma}
    assert word in WORDS.generate(lemma, {}, all_forms=True)


def test_a_causative_belongs_to_its_own_lemma() -> None:
    assert WORDS.generate("করা", {"FORM": "PAST"}, all_forms=True) == ["করলাম"]
    assert WORDS.generate("করানো", {"FORM": "PROG"}) == ["করাচ্ছি"]


def test_hidden_attributes_are_not_shown() -> None:
    (analysis,) = WORDS.analyze("গেলাম")
    assert analysis.structure.as_data() == analysis.morphemes[0].features == {"PRED": "go", "FORM": "PAST"}


def test_an_unknown_script_is_refused_with_the_choices() -> None:
    with pytest.raises(UnknownScriptError, match="roman or bangla"):
        WORDS.join(["কর", "i"], script="greek")


def test_without_a_joiner_adjacent_consonants_form_a_conjunct() -> None:
    words = morphology("""
        alphabet { V = a A; C = k y r m w; }
        script devanagari { vowels a अ, A आ ा; consonants k क, y य, r र, m म, w त; virama ्; }
        class S stem end; word W -> S; lexicon S { kyA; राम; karma; karama; waw; }
    """)
    assert [entries(words, word) for word in ("क्या", "rAma", "कर्म", "rAm")] == [["kyA"], ["राम"], ["karma"], []]
    assert [words.join([form], script="devanagari") for form in ("karama", "waw")] == [["करम"], ["तत्"]]


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("আমি বই।", ["আমি", "বই", "।"]),
        (" আমি\u00a0বই\u200c\tকরি৷", ["আমি", "বই\u200c", "করি", "৷"]),
        ("বই, কলম|", ["বই", ",", "কলম", "|"]),
        ("বই/কলম y.a'c/chi", ["বই", "/", "কলম", "y.a'c/chi"]),
        ("a’pni kari.", ["a’pni", "kari", "."]),
        ("pa'y. bad'.", ["pa'y", ".", "bad'."]),
        ("(বই)... ১১", ["(", "বই", ")", "...", "১১"]),
        ("\u200d \ufeff", []),
    ],
)
def test_punctuation_is_cut_from_words(text: str, tokens: list[str]) -> None:
    assert WORDS.tokenize(text) == tokens


def test_a_dot_stays_where_it_is_part_of_a_symbol() -> None:
    assert morphology(VERBS).tokenize("pad'. pad'.la. marla.") == ["pad'.", "pad'.la", ".", "marla", "."]


def test_punctuation_has_no_letter_or_digit() -> None:
    assert [WORDS.is_punctuation(token) for token in ("।", "৷", "...", "বই", "১", "")] == [True] * 3 + [False] * 3


def test_a_stray_vowel_sign_is_named() -> None:
    assert WORDS.explain("যাি").message == "the vowel sign `ি` in `যাি` follows no consonant"


def test_morphemes_are_written_as_the_word_is():
    assert (cuts(WORDS, "করি"), cuts(WORDS, "kari")) == (["কর+ই"], ["kar+i"])
    assert WORDS.analyze("করি")[0].morphemes == WORDS.analyze("kari")[0].morphemes
