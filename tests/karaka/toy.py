"""A made-up language whose words are their own groups: a noun's last letter is its vibhakti."""

TOY = """
feature VIBHAKTI: 0 ne ko se kara;
feature TAM: $;
feature GEND: M F;
feature KIND: PERSON THING;
feature FINITE: +;
marks far=1 order=3 odd=10;

class N stem end;
class V stem end;
class A stem end;
class P stem end;
word NG -> N;
word VG -> V;
word AUX -> A;
word POST -> P;

template noun(%gloss, %gender, %kind) = PRED="%gloss", GEND=%gender, KIND=%kind, VIBHAKTI=0;
template finite(%gloss, %tam, %gender) = PRED="%gloss", CHART=doing, TAM=%tam, GEND=%gender, FINITE=+;
lexicon N { boy: @noun("boy", M, PERSON); girl: @noun("girl", F, PERSON); fruit: @noun("fruit", M, THING); }
lexicon N { bread: @noun("bread", F, THING); knife: @noun("knife", M, THING); }
lexicon P { ne: VIBHAKTI=ne; ko: VIBHAKTI=ko; se: VIBHAKTI=se; }
lexicon V { eats: @finite("eat", taa, M); ate: @finite("eat", yaa, M); atee: @finite("eat", yaa, F); }
lexicon V { cutting: PRED="cut", CHART=doing, TAM=kara, VIBHAKTI=kara; }
lexicon A { got: TAM=gayaa; }

group marked: NG -> n:NG p:POST where $n.VIBHAKTI = 0 do ^ = $n, VIBHAKTI := $p.VIBHAKTI;
group helped: VG -> v:VG a:AUX do ^ = $v, TAM := $v.TAM & "_" & $a.TAM;

karakas KARTA=k1 KARMA=k2 KARANA=k3 VMOD*=vmod;
chart doing {
  mandatory KARTA: 0 { { (! KIND)=PERSON | mark odd } };
  mandatory KARMA: ko 0;
  KARANA: se;
  VMOD: kara;
}
transform perfective: yaa { KARTA: ne; }
transform passive: yaa_gayaa { optional KARTA: se; }
transform converb: kara { absent KARTA; optional KARMA; }
agree GEND with KARTA KARMA { (^ FINITE) } else { GEND=M };
prefer near else far;
prefer KARTA before KARMA else order;
share VMOD: kara { (! KARTA)=(^ KARTA) };
share VMOD: kara { (! KARMA)=(^ KARMA) };
"""

SENTENCE = "sentence NG VG { root { (^ FINITE) }; }\n"
