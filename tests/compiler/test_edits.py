"""What the compiler remembers never changes what it says."""

import random

import pytest

from glfg.compiler.compile import Compiler
from tests.support import ROOT, TUTORIAL, compile_text, provider_of

MORE = """
spell rival: a':o + t at VSTEM VDEC;
spell rival-too: C + E:i at VSTEM VDEC if right INFTYPE=CONTINF;
spell idle: k:t + k at DEF NCASE;
spell variant: a':u + e optional;
template either(%pred) = PRED=%pred, { @human | CAT=place };
template human = ANIM=+, @kind(person);
template inside = POSSESSOR={ @human };
rule EXTRA -> NOUN { @inside, @human };
word NOUN -> NSTEM { @human } VDEC;
template kind(%kind) = CAT=%kind;
lexicon NSTEM {
  kal: @either("one");
  kol: @either("two");
  kol: @either("two");
}
lexicon VDEC {
  kal: @kind(person);
  Et: TENSE=PAST;
}
"""
SWAPS = [
    ("VSTEM", "NSTEM"),
    ("a'", "u"),
    (" end", ""),
    ("E:e", "E"),
    ("person", "persona"),
    (";", " ;"),
    ("?", ""),
    (";", ", @human;"),
    (";", ", ANIM=-;"),
    (" =", "s ="),
    ("(%kind)", ""),
    (";", ",;"),
]


def said(compilation):
    words, sentences = compilation.draft._morphology.grammar, compilation.draft._phrases
    phrases = [rule for rules in sentences.rules.values() for rule in rules] if sentences else []
    return (
        [
            (each.code, repr(each.span), each.message, [repr(other.span) for other in each.related])
            for each in compilation.diagnostics
        ],
        [[[*map(str, way.equations)] for each in rule.positions for way in each.annotations] for rule in phrases],
        sorted((each.kind, each.name, each.span.start) for each in compilation.index),
        [
            (each.head, each.tail.lexical, each.tail.rewrites, [*map(str, each.equations)])
            for morphemes in words.lexicon.values()
            for each in morphemes
        ],
    )


def test_a_name_in_a_template_stays_in_the_index_when_its_first_caller_goes():
    files = {"grammar.glfg": TUTORIAL}
    compiler = Compiler(provider_of(files))
    compiler.compile(ROOT)
    files["grammar.glfg"] = TUTORIAL.replace('@pronoun("I", 1p)', 'PRED="I"', 1)
    assert compiler.compile(ROOT).index.at(ROOT, TUTORIAL.index("PRED=%pred")).name == "PRED"


@pytest.mark.parametrize("seed", range(3))
def test_after_any_edits_a_compile_gives_what_a_cold_one_does(seed):
    chance, original = random.Random(seed), (TUTORIAL + MORE).splitlines()
    whole = [place for place, line in enumerate(original) if ";" in line]
    whole += [place for place in whole if original[place].startswith("template")] * 5
    faulty = [place for place in whole if original[place].startswith(("spell rival", "  kal: @kind"))]
    lines, files, codes = list(original), {}, set()
    compiler, changed = Compiler(provider_of(files)), []
    for step in range(40):
        if step % 4 == 0:
            for place in (*changed, *faulty):
                lines[place] = "" if place in faulty and chance.random() < 0.8 else original[place]
        else:
            changed.append(place := chance.choice(whole))
            lines[place] = chance.choice(["", *(lines[place].replace(*swap, 1) for swap in SWAPS)])
        files["grammar.glfg"] = "\n".join(lines)
        warm = compiler.compile(ROOT)
        assert said(warm) == said(compile_text(files["grammar.glfg"]))
        codes.update(each.code for each in warm.diagnostics)
    assert {"spelling-clash", "spelling-never-applies"} <= codes
