"""Finds the daughters whose constraints the parser may decide at once.

`(! TENSE)` on a daughter with no TENSE must wait if anything later could add one: an equation
that reaches in from outside, or a second phrase in the same function.
"""

from collections.abc import Iterator

from glfg.features.equations import DOWN, Alternative, Constraint, Define, Path, Uncertain, paths
from glfg.syntax.rules import Annotation, PhraseGrammar, Position

_ANY = "*"  # a function that is not known until the sentence is


def seal(grammar: PhraseGrammar) -> None:
    positions = [position for rules in grammar.rules.values() for rule in rules for position in rule.positions]
    annotations = [annotation for position in positions for annotation in position.annotations]
    late = [*grammar.clauses.leftover, *(way for ways in grammar.clauses.dropped.values() for way in ways)]
    outside = {*grammar.clauses.functions}
    outside.update(name for each in annotations for name in _defined(each.equations, own=1))
    outside.update(name for way in late for name in _defined(way, own=0))
    grammar.outside = frozenset(outside)
    shared = _shared_functions(grammar, positions)
    for annotation in annotations:
        filled = _filled(annotation)
        exposed = filled & shared or _ANY in filled or (filled and _ANY in shared)
        annotation.sealed = not annotation.head and not exposed and _ANY not in outside


def _defined(equations: Alternative, own: int) -> Iterator[str]:
    """The attributes that equations may define, less the first `own` steps from ^."""
    for equation in equations:
        for path in () if isinstance(equation, Constraint) else paths(equation):
            for step in path.steps[0 if path.down else own :]:
                yield from step.names if isinstance(step, Uncertain) else (_ANY if isinstance(step, Path) else step,)


def _filled(annotation: Annotation) -> set[str]:
    """The functions of the mother that a daughter becomes."""
    sides = [paths(each) for each in annotation.equations if isinstance(each, Define)]
    places = [path for both in sides if DOWN in both for path in both if path.steps]
    return {str(path.steps[0]) if path.is_plain and len(path.steps) == 1 else _ANY for path in places}


def _shared_functions(grammar: PhraseGrammar, positions: list[Position]) -> set[str]:
    """The functions that two phrases of one clause may both fill."""
    inside: dict[str, set[str]] = {category: set() for category in grammar.rules}
    own = {position: set[str]().union(*map(_filled, position.annotations)) for position in positions}
    heads = {position for position in positions if any(annotation.head for annotation in position.annotations)}

    def brought(position: Position) -> set[str]:
        return own[position].union(inside.get(position.category, ()) if position in heads else ())

    growing = True
    while growing:
        growing = False
        for category, rules in grammar.rules.items():
            found = set().union(*(brought(position) for rule in rules for position in rule.positions))
            growing |= found != inside[category]
            inside[category] = found
    brings = {position: brought(position) for position in positions}
    shared = {_ANY} if any(_ANY in functions for functions in brings.values()) else set()
    for position in positions:
        later = list(position.follow) if brings[position] else []
        for other in later:
            shared |= brings[position] & brings[other]
            later += [each for each in other.follow if each not in later]
    return shared
