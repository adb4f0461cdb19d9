"""Settings, help and leaving."""

from glfg.compiler.grammar import Grammar
from glfg.render.style import Style
from glfg.spec.diagnostic import listing
from glfg_repl.commands.table import COMMANDS, command, find_command, number, unknown
from glfg_repl.session import CommandError, Session

SETTINGS = {
    "max": "the most parses of a sentence",
    "guess": "allow stems that the lexicon lacks",
    "script": "the spelling of generated words and lemmas; auto follows the input",
    "screen": "on a terminal, :trace opens the full-screen view",
    "colour": "paint the output",
}
_SECTIONS = {
    "Words": "word generate paradigm",
    "Sentences": "parse show diff why export",
    "Debugger": "trace step back next break delete continue goto attempt fs tree table view",
    "Grammar": "load reload check info edit test keep",
    "REPL": "set help quit",
}


def setting_values(grammar: Grammar, name: str) -> tuple[str, ...]:
    return ("auto", *grammar._morphology.scripts) if name == "script" else () if name == "max" else ("on", "off")


@command("set", "[NAME VALUE]", "setting", "setting value", "")
def set_(session: Session, argument: str) -> None:
    """Change a setting, or list them all."""
    name, *values = argument.replace("=", " ").split() or [""]
    name = "colour" if name == "color" else name
    if name and name not in SETTINGS:
        raise unknown("setting", name, SETTINGS, f"the settings are {listing(SETTINGS, 'and')}")
    if values:
        _change(session, name, " ".join(values))
    style = session.style
    for each in [name] if name else SETTINGS:
        value = style.colour if each == "colour" else getattr(session.settings, each)
        shown = ("on" if value else "off") if isinstance(value, bool) else str(value or "auto")
        session.say(f"{style(f'{each:<7}', 'name')}{style(f'{shown:<7}')} {style(SETTINGS[each], 'faint')}")


def _change(session: Session, name: str, value: str) -> None:
    if name == "max":
        session.settings.max = number(value, name)
        return
    allowed = setting_values(session.workspace.best, name)
    if value.casefold() not in map(str.casefold, allowed):
        raise CommandError(f"{name} may be {listing(allowed)}")
    value = value.casefold()
    if name == "colour":
        session.console.style = session.console.error_style = Style(value == "on")
    elif name == "script":
        session.settings.script = None if value == "auto" else value
    else:
        setattr(session.settings, name, value == "on")


@command("help", "[COMMAND]", "command", "")
def help_(session: Session, argument: str) -> None:
    """List the commands, or say more about one."""
    style = session.style
    if argument:
        found = find_command(argument.removeprefix(":"))
        session.say(f"{style(found.synopsis, 'strong')}\n{found.help}")
        return
    lines = ["A line without a colon is parsed; a single word is analysed too."]
    for title, names in _SECTIONS.items():
        lines.append(style(title, "strong"))
        listed = (COMMANDS[name] for name in names.split())
        lines += [f" {style(f'{each.synopsis:<26}', 'name')}{each.summary}" for each in listed]
    session.say("\n".join(lines))
    session.hint("Tab completes. A command may be cut short, as in :s. :help COMMAND says more.")


@command("quit")
def quit_(session: Session, _: str) -> None:
    """Leave. Ctrl-D does too."""
    session.finished = True
