"""Regression runs: what a grammar made of some inputs, saved as JSON lines and compared later."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from glfg.compiler.testing import Outcome
from glfg.render.differences import difference_lines, differences
from glfg.render.records import Record, json_line
from glfg.render.style import Role, Style, counted, indented
from glfg.spec.decoding import UnreadableFileError
from glfg.spec.topics.tests import FormTest
from glfg.syntax.results import ParseResult

FORMAT, VERSION = "glfg-run", 1
REGRESSIONS = ("gained", "lost", "changed")
VERDICTS = (*REGRESSIONS, "new", "dropped", "same")
_ROLES: dict[str, Role] = {"gained": "good", "lost": "error", "changed": "warning"}
_NOUNS = {"sentence": ("parse", "parses"), "word": ("analysis", "analyses"), "form": ("form", "forms")}
_NUMBERS = ("$id", "$ref", "$token")
_MOST_DIFFERENCES = 6


@dataclass(frozen=True, slots=True)
class Item:
    """One input, and its `results`, best first: each has `f`, an f-structure, and a word's has its `text` too."""

    kind: str
    text: str
    results: list[Record]
    tokens: list[str]
    failure: str | None = None

    @property
    def summary(self) -> str:
        if self.results:
            return counted(len(self.results), *_NOUNS[self.kind])
        return f"no {_NOUNS[self.kind][0]}" + f" [{self.failure}]" * bool(self.failure)


@dataclass(frozen=True, slots=True)
class Run:
    """`source` is "tests" or "sentences". Items are keyed by kind and text."""

    grammar: str
    source: str
    items: dict[tuple[str, str], Item]

    @classmethod
    def of(cls, grammar: str, source: str, items: Iterable[Item]) -> "Run":
        return cls(grammar, source, {(item.kind, item.text): item for item in items})


@dataclass(frozen=True, slots=True)
class Change:
    """`verdict` is one of `VERDICTS`. `item` is the input as it is now, or as it was if it has been dropped."""

    verdict: str
    item: Item
    before: Item | None = None


def sentence_item(result: ParseResult) -> Item:
    results = [{"f": parse.f} for parse in result.parses]
    reason = result.failure.reason if result.failure else None
    return Item("sentence", result.sentence, results, list(result.tokens), reason)


def outcome_item(outcome: Outcome) -> Item:
    statement, found = outcome.statement, outcome.found
    if isinstance(found, ParseResult):
        return sentence_item(found)
    results: list[Record] = [
        {"text": each, "f": {}}
        if isinstance(each, str)
        else {"text": f"{each.category} {' + '.join(part.form for part in each.morphemes)}", "f": each.features}
        for each in found
    ]
    if isinstance(statement, FormTest):
        return Item("form", outcome.request, results, [])
    return Item("word", statement.text.text, results, [])


def run_text(run: Run) -> str:
    """The header's count of items tells a whole file from one that was cut short."""
    header = {"format": FORMAT, "version": VERSION, "grammar": run.grammar, "source": run.source}
    records = [header | {"items": len(run.items)}, *map(asdict, run.items.values())]
    return "".join(json_line(record) + "\n" for record in records)


def is_header(line: str) -> bool:
    return _record(line).get("format") == FORMAT


def read_run(text: str, path: str) -> Run:
    """Raises `UnreadableFileError`."""
    numbered = enumerate(text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), 1)
    lines = [(number, line) for number, line in numbered if line.strip()]
    if not lines or not is_header(lines[0][1]):
        raise UnreadableFileError(path, "it is not a run that `glfg test --save` wrote")
    header = _record(lines[0][1])
    if (version := header.get("version")) != VERSION:
        cause = f"it has format version {json.dumps(version)}, and this glfg reads only version {VERSION}"
        raise UnreadableFileError(path, cause)
    items = [_item(line, number, path) for number, line in lines[1:]]
    if header.get("items") != len(items):
        raise UnreadableFileError(path, f"it should hold {header.get('items')} items, but has {len(items)}")
    return Run.of(str(header.get("grammar")), str(header.get("source")), items)


