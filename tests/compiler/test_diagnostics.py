import pytest

from glfg.compiler.compile import Compiler
from glfg.compiler.index import Symbol
from glfg.compiler.testing import run_tests
from tests.support import ROOT, TUTORIAL, compile_text, grammar_of, provider_of, the_diagnostic


@pytest.mark.parametrize(
    ("code", "marked", "says"),
    [
        ("unknown-name", "rule NP -> «NOUM»;", "did you mean `NOUN`"),
        ("unknown-name", "lexicon VDEC { be: @«agres»(1p); }", "`agrees`"),
        ("unknown-name", "lexicon VDEC { be: «TENZE»=PAST; bi: TENZE=PAST; }", "`TENSE`"),
        ("unknown-name", "lexicon «VDECL» { be; bi; }", "`VDEC`"),
        ("unknown-name", 'lexicon VSTEM { kar: PRED="do<SUBJ, «OJB»>"; }', "`OBJ`"),
        ("unknown-name", "template t(%a) = CASE=«%b»;", "parameter"),
        ("unknown-name", "lexicon VDEC { be: mark «rare»; }", "mark"),
        ("unknown-name", 'test * "bai" «unbond»;', "`unbound`"),
        ("unknown-value", "lexicon NCASE { re: CASE=«DAY»; }", "`DAT`"),
        ("unknown-value", "lexicon VDEC { be: @agrees(«4p»); }", "GNPH"),
        ("unknown-value", 'lexicon NSTEM { kal: PRED="x", CAT=«gerund»; }', "in class NSTEM"),
        ("unknown-value", "template unused = CASE=«DAY»;", "CASE"),
        ("duplicate-definition", "class «DEF» end;", "twice"),
        ("duplicate-definition", "template «agrees» = CASE=NOM;", "twice"),
        ("duplicate-definition", 'lexicon NSTEM { «bai»: PRED="book"; }', "same features"),
        ("contradiction", "lexicon VDEC { be: «TENSE=FUTURE, TENSE=PAST»; }", "FUTURE and PAST"),
        ("contradiction", "lexicon VDEC { be: «(# SUBJ GNPH)=1p, @agrees(2p-0h)»; }", "SUBJ GNPH"),
        ("contradiction", "lexicon VDEC { be: TENSE=PAST, { «TENSE=FUTURE» | GNPH=1p }; }", "an alternative"),
        ("contradiction", "rule NP -> NOUN { «CASE=NOM, ~(^ CASE)» };", "does not hold"),
        ("rule-cycle", "rule NP -> N2;\nrule N2 -> «NP» NOUN?;", "NP -> N2 -> NP"),
        ("rule-cycle", "rule E -> NULL;\nrule NP -> «E»* NOUN;", "without end"),
        ("template-cycle", "template a = @b;\ntemplate b = { CASE=NOM | «@a» };", "a -> b -> a"),
        ("null-declared", "class «NULL» end;", "built in"),
        ("bad-equation", "lexicon VDEC { be: «(! CASE)»=NOM; }", "daughter"),
        ("bad-equation", "lexicon VDEC { be: «@agrees(1p, 1p)»; }", "takes 1 argument"),
        ("bad-equation", "rule S -> NP { «(^ ? CASE)=!» } VERB;", "nameless"),
        ("bad-equation", 'lexicon VSTEM { kar: PRED=«"do<SUBJ"»; }', "semantic form"),
    ],
)
def test_a_mistake_is_reported_once_at_its_place(code, marked, says):
    diagnostic = the_diagnostic(marked)
    assert diagnostic.code == code
    assert says in diagnostic.message


def test_two_defaults_are_refused():
    assert (
        the_diagnostic("class N stem end { A: [x] [«y»]; } word W -> N; lexicon N { a; }", "").code
        == "multiple-defaults"
    )


def test_templates_built_to_explode_get_one_diagnostic():
    doubling = "".join(f"template t{n + 1} = @t{n}, @t{n};" for n in range(14))
    diagnostics = compile_text(f"feature A: x; template t0 = A=x; {doubling}").diagnostics
    assert [each.code for each in diagnostics] == ["limit"]


def test_stacked_alternatives_are_refused():
    stacked = ", ".join(["{ CASE=NOM | CAT=place }"] * 40)
    assert the_diagnostic(f"lexicon NCASE {{ re: «{stacked}»; }}").code == "limit"


def test_a_default_applies_only_in_the_alternative_that_is_silent():
    grammar = grammar_of("class N stem end { A: [x] y; B: z; } word W -> N; lexicon N { n: { A=y | B=z }; }")
    assert [each.structure.atoms() for each in grammar.analyze("n")] == [{"A": "y"}, {"A": "x", "B": "z"}]


def test_parameters_fill_strings_attributes_and_unions():
    grammar = grammar_of("""
        functions SUBJ; class N stem end { A: x y; } word W -> N;
        template t(%gloss, %attribute, %values) = PRED="%gloss<SUBJ>", %attribute=%values;
        lexicon N { n: @t("go away", A, (x|y)); }""")
    assert [each.structure.atoms() for each in grammar.analyze("n")] == [
        {"PRED": "go away<SUBJ>", "A": value} for value in "xy"
    ]


def test_the_index_finds_a_value_that_is_passed_to_a_template():
    index = compile_text(TUTORIAL).index
    lines = {
        each.span.file.line(each.span.line).strip() for each in index.occurrences(Symbol("value", "2p-1h", "GNPH"))
    }
    assert "te: TENSE=HABIT, @agrees(2p-1h);" in lines


def test_a_recompile_says_what_a_cold_compile_says():
    files = {}
    compiler = Compiler(provider_of(files))
    edits = [
        ("", ""),
        ("CASE=DAT;", "CASE=DAY;"),
        ("grammar tutorial;", "\n\n"),
        ("DAT LOC", "DAT DAY LOC"),
        ("bai:", "bai"),
    ]
    text = TUTORIAL
    for old, new in edits + [(new, old) for old, new in reversed(edits)]:
        files["grammar.glfg"] = text = text.replace(old, new, 1)
        warm, cold = compiler.compile(ROOT).diagnostics, compile_text(text).diagnostics
        assert [(repr(each.span), each.message) for each in warm] == [(repr(each.span), each.message) for each in cold]


@pytest.mark.parametrize(
    ("test", "says"),
    [
        ('test word "peye" = di + E;', "should be di + E, but is pa' + E"),
        ('test word "peye" { TENSE=PAST };', "has nothing there"),
        ('test word * "peye";', "should be refused"),
        ('test word "pa\'e";', "glide"),
        ('test form "pa\'" { INFTYPE=CONTINF } = "paye";', "gives peye"),
        ("test \"a'mi a'ma'ke baklen\";", "GNPH"),
        ("test \"a'pni a'ma'ke baklen\" parses 2;", "has 1 parse"),
        ("test \"a'pni a'ma'ke ra'mke bakte ballen\" { (^ IOBJ PRED)=\"Ram\" };", "parse 2 would pass"),
        ('test * "kalam baklen";', "unknown-word"),
        ("test * \"a'mi a'ma'ke baklen\" unbound;", "fails as unsatisfied"),
    ],
)
def test_a_failed_test_says_what_was_expected_and_what_came(test, says):
    *own, added = run_tests(grammar_of(TUTORIAL + test))
    assert all(outcome.passed for outcome in own)
    assert says in added.diagnostic.message
