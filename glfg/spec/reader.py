"""Cuts a file into statements and entries, reads those that changed, and recovers from mistakes."""

import re
from dataclasses import dataclass, field
from functools import cache
from itertools import islice

from glfg.spec import topics
from glfg.spec.diagnostic import Diagnostic, Edit, Fix, closest
from glfg.spec.habits import advice_for_stray, advice_in_statement
from glfg.spec.nodes import Statement
from glfg.spec.parser import Mistake, parse
from glfg.spec.source import Origin, SourceFile, Span
from glfg.spec.topics.declarations import Entry, Lexicon, LexiconHead

MAX_SYNTAX_ERRORS = 200

_GAP = r"(?:[\s\ufeff]+|//[^\r\n]*)*+"
_OPAQUE = r'(?<!\\)"(?:[^"\\\r\n]|\\[^\r\n])*+"|//[^\r\n]*'
_TO_SEMICOLON = rf'(?:[^;"/]+|{_OPAQUE}|["/])*+;?'
_SKIP = re.compile(_GAP)
_PLAIN = re.compile(_TO_SEMICOLON)
_ENTRY = re.compile(rf"{_GAP}(\}}|{_TO_SEMICOLON})")
_SIGN = re.compile(rf"{_OPAQUE}|[;{{}}]")
_WORD = re.compile(r'[^\s;:,(){}\[\]=|"@*?+<>!^#~]+')
_ENTRY_LINE = re.compile(r"[\r\n][ \t]*(?=[^\s:;=(),{}|@/][^\s:;=(),{}|]*[ \t]*[:;])")
_TRAILING_GAP = re.compile(rf"{_OPAQUE}|[^\s]")

Read = dict[str, list[Statement]]
"""Text -> what it was read as, once for each time that it occurs."""


@dataclass(slots=True)
class FileSpec:
    """What could be read of one file."""

    file: SourceFile
    statements: list[Statement] = field(default_factory=list)
    diagnostics: list[Diagnostic] = field(default_factory=list)
    doubtful: set[str] = field(default_factory=set)
    """Words of the statements that could not be read: they may be declared there."""
    unread: list[tuple[Span, str]] = field(default_factory=list)
    """Where they stand, each with what it was to be: a "statement" or an "entry"."""
    _statements: Read = field(default_factory=dict)
    _entries: Read = field(default_factory=dict)


def read_file(file: SourceFile, earlier: FileSpec | None = None) -> FileSpec:
    """Read a file. Unchanged statements and entries are taken out of its `earlier` version."""
    return _Reader(file, earlier or FileSpec(file)).read()


@cache
def opening_pattern() -> str:
    """Matches where a statement opens, but not at an entry whose form is a keyword."""
    return rf"(?:{'|'.join(topics.statement_rules())})(?:[ \t]+[^\s:;=]|[ \t]*\{{)"


