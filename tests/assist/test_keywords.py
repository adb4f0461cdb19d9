"""Whatever statements the topics define, the editor's parts know them."""

import json
import re
from pathlib import Path

import pytest

from glfg.assist.hover import signs
from glfg.spec import topics
from glfg.spec.formatter import formatted
from glfg.spec.lexemes import Lexeme, file_lexemes
from glfg.spec.parser import lark_parser, literal_of
from glfg.spec.reader import read_file
from glfg.spec.source import SourceFile

CHECKOUT = Path(__file__).parents[2]


def keywords_in_rules():
    for rule in lark_parser().rules:
        literals = (literal_of(each.name) for each in rule.expansion if each.is_term)
        yield from ((text, str(rule.alias or rule.origin.name)) for text in literals if text and text[0].isalpha())


def test_every_keyword_has_a_meaning_for_hovers():
    assert {
        word for word, rule in keywords_in_rules() if not signs.meaning(Lexeme("", word, 0, (rule,), True))
    } == set()


def test_the_highlighter_finds_every_keyword_in_the_lark_files():
    script = (CHECKOUT / "editors/vscode/scripts/highlighting.mjs").read_text(encoding="utf-8")
    [pattern] = re.findall(r"const keywords = .*\.match\(/(.*)/g\)", script)
    rules = "".join(path.read_text(encoding="utf-8") for path in Path(topics.__file__).parent.glob("*.lark"))
    assert {word for word, _ in keywords_in_rules()} - set(re.findall(pattern, rules)) == set()


def test_the_formatter_lays_out_every_kind_of_statement():
    """The manual has one of each. With its gaps widened, each must come back as it was."""
    pages = "".join(path.read_text(encoding="utf-8") for path in (CHECKOUT / "docs").glob("*.md"))
    done = set()
    for block in re.findall(r"^```glfg\n(.*?)^```", pages, re.DOTALL | re.MULTILINE):
        for piece in file_lexemes(read := read_file(SourceFile("", block))):
            if piece[0].is_keyword and piece[0].text not in done and not read.diagnostics:
                wider = f"{block[: piece[0].end]} \t {block[piece[0].end :]}"
                assert formatted(SourceFile("", wider)).count("\t") == 0
                assert formatted(SourceFile("", wider)).split() == formatted(read.file).split()
                done.add(piece[0].text)
    assert set(topics.statement_rules()) - done == set()


@pytest.mark.parametrize("snippet", json.loads((CHECKOUT / "editors/vscode/snippets.json").read_bytes()).values())
def test_a_snippet_gives_a_tidy_statement(snippet):
    body = "\n".join(snippet["body"]) if isinstance(snippet["body"], list) else snippet["body"]
    text = re.sub(r"\$\{\d[:|]([^,}]*)[^}]*\}", r"\1", body).replace("\t", "  ") + "\n"
    assert formatted(SourceFile("", text)) == text
