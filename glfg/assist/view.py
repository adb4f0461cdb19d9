"""One file of a compiled grammar, and what stands at each place in it."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

from glfg.assist.project import Project
from glfg.compiler.compile import Compilation
from glfg.spec.lexemes import Lexeme, file_lexemes, pieces
from glfg.spec.nodes import Statement
from glfg.spec.reader import FileSpec
from glfg.spec.source import SourceFile, Span
from glfg.spec.topics.declarations import Entry, Lexicon


@dataclass
class View:
    """It holds only until the project is compiled again."""

    project: Project
    compilation: Compilation
    path: str

    @property
    def read(self) -> FileSpec:
        return self.compilation.spec.reads[self.path]

    @property
    def file(self) -> SourceFile:
        return self.read.file

    @cached_property
    def pieces(self) -> list[tuple[Span, str]]:
        return pieces(self.read)

    def of(self, path: str) -> "View":
        """Another file of the same grammar."""
        return View(self.project, self.compilation, path)

    def piece_at(self, offset: int) -> tuple[Span, str] | None:
        """The last statement or entry that begins at or before an offset, readable or not."""
        place = bisect_right(self.pieces, offset, key=lambda piece: piece[0].start)
        return self.pieces[place - 1] if place else None

    def statement_at(self, offset: int) -> Statement | None:
        return next((each for each in self.read.statements if each.span.start <= offset < each.span.end), None)

    def entry_at(self, offset: int) -> Entry | None:
        block = self.statement_at(offset)
        entries = block.entries if isinstance(block, Lexicon) else ()
        return next((each for each in entries if each.span.start <= offset < each.span.end), None)

    def lexeme_at(self, offset: int) -> Lexeme | None:
        """The lexeme under a cursor, or else the one that ends at it."""
        near = (each for piece in file_lexemes(self.read, offset, offset) for each in piece)
        touching = [each for each in near if each.start <= offset <= each.end]
        return touching[-1] if touching else None

    def span_of(self, lexeme: Lexeme) -> Span:
        return self.file.span(lexeme.start, lexeme.end)
