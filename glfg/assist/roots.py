"""Which grammars a file belongs to, found by skimming the files around it for `include`."""

import os
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from glfg.assist.files import Files
from glfg.compiler.locate import ROOT_FILE
from glfg.spec.folders import SUFFIX, spec_files

MOST_FOLDERS = MOST_FILES = 2000
LEVELS_UP = 4
_LONGEST_INCLUDE = 1000
_KEYWORD = re.compile("include|grammar")
_SKIM = re.compile(r'//[^\r\n]*|include\s*"([^"\r\n]*)"|"[^"\r\n]*"|(?<![^\s;\ufeff])(grammar)[ \t]+[^\s:;=]+\s*;')


class _Skimmed(NamedTuple):
    text: str
    includes: tuple[str, ...]
    is_root: bool


class RootFinder:
    """A root is a grammar.glfg, or a file with a `grammar` statement; failing those, a file that none includes."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self._listed: list[str] = []
        self._skimmed: dict[str, _Skimmed] = {}
        self._includers: dict[str, list[str]] = {}

    def list_folders(self, folders: Iterable[str]) -> None:
        self._listed = [path for each in folders for path in islice(spec_files(each, MOST_FOLDERS), MOST_FILES)]

    def survey(self) -> None:
        """Looks at the listed files, the open ones, those in the folders above these, and all that they include."""
        opened = list(self._files.opened.values())
        above = dict.fromkeys(folder for path in opened for folder in _folders_above(path))
        waiting = [*opened, *self._listed, *(path for folder in above for path in _beside(folder))]
        earlier, self._skimmed, self._includers = self._skimmed, {}, {}
        seen = set()
        for path in waiting:
            known = self._files.identity(path)
            if known in seen or (text := self._files.peek(path)) is None:
                continue
            seen.add(known)
            skimmed = earlier.get(path)
            skimmed = self._skimmed[path] = skimmed if skimmed and skimmed.text == text else _skim(path, text)
            waiting += skimmed.includes
            for included in skimmed.includes:
                self._includers.setdefault(self._files.identity(included), []).append(path)

    def is_root(self, path: str) -> bool:
        return path in self._skimmed and self._skimmed[path].is_root

    def listed_roots(self) -> list[str]:
        return [path for path in self._listed if self.is_root(path)]

    def roots_of(self, path: str) -> list[str]:
        reached = [path]
        for each in reached:
            reached += [other for other in dict.fromkeys(self._including(each)) if other not in reached]
        tops = [each for each in reached if not self._including(each)]
        return [each for each in reached if self.is_root(each)] or tops or [path]

    def likely_root(self, path: str) -> str | None:
        """The nearest grammar.glfg, for a file that is no root and that no root includes."""
        roots = (os.path.join(folder, ROOT_FILE) for folder in _folders_above(path))
        return None if self.is_root(path) else next((each for each in roots if self._files.peek(each)), None)

    def _including(self, path: str) -> list[str]:
        return self._includers.get(self._files.identity(path), [])


def _skim(path: str, text: str) -> _Skimmed:
    found = [match.groups() for match in _near_keywords(text)]
    folder, name = os.path.split(path)
    includes = tuple(os.path.normpath(os.path.join(folder, included)) for included, _ in found if included)
    return _Skimmed(text, includes, name == ROOT_FILE or any(keyword for _, keyword in found))


def _near_keywords(text: str) -> Iterator[re.Match[str]]:
    """Comments and strings end with their line, so only the lines that have a keyword need be read."""
    done = 0
    for keyword in _KEYWORD.finditer(text):
        if keyword.start() >= done:
            start = max(done, text.rfind("\n", done, keyword.start()) + 1)
            line_end = text.find("\n", keyword.end()) % (len(text) + 1)
            for match in _SKIM.finditer(text, start, line_end + _LONGEST_INCLUDE):
                if match.start() >= line_end:
                    break
                start = match.end()
                yield match
            done = max(start, line_end)


def _folders_above(path: str) -> Iterator[str]:
    for _ in range(LEVELS_UP):
        path = os.path.dirname(path)
        yield path


def _beside(folder: str) -> list[str]:
    try:
        return sorted(os.path.join(folder, name) for name in os.listdir(folder) if name.endswith(SUFFIX))[:MOST_FILES]
    except (OSError, ValueError):
        return []
