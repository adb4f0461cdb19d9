"""Looking a name up, and opening its place in an editor."""

import os
import shlex
import shutil
import subprocess
from collections import Counter

from glfg.compiler.compile import Compilation
from glfg.compiler.index import Occurrence
from glfg.render.diagnostics import tally
from glfg.render.excerpts import short_path, short_place
from glfg.render.style import Style, counted, shortened
from glfg.spec.diagnostic import listing
from glfg.spec.source import Span
from glfg.spec.topics import keywords
from glfg_repl import names
from glfg_repl.commands.table import command, number, unknown, unquoted
from glfg_repl.session import CommandError, Session

MOST_DEFINITIONS = 12
MOST_LINES = 14
LONGEST_LINE = 300
_GOTO_FLAG = ("code", "code-insiders", "codium")
_FILE_COLON_LINE = ("subl", "hx", "zed")


@command("info", "[NAME]", "name", "")
def info(session: Session, argument: str) -> None:
    """Show where a name is defined, and used.

    NAME is anything that the grammar defines, such as a class, rule, template, attribute or entry;
    or a word, for its morphemes; or a keyword. With no name, the grammar is summed up.
    """
    compilation, style, name = session.workspace.latest, session.style, unquoted(argument)
    if not name:
        session.say(_summary(compilation, style))
        return
    meaning = [_keyword(compilation, name, style)] if name in keywords() else []
    found = names.definitions(compilation, name) if meaning else _definitions(compilation, name)
    last = {each.symbol: each for each in found[:MOST_DEFINITIONS]}
    blocks = [
        f"{place}. " * (len(found) > 1) + _definition(compilation, each, last[each.symbol] is each, style)
        for place, each in enumerate(found[:MOST_DEFINITIONS], 1)
    ]
    more = [style(f"and {len(found) - len(blocks)} more", "faint")] * (len(found) > len(blocks))
    session.say(*blocks, *more, *meaning)


def _keyword(compilation: Compilation, name: str, style: Style) -> str:
    """Its meaning, and the statements that it opens: some kinds have no name to be found by."""
    opened = [
        short_place(each.span) for each in compilation.spec.statements if each.span.text.split(None, 1)[0] == name
    ]
    places = f"  {counted(len(opened), 'statement')}: {listing(opened, 'and', most=3)}"
    return (
        f"{style('keyword', 'name')} {style(name, 'strong')}: {keywords()[name]}"
        + f"\n{style(places, 'faint')}" * bool(opened)
    )


def _definitions(compilation: Compilation, name: str) -> list[Occurrence]:
    """A name that is used but needs no definition is found at its first use."""
    found = names.definitions(compilation, name) or [each for each in compilation.index if each.name == name][:1]
    if not found:
        known = {each.name for each in compilation.index.definitions()}
        raise unknown("name", name, known, "Tab lists the names")
    return found


def _definition(compilation: Compilation, definition: Occurrence, with_uses: bool, style: Style) -> str:
    span, scope = definition.span, f" of {definition.scope}" * bool(definition.scope)
    where = style(f"{short_path(span.path)}:{span.line}", "faint")
    lines = [f"{style(definition.kind, 'name')} {style(definition.name, 'strong')}{style(scope)}  {where}"]
    lines += _source(names.statement_at(compilation, span), span.line, style)
    if with_uses and (uses := names.uses(compilation, definition)):
        places = listing(dict.fromkeys(short_place(each.span) for each in uses), "and", most=3)
        lines.append(style(f"  used {counted(len(uses), 'time')}: {places}", "faint"))
    return "\n".join(lines)


def _source(statement: Span, line: int, style: Style) -> list[str]:
    """A statement with the comment above it; of a long one, the part from `line` on."""
    file, first, last = statement.file, statement.line, statement.end_line
    while first > max(1, statement.line - 4) and file.line(first - 1).lstrip().startswith("//"):
        first -= 1
    if line >= first + MOST_LINES:
        first = line
    numbers = range(first, min(last + 1, first + MOST_LINES))
    lines = [style(f"{each:>5} | ", "faint") + style(shortened(file.line(each), LONGEST_LINE)) for each in numbers]
    return lines + [style(f"      … to line {last}", "faint")] * (numbers[-1] < last)


