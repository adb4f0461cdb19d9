"""One grammar that is being edited: its latest compilation, and what its tests have said."""

import logging
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from glfg.assist.files import Files
from glfg.assist.tester import Verdict
from glfg.compiler.compile import Compilation, Compiler
from glfg.spec.decoding import UnreadableFileError
from glfg.spec.diagnostic import Diagnostic, Related
from glfg.spec.topics.tests import TestStatement

_LOG = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class TestState:
    """`verdict` is the last that a test of this text got; it is `fresh` if no edit has come since."""

    statement: TestStatement
    verdict: Verdict | None
    fresh: bool


class Project:
    """`stray_from` is the root that probably ought to include this one, which is then checked for syntax only."""

    def __init__(self, root: str, files: Files) -> None:
        self.root = root
        self.stray_from: str | None = None
        self.compilation: Compilation | None = None
        self.serial = 0
        """Tells the test results of this compilation from those of earlier ones."""
        self._files = files
        self._compiler = Compiler(self._read)
        self._texts: dict[str, str | None] = {}
        self._overlay: Mapping[str, str] = {}
        self._verdicts: dict[tuple[str, str], Verdict] = {}

    @property
    def is_stale(self) -> bool:
        changed = (self._files.peek(path) != text for path, text in self._texts.items())
        return not self._texts or bool(self._overlay) or any(changed)

    @property
    def is_testable(self) -> bool:
        return bool(self.compilation and self.compilation.grammar and not self.stray_from)

    def compile(self, overlay: Mapping[str, str] | None = None) -> None:
        """With an `overlay` of texts it is a trial, after which the project is stale."""
        self._texts, self._overlay, self.compilation = {}, overlay or {}, None
        try:
            self.compilation = self._compiler.compile(self.root)
        except UnreadableFileError:
            pass
        except Exception:
            _LOG.exception("the compiler failed on %s", self.root)
            self._compiler = Compiler(self._read)
        else:
            present = {(each.span.path, each.span.text) for each in self.compilation.context.statements(TestStatement)}
            self._verdicts = {key: verdict for key, verdict in self._verdicts.items() if key in present}

    def path_of(self, path: str) -> str | None:
        """What the grammar calls a file, if it has it."""
        known, identity = self._files.identity(path), self._files.identity
        paths = self.compilation.spec.files if self.compilation else ()
        return next((each for each in paths if identity(each) == known), None)

    def record(self, verdict: Verdict) -> bool:
        """Whether it changes what the user sees: a diagnostic, or a note in an open file."""
        if verdict.serial != self.serial:
            return False
        earlier = self._verdicts.get((verdict.path, verdict.text), verdict)
        self._verdicts[verdict.path, verdict.text] = verdict
        return bool(verdict.message or earlier.message) or self._files.identity(verdict.path) in self._files.opened

    def tests(self) -> Iterator[TestState]:
        for statement in self.compilation.context.statements(TestStatement) if self.compilation else ():
            verdict = self._verdicts.get((statement.span.path, statement.span.text))
            yield TestState(statement, verdict, verdict is not None and verdict.serial == self.serial)

    def diagnostics(self) -> list[Diagnostic]:
        """A failed test stays marked while it is run again, so that the mark does not flicker."""
        if self.compilation is None:
            return []
        if self.stray_from:
            return list(self.compilation.spec.diagnostics)
        found, files = list(self.compilation.diagnostics), self.compilation.spec.files
        for test in self.tests() if self.is_testable else ():
            if test.verdict and test.verdict.message is not None:
                failed = Diagnostic("test-failed", test.verdict.message, test.statement.text.span)
                places = test.verdict.related if test.fresh else ()
                related = (Related(say, files[path].span(start, end)) for say, path, start, end in places)
                found.append(replace(failed, related=tuple(related)))
        return found

    def _read(self, path: str) -> str:
        self._texts[path] = None
        text = self._texts[path] = self._overlay[path] if path in self._overlay else self._files.read(path)
        return text
