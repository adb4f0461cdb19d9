"""What a keyword means where it stands. Topics may share a keyword, each with a meaning of its own."""

import re
from functools import cache
from pathlib import Path

from glfg.spec import topics

_RULE_NAME = re.compile(r"^[?!]?([a-z_]+):|-> ([a-z_]+)$", re.MULTILINE)


def meaning(keyword: str, rule: str = "") -> str:
    """`rule` is the lark rule that holds the keyword. Without one, it is taken to open a statement."""
    own = _keywords_by_rule().get(rule or topics.statement_rules().get(keyword, ""), {})
    return own.get(keyword) or next(
        (each.KEYWORDS[keyword] for each in topics.topics() if keyword in each.KEYWORDS), ""
    )


@cache
def _keywords_by_rule() -> dict[str, dict[str, str]]:
    return {
        name or alias: topic.KEYWORDS
        for topic in topics.topics()
        for name, alias in _RULE_NAME.findall(
            Path(str(topic.__file__)).with_suffix(".lark").read_text(encoding="utf-8")
        )
    }
