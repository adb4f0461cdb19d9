"""Small specs that several test files share."""

VERBS = """
alphabet { V = a a' i u e o; C = b d d'. g k l m n p r s t t' y; lexical E; }
class VSTEM stem end { PRED: $; }
class NSTEM stem end { PRED: $; CAT: [thing] place; }
class VCAUS end { CAUS: 0 [1]; }
class VDEC end { TENSE: PAST PRESENT HABIT IMPER; INFTYPE: CONTINF GERUND; }
class DEF end { DEF: [YES]; }
class NCASE end { CASE: NOM LOC POSS; }

word VERB -> VSTEM NULL { TENSE=IMPER };
word VERB -> VSTEM VCAUS? VDEC;
word NOUN -> NSTEM DEF? NULL { CASE=NOM };
word NOUN -> NSTEM DEF? NCASE;

spell glide: (a|a'|o) + e:y;
spell glide-before-r: V + 0:y e r at NSTEM NCASE;
spell bare-r: a' + e:0 r at DEF NCASE;
spell causative: a' + 0:o 0:y a' at VSTEM VCAUS;
spell raise: a':e + t at VSTEM VDEC;
spell participle: C + E:e at VSTEM VDEC;
spell participle-raises: a':e C + E:e at VSTEM VDEC;
spell participle-after-vowel: (a'|i):(e|i) + 0:y E:e at VSTEM VDEC;
spell causative-participle: a':i + 0:y E:e at VCAUS VDEC;

lexicon VSTEM { pa': PRED="get"; pa't: PRED="lay"; mar: PRED="die", CAUS=0; pad'.: PRED="read"; }
lexicon NSTEM { pa': PRED="foot", CAT=place; bai: PRED="book"; }
lexicon VCAUS { a'; }
lexicon DEF { t'a'; }
lexicon NCASE { er: CASE=POSS; e: CASE=LOC, CAT=place; }
lexicon VDEC { e: TENSE=PRESENT; te: TENSE=HABIT; la: TENSE=PAST; E: INFTYPE=CONTINF; }
"""

BANGLA = r"""
alphabet {
  V = a a' i u e o;
  C = k kh g c ch t t' d'. n p b m y. y r l s H;
  OTHER = / T M 1;
  alias B=b h=H;
}
script bangla {
  vowels a অ, a' আ া, i ই ি, u উ ু, e এ ে, o ও ো;
  consonants k ক, kh খ, g গ, c চ, ch ছ, t ত, t' ট, d'. ড়, n ন, p প, b ব, m ম, y. য, y য়, r র, l ল, s স, H হ;
  signs T ৎ, M ং, 1 ১;
  virama ্ /;
  silent V C _ $;
  silent V C _ C V;
  read "ত্\u200d" as "ৎ";
  read "৷" as "।";
}
class N stem end { PRED: $; }
class VSTEM stem end { PRED: $; }
class CAUS end { CAUS: [1]; }
class VDEC end { FORM: BARE PRESENT PAST PROG GERUND; }
class STOP stem end;
feature LEMMA: $;
feature SHAPE: PLAIN LONG;
hidden LEMMA SHAPE;

word NOUN -> N;
word VERB -> VSTEM NULL { FORM=BARE };
word VERB -> VSTEM { SHAPE=PLAIN } VDEC;
word VERB -> VSTEM CAUS { SHAPE=LONG } VDEC;
word STOP_MARK -> STOP;
lemma VSTEM CAUS? { FORM=GERUND };
lemma by LEMMA;

spell glide: V + 0:o 0:y a';
spell long-ch: V + 0:c 0:/ ch;

lexicon N {
  আপনি: PRED="you"; একটা: PRED="one"; কলম: PRED="pen"; বই: PRED="book"; বড়a: PRED="big"; গল্প: PRED="story";
  সৎ: PRED="honest"; লোক: PRED="man"; আমি: PRED="I"; আমা: PRED="I", LEMMA="আমি"; পায়: PRED="foot";
}
lexicon VSTEM { কর: PRED="do"; হ: PRED="be"; যা: PRED="go"; গে: PRED="go", LEMMA="যা", FORM=PAST; }
lexicon CAUS { া; }
lexicon VDEC {
  a: FORM=PRESENT; i: FORM=PRESENT; লাম: FORM=PAST; chi: FORM=PROG;
  a': FORM=GERUND, SHAPE=PLAIN; no: FORM=GERUND, SHAPE=LONG;
}
lexicon STOP { "।"; "..."; }
"""