def _summary(compilation: Compilation, style: Style) -> str:
    grammar, files = compilation.draft, counted(len(compilation.spec.files), "file")
    heading = f"{style(grammar.name, 'strong')}  {style(short_path(grammar.path), 'faint')}"
    kinds = Counter(symbol.kind for symbol in dict.fromkeys(each.symbol for each in compilation.index.definitions()))
    kinds["test"] = len(grammar._tests)
    counts = (f"{count:>7,}  {style(kind if count == 1 else _plural(kind))}" for kind, count in kinds.items())
    return "\n".join([heading, f"{files}, {tally(compilation.diagnostics)}", *counts])


def _plural(kind: str) -> str:
    return kind[:-1] + "ies" if kind.endswith("y") else kind + ("es" if kind.endswith("s") else "s")


@command("edit", "[NAME [N]]", "name", "")
def edit(session: Session, argument: str) -> None:
    """Open $EDITOR where a name is defined.

    N picks among the definitions that :info numbers. FILE or FILE:LINE works too. With nothing,
    it opens the first error, else the debugger's spec line, else the root file.
    """
    path, line = _place(session, argument)
    words = _editor(session)
    if not words:
        raise CommandError(f"set EDITOR to say what should open {short_path(path)}:{line}")
    program = os.path.splitext(os.path.basename(words[0]))[0]
    if program in (*_GOTO_FLAG, *_FILE_COLON_LINE):
        words += [*["--goto"] * (program in _GOTO_FLAG), f"{path}:{line}"]
    else:
        words += [*[f"+{line}"] * (program != "notepad"), path]
    session.console.flush()
    try:
        done = subprocess.run(words, stdin=None if session.full_screen else subprocess.DEVNULL, check=False)
    except OSError as error:
        raise CommandError(f"cannot run the editor {words[0]}: {(error.strerror or '').lower()}") from None
    if done.returncode:
        session.note(f"{program} ended with status {done.returncode}")
    session.refresh()


def _editor(session: Session) -> list[str]:
    if chosen := os.environ.get("VISUAL") or os.environ.get("EDITOR"):
        try:
            return shlex.split(chosen, posix=os.name == "posix")
        except ValueError as error:
            raise CommandError(f"cannot read the editor's command, {chosen}: {str(error).lower()}") from None
    return [name for name in ("nano", "vi", "notepad") if session.full_screen and shutil.which(name)][:1]


def _place(session: Session, argument: str) -> tuple[str, int]:
    compilation = session.workspace.latest
    if not argument:
        step = session.debugger.step if session.debugger else None
        span = next((error.span for error in session.workspace.errors), step.source if step else None)
        return (span.path, span.line) if span else (compilation.spec.root, 1)
    if (place := names.file_and_line(argument)) and place[0]:
        return the_file(compilation, place[0]), place[1]
    if argument.endswith(".glfg") or names.files_named(compilation, argument):
        return the_file(compilation, argument), 1
    name, _, choice = argument.rpartition(" ")
    if not (name and choice.isdecimal()):
        name, choice = argument, ""
    found = _definitions(compilation, unquoted(name.strip()))
    if len(found) > 1 and not choice:
        session.note(f"this is the first of {len(found)} definitions; :edit {name} 2 opens the second")
    span = found[number(choice or "1", "N", len(found)) - 1].span
    return span.path, span.line


def the_file(compilation: Compilation, name: str) -> str:
    """The path of the one file of the grammar that has this name."""
    paths, known = names.files_named(compilation, unquoted(name)), names.file_names(compilation)
    if not paths:
        raise unknown("spec file", name, known, f"the grammar has {listing(known, 'and', most=5)}")
    if len(paths) > 1:
        raise CommandError(f"{name} could be {listing(short for short, path in known.items() if path in paths)}")
    return paths[0]