class _Reader:
    def __init__(self, file: SourceFile, earlier: FileSpec) -> None:
        self.file, self.text, self.earlier = file, file.text, earlier
        self.spec = FileSpec(file)
        self.opening = re.compile(opening_pattern())
        self.opening_line = re.compile(rf"[\r\n][ \t]*(?={opening_pattern()})")
        self.opening_margin = re.compile(rf"[\r\n](?={opening_pattern()})")
        self.lost = False  # inside a block whose opening could not be read

    def read(self) -> FileSpec:
        position = self._skip(0)
        while position < len(self.text) and not self._gave_up(position):
            position = self._skip(self._statement(position))
        return self.spec

    def _skip(self, position: int) -> int:
        return _end(_SKIP, self.text, position)

    def _gave_up(self, position: int) -> bool:
        count = len(self.spec.diagnostics)
        if count == MAX_SYNTAX_ERRORS:
            message = f"the file has more than {MAX_SYNTAX_ERRORS} syntax errors; reading stops here"
            self.spec.diagnostics.append(Diagnostic("limit", message, self.file.span(position, position)))
            self.spec.doubtful.update(_WORD.findall(self.text, position))
        return count >= MAX_SYNTAX_ERRORS

    def _statement(self, start: int) -> int:
        if self.text[start] == ";":
            return start + 1
        word = _WORD.match(self.text, start)
        keyword = word[0] if word else self.text[start]
        if keyword not in topics.statement_rules():
            return self._stray(start, keyword)
        is_block = keyword in topics.block_keywords()
        end = self._block_end(start, keyword == "lexicon") if is_block else _end(_PLAIN, self.text, start)
        # A list of names that lacks its `;` would take the next statement in as more names.
        if not is_block and (swallowed := self.opening_margin.search(self.text, start, end)):
            end = swallowed.end()
        read = self._read(start, end, "statement")
        self.lost = False
        if isinstance(read, Mistake):
            following = self.opening_line.search(self.text, start, end + 80)
            end = min(following.end(), end) if following else end
            mended = self._recover(start, end, "statement", ";}" if is_block else ";")
            if mended is None:
                self.spec.doubtful.update(_WORD.findall(self.text, start, end))
                self.lost = is_block or self.text.count("{", start, end) > self.text.count("}", start, end)
                return end
            read = mended
        if isinstance(read, LexiconHead):
            return self._lexicon(read, end)
        self.spec.statements.append(read)
        return end

    def _stray(self, start: int, word: str) -> int:
        """Text that opens no statement: one diagnostic, then on to the next line that does."""
        comment_end = self.text.find("*/", start, start + 10_000) if self.text.startswith("/*", start) else start
        following = self.opening_line.search(self.text, max(start, comment_end))
        end = following.end() if following else len(self.text)
        if not self.lost:
            span = self.file.span(start, start + len(word))
            advice = advice_for_stray(self.text[start : start + 200])
            guess = None if advice else closest(word, topics.statement_rules())
            shown = f"`{word[:40]}`" if word.isprintable() else ascii(word[:40])
            message = f"expected a statement, such as `class`, `lexicon` or `rule`, found {shown}"
            fixes = (Fix(f"Change to {guess}", (Edit(span, guess),)),) if guess else ()
            message += f"; did you mean `{guess}`?" if guess else ""
            self.spec.diagnostics.append(Diagnostic("syntax", message, span, help=advice, fixes=fixes))
        self.spec.doubtful.update(_WORD.findall(self.text, start, end))
        self._leave_unread(start, end, "statement")
        return end

    def _block_end(self, start: int, head_only: bool) -> int:
        depth = 0
        for sign in _SIGN.finditer(self.text, start):
            depth += (sign[0] == "{") - (sign[0] == "}")
            if (sign[0] in (";", "}") and depth <= 0) or (head_only and depth):
                return sign.end()
        return len(self.text)

    def _lexicon(self, head: LexiconHead, position: int) -> int:
        lexicon, text = Lexicon(head.name, []), self.text
        while True:
            found = _ENTRY.match(text, position)
            assert found
            start, end = found.span(1)
            if found[1] == "}":
                position = end
                break
            read = self._read(start, end, "entry")
            if isinstance(read, Mistake):
                if start == end or self.opening.match(text, start):
                    self._missing("}", position, f"to close lexicon {head.name.text}")
                    break
                if self._gave_up(start):
                    break
                end = self._entry_end(start, end)
                if isinstance(mended := self._recover(start, end, "entry", ";"), Entry):
                    lexicon.entries.append(mended)
            elif isinstance(read, Entry):
                lexicon.entries.append(read)
            position = end
        lexicon.span = Span(head.span.origin, 0, position - head.span.start)
        self.spec.statements.append(lexicon)
        return position

    def _entry_end(self, start: int, end: int) -> int:
        """Where a broken entry stops: before the next entry, statement or closing brace."""
        for pattern in (_ENTRY_LINE, self.opening_line):
            if following := pattern.search(self.text, start, end):
                end = following.end()
        depth = 0
        for sign in _SIGN.finditer(self.text, start, end):
            depth += (sign[0] == "{") - (sign[0] == "}")
            if depth < 0:
                # A `}` with the entry's `;` right behind it is a slip, and does not close the lexicon.
                rest = self.text[sign.end() : end]
                if not rest.endswith(";") or "\n" in rest or self.opening.search(rest):
                    return sign.start()
        return end

    def _read(self, start: int, end: int, kind: str) -> Statement | Mistake:
        text = self.text[start:end]
        old, new = (
            (self.earlier._entries, self.spec._entries)
            if kind == "entry"
            else (self.earlier._statements, self.spec._statements)
        )
        if kept := old.get(text):
            read: Statement | Mistake = kept.pop()
            assert isinstance(read, Statement)
            origin = read.span.origin
            origin.file, origin.offset = self.file, start
        else:
            read = parse(text, kind, Origin(self.file, start))
            if isinstance(read, Mistake):
                return read
        new.setdefault(text, []).append(read)
        return read

    def _recover(self, start: int, end: int, kind: str, closers: str) -> Statement | None:
        """Report a broken piece. If it lacks only its last sign, it is read as though it had it."""
        end = self._code_end(start, end)
        text, origin = self.text[start:end], Origin(self.file, start)
        mistake = parse(text, kind, origin)
        if isinstance(mistake, Statement):
            return mistake
        for closer in closers:
            if isinstance(mended := parse(text + closer, kind, origin), Statement):
                self._missing(closer, end, f"to end this {kind}")
                mended.span = Span(origin, 0, len(text))
                return mended
        span, advice = Span(origin, mistake.start, mistake.end), advice_in_statement(text, mistake.start)
        self.spec.diagnostics.append(Diagnostic(mistake.code, mistake.message, span, help=advice))
        self._leave_unread(start, end, kind)
        return None

    def _code_end(self, start: int, end: int) -> int:
        """`end`, less the space and comments before it."""
        ends = [found.end() for found in _TRAILING_GAP.finditer(self.text, start, end) if found[0][:2] != "//"]
        return ends[-1] if ends else end

    def _leave_unread(self, start: int, end: int, kind: str) -> None:
        self.spec.unread.append((self.file.span(start, self._code_end(start, end)), kind))

    def _missing(self, sign: str, position: int, purpose: str) -> None:
        span = self.file.span(position - 1, position)
        fix = Fix(f"Add `{sign}`", (Edit(span.after(), sign),))
        self.spec.diagnostics.append(Diagnostic("syntax", f"expected `{sign}` {purpose}", span, fixes=(fix,)))


def _end(pattern: re.Pattern[str], text: str, position: int) -> int:
    found = pattern.match(text, position)
    return found.end() if found else position


def piece_before(text: str, start: int, offset: int) -> tuple[int, str | None]:
    """Where the statement or entry that is open at `offset` begins, going by signs alone from a statement's `start`.

    With it comes the class, if the piece is an entry.
    """
    depth, owner = 0, None
    for sign in _SIGN.finditer(text, start, offset):
        if sign[0] not in (";", "{", "}"):
            continue
        depth += (sign[0] == "{") - (sign[0] == "}")
        if owner is not None:
            if depth < 0 or (sign[0] == ";" and depth == 0):
                start, owner, depth = sign.end(), None if depth < 0 else owner, 0
            continue
        words = islice(_WORD.finditer(text, _end(_SKIP, text, start), sign.start()), 2)
        keyword, name, *_ = *(word[0] for word in words), "", ""
        if sign[0] == "{" and keyword == "lexicon":
            start, owner, depth = sign.end(), name, 0
        elif depth <= 0 and (sign[0] == ";" or keyword in topics.block_keywords()):
            start, depth = sign.end(), 0
    return min(_end(_SKIP, text, start), offset), owner
