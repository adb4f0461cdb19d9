"""What an editor shows for the text under the pointer."""

from glfg.assist.hover import names, sentences, signs, words
from glfg.assist.hover.card import Card
from glfg.assist.navigation import names_at
from glfg.assist.view import View
from glfg.spec.lexemes import COMMENT
from glfg.spec.source import Span
from glfg.spec.topics.tests import TestStatement

__all__ = ["Card", "hover"]

_DESCRIBERS = {
    "class": names.describe_class,
    "attribute": names.describe_attribute,
    "value": names.describe_value,
    "template": names.describe_template,
    "symbol": names.describe_symbol,
    "entry": words.describe_entry,
    "spelling rule": words.describe_spelling_rule,
    "two-level rule": words.describe_word_maker,
    "derive rule": words.describe_word_maker,
    "lexical rule": words.describe_lexical_rule,
}


def hover(view: View, offset: int) -> tuple[Span, Card] | None:
    """A name of a kind that has no describer of its own shows the statements that define it."""
    lexeme, card = view.lexeme_at(offset), Card()
    if lexeme is None or lexeme.terminal == COMMENT:
        return None
    named = names_at(view, offset)
    if named and (offset < named[0].span.end or not signs.meaning(lexeme)):
        _DESCRIBERS.get(named[0].kind, names.describe_definitions)(card, view, named[0])
        return (named[0].span, card) if card else None
    statement = view.statement_at(offset)
    if meaning := signs.meaning(lexeme):
        card.code(lexeme.text)
        card.prose(meaning)
    elif isinstance(statement, TestStatement):
        sentences.describe_test(card, view, statement, lexeme, offset)
    return (view.span_of(lexeme), card) if card else None
