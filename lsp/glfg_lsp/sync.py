"""Keeps the workspace in step with the editor: folders, buffers and changes on disk."""

from lsprotocol import types

from glfg.spec.folders import SUFFIX
from glfg.spec.source import SourceFile
from glfg_lsp.places import path_of
from glfg_lsp.server import Server


def register(server: Server) -> None:
    server.feature(types.INITIALIZE)(_initialize)
    server.feature(types.INITIALIZED)(_initialized)
    server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)(_folders_changed)
    server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)(_disk_changed)
    server.feature(types.TEXT_DOCUMENT_DID_SAVE)(_disk_changed)
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(_opened)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(_changed)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(_closed)


def _initialize(server: Server, params: types.InitializeParams) -> None:
    encoding = server.workspace.position_encoding or types.PositionEncodingKind.Utf16
    server.places.encoding = types.PositionEncodingKind(encoding).value
    server.start()
    _folders_changed(server, params)


def _initialized(server: Server, params: object) -> None:
    if server.supports("workspace.did_change_watched_files.dynamic_registration"):
        options = types.DidChangeWatchedFilesRegistrationOptions([types.FileSystemWatcher(f"**/*{SUFFIX}")])
        watching = types.Registration("glfg-files", types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
        server.client_register_capability(types.RegistrationParams([watching]))


def _folders_changed(server: Server, params: object) -> None:
    uris = [folder.uri for folder in server.workspace.folders.values()] or filter(None, [server.workspace.root_uri])
    folders = list(map(path_of, uris))
    server.change(lambda: server.grammars.set_folders(folders))


def _disk_changed(server: Server, params: object) -> None:
    server.change(server.grammars.rescan)


def _opened(server: Server, params: types.DidOpenTextDocumentParams) -> None:
    document = params.text_document
    server.change(lambda: _put(server, server.places.remember(document.uri), document.text, document.version))


def _changed(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    def apply() -> None:
        path = server.places.remember(params.text_document.uri)
        text = server.grammars.files.peek(path) or ""
        for change in params.content_changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                file = SourceFile(path, text)
                start, end = (server.places.offset(file, each) for each in (change.range.start, change.range.end))
                text = text[:start] + change.text + text[end:]
            else:
                text = change.text
        _put(server, path, text, params.text_document.version)

    server.change(apply)


def _put(server: Server, path: str, text: str, version: int) -> None:
    known = server.grammars.files.identity(path)
    server.grammars.files.put(path, text)
    server.grammars.focus, server.versions[known] = path, version
    server.owed.add(known)


def _closed(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    def close() -> None:
        path = path_of(params.text_document.uri)
        server.grammars.files.close(path)
        server.versions.pop(server.grammars.files.identity(path), None)

    server.change(close)
