import json
import subprocess
import sys

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.support import TUTORIAL

ROOT = TUTORIAL + 'include "অংশ one.glfg";\n'
PART = '// \u2028\x0c\r\nlexicon NSTEM { bad: PRED="কথা 😀😀", CAT=plase; }\r\nlexicon NCASE { re: CASE=DAT; }\r\n'


@pytest.fixture
def files(tmp_path):
    root, part = tmp_path / "grammar.glfg", tmp_path / "অংশ one.glfg"
    root.write_bytes(ROOT.encode())
    part.write_bytes(PART.encode())
    return root.as_uri(), part.as_uri()


@pytest.mark.parametrize(
    ("profile", "encoding"), [("visual-studio-code", "utf-16"), ("neovim", "utf-8"), ("emacs", "utf-32")]
)
async def test_a_session_in(start, files, profile, encoding):
    editor, (root, part) = await start(profile), files
    assert editor.encoding == encoding
    editor.open(part, PART)
    [typo] = await editor.diagnostics(part, "unknown-value")
    assert typo.range == types.Range(editor.position(part, "¦plase"), editor.position(part, "plase¦"))

    actions = await editor.ask("codeAction", part, range=typo.range, context=types.CodeActionContext([]))
    assert list(actions[0].edit.changes[part]) == [types.TextEdit(typo.range, "place")]
    editor.replace(part, "plase", "place")
    await editor.diagnostics(part)

    hover = await editor.ask("hover", part, "CAT=¦place")
    assert ("material" in hover.contents.value, hover.range) == (True, typo.range)
    values = await editor.ask("completion", part, "CAT=pl¦ace")
    assert [each.label for each in values.items] == ["material", "place", "person"]
    editor.texts[root] = ROOT
    [definition] = await editor.ask("definition", part, "NC¦ASE")
    assert (definition.uri, definition.range.start) == (root, editor.position(root, "class ¦NCASE"))
    uses = await editor.ask("references", part, "NC¦ASE", context=types.ReferenceContext(False))
    assert (len(uses), {each.uri for each in uses}) == (5, {root, part})
    assert len(await editor.ask("documentHighlight", part, "NC¦ASE")) == 1
    renamed = await editor.ask("rename", part, "CAT=pl¦ace", new_name="site")
    assert list(renamed.changes[part]) == [types.TextEdit(typo.range, "site")]
    with pytest.raises(JsonRpcException, match="exists already"):
        await editor.ask("rename", part, "NC¦ASE", new_name="VDEC")

    assert (await editor.ask("documentSymbol", part))[0].name == "NSTEM"
    found = await editor.client.workspace_symbol_async(types.WorkspaceSymbolParams("agrees"))
    assert [each.location.uri for each in found] == [root]
    data = (await editor.ask("semanticTokens/full", part)).data
    second_line = [data[place : place + 3] for place in range(5, 50, 5)]
    assert (sum(each[1] for each in second_line), second_line[-1][2]) == (typo.range.start.character, 5)

    editor.replace(part, ", CAT", " ,\r\nCAT")
    assert [(each.start_line, each.end_line) for each in await editor.ask("foldingRange", part)] == [(1, 2)]
    edits = await editor.ask("formatting", part, options=types.FormattingOptions(2, True))
    assert types.TextEdit(types.Range(editor.position(part, '"¦ ,'), editor.position(part, '" ¦,')), "") in edits
    editor.replace(part, "re:", "re::")
    assert not await editor.ask("formatting", part, options=types.FormattingOptions(2, True))


async def test_diagnostics_follow_two_buffers_and_the_disk(start, files, tmp_path):
    editor, (root, part) = await start(), files
    editor.open(root, ROOT)
    await editor.diagnostics(part, "unknown-value")
    (tmp_path / "অংশ one.glfg").write_text("lexicon NCASE { re: CASE=DAT; }")
    await editor.diagnostics(part)

    editor.open(part, PART)
    editor.replace(root, "class DEF end", "class DEF end;\nclass DEF end")
    editor.replace(part, "re:", "re::")
    [twice] = await editor.diagnostics(root, "duplicate-definition")
    assert twice.related_information[0].location.range.start == editor.position(root, "class ¦DEF")
    await editor.diagnostics(part, "unknown-value", "syntax")
    editor.client.text_document_did_close(types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(part)))
    await editor.diagnostics(part)

    for uri in ("file:///c%3A/My%20Work/a.glfg", "file:///D:/b.glfg", "untitled:Untitled-1"):
        editor.open(uri, "class S stem end; word W -> S T; lexicon S { a; }")
        await editor.diagnostics(uri, "unknown-name")
        assert [each.uri for each in await editor.ask("definition", uri, "-> ¦S")] == [uri]


async def test_tests_run_in_the_background_and_sentences_get_a_page(start, tmp_path):
    editor, uri = await start("emacs"), (tmp_path / "grammar.glfg").as_uri()
    editor.open(uri, TUTORIAL + "test \"a'mi a'ma'ke baklen\";\n")
    titles = [each.command.title for each in await editor.ask("codeLens", uri)]
    assert (titles[0], titles[2], titles[-1]) == ("✓ 1 analysis", "✓ 1 parse", "✗ refused: unsatisfied")
    [failed] = await editor.diagnostics(uri, "test-failed")
    assert "GNPH" in failed.message
    assert failed.related_information
    editor.replace(uri, "\"a'mi a'ma'ke baklen", "\"a'pni a'ma'ke baklen")
    await editor.diagnostics(uri)

    request = {"uri": uri, "sentence": "a'pni a'ma'ke baklen", "nonce": "abc"}
    page = await editor.client.protocol.send_request_async("glfg/page", request)
    assert "script-src 'nonce-abc'" in page.html
    assert "scold" in page.html
    editor.replace(uri, "start S;", "start Z;")
    with pytest.raises(JsonRpcException, match="does not compile"):
        await editor.client.protocol.send_request_async("glfg/page", request)


FAULTY_SERVER = """
from glfg_lsp import language, main
def faulty(*arguments):
    print("stray output", flush=True)
    raise KeyError("oops")
language.hover = faulty
main.serve()
"""


async def test_an_internal_error_is_logged_and_the_server_goes_on(start, tmp_path):
    editor, uri = await start(command=("-c", FAULTY_SERVER)), (tmp_path / "grammar.glfg").as_uri()
    editor.open(uri, TUTORIAL)
    with pytest.raises(JsonRpcException, match="oops"):
        await editor.ask("hover", uri, "class ¦VSTEM")
    assert await editor.ask("definition", uri, "-> ¦VSTEM")
    assert any("oops" in each.message for each in editor.client.log_messages)


def test_malformed_messages_are_answered_and_only_protocol_is_written():
    messages = [
        {"id": 1, "method": "initialize", "params": {"capabilities": {}}},
        "not json",
        {"id": 2, "method": "textDocument/hover", "params": {"position": "here"}},
        {"id": 3, "method": "shutdown"},
        {"method": "exit"},
    ]
    bodies = [each if isinstance(each, str) else json.dumps({"jsonrpc": "2.0", **each}) for each in messages]
    wire = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies).encode()
    done = subprocess.run(
        [sys.executable, "-m", "glfg", "lsp"], input=wire, capture_output=True, timeout=60, check=False
    )
    before, *frames = done.stdout.split(b"Content-Length: ")
    answers = [each for frame in frames if "id" in (each := json.loads(frame.partition(b"\r\n\r\n")[2]))]
    assert (before, done.returncode) == (b"", 0)
    assert [(each["id"], "error" in each) for each in answers] == [(1, False), (2, True), (3, False)]
