"""Specs that use every statement, and slips to make in them.

A run is short and always the same. `GLFG_FUZZ=10 pytest tests/robustness` is ten times as long, and random.
"""

import os
import re
from functools import cache

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from glfg.spec.reader import read_file
from glfg.spec.source import SourceFile
from tests.karaka.toy import SENTENCE, TOY
from tests.support import TUTORIAL

SCALE = int(os.environ.get("GLFG_FUZZ") or 0)


def runs(count):
    return settings(
        max_examples=count * (SCALE or 1),
        derandomize=not SCALE,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


WORDS = """
alphabet { V = a a' i; C = k l m r t; DIGIT = 1 2; ANY = V C /; lexical E; alias K=k; }
script bangla {
  vowels a অ, a' আ া, i ই ি; consonants k ক, l ল, m ম, r র, t ত; signs 1 ১, 2 ২;
  virama ্ /; silent V C _ $; read "৷" as "।";
}
feature LEMMA: $; hidden LEMMA; feature NUMB: SING PL; feature OWNER; marks rare=2;
class NEG prefix; class STEM stem end { PRED: $; KIND: [A] B; } class NUM stem end { PRED: $; }
class CASE end { CASE: [NOM] DAT; } class TOO stem end;
word NOUN -> NEG? (STEM|NUM) CASE? blockable; word NOUN -> NUM CASE { (^ OWNER)=! }; word PART -> TOO;
spell raise: ^ C* a':i C? + E:i at STEM CASE; spell plain: = + E:a $ if left KIND=B;
spell glide: V + 0:r (i|a'):(a'|i) optional;
lemma STEM CASE? { CASE=NOM }; lemma by LEMMA;
shape NUM: DIGIT DIGIT* { PRED="$" }; guess STEM: C? (a|i) C { PRED="$", mark rare };
clitic PART after NOUN { CASE=c DAT };
lexicon NEG { a; } lexicon TOO { ta'; } lexicon CASE { E: CASE=DAT; il; }
lexicon STEM { ka'l: PRED="time"; মা: PRED="mother", KIND=B, LEMMA="ma'ta'"; }
paradigm p = lata': THING { lata': NUMB=SING; lati latim: NUMB=PL; }
paradigm q = tila': THING like p { tilir: NUMB=PL; }
lexicon p { lata': PRED="vine"; } lexicon q { tila': PRED="hill"; }
test word "kili" = ka'l + E { CASE=DAT }; test word * "12x"; test form "tila'" { NUMB=SING } = "tila'";
test word "কালিল"; test word "kilita'"; test word "21il";
"""
GROUPS = """
feature TENSE: PAST NOW; feature FORM: INF; feature CASE: NOM DAT; feature NEG: YES NO; feature ADJ TOPIC;
class ROOT stem; class END end; class NAME stem end; class SMALL stem end; marks odd=3;
lexicon ROOT { see: PRED="see<SUBJ, OBJ>", (# SUBJ CASE)=NOM, { (# OBJ CASE)=DAT | mark odd }; can: PRED="can<SUBJ>"; }
lexicon END { d: TENSE=PAST; to: FORM=INF; }
lexicon NAME { al: PRED="Al", CASE=NOM; bo: PRED="Bo", CASE=DAT; } lexicon SMALL { no; }
word V -> ROOT END; word N -> NAME; word P -> SMALL;
functions SUBJ ASUBJ OBJ; start S; dropped SUBJ { (! PRED)="pro", mark odd }; leftover { (^ TOPIC)=! }; margin 5;
rule S -> (N | P { ! in (^ ADJ) })* { (^ ?)=! } V { (^ TENSE), ~(^ (SUBJ|OBJ)+ NEG) };
table MODALS { can: Can; }
routine inflect = take TENSE FORM from $aux;
group modal: V -> main:V aux:V[ROOT END?] where $main.FORM = INF and MODALS[$aux.ROOT]
  do ^ = $main, @inflect, PRED := MODALS[$aux.ROOT] & "-" & $main.PRED, govern ASUBJ?;
group negation: V -> v:V n:(P|N)? p:P overrides modal where $v.TENSE or not ($v.NEG != (YES|NO))
  do ^ = $v, { NEG=YES }, if $n then ($n in (^ ADJ), ungovern OBJ) else (remove FORM (# SUBJ CASE));
fragments S N=3; dependencies { upos N -> NOUN; promote ADJ of S -> case; head V in V; attach P -> cc to next; }
test "bo al seeto cand no" parses 4 { NEG=YES }; test "bo seed"; test * "seed al" no-tree;
"""
TREES = """
alphabet { V = a e i o u; C = b c d k l n p r s x y; lexical WEAK; }
class ROOT stem end; class PRE prefix; class SUF end;
feature CAT: n v a; feature PLU LAT: + -; feature STEM AGR SUBJ OBJ; feature PER: 1 3;
template noun = CAT=n; capitals; surface y; pairs k:0; diacritic WEAK { LAT=- };
category X { (^ CAT) }; category N { @noun }; category VB { CAT=v }; distinguished N VB;
derive prefixing: X { LAT=%l } -> PRE X { LAT=%l }; derive suffixing: X -> X SUF;
derive compound: %C -> N %C where %C in (N|VB);
convention head CAT PLU; convention daughter PRED; convention sister STEM; defaults { LAT=+ };
twolevel epenthesis: +:e <=> (x | s ~c)* x _ s $; twolevel double: +:%X => ^ C V %X _ V or _ WEAK:0 where %X in (b|d);
lexicon ROOT { lock: PRED="$", { CAT=v | @noun, AGR={ PER=3 } }; box: PRED="$", @noun; }
lexicon PRE { un: STEM={ CAT!=n }; }
lexicon SUF { er: @noun, STEM={ CAT=v }; s: @noun, PLU=+, STEM={ @noun, ~(^ PLU) }; }
multiply turn in ROOT except box: { CAT=v } => remove LAT, rename AGR as OBJ?, { PER=(1|3) };
complete singular in (ROOT|SUF): { ~(^ PER) } => { PER=3 }; check named in ROOT: { CAT=n } demands { (^ PRED) };
test word "boxes"; test word "Unlocker" { CAT=n }; test word * "boxs"; test word "lockbox";
"""
KARAKA = f"""{TOY}{SENTENCE}
chart seeing like doing {{ optional KARMA before else odd; }} prefer long else far; prefer uncrossed else far;
lakshan VG eats: if $KARMA.KIND = THING then "eat" else "bother";
test "boy ne knife se fruit cutting bread atee"; test "boy fruit eats"; test * "boy ne fruit eats";
"""
SPECS = {"tutorial": re.sub("//.*", "", TUTORIAL), "words": WORDS, "groups": GROUPS, "trees": TREES, "karaka": KARAKA}

_TOKEN = re.compile(r'"[^"\n]*"|->|<?=>|[:!]=|[^\s;:,(){}\[\]|=@$*?"]+|\S')
_ODD = [
    *'{}()[];:,|=*?+^!#~@$"\\\n\r\t0',
    "\0",
    "\u2028",
    "\ufeff",
    "😀",
    "ি",
    "NULL",
    '""',
    '"$"',
    "//",
    "%x",
    "999999",
]


def _kind(token):
    return token[0] == '"', token.isupper(), token.islower(), token[0].isalnum()


@cache
def _statements():
    return [each.span.text for text in SPECS.values() for each in read_file(SourceFile("", text)).statements]


def _borrowed(own, random):
    """A statement of any spec, with `own` names for those in capitals, so that all kinds of statement meet."""
    names = [token for token in own if token.isupper()] or ["X"]
    swapped = cache(lambda token: token if token in own or not token.isupper() else random.choice(names))
    return _TOKEN.sub(lambda token: swapped(token[0]), random.choice(_statements()))


def slipped(text, random):
    """`text` after one edit. Most edits put a token for one of its kind, so that the compiler gets to see them."""
    tokens = list(_TOKEN.finditer(text))
    if not tokens:
        return text
    token, other = random.choice(tokens), random.choice(tokens)
    start, end = token.span()
    edit = random.randrange(15)
    if edit >= 12:
        return f"{text}\n{_borrowed([each[0] for each in tokens], random)}"
    if edit < 6:
        new = random.choice([each[0] for each in tokens if _kind(each[0]) == _kind(token[0])])
    elif edit < 8:
        start, end = text.rfind(";", 0, start) + 1, text.find(";", start) + 1 or end
        new = text[start:end] * random.choice((0, 0, 2))
    else:
        new = ("", f"{token[0]} {other[0]}", random.choice(_ODD), token[0] + random.choice(_ODD))[edit - 8]
    return text[:start] + new + text[end:]


@st.composite
def spoiled(draw, text):
    random = draw(st.randoms(use_true_random=True))
    for _ in range(draw(st.integers(1, 4))):
        text = slipped(text, random)
    return text
