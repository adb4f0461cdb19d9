"""Compiles `rule`, `start`, `dropped`, `leftover` and `margin` into a phrase grammar."""

from dataclasses import dataclass
from functools import partial

from glfg.compiler.checks.rule_cycles import check_rule_cycles
from glfg.compiler.context import Context
from glfg.compiler.sealing import seal
from glfg.compiler.vocabulary import check_function
from glfg.features.clauses import ClauseRules
from glfg.features.equations import DOWN, UP, Alternative, Define, is_head_equation, mentions_down
from glfg.spec.diagnostic import Edit, Fix, indefinite
from glfg.spec.nodes import Name
from glfg.spec.topics.equations import Equations
from glfg.spec.topics.sentences import Choice, Daughter, Dropped, Leftover, Margin, RuleStatement, Start
from glfg.syntax.rules import EMPTY, Annotation, PhraseGrammar, Position, Rule

MAX_DAUGHTERS = 100


def build_phrase_grammar(context: Context, word_categories: set[str]) -> PhraseGrammar | None:
    """None for a grammar without rules. `word_categories` are those that words and groups have."""
    statements = context.statements(RuleStatement)
    known = word_categories | {statement.name.text for statement in statements}
    rules = [context.cached((each, context.vocabulary), partial(_rule, context, each)) for each in statements]
    for statement, rule in zip(statements, rules, strict=True):
        if statement.name.text == EMPTY:
            message = "NULL is built in: it stands for an empty daughter, and cannot have a rule"
            context.report("null-declared", message, statement.name.span)
        for position in rule.positions:
            if position.category != EMPTY:
                _use_category(context, Name(position.category, position.span), known)
    start, clauses = _start(context, known), _clause_rules(context)
    if not rules:
        return None
    grammar = PhraseGrammar(rules, start, clauses, context.vocabulary.hidden)
    check_rule_cycles(context, grammar)
    seal(grammar)
    return grammar


def _use_category(context: Context, name: Name, known: set[str]) -> None:
    context.use("category", name)
    if name.text not in known:
        is_class = name.text in context.vocabulary.classes
        help_ = f"{name.text} is a morpheme class; a `word` rule makes a category of it" if is_class else ""
        context.unknown("category", name, known, help=help_)


def _start(context: Context, known: set[str]) -> str:
    """With no `start`, the first rule's category is the sentence."""
    starts, rules = context.statements(Start), context.statements(RuleStatement)
    for start in starts:
        _use_category(context, start.name, known)
    for other in starts[1:]:
        context.duplicate("the start category", other.name, starts[0].name.span)
    if rules and not starts and not context.is_doubtful("start"):
        first = rules[0]
        fix = Fix("Add a start statement", (Edit(first.span.part(0, 0), f"start {first.name.text};\n"),))
        message = f"there is no `start` statement, so a sentence is taken to be {indefinite(first.name.text)}"
        context.report("start-missing", message, first.name.span, severity="hint", fixes=[fix])
    return starts[0].name.text if starts else rules[0].name.text if rules else ""


def _clause_rules(context: Context) -> ClauseRules:
    clauses = ClauseRules(tuple(context.vocabulary.functions))
    for dropped in context.statements(Dropped):
        ways = context.equations.compile(dropped.equations, "this `dropped`")
        for name in dropped.functions:
            check_function(context, context.vocabulary, name)
            clauses.dropped[name.text] = clauses.dropped.get(name.text, ()) + ways
    for leftover in context.statements(Leftover):
        clauses.leftover += context.equations.compile(leftover.equations, "this `leftover`")
    margins = context.statements(Margin)
    for other in margins[1:]:
        context.duplicate("the margin", other.cost, margins[0].cost.span)
    if margins:
        clauses.margin = float(margins[0].cost.text)
    return clauses


@dataclass
class _Part:
    """A piece of a right side, as Glushkov's construction sees it."""

    first: list[Position]
    last: list[Position]
    optional: bool


def _rule(context: Context, statement: RuleStatement) -> Rule:
    context.define("category", statement.name)
    builder = _RuleBuilder(context, statement)
    whole = builder.choice(statement.body, ())
    for position in whole.last:
        position.final = True
    return Rule(statement.name.text, tuple(builder.positions), tuple(whole.first), whole.optional, statement.name.span)


class _RuleBuilder:
    def __init__(self, context: Context, statement: RuleStatement) -> None:
        self.context, self.statement = context, statement
        self.positions: list[Position] = []

    def choice(self, choice: Choice, outer: Equations) -> _Part:
        parts = [self._sequence(sequence, outer) for sequence in choice]
        first, last = ([each for part in parts for each in getattr(part, side)] for side in ("first", "last"))
        return _Part(first, last, any(part.optional for part in parts))

    def _sequence(self, daughters: tuple[Daughter, ...], outer: Equations) -> _Part:
        whole = _Part([], [], True)
        for daughter in daughters:
            part = self._daughter(daughter, outer)
            _link(whole.last, part.first)
            first = whole.first + part.first if whole.optional else whole.first
            whole = _Part(
                first, whole.last + part.last if part.optional else part.last, whole.optional and part.optional
            )
        return whole

    def _daughter(self, daughter: Daughter, outer: Equations) -> _Part:
        """The annotation of a bracketed group goes to each daughter in it."""
        equations = daughter.annotation + outer
        if not isinstance(daughter.body, Name):
            part = self.choice(daughter.body, equations)
        elif len(self.positions) == MAX_DAUGHTERS:
            message = f"this rule has more than {MAX_DAUGHTERS} daughters"
            self.context.report(
                "limit", message, self.statement.name.span, help="give some of them a rule of their own"
            )
            part = _Part([], [], False)
        else:
            name = daughter.body
            alternatives = self.context.equations.compile(equations, f"the annotation of {name.text}")
            position = Position(name.text, tuple(_annotation(each, name) for each in alternatives), name.span)
            self.positions.append(position)
            part = _Part([position], [position], False)
        if daughter.repeat in ("*", "+"):
            _link(part.last, part.first)
        return _Part(part.first, part.last, part.optional or daughter.repeat in ("*", "?"))


def _link(earlier: list[Position], later: list[Position]) -> None:
    for position in earlier:
        position.follow = tuple(dict.fromkeys((*position.follow, *later)))


def _annotation(equations: Alternative, name: Name) -> Annotation:
    if not mentions_down(equations):
        equations = (Define(UP, DOWN, name.span), *equations)
    return Annotation(equations, any(map(is_head_equation, equations)))
