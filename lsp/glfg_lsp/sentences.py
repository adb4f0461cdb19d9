"""Code lenses on tests, and the `glfg/page` request behind an editor's side panel."""

import asyncio

from lsprotocol import types

from glfg.assist.fixes import notes
from glfg.assist.pages import sentence_page
from glfg.render.excerpts import place
from glfg_lsp.server import RefusalError, Server

PAGE = "glfg/page"
LENS_PAUSE, MOST_LENS_PAUSES = 0.25, 120


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_CODE_LENS)(_lenses)
    server.feature(PAGE)(_page)


async def _lenses(server: Server, params: types.CodeLensParams) -> list[types.CodeLens]:
    """A client that cannot be told to ask again is answered when the file's tests have run."""
    uri, commands = params.text_document.uri, _client_commands(server)

    def lenses() -> tuple[list[types.CodeLens], bool]:
        found = [note for view in server.views(uri)[:1] for note in notes(view)]
        made = []
        for note in found:
            command = types.Command(note.text, "")
            if note.sentence is not None and "glfg.traceSentence" in commands:
                command = types.Command(note.text, "glfg.traceSentence", arguments=[note.sentence, uri])
            made.append(types.CodeLens(server.places.range(note.span), command))
        return made, any(note.pending for note in found)

    for _ in range(MOST_LENS_PAUSES):
        made, pending = await server.compute(lenses)
        if not pending or server.supports("workspace.code_lens.refresh_support"):
            break
        await asyncio.sleep(LENS_PAUSE)
    return made


def _client_commands(server: Server) -> list[object]:
    experimental = server.client_capabilities.experimental
    commands = experimental.get("glfgCommands") if isinstance(experimental, dict) else None
    return commands if isinstance(commands, list) else []


async def _page(server: Server, params: object) -> dict[str, str]:
    uri, sentence, nonce = (getattr(params, name, None) for name in ("uri", "sentence", "nonce"))
    if not isinstance(uri, str) or not isinstance(sentence, str) or not isinstance(nonce, str | None):
        raise RefusalError(f"{PAGE} takes the strings `uri` and `sentence`, and perhaps `nonce`")

    def page() -> dict[str, str]:
        views = server.views(uri)
        if not views or views[0].project.stray_from:
            raise RefusalError("This file is part of no grammar.")
        compilation = views[0].compilation
        if compilation.grammar is None:
            first = next(each for each in compilation.diagnostics if each.severity == "error")
            raise RefusalError(f"The grammar does not compile. {place(first.span)}: {first.message}")
        failures = bool(getattr(params, "failures", False))
        return {"html": sentence_page(compilation.grammar, sentence, failures=failures, nonce=nonce)}

    return await server.compute(page)
