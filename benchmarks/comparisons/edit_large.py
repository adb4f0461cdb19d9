"""From an edit to its diagnostics in a file of 20,000 entries, against foma compiling the same lexicon."""

from collections.abc import Iterator

import glfg
from benchmarks.editing import Editor
from benchmarks.harness import Bench, Row, agree, require
from benchmarks.synthetic import Language, foma_compile


def rows(bench: Bench) -> Iterator[Row]:
    require(programs=["foma", "flookup"])
    language = Language.of_size()
    text = language.spec()
    root, lexc = str(bench.write("grammar.glfg", text)), bench.write("lexicon.lexc", language.lexc())

    words = [stem + suffix for stem in language.stems[::500] for suffix in language.suffixes]
    grammar = glfg.load(root)
    ours = [f"{word}\t{each.lemma}+{each.features['CASE']}" for word in words for each in grammar.analyze(word)]
    theirs = bench.output("flookup", foma_compile(bench, lexc), stdin=bench.write("words", "\n".join(words) + "\n"))
    agree("analyses", sorted(ours), sorted(filter(None, theirs.splitlines())))

    editor, middle = Editor(root), text.index('"s10000"')
    editor.check_against_cold(root, text, middle, '"x", CASE=none, PRED=')
    edit, foma = bench.medians(lambda: editor.retype(root, text, middle), lambda: foma_compile(bench, lexc, save=False))
    yield Row("edit to diagnostics, a file of 20,000 entries", edit, "foma compiling that lexicon", foma, goal=3)
