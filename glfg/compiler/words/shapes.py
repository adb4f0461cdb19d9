"""Compiles `shape` and `guess` statements."""

from functools import partial

from glfg.compiler.checks.word_rules import is_stem_class
from glfg.compiler.context import Context
from glfg.compiler.lexical_rules import lexical_rules, ruled_shape
from glfg.compiler.words.alphabet import Symbols
from glfg.compiler.words.morphemes import own_atoms
from glfg.compiler.words.spelling import compile_side
from glfg.morphology.shapes import Shape
from glfg.spec.topics.equations import MarkUse
from glfg.spec.topics.words import ShapeStatement


def compile_shapes(context: Context, symbols: Symbols) -> list[Shape]:
    key = symbols, context.vocabulary, context.doubts, lexical_rules(context)
    shapes = [
        context.cached((each, key), partial(_shape, context, symbols, each))
        for each in context.statements(ShapeStatement)
    ]
    return [shape for shape in shapes if shape is not None]


def _shape(context: Context, symbols: Symbols, statement: ShapeStatement) -> Shape | None:
    name, equations = statement.name, statement.equations
    owner = context.vocabulary.classes.get(name.text)
    pattern = compile_side(context, symbols, statement.pattern, backwards=False)
    alternatives = context.equations.compile(equations, f"this shape of {name.text}", has_down=False, owner=owner)
    if not is_stem_class(context, name) or pattern is None:
        return None
    alternatives = ruled_shape(context, name, alternatives)
    source = ", ".join(" ".join(each.span.text.split()) for each in equations if not isinstance(each, MarkUse))
    atoms = [own_atoms(alternative) for alternative in alternatives]
    return Shape(name.text, pattern, alternatives, atoms, statement.is_guess, source, statement.span)
