"""Writing pictures to files."""

import os

from glfg.cli.files import write_text
from glfg.render.conllu import conllu_block
from glfg.render.graphs import GRAPHS, afsa_dot, pairs_dot
from glfg.render.pictures import FORMATS as PICTURES
from glfg.render.pictures import drawn, parse_panels, picture, trace_picture
from glfg.render.records import json_line, result_record
from glfg.spec.diagnostic import listing
from glfg_repl.commands.table import command, unquoted
from glfg_repl.session import CommandError, Session

FORMATS = (*PICTURES, "json", "conllu", *GRAPHS)
_BY_SUFFIX = {".svg": "svg", ".html": "html", ".htm": "html", ".tex": "latex", ".json": "json", ".conllu": "conllu"}
_FORCE = "--force"


@command("export", "[FORMAT] [FILE]", "export", "path")
def export(session: Session, argument: str) -> None:
    """Write the parse or attempt on show as a picture.

    FORMAT is svg, html, latex, json or conllu, and may be left to the suffix of FILE. afsa and
    pairs give DOT graphs of the grammar; after a word, afsa holds only that word's morphemes. With no FILE
    the text is printed. A file that this run did not write is replaced only with --force.
    """
    parts = [part for part in argument.split(" ") if part != _FORCE]
    form = parts.pop(0).casefold() if parts and parts[0].casefold() in FORMATS else ""
    name = unquoted(" ".join(parts).strip())
    form = form or _BY_SUFFIX.get(os.path.splitext(name)[1].casefold(), "")
    if not form:
        raise CommandError(f"name a format, {listing(FORMATS)}, or a file that ends in {listing(_BY_SUFFIX)}")
    text = _text(session, form)
    if not name:
        session.say(text)
        return
    path = os.path.realpath(os.path.expanduser(name.replace("\0", "")))
    if os.path.exists(path) and path not in session.exported and _FORCE not in argument.split():
        raise CommandError(f"{name} is there already; add {_FORCE} to replace it")
    write_text(path, text + "\n")
    session.exported.add(path)
    session.hint(f"wrote {name}")


def _text(session: Session, form: str) -> str:
    grammar, settings = session.grammar, session.settings
    if form == "pairs":
        return pairs_dot(grammar)
    if form == "afsa":
        return afsa_dot(grammar, [session.word] if session.word and grammar.analyze(session.word) else [])
    result = session.result()
    if form == "json":
        return json_line(result_record(result))
    if form == "conllu":
        return conllu_block(1, result, grammar.dependencies(result))
    if session.debugger:
        return trace_picture(form, session.debugger.trace)
    if form == "html" or not result.parses:
        return picture(form, grammar, result.sentence, settings.max, guess=settings.guess)
    return drawn(form, result.sentence, result.tokens, [parse_panels(result)[session.shown]])
