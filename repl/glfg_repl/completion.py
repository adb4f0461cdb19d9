"""Completion, as a function from the text before the cursor to suggestions."""

import os
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from glfg.compiler.grammar import Grammar, RequestError
from glfg.compiler.locate import bundled_names
from glfg_repl import names
from glfg_repl.breakpoints import FAIL, OPERATORS
from glfg_repl.commands import COMMANDS, find_command
from glfg_repl.commands.exporting import FORMATS
from glfg_repl.commands.general import SETTINGS, setting_values
from glfg_repl.session import CommandError
from glfg_repl.workspace import Workspace

MOST_SUGGESTIONS = 200
_STEMS_INFLECTED = 3
_LONGEST_STEM = 40

_Options = Iterable[tuple[str, str]]


class Suggestion(NamedTuple):
    """`text` takes the place of the last `replaces` characters."""

    text: str
    replaces: int
    note: str = ""


def suggestions(workspace: Workspace, text: str) -> list[Suggestion]:
    text = text.lstrip()
    *earlier, typed = text.split(" ")
    if text.startswith(":") and not earlier:
        return _matching(((f":{name}", command.summary) for name, command in COMMANDS.items()), typed)
    try:
        kinds = find_command(earlier[0][1:]).completes if text.startswith(":") else ("word",)
    except CommandError:
        return []
    arguments = list(filter(None, earlier[1:]))
    kind = kinds[min(len(arguments), len(kinds) - 1)] if kinds else ""
    if kind == "grammar":  # its one argument may hold spaces
        typed = text.partition(" ")[2].lstrip()
    elif kind == "feature" and "=" in typed:
        attribute, _, typed = typed.partition("=")
        return _matching(_defined(workspace, "value", attribute), typed)
    return _matching(_options(workspace, kind, arguments, unicodedata.normalize("NFC", typed)), typed)


def _matching(options: _Options, typed: str) -> list[Suggestion]:
    prefix = unicodedata.normalize("NFC", typed)
    found: dict[str, str] = {}
    for text, note in options:
        if text.startswith(prefix) and len(found) < MOST_SUGGESTIONS:
            found.setdefault(text, note)
    return [Suggestion(text, len(typed), note) for text, note in found.items()]


def _options(workspace: Workspace, kind: str, arguments: list[str], typed: str) -> _Options:
    grammar = workspace.best
    operators = _plain([*OPERATORS, FAIL])
    match kind:
        case "command":
            return ((name, command.summary) for name, command in COMMANDS.items())
        case "grammar":
            return [*((name, "bundled") for name in bundled_names()), *_paths(typed, ".glfg")]
        case "export":
            return [*_plain(FORMATS), *_paths(typed)]
        case "path":
            return _paths(typed)
        case "file":
            return _files(workspace)
        case "name":
            return [*_defined(workspace), *_stems(grammar, typed), *_files(workspace)]
        case "word":
            return _words(grammar, typed)
        case "lemma":
            return _lemmas(grammar, typed)
        case "feature" if arguments[-1] == "+":
            return _defined(workspace, "entry")
        case "feature":
            return ((f"{name}=", note) for name, note in _defined(workspace, "attribute"))
        case "attribute":
            return _defined(workspace, "attribute")
        case "operator":
            return operators
        case "breakpoint":
            return [
                *operators,
                *_defined(workspace, "attribute"),
                *_files(workspace),
                *(_words(grammar, typed) if typed else ()),
            ]
        case "setting":
            return SETTINGS.items()
        case "setting value":
            return _plain(setting_values(grammar, arguments[0]))
    return ()


def _files(workspace: Workspace) -> _Options:
    return ((name, "file") for name in names.file_names(workspace.latest))


def _plain(texts: Iterable[str]) -> _Options:
    return ((text, "") for text in texts)


def _defined(workspace: Workspace, kind: str | None = None, scope: str | None = None) -> _Options:
    found = (each for each in workspace.latest.index.definitions(kind) if scope in (None, each.scope))
    return ((each.name, names.described(each)) for each in found)


def _paths(typed: str, suffix: str = "") -> _Options:
    folder, start = os.path.split(typed)
    try:
        with os.scandir(os.path.expanduser(folder) or ".") as entries:
            found = [entry.name + os.sep * entry.is_dir() for entry in entries]
    except (OSError, ValueError):
        return ()
    wanted = (name for name in found if name.endswith((os.sep, suffix)) and (start or not name.startswith(".")))
    return _plain(os.path.join(folder, name) for name in sorted(wanted))


def _stems(grammar: Grammar, typed: str) -> _Options:
    spelled = _spelled_stems(grammar, grammar._morphology.grammar.orthography.in_script(typed))
    return ((form, gloss) for form, gloss in spelled if form.startswith(typed))


@lru_cache(maxsize=2)
def _spelled_stems(grammar: Grammar, in_script: bool) -> list[tuple[str, str]]:
    words = grammar._morphology.grammar
    stems = [morpheme for name in sorted(words.stem_classes) for morpheme in words.lexicon.get(name, ())]
    found = {words.orthography.write(each.coded, in_script): each.atoms.get("PRED", "") for each in stems[::-1]}
    return sorted((dict.fromkeys(words.literals, "") | found).items())


def _lemmas(grammar: Grammar, typed: str) -> Iterator[tuple[str, str]]:
    for stem, gloss in islice(_stems(grammar, typed), MOST_SUGGESTIONS):
        own = [each for each in grammar.analyze(stem) if len(each.morphemes) == 1]
        lemmas = [(each.lemma, each.morphemes[0].atoms.get("PRED", "")) for each in own]
        yield from lemmas or [(lemma, gloss) for lemma in _lemmas_of_bound(grammar, stem)] or [(stem, gloss)]


def _lemmas_of_bound(grammar: Grammar, stem: str) -> list[str]:
    """For a stem that is no word by itself."""
    morphology = grammar._morphology
    words, listed = morphology.grammar, morphology.morphemes(stem)
    coded = (morphology._lemmatizer.lemma((each,)) for each in listed if each.class_name in words.stem_classes)
    return [words.orthography.write(each, words.orthography.in_script(stem)) for each in dict.fromkeys(coded)]


def _words(grammar: Grammar, typed: str) -> Iterator[tuple[str, str]]:
    """The stems that begin with the text, then the inflected forms of the longest stems that it begins with."""
    yield from _stems(grammar, typed)
    starts = (typed[:cut] for cut in range(min(len(typed), _LONGEST_STEM), 0, -1))
    stems = (start for start in starts if grammar._morphology.morphemes(start))
    for stem in islice(stems, _STEMS_INFLECTED):
        yield from _forms(grammar, stem)


@lru_cache(maxsize=16)
def _forms(grammar: Grammar, stem: str) -> list[tuple[str, str]]:
    forms = []
    for lemma in dict.fromkeys([stem, *(analysis.lemma for analysis in grammar.analyze(stem))]):
        with suppress(RequestError):
            forms += [(form, f"form of {lemma}") for form in grammar.generate(lemma, all_forms=True)]
    return sorted(forms, key=lambda form: len(form[0]))
