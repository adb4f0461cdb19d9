"""The two-level compiler gives the same relation as hfst-twolc, in both directions."""

import os
import random
import re
import shutil
import subprocess
from itertools import product

import pytest

from tests.twolevel.rule_sets import Rule, random_rules, spec_of, transducer_of

pytestmark = pytest.mark.skipif(not shutil.which("hfst-twolc"), reason="HFST is not installed")

LEXICAL = ["".join(letters) for length in range(1, 6) for letters in product("abcd", repeat=length)]
WRITTEN = {
    "restriction": [Rule("a:b", "=>", [("c", "d")])],
    "coercion": [Rule("a:b", "<=", [("c", "d"), ("", "a:= a:=")])],
    "deletion at the edges": [Rule("a:0", "<=>", [("^", "b"), ("c", "$")])],
    "harmony at a distance": [Rule("a:b", "<=>", [("=:b ( c | d ) *", "")])],
    "sets": [Rule("a:c", "<=>", [("V C ?", "=:V")]), Rule("b:0", "=>", [("C", "C")])],
    "two changes that need one another": [
        Rule("a:c", "<=>", [("", "b:=")]),
        Rule("b:d", "<=>", [("a:c", "")]),
    ],
    "insertion": [Rule("0:b", "<=>", [("c", "d"), ("a a", "c")])],
    "optional insertion": [Rule("0:a", "=>", [("C", "C")])],
    "a variable": [Rule("a:%X", "<=>", [("%X", "b")], ("c", "d"))],
    "overlapping places": [Rule("a:b", "<=>", [("a:=", "a:=")])],
}


def twolc_text(rules):
    def expression(text):
        signs = {"^": ".#.", "$": ".#.", "(": "[", ")": "]", "V": "V:V", "C": "C:C", "=": "[ ANY: | :ANY ]"}
        words = [signs.get(word, f"{word}:{word}" if word in "abcd%X" else word) for word in text.split()]
        text = " ".join(words).replace("=", "").replace("%X", "X")
        return re.sub(r"(\[[^][]*\]|\S+) \?", r"( \1 )", text)

    pairs = {
        "{}:{}".format(*(code or "0" for code in pair))
        for pair in transducer_of(rules).pairs
        if pair[0] >= "a" or not pair[0]
    }
    lines = [f"Alphabet {' '.join(sorted(pairs))} ;", "Sets V = a b ; C = c d ; ANY = a b c d ;", "Rules"]
    for number, rule in enumerate(rules):
        contexts = " ".join(f"{expression(left)} _ {expression(right)} ;" for left, right in rule.contexts)
        where = f" where X in ( {' '.join(rule.values)} ) ;" if rule.values else ""
        lines.append(f'"r{number}" {rule.centre.replace("%", "")} {rule.operator} {contexts}{where}')
    return "\n".join(lines) + "\n"


def hfst_relation(rules, folder):
    (folder / "rules.twolc").write_text(twolc_text(rules))
    (folder / "words.txt").write_text("\n".join(LEXICAL) + "\n")
    for command in (
        "hfst-twolc -q --dont-resolve-right -i rules.twolc -o rules.hfst",
        "hfst-strings2fst -j -i words.txt -o words.hfst",
        "hfst-compose-intersect -q -1 words.hfst -2 rules.hfst -o both.hfst",
        "hfst-fst2strings -i both.hfst",
    ):
        done = subprocess.run(command.split(), cwd=folder, capture_output=True, text=True, timeout=60, check=True)
    return {(line.split(":")[0], line.split(":")[-1]) for line in done.stdout.splitlines()}


def assert_same_as_hfst(rules, folder):
    theirs, transducer = hfst_relation(rules, folder), transducer_of(rules)
    assert {(form, surface) for form in LEXICAL for surface in transducer.surfaces(form)} == theirs, spec_of(rules)
    return theirs


@pytest.mark.parametrize("name", WRITTEN)
def test_written_rules_generate_and_analyse_as_in_hfst(name, tmp_path):
    theirs = assert_same_as_hfst(WRITTEN[name], tmp_path)
    assert any(lexical != surface for lexical, surface in theirs)
    short = {(lexical, surface) for lexical, surface in theirs if len(lexical) <= 3 and surface}
    grammar = spec_of(WRITTEN[name], [form for form in LEXICAL if len(form) <= 3], compiled=True)
    surfaces = {surface for _, surface in theirs if len(surface) <= 5} | {form for form in LEXICAL if len(form) <= 3}
    assert {(each.parts[0].form, word) for word in surfaces for each in grammar.analyze(word)} == short


@pytest.mark.parametrize("seed", range(int(os.environ.get("GLFG_HFST_SEEDS", "25"))))
def test_random_rules_generate_as_in_hfst(seed, tmp_path):
    assert_same_as_hfst(random_rules(random.Random(seed)), tmp_path)
