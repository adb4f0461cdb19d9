"""Real servers, spoken to by pytest-lsp with the capabilities of real editors."""

import asyncio
import sys

import pytest_asyncio
from lsprotocol import types
from pytest_lsp import client_capabilities, make_test_lsp_client

CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
PATIENCE = 60


class Editor:
    def __init__(self, client, encoding):
        self.client, self.encoding, self.texts, self.version = client, encoding, {}, 0

    def position(self, uri, marked):
        text = self.texts[uri]
        before = text[: text.index(marked.replace("¦", "")) + marked.index("¦")]
        codec, size = CODECS[self.encoding]
        return types.Position(before.count("\n"), len(before.rpartition("\n")[2].encode(codec)) // size)

    def open(self, uri, text):
        self.texts[uri] = text
        document = types.TextDocumentItem(uri, "glfg", self.version, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(document))

    def replace(self, uri, old, new):
        where = types.Range(self.position(uri, f"¦{old}"), self.position(uri, f"{old}¦"))
        self.texts[uri] = self.texts[uri].replace(old, new, 1)
        self.version += 1
        document = types.VersionedTextDocumentIdentifier(self.version, uri)
        change = types.TextDocumentContentChangePartial(where, new)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))

    async def ask(self, method, uri, marked=None, **params):
        method = f"textDocument/{method}"
        params |= {"position": self.position(uri, marked)} if marked else {}
        made = types.METHOD_TO_TYPES[method][2](text_document=types.TextDocumentIdentifier(uri), **params)
        return await asyncio.wait_for(self.client.protocol.send_request_async(method, made), PATIENCE)

    async def diagnostics(self, uri, *codes):
        """Waits until the file has exactly these."""
        try:
            async with asyncio.timeout(PATIENCE):
                while [each.code for each in self.client.diagnostics.get(uri, [types.Diagnostic(None, "")])] != [
                    *codes
                ]:
                    await asyncio.sleep(0.02)
        except TimeoutError:
            raise AssertionError(f"wanted {codes} for {uri}, but have {self.client.diagnostics}") from None
        return self.client.diagnostics[uri]


@pytest_asyncio.fixture
async def start(tmp_path):
    clients = []

    async def started(profile="visual-studio-code", command=("-m", "glfg", "lsp", "--stdio")):
        client = make_test_lsp_client()
        for method in (types.CLIENT_REGISTER_CAPABILITY, types.WORKSPACE_CODE_LENS_REFRESH):
            client.feature(method)(lambda params: None)
        await client.start_io(sys.executable, *command)
        clients.append(client)
        params = types.InitializeParams(client_capabilities(profile), root_uri=tmp_path.as_uri())
        result = await asyncio.wait_for(client.initialize_session(params), PATIENCE)
        return Editor(client, types.PositionEncodingKind(result.capabilities.position_encoding).value)

    yield started
    for client in clients:
        await asyncio.wait_for(client.shutdown_session(), PATIENCE)
        await client.stop()
