"""The text of files as an editor has them: open buffers over what is on disk."""

from glfg.spec.decoding import UnreadableFileError, read_text
from glfg.spec.folders import Stamp, identity, stamp


class Files:
    """A source provider. It reads a file again only when its size or times have changed."""

    def __init__(self) -> None:
        self.opened: dict[str, str] = {}
        """The identity of each open file -> its path, as the editor gave it."""
        self._buffers: dict[str, str] = {}
        self._disk: dict[str, tuple[Stamp, str | UnreadableFileError]] = {}
        self._identities: dict[str, str] = {}

    def identity(self, path: str) -> str:
        if path not in self._identities:
            self._identities[path] = identity(path)
        return self._identities[path]

    def put(self, path: str, text: str) -> None:
        self.opened[self.identity(path)], self._buffers[self.identity(path)] = path, text

    def close(self, path: str) -> None:
        self.opened.pop(self.identity(path), None)
        self._buffers.pop(self.identity(path), None)

    def forget_disk(self) -> None:
        self._disk.clear()
        self._identities = {path: known for known, path in self.opened.items()}

    def read(self, path: str) -> str:
        """Raises `UnreadableFileError`."""
        found = self._find(path)
        if isinstance(found, UnreadableFileError):
            raise UnreadableFileError(path, found.cause)
        return found

    def peek(self, path: str) -> str | None:
        found = self._find(path)
        return found if isinstance(found, str) else None

    def _find(self, path: str) -> str | UnreadableFileError:
        if (text := self._buffers.get(self.identity(path))) is not None:
            return text
        now = stamp(path)
        if path not in self._disk or self._disk[path][0] != now:
            try:
                self._disk[path] = now, read_text(path)
            except UnreadableFileError as error:
                self._disk[path] = now, error
        return self._disk[path][1]
