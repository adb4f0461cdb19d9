"""Specs that are built to explode. Each has a sentence to try, should it compile."""

from itertools import islice, product
from typing import NamedTuple

from tests.karaka.toy import SENTENCE, TOY

LETTERS = "abcdefghij"
WORDS = """
feature A B C: x y; feature F G ADJ;
class R stem end { PRED: $; } class E end;
lexicon R { ab: PRED="ab", A=x; } lexicon E { c; }
word W -> R E?;
"""
ALPHABET = f"alphabet {{ L = {' '.join(LETTERS)}; }}\n"
RULES = WORDS + "functions SUBJ OBJ; start S;\n"
GROUPS = RULES + "rule S -> W;\n"
TREES = """
class R stem end; class P prefix; class E end; feature A: x y; feature F G;
category X { (^ A) }; distinguished X; lexicon R { a: A=x; } lexicon E { c: A=x; }
"""
KARAKA = TOY + SENTENCE


class Explosion(NamedTuple):
    spec: str
    sentence: str = "ab"


def each(pattern, count, between="\n"):
    """`pattern` again and again, with its number for `§`, the next number for `¶`, and a made-up word for `¤`."""
    words = map("".join, product(LETTERS, repeat=5))
    return between.join(
        pattern.replace("§", str(number)).replace("¶", str(number + 1)).replace("¤", word)
        for number, word in enumerate(islice(words, count))
    )


def nested(opening, middle, closing, depth):
    return opening * depth + middle + closing * depth


def entry(equations):
    return f"lexicon R {{ ba: {equations}; }}"


def group(condition="$a.A", actions="^ = $a", words="a:W b:W"):
    return f"group g: W -> {words} where {condition} do {actions};"


def binary(count):
    return f"feature {each('K§', count, ' ')}: x y;\n"


def choices(count):
    return each("{ K§=x | K§=y }", count, ", ")


def classes(count, entries="a; b; c; d;"):
    return each(f"class C§ end; lexicon C§ {{ {entries} }}", count)


