"""Compiles and runs a grammar's own `test` statements."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from glfg.compiler.context import Context
from glfg.compiler.grammar import MAX_PARSES, Grammar, RequestError
from glfg.features.constraints import decide, values_at
from glfg.features.equations import Alternative, Constraint, Define, Equation, Mark, Member, Path, Schema
from glfg.features.failure import REASONS
from glfg.features.store import describe
from glfg.features.structure import Structure
from glfg.features.values import Members, Pred
from glfg.morphology.analysis import Analysis
from glfg.spec.diagnostic import Diagnostic, Related, listing
from glfg.spec.topics.tests import FormTest, SentenceTest, TestStatement, WordTest
from glfg.syntax.results import ParseResult


@dataclass(frozen=True, slots=True)
class Test:
    statement: TestStatement
    wanted: tuple[Alternative, ...]


@dataclass(frozen=True, slots=True)
class Outcome:
    """`summary` is what came, in a few words. A failed test has a `diagnostic`.

    `found` has the parses, analyses or forms themselves. A test of forms has the `request` that gave them.
    """

    statement: TestStatement
    summary: str
    diagnostic: Diagnostic | None = None
    found: ParseResult | Sequence[Analysis] | Sequence[str] = ()
    request: str = ""

    @property
    def passed(self) -> bool:
        return self.diagnostic is None


def compile_tests(context: Context) -> list[Test]:
    statements = context.statements(TestStatement)
    return [context.cached((each, context.vocabulary), partial(_compile, context, each)) for each in statements]


def _compile(context: Context, statement: TestStatement) -> Test:
    if isinstance(statement, SentenceTest) and statement.reason and statement.reason.text not in REASONS:
        context.unknown("reason", statement.reason, REASONS, help=f"the reasons are {listing(REASONS, 'and')}")
    return Test(statement, context.equations.expand(statement.equations))


def run_tests(grammar: Grammar, containing: str = "") -> Iterator[Outcome]:
    """Runs a test for each outcome that is asked for, so a caller can stop at any time."""
    return (run_test(grammar, test) for test in grammar._tests if containing in test.statement.text.text)


def run_test(grammar: Grammar, test: Test) -> Outcome:
    statement, text = test.statement, test.statement.text.text
    if isinstance(statement, WordTest):
        return replace(_word(grammar, statement, test.wanted), found=grammar.analyze(text))
    if isinstance(statement, SentenceTest):
        result = grammar.parse(text, max_parses=max(MAX_PARSES, (statement.count or 0) + 1))
        return replace(_sentence(result, statement, test.wanted), found=result)
    assert isinstance(statement, FormTest)
    defined = (each for each in test.wanted[0] if isinstance(each, Define) and each.left.steps)
    values = {str(each.left.steps[-1]): each.right.text for each in defined if not isinstance(each.right, Path)}
    request = " ".join([text, *(f"{name}={value}" for name, value in values.items())])
    return replace(_form(grammar, statement, values), request=request)


def _failed(test: TestStatement, summary: str, message: str, related: Sequence[Related] = ()) -> Outcome:
    return Outcome(test, summary, Diagnostic("test-failed", message, test.text.span, related=tuple(related)))


def _count(number: int, one: str, many: str) -> str:
    return f"{number or 'no'} {one if number == 1 else many}"


def _word(grammar: Grammar, test: WordTest, wanted: tuple[Alternative, ...]) -> Outcome:
    """A starred test with morphemes or equations refuses only the analyses that have them."""
    word, analyses = test.text.text, grammar.analyze(test.text.text)
    summary = _count(len(analyses), "analysis", "analyses")
    choices = [grammar._morphology.morphemes(form.text) for form in test.morphemes if form.text != "NULL"]
    cut_so = [each for each in analyses if not choices or _is_made_of(each, choices)]
    misses = [_miss(each.structure, wanted) for each in cut_so]
    matching = [each for each, miss in zip(cut_so, misses, strict=True) if miss is None]
    if bool(matching) != test.starred:
        return Outcome(test, summary)
    if matching:
        sources = [Related(f"{each.form} is listed here", each.span) for each in matching[0].morphemes]
        return _failed(test, summary, f"{word} should be refused, but is {_cut(matching[0])}", sources)
    if not analyses:
        finding = grammar._morphology.explain(word).findings[0]
        return _failed(test, summary, f"{word} should be a word, but is refused: {finding.message}", finding.related)
    if not cut_so:
        expected, found = " + ".join(form.text for form in test.morphemes), dict.fromkeys(map(_cut, analyses))
        return _failed(test, summary, f"{word} should be {expected}, but is {listing(found)}")
    return _failed(test, summary, f"{word} as {_cut(cut_so[0])} {misses[0]}")


def _is_made_of(analysis: Analysis, choices: Sequence[Sequence[object]]) -> bool:
    morphemes = analysis.morphemes
    return len(morphemes) == len(choices) and all(
        each in choice for each, choice in zip(morphemes, choices, strict=True)
    )


def _cut(analysis: Analysis) -> str:
    return " + ".join(morpheme.form for morpheme in analysis.morphemes)


def _form(grammar: Grammar, test: FormTest, values: dict[str, str]) -> Outcome:
    expected = [form.text for form in test.forms]
    try:
        forms = grammar.generate(test.text.text, values)
    except RequestError as error:
        return _failed(test, "no forms", f"{test.text.text} should give {listing(expected, 'and')}, but {error}")
    summary, clean = _count(len(forms), "form", "forms"), grammar._morphology.grammar.orthography.clean
    if list(map(clean, forms)) == list(map(clean, expected)):
        return Outcome(test, summary, found=forms)
    message = f"{test.text.text} should give {', '.join(expected)}, but gives {', '.join(forms) or 'nothing'}"
    return replace(_failed(test, summary, message), found=forms)


def _sentence(result: ParseResult, test: SentenceTest, wanted: tuple[Alternative, ...]) -> Outcome:
    failure, count = result.failure, _count(len(result.parses), "parse", "parses")
    summary = f"refused: {failure.reason}" if failure else count
    if failure:
        why = f"{failure.reason}: {failure.message}"
        if not test.starred:
            return _failed(test, summary, f"the sentence should parse, but fails as {why}", failure.sources)
        # A slip in a word, or a limit, must not pass for the refusal of a construction.
        reasons = (test.reason.text,) if test.reason else set(REASONS) - {"unknown-word", "limit"}
        if failure.reason not in reasons:
            expected = f"as {test.reason.text}" if test.reason else "by the rules"
            return _failed(
                test, summary, f"the sentence should be refused {expected}, but fails as {why}", failure.sources
            )
    elif test.starred:
        return _failed(test, summary, f"the sentence should be refused, but has {count}")
    elif test.count is not None and test.count != len(result.parses):
        return _failed(
            test, summary, f"the sentence should have {_count(test.count, 'parse', 'parses')}, but has {count}"
        )
    elif miss := _miss(result.parses[0]._structure, wanted):
        good = [n for n, parse in enumerate(result.parses, 1) if _miss(parse._structure, wanted) is None]
        return _failed(test, summary, f"the best parse {miss}" + (f"; parse {good[0]} would pass" if good else ""))
    return Outcome(test, summary)


def _miss(structure: Structure, wanted: tuple[Alternative, ...]) -> str | None:
    """None if the f-structure has all of some alternative; else the first thing that it lacks."""
    missed = [next((each for each in way if not _holds(structure, each)), None) for way in wanted]
    if None in missed or (equation := missed[0]) is None:
        return None
    if not isinstance(equation, Define | Constraint):
        return f"should have {equation}"
    store, root = structure.store, structure.root
    found = [describe(store.content(value)) for value in values_at(store, equation.left, root, root)]
    return f"should have {equation}, but has {listing(found, 'and') or 'nothing'} there"


def _holds(structure: Structure, equation: Equation) -> bool:
    """In a test every equation only checks. A PRED written without arguments matches any."""
    store, root = structure.store, structure.root
    if isinstance(equation, Define):
        right = equation.right
        value = right if isinstance(right, Path) else (right.shown() if isinstance(right, Pred) else right.text,)
        equation = Constraint(equation.left, value, False, equation.span)
    if isinstance(equation, Constraint):
        return bool(decide(store, equation, root, root, True))
    if isinstance(equation, Member):
        holders = map(store.content, values_at(store, equation.right, root, root))
        members = {store.find(node) for holder in holders if isinstance(holder, Members) for node in holder.nodes}
        return not members.isdisjoint(values_at(store, equation.left, root, root))
    if isinstance(equation, Mark):
        return any(mark.name == equation.name for mark in store.marks)
    return isinstance(equation, Schema) and str(equation) in map(str, structure.m_structure)
