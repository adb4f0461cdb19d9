"""Parsing, comparing parses, and saying why."""

from itertools import groupby

from glfg.features.failure import Failure
from glfg.render.differences import comparison_text
from glfg.render.explanations import explanation_text
from glfg.render.moments import Moments
from glfg.render.sentences import failure_text, parse_text, sentence_heading
from glfg.render.style import Style, counted, indented, tallied
from glfg.render.trees import tree_text
from glfg.spec.diagnostic import listing
from glfg.syntax.results import ParseResult, Trace
from glfg_repl.commands.table import COMMANDS, command, number, unquoted
from glfg_repl.commands.words import analyse
from glfg_repl.panes import step_block, step_lines
from glfg_repl.session import CommandError, Session

MOST_RIVALS = 4
DIFFERENCES_A_RIVAL = 6
MOST_WORDS_EXPLAINED = 3


def try_line(session: Session, line: str) -> None:
    """A bare line. A single word is analysed, and its parse is shown only if it has one."""
    words = session.grammar.words(unquoted(line))
    if len(words) != 1:
        parse(session, line)
        return
    if line in (*COMMANDS, "exit") and not session.grammar.analyze(line):
        raise CommandError(f"{line} is no word of {session.grammar.name}; the command is :{line}")
    session.take(unquoted(line))
    session.word = words[0]
    if not analyse(session, words[0]):
        session.hint(":why shows all that was tried")
    elif session.result().parses:
        session.say("")
        _show(session)


@command("parse", "[SENTENCE]", "word")
def parse(session: Session, argument: str) -> None:
    """Parse a sentence, or the last one again."""
    session.take(unquoted(argument) or session.result().sentence)
    _show(session)


@command("show", "[N]")
def show(session: Session, argument: str) -> None:
    """Show the Nth parse, or the next one."""
    count = len(session.result().parses)
    if count:
        session.shown = number(argument, "the parse", count) - 1 if argument else (session.shown + 1) % count
        session.debugger = session.word = None
    _show(session)


def _show(session: Session) -> None:
    result, style = session.result(), session.style
    if result.failure:
        session.faults += 1
        session.say(failure_text(result.failure, style).partition("\n")[0])
        session.hint(":why shows the spec lines; :trace steps through the attempt")
        return
    shown = result.parses[session.shown]
    marks = f"  cost {shown.cost}: {tallied(shown.marks)}" if shown.marks else ""
    title = style(f"parse {session.shown + 1} of {_count(result)}", "good") + style(marks, "faint")
    advice = style("  :show N shows another; :why tells them apart", "faint") * (len(result.parses) > 1)
    session.say(indented(parse_text(shown, result.tokens, style)), title + advice)


def _count(result: ParseResult) -> str:
    return f"{len(result.parses)}{' or more' * result.truncated}"


@command("diff", "[A B]")
def diff(session: Session, argument: str) -> None:
    """Show what tells two parses apart.

    With one number, that parse is compared with the best; with none, the second is.
    """
    result, parts = session.result(), argument.split()
    if len(result.parses) < 2:
        raise CommandError(f"the sentence has {counted(len(result.parses), 'parse')}, and :diff needs two")
    if len(parts) > 2:
        raise CommandError("usage: :diff [A B]")
    first, second = (number(each, "a parse", len(result.parses)) for each in ["1", *(parts or ["2"])][-2:])
    session.say(comparison_text(result.parses, (first, second), result.tokens, session.style))


@command("why", "[WORD|SENTENCE]", "word")
def why(session: Session, argument: str) -> None:
    """Explain a failure, or an ambiguity.

    For a word: the morphemes found, the spelling rule at each boundary, the features that clash,
    and near misses. For a sentence that fails: the spec lines on both sides, and the step at which
    it fails. For one that parses: how Search bound its phrases, and how the other parses differ.
    With no argument it is about the last input, or the debugger's attempt, under the grammar
    as it now is.
    """
    grammar, style = session.grammar, session.style
    if argument:
        words = grammar.words(unquoted(argument))
        if len(words) == 1:
            session.word = words[0]
        else:
            session.take(unquoted(argument))
    if session.word:
        session.say(explanation_text(grammar._morphology.explain(session.word), style))
        if session.word != session.sentence or not grammar.analyze(session.word):
            return
        if failure := session.result().failure:
            session.hint(f"as a sentence it has no parse [{failure.reason}]: {failure.message}")
            return
        session.say("")
    if session.sentence is None:
        raise CommandError("there is nothing to explain yet; type a word or a sentence first")
    result = session.result()
    trace = session.debugger.trace if session.debugger else session.trace()
    session.say(
        *(_why_it_fails(session, trace, trace.failure) if trace.failure else _why_it_parses(session, result, trace))
    )


