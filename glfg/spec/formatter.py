"""Lays a spec out: it sets indents and spaces, and keeps the author's line breaks and every comment."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby

from glfg.spec.diagnostic import Diagnostic, Edit
from glfg.spec.lexemes import COMMENT, Lexeme, file_lexemes
from glfg.spec.reader import FileSpec, read_file
from glfg.spec.source import SourceFile
from glfg.spec.spacing import gaps

INDENT = 2
COMMENT_GAP = 2
_LINE_END = re.compile(r"\r\n|\r|\n")
_SPACE = re.compile(r"[\s\ufeff]+")
_CLOSERS = (")", "]", "}")


class UnformattableError(ValueError):
    """The file has syntax errors, so what its layout should be is unknown."""

    def __init__(self, diagnostics: list[Diagnostic]) -> None:
        super().__init__(diagnostics)
        self.diagnostics = diagnostics


def formatted(file: SourceFile) -> str:
    r"""The file's text in the standard layout, with the line ending that it mostly has.

    >>> print(formatted(SourceFile("", "lexicon N{\ndog : PRED = hound,@count ;  // tame\n   }")), end="")
    lexicon N {
      dog: PRED=hound, @count;  // tame
    }
    """
    read = read_file(file)
    if read.diagnostics:
        raise UnformattableError(read.diagnostics)
    lines = _lines(read)
    _Indenter().indent([line for line in lines if line.code])
    _place_comments(lines)
    [(ending, _)] = Counter(_LINE_END.findall(file.text) or ["\n"]).most_common(1)
    text = "\ufeff" * file.text.startswith("\ufeff") + "".join(line.written(ending) for line in lines)
    return text if text == file.text or _says_the_same(read, text) else file.text


def layout_edits(file: SourceFile) -> list[Edit]:
    """`formatted`, as the least edits: only space changes, so an editor's cursor and marks stay where they are."""
    old, new, edits, position, other = file.text, formatted(file), [], 0, 0
    while old != new and (position < len(old) or other < len(new)):
        was, now = (gap[0] if gap else "" for gap in (_SPACE.match(old, position), _SPACE.match(new, other)))
        if was != now:
            edits.append(Edit(file.span(position, position + len(was)), now))
        position, other = position + len(was) + 1, other + len(now) + 1
    return edits


@dataclass(slots=True)
class _Word:
    """`was` is the column that the lexeme had; `at` is where it now stands, counted from the indent."""

    lexeme: Lexeme
    was: int
    at: int
    opens_piece: bool

    @property
    def sign(self) -> str:
        """Its text if it is punctuation. Some terminals end in the bracket that they open."""
        lexeme = self.lexeme
        return lexeme.text if lexeme.fixed or not lexeme.rules else "[" * lexeme.text.endswith("[")


@dataclass(slots=True)
class _Line:
    after_blank: bool
    code: list[_Word] = field(default_factory=list)
    text: str = ""
    comment: _Word | None = None
    indent: int = 0
    inner: int = 0
    """The indent of a comment that stands above the line."""
    column: int = 0
    """Where the comment goes."""

    @property
    def width(self) -> int:
        return self.indent + len(self.text) if self.code else 0

    def written(self, ending: str) -> str:
        code = " " * self.indent + self.text if self.code else ""
        whole = code.ljust(self.column) + self.comment.lexeme.text.rstrip() if self.comment else code
        return ending * self.after_blank + whole + ending


def _lines(read: FileSpec) -> list[_Line]:
    lines: list[_Line] = []
    file, last = read.file, 0
    for piece in file_lexemes(read):
        before = ["" if piece[0].text == ";" else " ", *gaps(piece, file.text)]
        for lexeme, gap in zip(piece, before, strict=True):
            number, column = file.position(lexeme.start)
            if number != last:
                lines.append(_Line(after_blank=bool(lines) and number > last + 1))
            line, last = lines[-1], number
            column -= 1 + (number == 1 and file.text.startswith("\ufeff"))
            if lexeme.terminal == COMMENT:
                line.comment = _Word(lexeme, column, 0, False)
            else:
                line.text += gap if line.code else ""
                line.code.append(_Word(lexeme, column, len(line.text), lexeme is piece[0]))
                line.text += lexeme.text
    return lines


@dataclass(slots=True)
class _Bracket:
    """An open bracket, or the file. `levels` has the old and the new indent of each run of continued lines."""

    indent: int
    holds_items: bool
    levels: list[tuple[int, int]] = field(default_factory=list)
    item_indent: int = 0


