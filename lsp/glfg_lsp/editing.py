"""Requests that lead to edits: completion, renaming, quick fixes and formatting."""

from collections.abc import Iterable

from lsprotocol import types

from glfg.assist import fixes
from glfg.assist.completion import Suggestion, complete
from glfg.assist.rename import RenameError, renamable, rename
from glfg.assist.view import View
from glfg.spec.diagnostic import Edit
from glfg.spec.formatter import layout_edits
from glfg_lsp.diagnostics import converted
from glfg_lsp.kinds import kind_of
from glfg_lsp.server import RefusalError, Server

_TRIGGERS = ["=", "@", "%", "$", "(", "<", '"']


def register(server: Server) -> None:
    quick_fixes = types.CodeActionOptions([types.CodeActionKind.QuickFix])
    server.on_document(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(_TRIGGERS))(_completion)
    server.on_document(types.TEXT_DOCUMENT_PREPARE_RENAME)(_prepare_rename)
    server.on_document(types.TEXT_DOCUMENT_RENAME)(_rename)
    server.on_document(types.TEXT_DOCUMENT_CODE_ACTION, quick_fixes)(_code_actions)
    server.on_document(types.TEXT_DOCUMENT_FORMATTING)(_formatting)


def _completion(server: Server, view: View, params: types.CompletionParams) -> types.CompletionList:
    found = complete(view, server.places.offset(view.file, params.position))
    where = server.places.range(found.span)
    snippets = server.supports("text_document.completion.completion_item.snippet_support")
    has_arguments = view.file.text.startswith("(", found.span.end)
    items = []
    for rank, each in enumerate(found.suggestions):
        is_snippet = snippets and each.parameters and not has_arguments
        items.append(
            types.CompletionItem(
                label=each.text,
                kind=kind_of(each.kind).item,
                detail=each.detail or None,
                sort_text=f"{rank:04}",
                text_edit=types.TextEdit(where, _snippet(each) if is_snippet else each.text),
                insert_text_format=types.InsertTextFormat.Snippet if is_snippet else None,
            )
        )
    return types.CompletionList(not found.whole, items)


def _snippet(template: Suggestion) -> str:
    stops = (f"${{{number}:{name.removeprefix('%')}}}" for number, name in enumerate(template.parameters, 1))
    return f"{template.text}({', '.join(stops)})"


def _prepare_rename(server: Server, view: View, params: types.PrepareRenameParams) -> types.Range:
    try:
        return server.places.range(renamable(view, server.places.offset(view.file, params.position)))
    except RenameError as error:
        raise RefusalError(f"Cannot rename: {error}") from None


def _rename(server: Server, view: View, params: types.RenameParams) -> types.WorkspaceEdit:
    offset, grammars = server.places.offset(view.file, params.position), server.grammars
    try:
        return _workspace_edit(server, rename(grammars, view.path, offset, params.new_name))
    except RenameError as error:
        raise RefusalError(f"Cannot rename: {error}") from None


def _code_actions(server: Server, view: View, params: types.CodeActionParams) -> list[types.CodeAction]:
    kind, actions = types.CodeActionKind.QuickFix, []
    if params.context.only and kind not in params.context.only:
        return []
    start, end = (server.places.offset(view.file, each) for each in (params.range.start, params.range.end))
    for diagnostic, fix in fixes.quick_fixes(view, start, end):
        actions.append(
            types.CodeAction(
                title=fix.title,
                kind=kind,
                diagnostics=[converted(server.places, diagnostic)],
                is_preferred=fix.title in [first.title for first in diagnostic.fixes[:1]],
                edit=_workspace_edit(server, fix.edits),
            )
        )
    if inclusion := fixes.inclusion(view, server.grammars.files):
        actions.append(types.CodeAction(inclusion.title, kind, edit=_workspace_edit(server, inclusion.edits)))
    return actions


def _formatting(server: Server, view: View, params: object) -> list[types.TextEdit]:
    edits = [] if view.read.diagnostics else layout_edits(view.file)
    return [types.TextEdit(server.places.range(each.span), each.text) for each in edits]


def _workspace_edit(server: Server, edits: Iterable[Edit]) -> types.WorkspaceEdit:
    changes: dict[str, list[types.TextEdit]] = {}
    for edit in edits:
        change = types.TextEdit(server.places.range(edit.span), edit.text)
        changes.setdefault(server.places.uri(edit.span.path), []).append(change)
    return types.WorkspaceEdit(changes=dict(changes))
