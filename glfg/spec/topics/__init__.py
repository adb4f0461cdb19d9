"""The statements of the spec language, a topic to a pair of files.

`TOPIC.lark` holds the lark rules. `TOPIC.py` holds the node types and these names:

- `Builder`, a `BaseBuilder` with a method for each lark rule;
- `STATEMENTS`: the keyword that opens a statement -> its lark rule;
- `BLOCKS`: those keywords whose statement may end at `}` instead of `;`;
- `KEYWORDS`: every keyword and operator of the topic -> a line on what it means;
- `TERMINALS`: each named terminal -> what a syntax error calls it.

The reader, formatter, server and highlighter all learn the language from here.
"""

import importlib
import pkgutil
from functools import cache
from types import ModuleType


@cache
def topics() -> tuple[ModuleType, ...]:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__))
    return tuple(importlib.import_module(f"{__name__}.{name}") for name in names)


@cache
def statement_rules() -> dict[str, str]:
    return {keyword: rule for topic in topics() for keyword, rule in topic.STATEMENTS.items()}


@cache
def block_keywords() -> frozenset[str]:
    return frozenset(keyword for topic in topics() for keyword in topic.BLOCKS)


@cache
def keywords() -> dict[str, str]:
    return {keyword: meaning for topic in topics() for keyword, meaning in topic.KEYWORDS.items()}


@cache
def terminals() -> dict[str, str]:
    return {name: wording for topic in topics() for name, wording in topic.TERMINALS.items()}
