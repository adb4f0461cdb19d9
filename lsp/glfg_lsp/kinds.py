"""The protocol's nearest kind for each kind of name or statement in a spec."""

from typing import NamedTuple

from lsprotocol.types import CompletionItemKind as Item
from lsprotocol.types import SymbolKind


class Kind(NamedTuple):
    token: str
    symbol: SymbolKind = SymbolKind.Object
    item: Item = Item.Text


_CATEGORY = Kind("type", SymbolKind.Struct, Item.Struct)
_ATTRIBUTE = Kind("property", SymbolKind.Property, Item.Property)
_MACRO = Kind("macro", SymbolKind.Function, Item.Function)
_RULE = Kind("function", SymbolKind.Method, Item.Method)
_SET = Kind("enum", SymbolKind.Enum, Item.Enum)
_KINDS = {
    "class": Kind("class", SymbolKind.Class, Item.Class),
    "lexicon": Kind("namespace", SymbolKind.Namespace, Item.Module),
    "entry": Kind("variable", SymbolKind.Variable, Item.Variable),
    "value": Kind("enumMember", SymbolKind.EnumMember, Item.EnumMember),
    "symbol": Kind("string", SymbolKind.String, Item.Constant),
    "mark": Kind("decorator", SymbolKind.Constant, Item.Constant),
    "parameter": Kind("parameter", SymbolKind.TypeParameter, Item.Variable),
    "test": Kind("string", SymbolKind.Event),
    "keyword": Kind("keyword", SymbolKind.Key, Item.Keyword),
    **dict.fromkeys(("category", "word", "rule"), _CATEGORY),
    **dict.fromkeys(("attribute", "feature"), _ATTRIBUTE),
    **dict.fromkeys(("template", "routine"), _MACRO),
    **dict.fromkeys(("set", "table", "alphabet", "script"), _SET),
    **dict.fromkeys(("file", "include"), Kind("string", SymbolKind.File, Item.File)),
    **{name: Kind(name) for name in ("comment", "string", "number", "operator")},
}
TOKEN_TYPES = sorted({kind.token for kind in (*_KINDS.values(), _RULE)})


def kind_of(name: str) -> Kind:
    """Any other named thing is some sort of rule."""
    return _KINDS.get(name, _RULE)
