"""Compiles spelling rules."""

from functools import partial

from glfg.compiler.context import Context
from glfg.compiler.relations import LeftOutError
from glfg.compiler.words.alphabet import Symbols
from glfg.morphology.limits import MAX_SIDE_LENGTH, MAX_SIDE_REPEATS
from glfg.morphology.patterns import Item, Side
from glfg.morphology.spelling import NULL, Condition, Environment, Speller, SpellingRule
from glfg.spec.source import Span
from glfg.spec.topics.words import ConditionNode, ItemNode, NameChoice, SideNode, SpellStatement


def compile_speller(context: Context, symbols: Symbols) -> Speller:
    """Each rule stays the same object while it is not edited, and so does the speller while they all do."""
    rules, places = [], dict[str, Span]()
    for statement in context.statements(SpellStatement):
        name = statement.name
        context.define("spelling rule", name)
        key = statement, symbols, context.vocabulary, context.doubts
        rule = context.cached(key, partial(_rule, context, symbols, statement))
        if name.text in places:
            context.duplicate("spelling rule", name, places[name.text])
        elif rule:
            rules.append(rule)
        places.setdefault(name.text, name.span)
    return context.cached(("speller", symbols, context.vocabulary, *rules), partial(Speller, rules))


def _rule(context: Context, symbols: Symbols, statement: SpellStatement) -> SpellingRule | None:
    name = statement.name
    left, right = (_environment(context, symbols, statement, side) for side in ("left", "right"))
    return SpellingRule(name.text, name.span, left, right, statement.optional) if left and right else None


def compile_side(context: Context, symbols: Symbols, node: SideNode, *, backwards: bool) -> Side | None:
    """None if an item is at fault. Each such item has then been reported."""
    items = [_item(context, symbols, item) for item in node.items]
    sound = [item for item in items if item is not None]
    if (
        len(items) > MAX_SIDE_LENGTH
        or sum(item.may_be_absent and any(item.surface_of) for item in sound) > MAX_SIDE_REPEATS
    ):
        message = f"one side may have {MAX_SIDE_LENGTH} items, and {MAX_SIDE_REPEATS} of them may repeat or be absent"
        context.report("limit", message, node.items[0].lexical.span.to(node.items[-1].lexical.span))
        return None
    if len(sound) < len(items):
        return None
    return Side(tuple(reversed(sound) if backwards else sound), node.anchored)


def _environment(context: Context, symbols: Symbols, statement: SpellStatement, which: str) -> Environment | None:
    is_left = which == "left"
    side = compile_side(context, symbols, statement.left if is_left else statement.right, backwards=is_left)
    classes = _classes(context, statement.at[not is_left]) if statement.at else frozenset()
    conditions = [_condition(context, node) for node in statement.conditions if node.side == which]
    if side is None or classes is None or None in conditions:
        return None
    return Environment(side, classes, tuple(filter(None, conditions)))


def _classes(context: Context, choice: NameChoice) -> frozenset[str] | None:
    known = [*context.vocabulary.classes, NULL]
    for name in choice.names:
        context.use("class", name)
        if name.text not in known:
            context.unknown("class", name, known)
    names = frozenset(name.text for name in choice.names)
    return names if names.issubset(known) else None


def _condition(context: Context, node: ConditionNode) -> Condition | None:
    relations = context.equations.relations
    try:
        attribute = relations.attribute(node.attribute)
        for value in node.values:
            relations.value(value, attribute)
    except LeftOutError:
        return None
    return Condition(attribute, frozenset(value.text for value in node.values), node.negated)


def _item(context: Context, symbols: Symbols, node: ItemNode) -> Item | None:
    lexical = _codes(context, symbols, node.lexical)
    if node.surface is None:
        return None if lexical is None else Item.unchanged(dict.fromkeys(lexical), node.repeat)
    surface = _codes(context, symbols, node.surface)
    if lexical is None or surface is None:
        return None
    span = node.lexical.span.to(node.surface.span)
    if not node.surface.names:
        if not node.lexical.names:
            return Item.unchanged(lexical)
        context.report("pair-length", "`=` is any symbol, so it cannot be a result", span, help="name the result")
        return None
    if len(surface) not in (1, len(lexical)):
        message = f"`{span.text}` pairs {len(lexical)} lexical with {len(surface)} surface symbols"
        context.report("pair-length", message, span, help="give one result, or one for each lexical symbol")
        return None
    pairs = tuple(dict.fromkeys(zip(lexical, surface * len(lexical), strict=False)))
    if len(dict(pairs)) < len(pairs):
        message = f"`{span.text}` gives one lexical symbol two results"
        context.report("duplicate-definition", message, span, help="for a variant, write an `optional` rule")
        return None
    return Item(pairs)


def _codes(context: Context, symbols: Symbols, choice: NameChoice) -> list[str] | None:
    if not choice.names:
        return [symbols.alphabet.codes[symbol] for symbol in symbols.alphabet.symbols]
    resolved = [("",) if n.text == "0" and not n.quoted else symbols.resolve(context, n) for n in choice.names]
    return None if None in resolved else [code for codes in resolved for code in codes or ()]
