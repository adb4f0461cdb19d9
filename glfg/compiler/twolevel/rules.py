"""Compiles `twolevel`, `pairs`, `surface` and the symbols of `diacritic` into a transducer."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from glfg.compiler.context import Context
from glfg.compiler.patterns import define_once
from glfg.compiler.relations import LeftOutError
from glfg.compiler.words.alphabet import Symbols
from glfg.morphology.twolevel.expressions import Choice
from glfg.morphology.twolevel.rules import (
    END,
    START,
    STEM_BOUNDARY,
    SUFFIX_BOUNDARY,
    Pair,
    PairContext,
    PairExpression,
    TwoLevelRule,
)
from glfg.morphology.twolevel.transducer import Transducer
from glfg.spec.diagnostic import Related
from glfg.spec.nodes import Name
from glfg.spec.source import Span
from glfg.spec.topics.equations import is_parameter
from glfg.spec.topics.two_level import (
    DefaultPairs,
    DiacriticStatement,
    EdgeNode,
    GroupNode,
    PairNode,
    SurfaceSymbols,
    TwoLevelStatement,
    pair_nodes,
)

MAX_POSITIONS = 2_000
_BUILT_IN = {"0": "", "+": SUFFIX_BOUNDARY, "#": STEM_BOUNDARY}
Variables = Mapping[str, str]
Side = str | tuple[str, ...] | None
"""One symbol, the members of a set, or any symbol."""


class RuleCompiler:
    """A set in a pair stands for the feasible pairs that it matches, so those are gathered first."""

    def __init__(self, context: Context, symbols: Symbols) -> None:
        self._context, self._symbols, self._rule = context, symbols, ""
        names = [name for statement in context.statements(SurfaceSymbols) for name in statement.names]
        self.surface_only = frozenset(code for name in names for code in symbols.resolve(context, name) or ())
        self._lexical_only = {*symbols.alphabet.lexical_codes, SUFFIX_BOUNDARY, STEM_BOUNDARY}
        both = (code for code in symbols.alphabet.codes.values() if code not in self._lexical_only | self.surface_only)
        self._feasible: dict[Pair, None] = {(code, code): None for code in both}
        self._feasible |= {(SUFFIX_BOUNDARY, ""): None, (STEM_BOUNDARY, ""): None}
        self._unmatched: dict[Span, bool] = {}
        self.diacritics = [self._diacritic(each.symbol) for each in context.statements(DiacriticStatement)]
        self.transducer = self._transducer()

    def _transducer(self) -> Transducer:
        context = self._context
        statements = context.statements(TwoLevelStatement)
        define_once(context, "two-level rule", [each.name for each in statements])
        for node in (node for each in context.statements(DefaultPairs) for node in each.pairs):
            with suppress(LeftOutError):
                self._declare(node)
        sound = []
        for statement in statements:
            self._rule = statement.name.text
            with suppress(LeftOutError):
                instances = self._instances(statement)
                for node, variables in ((node, each) for each in instances for node in pair_nodes(statement)):
                    self._note(node, variables)
                sound.append((statement, instances))
        rules = [self._compiled(statement, instances) for statement, instances in sound]
        for span in (span for span, empty in self._unmatched.items() if empty and not context.has_errors):
            message = f"`{span.text}` matches no feasible pair, so this part of the rule never applies"
            help_ = "a set matches only pairs that a rule or `pairs` spells out; for each member, use `where`"
            context.report("spelling-never-applies", message, span, severity="warning", help=help_)
        return Transducer(self._feasible, rules)

    def _diacritic(self, name: Name) -> str:
        code = self._symbols.code(self._context, name)
        if code is not None and code not in self._lexical_only:
            message = f"`{name.text}` can reach the surface, so it cannot be a diacritic"
            self._context.report("unknown-symbol", message, name.span, help="declare it `lexical` in the alphabet")
        if code is not None:
            self._feasible[code, ""] = None
        return code or ""

    def _declare(self, node: PairNode) -> None:
        """A default pair. Two sets are paired off by position; a set and a symbol, each with that symbol."""
        lexical, surface = self._side(node.lexical, {}), self._side(node.surface or node.lexical, {})
        if lexical is None or surface is None:
            self._context.report("syntax", "a default pair names its symbols, and cannot hold `=`", node.span)
            return
        lexicals = (
            (lexical,) * (1 if isinstance(surface, str) else len(surface)) if isinstance(lexical, str) else lexical
        )
        surfaces = (surface,) * len(lexicals) if isinstance(surface, str) else surface
        if len(lexicals) != len(surfaces):
            message = f"{len(lexicals)} symbols are paired with {len(surfaces)}"
            self._context.report("pair-length", message, node.span, help="sets are paired off by position")
        for pair in zip(lexicals, surfaces, strict=False):
            self._add(pair, node)

    def _instances(self, statement: TwoLevelStatement) -> list[Variables]:
        """Each way to fill in the variables. Those of one rule take their values in step."""
        context, ranges = self._context, {}
        for each in statement.ranges:
            context.define("parameter", each.variable, self._rule)
            sides = [self._side(value, {}) or "" for value in each.values]
            values = [code for side in sides for code in ((side,) if isinstance(side, str) else side)]
            first = statement.ranges[0].variable
            if each.variable.text in ranges:
                context.duplicate("variable", each.variable, first.span)
                raise LeftOutError
            ranges[each.variable.text] = values
            if len(values) != len(ranges[first.text]):
                message = (
                    f"{each.variable.text} has {len(values)} values, but {first.text} has {len(ranges[first.text])}"
                )
                related, help_ = [Related("the first variable", first.span)], "variables take their values in step"
                context.report("pair-length", message, each.variable.span, related=related, help=help_)
                raise LeftOutError
        instances = [dict(zip(ranges, values, strict=True)) for values in zip(*ranges.values(), strict=True)] or [{}]
        if len(instances) * len([*pair_nodes(statement)]) > MAX_POSITIONS:
            context.report("limit", f"this rule expands to over {MAX_POSITIONS:,} pairs", statement.name.span)
            raise LeftOutError
        return list(instances)

    def _side(self, name: Name, variables: Variables) -> Side:
        if not name.quoted and name.text in ("=", *_BUILT_IN):
            return _BUILT_IN.get(name.text)
        if is_parameter(name):
            self._context.use("parameter", name, self._rule)
            if name.text not in variables:
                self._context.unknown("variable", name, variables, help="give its values with `where`")
                raise LeftOutError
            return variables[name.text]
        codes = self._symbols.resolve(self._context, name)
        if codes is None:
            raise LeftOutError
        return codes if not name.quoted and name.text in self._symbols.sets else codes[0]

    def _note(self, node: PairNode, variables: Variables) -> None:
        """A pair of two symbols is concrete, and so feasible."""
        lexical, surface = self._side(node.lexical, variables), node.surface and self._side(node.surface, variables)
        if isinstance(lexical, str) and isinstance(surface, str) and not node.negated:
            self._add((lexical, surface), node)

    def _add(self, pair: Pair, node: PairNode) -> None:
        if pair[0] in self.surface_only:
            message = "the left of this pair is in the surface alphabet only"
        elif pair[1] in self._lexical_only:
            message = "the right of this pair is in the lexical alphabet only"
        elif not any(pair):
            message = "`0:0` pairs nothing with nothing"
        else:
            self._feasible[pair] = None
            return
        self._context.report("unknown-symbol", message, node.span, help="a pair is written lexical:surface")
        raise LeftOutError

    def _compiled(self, statement: TwoLevelStatement, instances: list[Variables]) -> TwoLevelRule:
        self._rule = statement.name.text
        contexts = [
            PairContext(
                self._pairs(statement.centre, variables),
                tuple(self._expression(each.left, variables)),
                tuple(self._expression(each.right, variables)),
                each.span,
            )
            for variables in instances
            for each in statement.contexts
        ]
        return TwoLevelRule(statement.name.text, statement.name.span, statement.operator, contexts)

    def _expression(
        self, items: tuple[PairNode | EdgeNode | GroupNode, ...], variables: Variables
    ) -> Iterator[frozenset[Pair] | Choice[Pair]]:
        for item in items:
            if isinstance(item, GroupNode):
                branches: list[PairExpression] = [tuple(self._expression(each, variables)) for each in item.branches]
                yield Choice(tuple(branches), item.repeat)
            elif isinstance(item, EdgeNode):
                yield frozenset({START if item.is_start else END})
            else:
                yield self._pairs(item, variables)

    def _pairs(self, node: PairNode, variables: Variables) -> frozenset[Pair]:
        """`x` alone is `x:x`, but a symbol that never reaches the surface stands for all its pairs."""
        lexical = self._side(node.lexical, variables)
        surface = self._side(node.surface, variables) if node.surface else lexical

        def matches(pair: Pair) -> bool:
            free = not node.surface and pair[0] in self._lexical_only
            return _has(lexical, pair[0]) and (free or _has(surface, pair[1]))

        found = frozenset(pair for pair in self._feasible if matches(pair) != node.negated)
        self._unmatched[node.span] = self._unmatched.get(node.span, True) and not found
        return found


def _has(side: Side, code: str) -> bool:
    return side is None or (code == side if isinstance(side, str) else code in side)