def _why_it_parses(session: Session, result: ParseResult, trace: Trace) -> list[str]:
    style, moments = session.style, Moments(trace)
    searches = [line for step in trace.steps if step.op == "Search" for line in step_lines(moments, step, style)]
    count = "1 parse" if _count(result) == "1" else f"{_count(result)} parses"
    blocks = [f"{sentence_heading(result.sentence, style)} has {style(count, 'good')}"]
    if trace.outline:
        blocks.append(_section(f"groups and charts in parse {trace.attempt + 1}", _outline(trace, style), style))
    elif searches:
        blocks.append(_section(f"Search in parse {trace.attempt + 1}", "\n".join(searches), style))
    for rival in range(2, min(len(result.parses), MOST_RIVALS + 1) + 1):
        text = comparison_text(result.parses, (1, rival), result.tokens, style, DIFFERENCES_A_RIVAL)
        blocks.append(_section(f"parse 1 against parse {rival}", text, style))
    return [*blocks, _other_failures(trace, style)]


def _why_it_fails(session: Session, trace: Trace, failure: Failure) -> list[str]:
    grammar, style = session.grammar, session.style
    readings = {word: grammar.analyze(word, guess=session.settings.guess) for word in grammar.words(trace.sentence)}
    heading = f"{sentence_heading(trace.sentence, style)}\n{failure_text(failure, style)}"
    if failure.reason == "unknown-word":
        unknown = [word for word, analyses in readings.items() if not analyses][:MOST_WORDS_EXPLAINED]
        return [explanation_text(grammar._morphology.explain(word), style) for word in unknown] or [heading]
    blocks = [heading]
    if trace.tree:
        title = f"attempt {trace.attempt + 1}" if trace.attempt else "the attempt that got furthest"
        blocks.append(_section(title, tree_text(trace.tree, style), style))
    elif failure.reason != "limit" and readings:
        categories = (
            f"{style(word)} is {style(listing(dict.fromkeys(each.category for each in analyses)), 'name')}"
            for word, analyses in readings.items()
        )
        blocks.append(_section("the words", "\n".join(categories), style))
    if failure.reason == "no-tree" and (fragments := session.result().fragments):
        pieces = (
            f"{style(each.c.category, 'name')} {style(' '.join(trace.tokens[each.c.start : each.c.end]))}"
            for each in fragments
        )
        blocks.append(_section("the pieces that do parse", "\n".join(pieces), style))
    if trace.outline:
        blocks.append(_section("its groups and charts", _outline(trace, style), style))
    if failed := [step for step in trace.steps if not step.ok]:
        blocks.append(_section("where it fails", step_block(Moments(trace), failed[-1], style), style))
    return [*blocks, _other_failures(trace, style)]


def _outline(trace: Trace, style: Style) -> str:
    """Its steps, under the group that took them."""
    moments, blocks = Moments(trace), []
    for owner, steps in groupby(trace.outline, lambda step: step.owner):
        lines = [line for step in steps for line in step_lines(moments, step, style)]
        blocks += [style(owner, "strong"), indented("\n".join(lines))]
    return "\n".join(blocks)


def _other_failures(trace: Trace, style: Style) -> str:
    others = [
        f"{place}. {style(summary)}"
        for place, summary in enumerate(trace.attempts, 1)
        if place != trace.attempt + 1 and not summary.startswith("parse ")
    ]
    title = "other attempts, which :trace and then :attempt N step through"
    return _section(title, "\n".join(others[:MOST_RIVALS]), style) if others else ""


def _section(title: str, text: str, style: Style) -> str:
    return f"{style(title, 'strong')}\n{indented(text)}"
