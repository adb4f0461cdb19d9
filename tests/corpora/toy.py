"""A small head-final language with word groups, a clitic and guessing."""

from tests.support import grammar_of

WORDS = """
alphabet { V = a e i o u; C = b c d f g h k l m n p r s t v w y z; }
class N stem end { PRED: $; } class K end { CASE: NOM ACC GEN; } class V0 stem end { PRED: $; }
class X stem end { PRED: $; } class P stem end { PRED: $; } class A stem end { PRED: $; }
class O stem end { PRED: $; } class T stem end; class J stem end;
word NOUN -> N NULL { CASE=NOM }; word NOUN -> N K;
word VERB -> V0; word AUX -> X; word POST -> P; word ADJ -> A; word ONE -> O K?; word PART -> T; word AND -> J;
clitic ONE after ADJ;
feature MOD ADJUNCT CONJ; marks rare=1;
lexicon N { cat: PRED="cat"; dog: PRED="dog"; mat: PRED="mat"; saw: PRED="saw", mark rare; }
lexicon K { em: CASE=ACC; os: CASE=GEN; }
lexicon V0 {
  saw: PRED="see<SUBJ, OBJ>", (# SUBJ CASE)=NOM, (# OBJ CASE)=ACC;
  slept: PRED="sleep<SUBJ>", (# SUBJ CASE)=NOM;
  rained: PRED="rain";
}
lexicon X { can: PRED="can"; }
lexicon P { on: PRED="on<POBJ>"; }
lexicon A { big: PRED="big"; old: PRED="old"; }
lexicon O { one: PRED="one"; }
lexicon T { eh; }
lexicon J { and; }
guess N: C V C { PRED="$" };

group alone: VG -> v:VERB do ^ = $v;
group modal: VG -> v:VERB a:AUX do ^ = $v, PRED := "can-" & $v.PRED;
functions SUBJ OBJ POBJ; start TOP;
rule TOP -> S | S { ! in (^ CONJ) } AND S { ! in (^ CONJ) };
rule S -> (NP { (^ ?)=! } | PP { ! in (^ ADJUNCT) })* VG PART?;
rule PP -> NP { (^ POBJ)=! } POST;
rule NP -> ADJ* { ! in (^ MOD) } (NOUN | ONE);
"""
MAPPING = """
fragments S PP NP;
dependencies {
  upos POST -> ADP;
  upos AND -> CCONJ;
  upos ONE as obj -> PRON;
  feats { CASE=ACC } -> Case=Acc;
  feats NOUN -> Number=Sing Case=Nom;
  promote POBJ -> case;
  promote CONJ;
  deprel SUBJ -> nsubj;
  deprel OBJ -> obj;
  deprel ADJUNCT of PP -> obl;
  deprel MOD -> amod;
  deprel CONJ -> conj;
  attach AUX in VG -> aux;
  attach AND -> cc to next;
  attach PART -> discourse;
  attach NP { (! CASE)=ACC } -> obj to next S;
  attach S -> parataxis;
}
"""
toy = grammar_of(WORDS + MAPPING)
