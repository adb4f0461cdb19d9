"""What tells two parses apart, word by word."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from glfg.features.values import PRED, TOKEN
from glfg.render.matrices import attributes_of, word_of
from glfg.render.style import PLAIN, Style, shortened, tallied
from glfg.render.trees import branches
from glfg.syntax.results import Parse

FUNCTION = "function"
ABSENT = "none"
_LONGEST_PHRASE = 40

_Facts = dict[str, dict[str, list[str]]]


class Difference(NamedTuple):
    """An `aspect` of a word, its function or one of its attributes, and the value of it on each side."""

    word: str
    aspect: str
    first: str
    second: str


def differences(first: Mapping[str, Any], second: Mapping[str, Any], tokens: Sequence[str]) -> list[Difference]:
    """Of two f-structures for the same tokens; the differences in function come first.

    >>> dog = {"PRED": "dog", "$token": 0}
    >>> differences({"SUBJ": dog}, {"OBJ": dog}, ["dogs"])
    [Difference(word='dogs', aspect='function', first='SUBJ', second='OBJ')]
    """
    sides = _facts(first, tokens), _facts(second, tokens)
    found = []
    for word in sides[0] | sides[1]:
        ours, theirs = (side.get(word, {}) for side in sides)
        for aspect in ours | theirs if (ours and theirs) or not word else (FUNCTION,):
            values = [", ".join(sorted(facts.get(aspect, ()))) or ABSENT for facts in (ours, theirs)]
            if values[0] != values[1]:
                found.append(Difference(word, aspect, *values))
    return sorted(found, key=lambda difference: difference.aspect != FUNCTION)


def _facts(root: Mapping[str, Any], tokens: Sequence[str]) -> _Facts:
    """Each word's functions and atoms. What has no PRED counts as a part of the word that holds it."""
    facts: _Facts = defaultdict(lambda: defaultdict(list))
    shared: dict[int, str] = {}

    def visit(value: Any, holder: str, path: tuple[str, ...]) -> None:
        if isinstance(value, list):
            for member in value:
                visit(member, holder, path)
        elif not isinstance(value, Mapping):
            facts[holder][" ".join(path)].append(str(value))
        elif PRED in value or "$ref" in value:
            function = " ".join(path) + f" of {holder}" * bool(holder) if path else "head of the sentence"
            number = value.get("$id", value.get("$ref"))
            word = shared.get(number) or _name(value, tokens) or f"{value.get(PRED, '…')} as {function}"
            facts[word][FUNCTION].append(function)
            if number not in shared:
                shared.update({} if number is None else {number: word})
                for name, part in attributes_of(value).items():
                    visit(part, word, (name,))
        else:
            for name, part in attributes_of(value).items():
                visit(part, holder, (*path, name))

    visit(root, "", ())
    return facts


def _name(f: Mapping[str, Any], tokens: Sequence[str]) -> str | None:
    word = word_of(f, tokens)
    return f"{word} (word {f[TOKEN] + 1})" if word and tokens.count(word) > 1 else word


def difference_lines(found: Sequence[Difference], labels: tuple[str, str], style: Style, most: int) -> list[str]:
    """A line for each of the first `most`."""
    one, other = (style(f"{label}:", "faint") for label in labels)
    lines = [
        f"{style(each.word, 'strong')} {style(each.aspect, 'name')}".lstrip()
        + f"  {one} {style(each.first)}  {other} {style(each.second)}"
        for each in found[:most]
    ]
    return lines + [style(f"and {len(found) - most} more", "faint")] * (len(found) > most)


def comparison_text(
    parses: Sequence[Parse], numbers: tuple[int, int], tokens: Sequence[str], style: Style = PLAIN, most: int = 40
) -> str:
    """How two of a sentence's parses, numbered from 1, differ in f-structure, tree and cost."""
    first, second = (parses[number - 1] for number in numbers)
    found = differences(first.f, second.f, tokens)
    ours, theirs = _phrases(first, tokens), _phrases(second, tokens)
    if ours != theirs:
        only = (
            [text for key, text in one.items() if key not in other] for one, other in ((ours, theirs), (theirs, ours))
        )
        found.append(Difference("", "tree", *(", ".join(texts) or ABSENT for texts in only)))
    if first.marks != second.marks:
        costs = (f"{each.cost} ({tallied(each.marks)})" if each.marks else "0" for each in (first, second))
        found.append(Difference("", "cost", *costs))
    lines = difference_lines(found, (f"in {numbers[0]}", f"in {numbers[1]}"), style, most)
    return "\n".join(lines) or "every word has the same function and features in both"


def _phrases(parse: Parse, tokens: Sequence[str]) -> dict[tuple[str, int, int], str]:
    return {
        (node.category, node.start, node.end): (
            f"{node.category} [{shortened(' '.join(tokens[node.start : node.end]), _LONGEST_PHRASE)}]"
        )
        for node, _ in branches(parse.c)
    }
