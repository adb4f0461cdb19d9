"""What every statement is made of, and the base of the builders that make them."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from glfg.spec.source import Origin, Span

if TYPE_CHECKING:
    from lark import Token

_ESCAPE = re.compile(r"\\(.)")


@dataclass(slots=True, eq=False)
class Name:
    """A name, value, form or string, in NFC. The span of a quoted one takes in its quotes."""

    text: str
    span: Span
    quoted: bool = False


@dataclass(slots=True, eq=False)
class Statement:
    """The reader sets `span` to the whole statement once it is built."""

    span: Span = field(init=False, repr=False)


class BaseBuilder:
    """lark calls the method named for a rule with that rule's children, as it reads."""

    origin: Origin

    def span(self, first: "Token", last: "Token | None" = None) -> Span:
        end = (first if last is None else last).end_pos
        return Span(self.origin, first.start_pos or 0, end or 0)

    def name(self, token: "Token") -> Name:
        """Any token as a Name; a STRING loses its quotes."""
        text: str = token.value
        if not text.isascii():
            text = unicodedata.normalize("NFC", text)
        if token.type == "STRING":
            return Name(_ESCAPE.sub(r"\1", text[1:-1]), self.span(token), quoted=True)
        return Name(text, self.span(token))
