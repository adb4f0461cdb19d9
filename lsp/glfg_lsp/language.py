"""Requests that only read: hover, navigation, outline, folding and colouring."""

import os
from collections.abc import Iterator, Sequence
from functools import partial

from lsprotocol import types

from glfg.assist import highlighting, navigation, outline
from glfg.assist.hover import hover
from glfg.assist.view import View
from glfg_lsp.kinds import TOKEN_TYPES, kind_of
from glfg_lsp.server import Server

_FOLDS = {"comment": types.FoldingRangeKind.Comment, "section": types.FoldingRangeKind.Region}


def register(server: Server) -> None:
    legend = types.SemanticTokensLegend(TOKEN_TYPES, ["declaration"])
    server.on_document(types.TEXT_DOCUMENT_HOVER)(_hover)
    server.on_document(types.TEXT_DOCUMENT_DEFINITION)(_definition)
    server.on_document(types.TEXT_DOCUMENT_REFERENCES)(_references)
    server.on_document(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)(_highlights)
    server.on_document(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)(_outline)
    server.on_document(types.TEXT_DOCUMENT_FOLDING_RANGE)(_folds)
    server.on_document(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, legend)(_tokens)
    server.on_document(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, legend)(_tokens)
    server.feature(types.WORKSPACE_SYMBOL)(_workspace_symbols)


def _hover(server: Server, view: View, params: types.HoverParams) -> types.Hover | None:
    found = hover(view, server.places.offset(view.file, params.position))
    if found is None:
        return None
    span, card = found
    markdown = types.MarkupKind.Markdown in (server.supports("text_document.hover.content_format") or ())
    kind = types.MarkupKind.Markdown if markdown else types.MarkupKind.PlainText
    return types.Hover(types.MarkupContent(kind, card.text(markdown)), server.places.range(span))


def _definition(server: Server, view: View, params: types.DefinitionParams) -> list[types.Location]:
    spans = navigation.definitions(view, server.places.offset(view.file, params.position))
    return list(map(server.places.location, spans))


def _references(server: Server, view: View, params: types.ReferenceParams) -> list[types.Location]:
    offset = server.places.offset(view.file, params.position)
    found = (each for own in server.views(params.text_document.uri) for each in navigation.references(own, offset))
    wanted = (each.span for each in found if params.context.include_declaration or not each.defines)
    return list(map(server.places.location, {(span.path, span.start): span for span in wanted}.values()))


def _highlights(server: Server, view: View, params: types.DocumentHighlightParams) -> list[types.DocumentHighlight]:
    kinds = types.DocumentHighlightKind
    return [
        types.DocumentHighlight(server.places.range(each.span), kinds.Write if each.defines else kinds.Read)
        for each in navigation.references(view, server.places.offset(view.file, params.position))
        if each.span.path == view.path
    ]


def _outline(server: Server, view: View, params: object) -> list[types.DocumentSymbol] | list[types.SymbolInformation]:
    headings = outline.outline(view)
    if server.supports("text_document.document_symbol.hierarchical_document_symbol_support"):
        return _nested(server, headings)
    return list(_flat(server, headings, None))


def _nested(server: Server, headings: Sequence[outline.Heading]) -> list[types.DocumentSymbol]:
    return [
        types.DocumentSymbol(
            name=each.name,
            kind=kind_of(each.kind).symbol,
            range=server.places.range(each.span),
            selection_range=server.places.range(each.focus),
            detail=each.detail,
            children=_nested(server, each.children) or None,
        )
        for each in headings
    ]


def _flat(server: Server, headings: Sequence[outline.Heading], parent: str | None) -> Iterator[types.SymbolInformation]:
    for each in headings:
        location, kind = server.places.location(each.span), kind_of(each.kind).symbol
        yield types.SymbolInformation(location=location, name=each.name, kind=kind, container_name=parent)
        yield from _flat(server, each.children, each.name)


def _folds(server: Server, view: View, params: object) -> list[types.FoldingRange]:
    return [
        types.FoldingRange(each.first_line - 1, each.last_line - 1, kind=_FOLDS.get(each.kind))
        for each in outline.folds(view)
    ]


def _tokens(
    server: Server, view: View, params: types.SemanticTokensParams | types.SemanticTokensRangeParams
) -> types.SemanticTokens:
    places, file = server.places, view.file
    ends = (params.range.start, params.range.end) if isinstance(params, types.SemanticTokensRangeParams) else ()
    data, last = [], types.Position(0, 0)
    for token in highlighting.tokens(view, *map(partial(places.offset, file), ends)):
        here = places.position(file, token.start)
        column = here.character - (last.character if here.line == last.line else 0)
        width, kind = places.width(file.text[token.start : token.end]), TOKEN_TYPES.index(kind_of(token.kind).token)
        data += [here.line - last.line, column, width, kind, int(token.defines)]
        last = here
    return types.SemanticTokens(data)


async def _workspace_symbols(server: Server, params: types.WorkspaceSymbolParams) -> list[types.SymbolInformation]:
    def search() -> list[types.SymbolInformation]:
        server.grammars.refresh(every_grammar=True)
        compilations = [each.compilation for each in server.grammars.projects.values() if each.compilation]
        return [
            types.SymbolInformation(
                location=server.places.location(each.span),
                name=each.name,
                kind=kind_of(each.kind).symbol,
                container_name=each.scope or os.path.basename(each.span.path),
            )
            for each in outline.search(compilations, params.query)
        ]

    return await server.compute(search)
