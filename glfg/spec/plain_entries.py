"""Reads the commonest entries without lark, which is ten times slower.

A plain entry is on one line and has only `@name`, `@name(values)`, `NAME=value` and `mark name`. All else, and
so every mistake, is left to lark. The nodes are those that lark would give, and a test holds the two together.
"""

import re
import unicodedata

from glfg.spec.nodes import Name
from glfg.spec.source import Origin, Span
from glfg.spec.topics.declarations import Entry
from glfg.spec.topics.equations import Call, EquationNode, MarkUse, PathNode, Relation, StepNode

_NAME = r"[A-Za-z_][A-Za-z0-9_]*+(?:-[A-Za-z0-9_]++)*+"
_VALUE = r'"[^"\\\r\n]*+"|[A-Za-z0-9_+.-]++'
_FORM = re.compile(r"""([^\s:;{}()\[\]|+=,"^$?*@%#!~<>/]++) *+([:;])""")
_EQUATION = re.compile(
    rf""" *+(?P<whole>@(?P<template>{_NAME})(?P<arguments>\((?:{_VALUE})(?:, *+(?:{_VALUE}))*+\))?"""
    rf"""|mark ++(?P<mark>{_NAME})|(?!mark=)(?P<attribute>{_NAME})=(?P<value>{_VALUE})) *+(?P<sign>[,;])"""
)
_VALUES = re.compile(_VALUE)


def plain_entry(text: str, origin: Origin) -> Entry | None:
    """None unless all of `text` is one plain entry."""
    form = _FORM.match(text)
    if form is None:
        return None
    equations, position, sign = [], form.end(), form[2]
    while sign != ";":
        found = _EQUATION.match(text, position)
        if found is None:
            return None
        equations.append(_equation(found, origin))
        position, sign = found.end(), found["sign"]
    if position < len(text):
        return None
    entry = Entry(_name(form, 1, origin), tuple(equations))
    entry.span = Span(origin, 0, position)
    return entry


def _equation(found: re.Match[str], origin: Origin) -> EquationNode:
    span = Span(origin, *found.span("whole"))
    if found["template"]:
        values = _VALUES.finditer(found.string, *found.span("arguments")) if found["arguments"] else ()
        return Call(_name(found, "template", origin), tuple([_name(each, 0, origin) for each in values]), span)
    if found["mark"]:
        return MarkUse(_name(found, "mark", origin), span)
    attribute = _name(found, "attribute", origin)
    return Relation("=", PathNode("^", (StepNode((attribute,)),), attribute.span), _name(found, "value", origin), span)


def _name(found: re.Match[str], group: int | str, origin: Origin) -> Name:
    text, span = unicodedata.normalize("NFC", found[group]), Span(origin, *found.span(group))
    return Name(text[1:-1], span, True) if text[0] == '"' else Name(text, span)