class _Indenter:
    """An item of a block is one step in. A continued line is one step further than the line that it was
    deeper than, unless the author lined it up under a word of the line above."""

    def __init__(self) -> None:
        self.open = [_Bracket(-INDENT, holds_items=True)]
        self.item_is_due = True

    def indent(self, lines: list[_Line]) -> None:
        blocks = _blocks([word for line in lines for word in line.code])
        for above, line in zip([None, *lines], lines, strict=False):
            self._place(line, above)
            indent = line.indent
            for word in line.code:
                bracket, sign = self.open[-1], word.sign
                if bracket.holds_items and (self.item_is_due or word.opens_piece):
                    bracket.levels = []
                    bracket.item_indent = bracket.indent + INDENT
                self.item_is_due = sign == ";"
                if sign in ("(", "[", "{"):
                    self.item_is_due = is_block = id(word) in blocks
                    base = bracket.item_indent if is_block and bracket.holds_items else indent
                    self.open.append(_Bracket(base, is_block, item_indent=base))
                elif sign in _CLOSERS and self.open[1:]:
                    closed = self.open.pop()
                    self.item_is_due, indent = closed.holds_items, min(indent, closed.indent)

    def _place(self, line: _Line, above: _Line | None) -> None:
        bracket, first = self.open[-1], line.code[0]
        line.inner = bracket.indent + INDENT
        if first.sign in _CLOSERS or (first.sign == "|" and first.lexeme.rule == "alternatives"):
            line.indent = self._under_opener(first, above) or max(bracket.indent, 0)
        elif bracket.holds_items and (self.item_is_due or first.opens_piece):
            line.indent = line.inner
        elif first.sign == "|" and first.was == 0 and len(self.open) == 1:
            line.indent = 0  # a rule's alternatives may hang in the margin
        else:
            line.indent = line.inner = self._continued(bracket, first, above)

    def _under_opener(self, first: _Word, above: _Line | None) -> int:
        """Alternatives may be stacked under the `{` that opens them."""
        for word in above.code if above and first.sign == "|" else ():
            if word.was == first.was and word.sign in ("{", "|") and above and (word.at or word.sign == "|"):
                return above.indent + word.at if word.at or above.indent > self.open[-1].indent else 0
        return 0

    def _continued(self, bracket: _Bracket, first: _Word, above: _Line | None) -> int:
        levels = bracket.levels
        while levels and levels[-1][0] > first.was:
            levels.pop()
        if not levels or levels[-1][0] < first.was:
            least = (levels[-1][1] if levels else bracket.item_indent) + INDENT
            under = [above.indent + word.at for word in above.code[1:] if word.was == first.was] if above else []
            levels.append((first.was, max([least, *under])))
        return levels[-1][1]


def _blocks(words: list[_Word]) -> set[int]:
    """The ids of the braces that hold items which end in `;`."""
    found, braces = set(), []
    for word in words:
        if word.sign == "{":
            braces.append(id(word))
        elif word.sign == "}" and braces:
            braces.pop()
        elif word.sign == ";":
            found.update(braces)
    return found


def _place_comments(lines: list[_Line]) -> None:
    """A comment on its own line is indented like the code below it. Trailing ones that were lined up stay so."""
    below = 0
    for line in reversed(lines):
        below = line.inner if line.code else below
        line.column = below
    for was, run in groupby(lines, key=lambda line: line.comment and line.comment.was):
        aligned = list(run)
        while aligned and not aligned[0].code:
            del aligned[0]
        if was is None or not aligned:
            continue
        aligned = [line for line in aligned if line.code or not line.after_blank]
        last = aligned[0].code[-1]
        gap = was - last.was - len(last.lexeme.text)
        widest = max(line.width for line in aligned)
        column = widest + (gap or COMMENT_GAP) if len(aligned) == 1 else was if was > widest else widest + COMMENT_GAP
        for line in aligned:
            line.column = column


def _says_the_same(read: FileSpec, text: str) -> bool:
    """A last guard: the layout must never change what is read."""
    before = _content(read)
    again = read_file(SourceFile(read.file.path, text), read)
    return not again.diagnostics and _content(again) == before


def _content(read: FileSpec) -> list[tuple[str, str]]:
    return [(each.terminal, each.text.rstrip()) for piece in file_lexemes(read) for each in piece]
