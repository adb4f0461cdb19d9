"""The table of commands, and the reading of their arguments."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from inspect import cleandoc

from glfg.render.style import shortened
from glfg.spec.diagnostic import closest, listing
from glfg_repl.session import CommandError, Session

Action = Callable[[Session, str], None]

_SHORT = {"s": "step", "b": "back", "n": "next", "c": "continue", "t": "trace", "w": "word", "p": "parse"}
_ALIASES = _SHORT | {"e": "edit", "?": "help", "exit": "quit", "analyze": "word"}
_LONGEST_QUOTE = 60


@dataclass(frozen=True, slots=True)
class Command:
    """`completes` names the kind of each argument; the last kind goes for any further ones."""

    name: str
    usage: str
    action: Action
    completes: tuple[str, ...]

    @property
    def help(self) -> str:
        return cleandoc(self.action.__doc__ or "")

    @property
    def summary(self) -> str:
        return self.help.partition("\n")[0]

    @property
    def synopsis(self) -> str:
        return f":{self.name} {self.usage}".rstrip()


COMMANDS: dict[str, Command] = {}


def command(name: str, usage: str = "", *completes: str) -> Callable[[Action], Action]:
    """Enters a function in the table. Its docstring is its help; in `usage`, brackets mark what may be left out."""

    def enter(action: Action) -> Action:
        COMMANDS[name] = Command(name, usage, action, completes)
        return action

    return enter


def find_command(name: str) -> Command:
    """By its name, an alias, or a start that only it has."""
    name = _ALIASES.get(name.casefold(), name.casefold())
    starting = [name] if name in COMMANDS else [each for each in COMMANDS if name and each.startswith(name)]
    if len(starting) > 1:
        raise CommandError(f":{name} could be {listing(f':{each}' for each in starting)}")
    if not starting:
        raise unknown("command", f":{name}", (f":{each}" for each in COMMANDS), ":help lists them")
    return COMMANDS[starting[0]]


def unknown(what: str, name: str, known: Iterable[str], advice: str) -> CommandError:
    guess = closest(name, known)
    hint = f"did you mean {guess}?" if guess else advice
    return CommandError(f"there is no {what} {shortened(name, _LONGEST_QUOTE)}; {hint}")


def number(text: str, what: str, most: int | None = None) -> int:
    """A whole number from 1 up to `most`."""
    value = int(text) if text.isdecimal() and len(text) < 10 else 0
    if not 1 <= value <= (most or value):
        limits = "from 1 up" if most is None else f"from 1 to {most}"
        raise CommandError(f"{what} must be a number {limits}, not {shortened(text, _LONGEST_QUOTE)}")
    return value


def unquoted(text: str) -> str:
    """An argument without the quotes that habit may have put around it."""
    return text[1:-1] if len(text) > 2 and text[0] == text[-1] and text[0] in "\"'" else text
