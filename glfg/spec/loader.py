"""Follows includes from a root file, taking text from a source provider."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field

from glfg.spec.decoding import UnreadableFileError, read_text
from glfg.spec.diagnostic import Diagnostic, Edit, Fix, Related, closest
from glfg.spec.folders import identity
from glfg.spec.nodes import Statement
from glfg.spec.reader import FileSpec, read_file
from glfg.spec.source import SourceFile
from glfg.spec.topics.declarations import Include

MAX_INCLUDE_DEPTH = 32

SourceProvider = Callable[[str], str]
"""An absolute path -> its text. Raises `UnreadableFileError`."""


@dataclass(slots=True)
class Spec:
    """The statements of a root file and all that it includes, each file read once."""

    root: str
    files: dict[str, SourceFile] = field(default_factory=dict)
    reads: dict[str, FileSpec] = field(default_factory=dict)
    """What could be read of each file."""
    statements: list[Statement] = field(default_factory=list)
    diagnostics: list[Diagnostic] = field(default_factory=list)
    doubtful: set[str] = field(default_factory=set)
    """Words of the statements that could not be read: they may be declared there."""
    missing: list[str] = field(default_factory=list)
    """Included files that could not be read: anything may be declared there."""


class Loader:
    """Loads a spec, again and again; each time it reads only what changed."""

    def __init__(self, provider: SourceProvider = read_text) -> None:
        self._provider = provider
        self._read: dict[str, FileSpec] = {}

    def load(self, root: str) -> Spec:
        """Raises `UnreadableFileError` for the root alone; all else is a diagnostic."""
        spec = Spec(os.path.abspath(root))
        self._add(spec, self._file(spec.root), {identity(root): None}, set())
        self._read = {path: self._read[path] for path in spec.files}
        return spec

    def _file(self, path: str) -> FileSpec:
        text, earlier = self._provider(path), self._read.get(path)
        if earlier is None or earlier.file.text != text:
            self._read[path] = read_file(SourceFile(path, text), earlier)
        return self._read[path]

    def _add(self, spec: Spec, read: FileSpec, trail: dict[str, Include | None], seen: set[str]) -> None:
        spec.files[read.file.path], spec.reads[read.file.path] = read.file, read
        spec.diagnostics += read.diagnostics
        spec.doubtful |= read.doubtful
        for statement in read.statements:
            spec.statements.append(statement)
            if not isinstance(statement, Include):
                continue
            path = included_path(statement)
            real = identity(path)
            if real in trail:
                spec.diagnostics.append(_cycle(statement, real, trail))
            elif len(trail) > MAX_INCLUDE_DEPTH:
                message = f"includes are nested more than {MAX_INCLUDE_DEPTH} deep"
                spec.diagnostics.append(Diagnostic("limit", message, statement.path.span))
                spec.missing.append(path)
            elif real not in seen:
                try:
                    included = self._file(path)
                except UnreadableFileError as error:
                    spec.diagnostics.append(_missing(statement, error))
                    spec.missing.append(path)
                else:
                    seen.add(real)
                    self._add(spec, included, {**trail, real: statement}, seen)


def included_path(include: Include) -> str:
    return os.path.normpath(os.path.join(os.path.dirname(include.span.path), include.path.text))


def _cycle(include: Include, real: str, trail: dict[str, Include | None]) -> Diagnostic:
    loop = list(trail)[list(trail).index(real) :]
    names = " -> ".join(os.path.basename(path) for path in [*loop, real])
    related = tuple(Related("included here", step.path.span) for path in loop[1:] if (step := trail[path]))
    message = f"files include one another in a loop: {names}"
    return Diagnostic("include-cycle", message, include.path.span, related=related, help="remove this include")


def _missing(include: Include, error: UnreadableFileError) -> Diagnostic:
    folder, name = os.path.split(error.path)
    try:
        beside = [other for other in os.listdir(folder) if other.endswith(".glfg")]
    except (OSError, ValueError):
        beside = []
    stems = {other.removesuffix(".glfg") for other in beside} - {os.path.basename(include.span.path)[:-5]}
    message, fixes = f"cannot include {include.path.text}: {error.cause}", []
    if name not in beside and (stem := closest(name.removesuffix(".glfg"), stems) or (name in stems and name)):
        guess = f"{include.path.text.removesuffix(name)}{stem}.glfg"
        message += f"; did you mean {guess}?"
        fixes.append(Fix(f"Change to {guess}", (Edit(include.path.span, f'"{guess}"'),)))
    help_ = "the path is relative to the including file"
    return Diagnostic("include-missing", message, include.path.span, help=help_, fixes=tuple(fixes))
