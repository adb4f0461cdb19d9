"""The debugger's commands."""

import unicodedata

from glfg.compiler.grammar import MAX_PARSES
from glfg.render.boxes import box_text
from glfg.render.style import counted
from glfg.render.traces import attempts_text
from glfg.render.trees import tree_text
from glfg.syntax.results import Parse
from glfg_repl import names, panes
from glfg_repl.breakpoints import FAIL, OPERATORS, Breakpoint, on_operator
from glfg_repl.commands.looking import the_file
from glfg_repl.commands.table import command, number, unknown, unquoted
from glfg_repl.debugger import Debugger
from glfg_repl.session import CommandError, Session


@command("trace", "[SENTENCE]", "word")
def trace(session: Session, argument: str) -> None:
    """Step through a sentence, or the last one.

    It starts at the first step of the parse on show, or of the attempt that got furthest.
    Typing another sentence leaves the debugger.
    """
    if argument:
        session.take(unquoted(argument))
    elif session.sentence is not None:
        session.result()  # a reload may have done away with the parse on show
    debugger = Debugger(session.trace, session.breakpoints, session.shown if session.shown < MAX_PARSES else 0)
    session.faults += debugger.trace.parse is None
    if not debugger.trace.steps:
        session.say(panes.outcome_text(debugger, session.style))
        session.hint("no equation was run, so there is nothing to step through; :why says more")
        return
    session.debugger, session.word = debugger, None
    if session.full_screen and session.settings.screen:
        view(session, "")
    else:
        _announce(session, debugger)
        _show(session, debugger)


def _announce(session: Session, debugger: Debugger) -> None:
    trace = debugger.trace
    session.hint(f"attempt {trace.attempt + 1} of {len(trace.attempts)}: {trace.attempts[trace.attempt]}")


def _debugger(session: Session) -> Debugger:
    if session.debugger is None:
        raise CommandError("the debugger is not running; start it with :trace")
    return session.debugger


def _show(session: Session, debugger: Debugger) -> None:
    session.say(panes.moment_text(debugger, session.style))


@command("step", "[N]")
def step(session: Session, argument: str) -> None:
    """Go a step forward, or N steps."""
    debugger = _debugger(session)
    debugger.go(debugger.position + number(argument or "1", "N"))
    _show(session, debugger)


@command("back", "[N]")
def back(session: Session, argument: str) -> None:
    """Go a step back, or N steps."""
    debugger = _debugger(session)
    debugger.go(debugger.position - number(argument or "1", "N"))
    _show(session, debugger)


@command("goto", "N")
def goto(session: Session, argument: str) -> None:
    """Go to step N."""
    debugger = _debugger(session)
    debugger.go(number(argument, "the step", debugger.end - 1))
    _show(session, debugger)


@command("next", "[OPERATOR|fail]", "operator", "")
def next_(session: Session, argument: str) -> None:
    """Go to the next such step, or the next word or node.

    The operators are Locate, Merge, Include, Search and Check. Whatever :break takes works too.
    """
    debugger = _debugger(session)
    if not argument:
        debugger.skip_owner()
    elif not debugger.seek([stop := _breakpoint(session, argument)]):
        earlier = stop.stops(debugger.trace)
        advice = f"the last was step {earlier[-1]}" if earlier else "this attempt has none"
        session.hint(f"no later step stops for {stop}; {advice}")
        return
    _show(session, debugger)


@command("continue")
def continue_(session: Session, _: str) -> None:
    """Go on to a breakpoint, or to the outcome."""
    debugger = _debugger(session)
    if reached := debugger.run():
        session.hint(f"stopped at {reached}")
    _show(session, debugger)


@command("break", "[WHAT]", "breakpoint", "")
def break_(session: Session, argument: str) -> None:
    """Set a breakpoint, or list them.

    WHAT is an operator, fail, an attribute, a word, FILE:LINE, or a LINE of the root file.
    Breakpoints hold for later traces too.
    """
    chosen = _breakpoint(session, argument) if argument else None
    if chosen and chosen not in session.breakpoints:
        session.breakpoints.append(chosen)
    if not session.breakpoints:
        session.hint("there are no breakpoints")
    for place, each in enumerate(session.breakpoints, 1):
        if chosen in (None, each):
            stops = f": {counted(len(each.stops(session.debugger.trace)), 'stop')} here" if session.debugger else ""
            session.say(session.style(f"breakpoint {place}, on {each}{stops}"))


def _breakpoint(session: Session, text: str) -> Breakpoint:
    compilation, text = session.workspace.latest, unicodedata.normalize("NFC", text)
    attributes = [each.name for each in compilation.index.definitions("attribute")]
    attributes += [each.name for each in compilation.index if each.kind == "attribute" and each.name == text]
    if text in attributes:
        return Breakpoint("attribute", text)
    if found := on_operator(text):
        return found
    if place := names.file_and_line(text):
        path = the_file(compilation, place[0]) if place[0] else compilation.spec.root
        return Breakpoint("line", path, number(str(place[1]), "the line", compilation.spec.files[path].line_count))
    tokens = session.grammar.tokenize(unicodedata.normalize("NFC", session.sentence or ""))
    if text in tokens or session.grammar.analyze(text):
        return Breakpoint("word", text)
    known = [*OPERATORS, FAIL, *attributes, *tokens]
    raise unknown("operator, attribute or word", text, known, ":help break says what can be given")


@command("delete", "[N]")
def delete(session: Session, argument: str) -> None:
    """Remove breakpoint N, or all of them."""
    breakpoints = session.breakpoints
    if argument and breakpoints:
        session.hint(f"removed the breakpoint on {breakpoints.pop(number(argument, 'N', len(breakpoints)) - 1)}")
    else:
        session.hint(f"removed {counted(len(breakpoints), 'breakpoint')}")
        breakpoints.clear()


@command("attempt", "[N]")
def attempt(session: Session, argument: str) -> None:
    """List the parses and failures, or trace the Nth."""
    debugger = _debugger(session)
    if not argument or not debugger.trace.attempts:
        session.say(attempts_text(debugger.trace, session.style))
        return
    debugger.choose(number(argument, "the attempt", len(debugger.trace.attempts)) - 1)
    _announce(session, debugger)
    _show(session, debugger)


@command("fs")
def fs(session: Session, _: str) -> None:
    """Show the f-structure as it now is."""
    if session.debugger:
        session.say("\n".join(panes.structure_lines(session.debugger, session.style)))
    else:
        session.say(box_text(_parse_on_show(session).f, session.result().tokens, session.style))


@command("tree")
def tree(session: Session, _: str) -> None:
    """Show the tree, with the present node marked."""
    if session.debugger:
        session.say("\n".join(panes.tree_lines(session.debugger, session.style)))
    else:
        session.say(tree_text(_parse_on_show(session).c, session.style))


def _parse_on_show(session: Session) -> Parse:
    if not (parses := session.result().parses):
        raise CommandError("the sentence has no parse; :trace shows how far it got")
    return parses[session.shown]


@command("table")
def table(session: Session, _: str) -> None:
    """Show the symbol table: the slots, and their names."""
    lines = panes.table_lines(_debugger(session), session.style)
    session.say("\n".join(lines) or "the symbol table is empty")


@command("view")
def view(session: Session, _: str) -> None:
    """Open the full-screen view at this step."""
    debugger = _debugger(session)
    if session.full_screen is None:
        raise CommandError("the full-screen view needs a terminal")
    session.full_screen(debugger)
    session.say(panes.event_text(debugger, session.style))