def _record(line: str) -> Record:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) else {}


def _item(line: str, number: int, path: str) -> Item:
    match _record(line):
        case {"kind": str(kind), "text": str(text), "results": list(results), "tokens": list(tokens)} as record if (
            kind in _NOUNS and all(isinstance(token, str) for token in tokens) and all(map(_is_result, results))
        ):
            return Item(kind, text, results, tokens, record.get("failure"))
    raise UnreadableFileError(path, f"line {number} is damaged")


def _is_result(result: Any) -> bool:
    return isinstance(result, dict) and isinstance(result.get("f"), dict) and _is_value(result["f"])


def _is_value(value: Any) -> bool:
    if isinstance(value, dict):
        return all(
            type(part) is int and part >= 0 if name in _NUMBERS else name[:1] == "$" or _is_value(part)
            for name, part in value.items()
        )
    return all(map(_is_value, value)) if isinstance(value, list) else isinstance(value, str)


def compare(before: Run, now: Run) -> Iterator[Change]:
    """The reason for a failure is no part of the outcome, and nor is the tree."""
    for key, item in now.items.items():
        old = before.items.get(key)
        if old is None:
            yield Change("new", item)
        elif _keys(old) == _keys(item):
            yield Change("same", item, old)
        else:
            yield Change("changed" if old.results and item.results else "gained" if item.results else "lost", item, old)
    yield from (Change("dropped", item) for key, item in before.items.items() if key not in now.items)


def _keys(item: Item) -> list[str]:
    return [json.dumps(_canonical(result), sort_keys=True) for result in item.results]


def _canonical(value: Any) -> Any:
    """Without the order of a set's members, or the numbers of the tags."""
    if isinstance(value, list):
        return sorted(map(_canonical, value), key=lambda member: json.dumps(member, sort_keys=True))
    if isinstance(value, dict):
        return {name: name in ("$id", "$ref") or _canonical(part) for name, part in value.items()}
    return value


def change_record(change: Change) -> Record:
    item, dropped = change.item, change.verdict == "dropped"
    before = item if dropped else change.before
    return {
        "change": change.verdict,
        "kind": item.kind,
        "text": item.text,
        "before": before and before.summary,
        "now": None if dropped else item.summary,
        "details": _details(change, Style()),
    }


def change_text(change: Change, style: Style) -> str:
    item, before = change.item, change.before
    summary = f"{before.summary} → {item.summary}" if before and before.summary != item.summary else item.summary
    label = style(f"{change.verdict:<8}", _ROLES.get(change.verdict, "faint"))
    heading = f"{label}{style(item.text, 'strong')}: {style(summary)}"
    return "\n".join([heading, *(indented(line, " " * 10) for line in _details(change, style))])


def _details(change: Change, style: Style) -> list[str]:
    if change.verdict != "changed" or change.before is None:
        return []
    before, now = change.before, change.item
    old, new = _keys(before), _keys(now)
    noun = _NOUNS[now.kind][0]
    if _texts(before.results) != _texts(now.results):
        return [style(f"{when}: {_texts(item.results)}") for when, item in (("was", before), ("now", now))]
    place = next((place for place, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1]), None)
    if place is None:
        return [f"the best {noun} is the same"]
    moved = f"; it is the former {noun} {old.index(new[place]) + 1}" if new[place] in old else ""
    found = differences(before.results[place]["f"], now.results[place]["f"], now.tokens)
    heading = f"{noun} {place + 1} differs" if place else f"the best {noun} differs"
    return [heading + moved, *difference_lines(found, ("was", "now"), style, _MOST_DIFFERENCES)]


def _texts(results: Sequence[Record]) -> str:
    return ", ".join(str(result["text"]) for result in results if "text" in result)