X = Explosion
EXPLOSIONS = {
    # Reading
    "deep braces": lambda: X(WORDS + entry(nested("{", "A=x", "}", 5000))),
    "unclosed braces": lambda: X(WORDS + "lexicon R { ba: " + "{" * 50_000),
    "unclosed blocks": lambda: X(WORDS + each("class K§ {", 5000)),
    "unclosed strings": lambda: X(WORDS + entry('"\\' * 20_000)),
    "no semicolons": lambda: X(WORDS + each("feature K§", 5000)),
    "no semicolons in a lexicon": lambda: X(WORDS + "lexicon R {\n" + each("¤: A=x", 5000) + "}"),
    "a long name": lambda: X(WORDS + entry("K" * 200_000 + "=x")),
    "a long path": lambda: X(WORDS + entry(f"(^ {'F ' * 5000} A)=x")),
    "a long starred path": lambda: X(RULES + f"rule S -> W {{ (^ {'(F|G)* ' * 60})=! }};"),
    "a deep structure": lambda: X(WORDS + entry(f"(^ {'F ' * 25})=(^ G), (^ {'G ' * 30} A)=x")),
    "many unknown names": lambda: X(WORDS + each("template t¤ = @u¤;", 2000)),
    "many unknown values": lambda: X(f"feature K: {each('v¤', 2000, ' ')};" + WORDS + each(entry("K=w¤"), 2000)),
    # Templates and alternatives
    "doubling templates": lambda: X(WORDS + each("template t§ = @t¶, @t¶;", 30) + "template t30 = A=x;" + entry("@t0")),
    "a chain of templates": lambda: X(WORDS + each("template t§ = @t¶;", 3000) + "template t3000 = A=x;"),
    "a loop of templates": lambda: X(WORDS + each("template t§ = @t¶;", 3000) + "template t3000 = @t0;"),
    "doubling strings": lambda: X(
        WORDS + each('template t§(%a) = @t¶("%a%a%a");', 28) + "template t28(%a) = PRED=%a;" + entry('@t0("x")')
    ),
    "stacked alternatives": lambda: X(WORDS + binary(40) + entry(choices(40))),
    "stacked unions": lambda: X(WORDS + binary(40) + entry(each("K§=(x|y)", 40, ", "))),
    "stacked schemata": lambda: X(GROUPS + binary(40) + entry(each("{ (# SUBJ K§)=x | (# SUBJ K§)=y }", 40, ","))),
    "a huge union": lambda: X(WORDS + f"feature K: {each('v§', 9000, ' ')};" + entry(f"K=({each('v§', 9000, '|')})")),
    "a huge template in every entry": lambda: X(
        WORDS
        + binary(8)
        + f"template big = {choices(8)}, {each('A=x', 1500, ',')};"
        + each("lexicon R { ¤: @big; }", 2000)
    ),
    "many alternatives in every entry": lambda: X(
        WORDS + binary(8) + f"template big = {choices(8)};" + each('lexicon R { ¤: PRED="$", @big; }', 2000)
    ),
    "alternatives across morphemes": lambda: X(
        WORDS
        + "".join(each(f"feature K{n}_§: x y;", 6) for n in range(8))
        + each("class C§ end; lexicon C§ { a: " + ",".join(f"K{n}_§=(x|y)" for n in range(8)) + "; }", 6)
        + f"word V -> R {each('C§', 6, ' ')};",
        "abaaaaaa",
    ),
    # Words
    "optional classes": lambda: X(WORDS + classes(30) + f"word V -> R {each('C§?', 30, ' ')};", "ab" + "a" * 15),
    "choices of classes": lambda: X(
        WORDS + classes(60) + "word V -> R " + " ".join(f"(C{2 * n}|C{2 * n + 1})" for n in range(30)) + ";",
        "ab" + "a" * 30,
    ),
    "a chain of classes": lambda: X(WORDS + classes(300, "a;") + each("word V -> R C§ C¶;", 299), "abaa"),
    "loops of classes": lambda: X(
        WORDS + classes(30) + "".join(f"word V -> R C{a} C{b};" for a in range(30) for b in range(30))
    ),
    "homonyms": lambda: X(GROUPS + each('lexicon R { ab: PRED="p§"; }', 6000)),
    "doubling sets": lambda: X(WORDS + f"alphabet {{ S0 = a b c; {each('S¶ = S§ S§;', 2000)} }}"),
    "a huge alphabet": lambda: X(WORDS + f"alphabet {{ L = a b c {each('¤', 20_000, ' ')}; }} spell s: L + 0:a L;"),
    "spelling with stars": lambda: X(ALPHABET + WORDS + each("spell s§: L* a L* b L* L* + c:0 L* a L* L* b L*;", 20)),
    "a wide spelling context": lambda: X(
        ALPHABET + WORDS + f"spell s: L* a {'L ' * 20} + c:d; spell t: L* b {'L ' * 20} + c:e;"
    ),
    "changed unions": lambda: X(ALPHABET + WORDS + f"spell s: {'L:a ' * 12} + {'L:b ' * 12};", "a" * 12 + "b" * 12),
    "deleted unions": lambda: X(ALPHABET + WORDS + f"spell s: {'L:0 ' * 12} + {'L:0 ' * 12};"),
    "clashing spelling rules": lambda: X(
        ALPHABET
        + WORDS
        + "\n".join(f"spell s{n}: b + c:0 0:{' 0:'.join(each('¤', n + 1).split()[-1])};" for n in range(150))
    ),
    "optional spellings": lambda: X(
        ALPHABET
        + WORDS
        + classes(20, "a;")
        + f"word V -> R {each('C§', 20, ' ')};"
        + "".join(f"spell s{c}: = + 0:{c} = optional;" for c in LETTERS),
        "ab" + "a" * 20,
    ),
    "a starred shape": lambda: X(ALPHABET + WORDS + f'shape R: {"L* " * 20} j {{ PRED="$" }};', "a" * 100),
    "clitics on clitics": lambda: X(
        GROUPS + each("class C§ stem end; lexicon C§ { a; aa; } word V§ -> C§; clitic V§ after (W|V0|V1);", 30),
        "ab" + "a" * 60,
    ),
    # Sentences
    "optional daughters": lambda: X(RULES + f"rule S -> W {'W? { ! in (^ ADJ) } ' * 90};", "ab " * 45),
    "nested stars": lambda: X(RULES + f"rule S -> W {nested('(', 'W { ! in (^ ADJ) }', ')+', 30)};", "ab " * 40),
    "nested annotations": lambda: X(RULES + binary(8) + f"rule S -> {nested('(', 'W', f') {{ {choices(8)} }}', 8)};"),
    "every bracketing": lambda: X(RULES + "rule S -> W | S { (^ F)=! } S { (^ G)=! };", "ab " * 200),
    "a chain of rules": lambda: X(RULES + "rule S -> S0;" + each("rule S§ -> S¶;", 3000) + "rule S3000 -> W;"),
    "a loop of rules": lambda: X(RULES + "rule S -> S0;" + each("rule S§ -> S¶;", 3000) + "rule S3000 -> W | S;"),
    "doubling empty phrases": lambda: X(
        RULES + "rule S -> W S0;" + each("rule S§ -> S¶ { (^ F)=! } S¶ { (^ G)=! };", 40) + "rule S40 -> W?;"
    ),
    "doubling shared structures": lambda: X(
        RULES + "rule S -> W | W { (^ ADJ)=! } S { (^ F)=!, (^ G)=! };", "ab " * 40
    ),
    "many functions": lambda: X(
        WORDS
        + f"functions {each('F§', 40, ' ')}; start S; rule S -> W* {{ (^ ?)=! }} V;"
        + f'class Q stem end; word V -> Q; lexicon Q {{ v: PRED="v<{each("F§", 40, ", ")}>"; }}',
        "ab " * 40 + "v",
    ),
    # Groups
    "doubling routines": lambda: X(
        GROUPS + each("routine r§ = @r¶, @r¶;", 30) + "routine r30 = A := x;" + group(actions="^ = $a, @r0"), "ab ab"
    ),
    "a chain of routines": lambda: X(
        GROUPS + each("routine r§ = @r¶;", 3000) + "routine r3000 = A := x;" + group(actions="@r0"), "ab ab"
    ),
    "many negations": lambda: X(GROUPS + group("not " * 5000 + "$a.A"), "ab ab"),
    "many conditions": lambda: X(GROUPS + group(each("($a.A or $b.A)", 5000, " and ")), "ab ab"),
    "deep tables": lambda: X(GROUPS + "table T { x: x; }" + group(nested("T[", "$a.A", "]", 5000)), "ab ab"),
    "optional words": lambda: X(GROUPS + group(words="a:W " + each("w§:W?", 60, " ")), "ab " * 30),
    "groups of groups": lambda: X(GROUPS + group(actions="^ = $a, F := $b, G := $b"), "ab " * 200),
    "doubling texts": lambda: X(GROUPS + group(actions=f"^ = $a, PRED := {each('$a.PRED', 50, ' & ')}"), "ab " * 12),
    "a group of one word": lambda: X(GROUPS + group(words="a:W", actions='^ = $a, PRED := $a.PRED & "x"')),
    "alternatives in a group": lambda: X(
        GROUPS + binary(40) + group(actions="^ = $a, " + each("{ K§=(x|y) }", 40, ", ")), "ab ab"
    ),
    "a chain of overrides": lambda: X(
        GROUPS + each("group g§: W -> a:W b:W overrides g¶ do ^ = $a;", 2000) + group().replace("g:", "g2000:"), "ab ab"
    ),
    # Two-level rules
    "two-level variables": lambda: X(
        ALPHABET + WORDS + f"twolevel t: a:b <=> {each('%V§', 20, ' ')} _ where {each('%V§ in (a|b|c|d)', 20, ', ')};"
    ),
    "a wide two-level context": lambda: X(
        ALPHABET + WORDS + each(f"twolevel t§: a:b <=> a {'L ' * 40} _ {'L ' * 40} b;", 5), "ab" * 50
    ),
    "clashing two-level rules": lambda: X(
        ALPHABET + WORDS + each(f"twolevel t§: a:b <=> a {'L ' * 20} _; twolevel u§: a:c <=> b {'L ' * 20} _;", 100)
    ),
    "nested two-level stars": lambda: X(ALPHABET + WORDS + f"twolevel t: a:b <=> {nested('(', 'L', ' a?)*', 30)} _;"),
    "all pairs feasible": lambda: X(
        ALPHABET + WORDS + "pairs L:L 0:L L:0;" + each("lexicon R { ¤; }", 2000), "abcdefghij" * 3
    ),
    "a huge alphabet of pairs": lambda: X(WORDS + f"alphabet {{ L = a b c {each('¤', 3000, ' ')}; }} pairs L:L;"),
    # Word trees
    "every word tree": lambda: X(TREES + "derive d: X -> X X;", "a" * 120),
    "derive variables": lambda: X(
        TREES
        + "category Y { A=y };"
        + f"derive d: X -> {each('%V§', 20, ' ')} where {each('%V§ in (X|Y)', 20, ', ')};",
        "a" * 20,
    ),
    "many daughters of a word": lambda: X(TREES + f"derive d: X -> {'X ' * 2000}; derive e: X -> X X;", "a" * 60),
    "unary word rules": lambda: X(TREES + each("derive d§: X -> X;", 40), "a"),
    "alternatives in word trees": lambda: X(
        TREES + binary(8) + f"derive d: X {{ {choices(8)} }} -> {f'X {{ {choices(8)} }} ' * 4};", "aaaa"
    ),
    "alternative defaults": lambda: X(
        TREES + binary(8) + f"defaults {{ {choices(8)} }};" * 5 + "derive d: X -> X X;", "aa"
    ),
    # Lexical rules
    "multiplying rules": lambda: X(WORDS + binary(40) + each("multiply m§: { A=x } => { K§=x };", 40)),
    "completing rules": lambda: X(WORDS + binary(40) + each("complete m§: { A=x } => { K§=(x|y) };", 40)),
    "alternatives in a lexical rule": lambda: X(
        WORDS + binary(40) + f"complete m: {{ A=x }} => {each('{ K§=(x|y) }', 40, ', ')};"
    ),
    "multiplying every entry": lambda: X(
        WORDS + binary(8) + each("multiply m§: { A=x } => { K§=x };", 7) + each("lexicon R { ¤: A=x; }", 3000)
    ),
    # Paradigms
    "a chain of paradigms": lambda: X(
        WORDS + "paradigm p0: N { p0: A=x; }" + each("paradigm p¶: N like p§ { p¶a: A=y; }", 1500)
    ),
    "a huge paradigm": lambda: X(
        WORDS + f"paradigm p: N {{ {each('p¤: A=x;', 3000)} }}" + each("lexicon p { ¤; }", 3000), "aaaaaaaaaa"
    ),
    # Karaka charts
    "a chain of charts": lambda: X(
        KARAKA + "chart c0 like doing { }" + each("chart c¶ like c§ { optional KARMA; }", 2000), "boy fruit eats"
    ),
    "clashing transformations": lambda: X(
        KARAKA + each("transform t§: taa { KARTA: ne; } transform u§: taa { KARTA: se; }", 500), "boy fruit eats"
    ),
    "a starred TAM label": lambda: X(
        KARAKA + f'transform t: {"*a" * 30}b {{ KARTA: ne; }} lexicon V {{ v: @finite("v", {"a" * 100}, M); }}', "boy v"
    ),
    "a deep lakshan tree": lambda: X(
        KARAKA + "lakshan VG eats: " + 'if $KARMA.KIND = THING then "a" else ' * 3000 + '"b";', "boy fruit eats"
    ),
    "many karakas": lambda: X(
        KARAKA
        + f"karakas {each('K§=r§', 60, ' ')}; chart wide {{ {each('mandatory K§: 0;', 60)} }}"
        + 'lexicon V { v: PRED="v", CHART=wide, TAM=taa, FINITE=+; }',
        "boy " * 60 + "v",
    ),
    "many verbs": lambda: X(KARAKA, "boy " + "fruit cutting " * 95 + "fruit eats"),
    "alternatives in charts": lambda: X(
        KARAKA + binary(8) + each(f"share VMOD: kara {{ {choices(8)} }};", 10),
        "boy " + "fruit cutting " * 5 + "fruit eats",
    ),
}
