"""Between the core's paths and offsets and the protocol's URIs and positions."""

import os
from urllib.parse import quote

from lsprotocol import types
from pygls import uris

from glfg.assist.files import Files
from glfg.spec.source import SourceFile, Span

_CODECS: dict[str, tuple[str, int]] = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


def path_of(uri: str) -> str:
    """A document that is no file gets a path at which there is none."""
    path = uris.to_fs_path(uri)
    return os.path.abspath(os.path.join(os.sep, "<editor>", quote(uri, safe="")) if path is None else path)


class Places:
    """`encoding` is the one agreed with the client. An open file keeps the URI that the client spelled."""

    def __init__(self, files: Files, encoding: str = "utf-16") -> None:
        self.encoding = encoding
        self._files = files
        self._uris: dict[str, str] = {}

    def remember(self, uri: str) -> str:
        path = path_of(uri)
        self._uris[self._files.identity(path)] = uri
        return path

    def uri(self, path: str) -> str:
        return self._uris.get(self._files.identity(path)) or uris.from_fs_path(path) or path

    def width(self, text: str) -> int:
        codec, size = _CODECS[self.encoding]
        return len(text) if text.isascii() else len(text.encode(codec, "surrogatepass")) // size

    def offset(self, file: SourceFile, position: types.Position) -> int:
        """A column past the end of its line, or inside a character, is moved back."""
        if position.line >= file.line_count:
            return len(file.text)
        line, (codec, size) = file.line(position.line + 1), _CODECS[self.encoding]
        # A lone surrogate, which an editor may send, stands in as a character of the same width.
        encoded = "".join("\ufffd" if "\ud800" <= each <= "\udfff" else each for each in line).encode(codec)
        return file.offset(position.line + 1, len(encoded[: position.character * size].decode(codec, "ignore")) + 1)

    def position(self, file: SourceFile, offset: int) -> types.Position:
        line, column = file.position(offset)
        return types.Position(line - 1, self.width(file.text[offset - column + 1 : offset]))

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(span.file, span.start), self.position(span.file, span.end))

    def location(self, span: Span) -> types.Location:
        return types.Location(self.uri(span.path), self.range(span))
