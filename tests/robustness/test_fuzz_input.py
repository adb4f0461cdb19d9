"""Whatever is typed as a word, a sentence or a command gets an answer."""

import io
from functools import cache

import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

import glfg
from glfg.cli.console import Console
from glfg.cli.corpus import batches
from glfg.morphology.transliteration import Transliterator
from glfg.render.records import json_line, result_record
from glfg.render.style import PLAIN
from glfg.render.words import refusal_text
from glfg_repl.commands import COMMANDS, execute
from glfg_repl.completion import suggestions
from glfg_repl.session import Session
from glfg_repl.workspace import Workspace
from tests.robustness.fuzzing import SCALE, SPECS, runs
from tests.support import grammar_of

pytestmark = pytest.mark.filterwarnings("ignore:The recursion limit will not be reset")

PIECES = [
    *"কালিমাত্রয়ড়ো়ৎঁ১২।৷ कि़्लड़ेa'’iklt/.-,?!\"“”()+=1EK\t\n\r",
    *"\0\x1b\xa0\xad\u200b\u200c\u200d\u2028\u2029\ufeff😀İßǅ",
    *[
        "আমি",
        "করলাম",
        "ka'l",
        "kili",
        "a'mi",
        "baklen",
        "bait'a'",
        "Unlock",
        "boxes",
        "boy",
        "eats",
        "3.5",
        "...",
        "://",
    ],
    *" " * 12,
]
texts = st.lists(st.sampled_from(PIECES) | st.characters(), max_size=14).map("".join)
each_grammar = pytest.mark.parametrize("name", [*SPECS, *(["bangla", "hindi", "english"] if SCALE else [])])


@cache
def grammar_named(name):
    return grammar_of(SPECS[name]) if name in SPECS else glfg.load(name)


def ink(text):
    return regex.sub(r"[\s\x1c-\x1f\p{Cf}]", "", text)


@each_grammar
@runs(60)
@given(text=texts)
def test_tokens_and_sentences_hold_the_whole_text_in_order(name, text):
    grammar = grammar_named(name)
    tokens = grammar.tokenize(text)
    assert all(tokens)
    assert ink("".join(tokens)) == ink("".join(grammar.sentences(text))) == ink(text)


@each_grammar
@runs(30)
@given(text=texts)
def test_any_text_is_analysed_parsed_and_generated_from_or_refused(name, text):
    grammar = grammar_named(name)
    assert grammar.analyze(text, guess=True) or refusal_text(grammar._morphology.explain(text), PLAIN)
    result = grammar.parse(text, guess=True)
    assert bool(result.parses) != bool(result.failure)
    assert "\n" not in json_line(result_record(result))
    assert [word.head for word in grammar.dependencies(result)].count(0) in (1, bool(result.tokens))
    if grammar._morphology.grammar.orthography.script:
        for to_script in (True, False):
            Transliterator(grammar._morphology).convert(text, to_script)
    try:
        grammar.generate(text)
    except glfg.RequestError as error:
        assert str(error)  # noqa: PT017


@runs(100)
@given(
    st.lists(st.sampled_from([b"\xff\xfe", b"\xfe\xff", b"\0", b"\r", b"\n", b"a"]) | st.binary(max_size=3)),
    st.integers(1, 9),
)
def test_any_bytes_are_read_as_lines_or_refused(parts, chunk):
    stream = io.BytesIO(b"".join(parts))
    try:
        lines = [line for batch in batches(lambda size: stream.read(chunk), "corpus") for line in batch.lines]
    except glfg.UnreadableFileError as error:
        assert "save the file as UTF-8" in str(error)  # noqa: PT017
    else:
        assert not {*"".join(lines)} & {*"\r\n\0"}


# No argument has a slash or a tilde, so a command that writes a file writes it in the test's folder.
ARGUMENTS = [
    *[
        "",
        "",
        "0",
        "1",
        "2",
        "1 2",
        "-1",
        "99",
        "9" * 30,
        "২",
        "²",
        "fail",
        "Merge",
        "Search",
        "SUBJ",
        "CASE=DAT",
        "=",
        "+",
    ],
    *["max", "guess on", "script roman", "script", "svg", "html", "latex", "json", "conllu", "afsa", "pairs", "a.svg"],
    *[
        "NP",
        "VSTEM",
        "agrees",
        "grammar.glfg",
        "grammar.glfg:9",
        "di",
        "pa' + E",
        "boy",
        "lock",
        "kili",
        '""',
        "\0",
        "\x1b[2J",
    ],
]
commands = st.builds(
    lambda name, arguments: f":{name} {' '.join(arguments)}",
    st.sampled_from(sorted(COMMANDS.keys() - {"edit"})),
    st.lists(st.sampled_from(ARGUMENTS) | texts.map(lambda text: regex.sub(r"[/\\~]", "", text)), max_size=2),
)


@pytest.mark.parametrize("name", SPECS)
@runs(6)
@given(data=st.data())
def test_the_repl_takes_any_commands_in_any_order(name, data, tmp_path_factory, monkeypatch, capsys):
    monkeypatch.setenv("GLFG_DEBUG", "1")
    monkeypatch.chdir(folder := tmp_path_factory.mktemp("repl"))
    (folder / "grammar.glfg").write_text(SPECS[name], encoding="utf-8")
    session = Session(Workspace(str(folder / "grammar.glfg")), Console())
    inputs = st.sampled_from(regex.findall(r'test (?:word )?(?:\* )?"(.*?)"', SPECS[name]))
    lines = st.one_of(
        commands, commands, inputs, inputs.map(":trace {}".format), texts.filter(lambda text: ":" not in text)
    )
    for line in data.draw(st.lists(lines, min_size=10, max_size=30)):
        suggestions(session.workspace, line[: len(line) // 2])
        execute(session, line)
    assert "\x1b" not in "".join(capsys.readouterr())
