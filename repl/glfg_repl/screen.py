"""The debugger's full-screen view: its keys, and the drawing of its frames."""

from collections.abc import Callable
from functools import partial

from prompt_toolkit.application import Application
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.layout import Layout, Window

from glfg.render.style import Style
from glfg_repl.breakpoints import OPERATORS, Breakpoint
from glfg_repl.debugger import Debugger
from glfg_repl.frames import KEYS, PANES, View, frame

HELP = (
    "→  space  Enter     the next step",
    "←  Backspace        the step before",
    "n                   the next word or node",
    "l  m  i  s          the next Locate, Merge, Include or Search",
    "L  M  I  S          the one before",
    "f                   the next step that fails",
    "c                   on to a breakpoint, or to the outcome",
    "b                   set or remove a breakpoint on this spec line",
    "g  Home     G  End  the first step; the outcome",
    "a  A                the next attempt, a parse or a failure; the one before",
    "↑  ↓  PgUp  PgDn    scroll the f-structure, or the zoomed pane",
    "1  2  3  4  5       let a pane fill the screen, or put it back",
    "q  Ctrl-C           back to the prompt, at this step; :view returns here",
    "",
    "Locate finds or makes the place that a path names. Merge unifies two values.",
    "Include adds a member to a set, or a schema to the m-structure, shown as # SUBJ.",
    "Search binds a nameless slot, n1 or n2, to a function that the PRED governs.",
)
PAGE = 10


class Screen:
    """prompt_toolkit reads the keys and keeps the terminal's modes, around an empty window.

    The frame is drawn over that window by absolute cursor moves. prompt_toolkit's own renderer moves
    by the widths that it expects, and would shift a pane that stands beside text in a complex script.
    """

    def __init__(self, debugger: Debugger, style: Style) -> None:
        self.debugger, self.style, self.view = debugger, style, View(help=HELP)

    def run(self) -> None:
        application: Application[None] = Application(
            Layout(Window(always_hide_cursor=True)),
            key_bindings=self._keys(),
            full_screen=True,
            after_render=self._draw,
        )
        application.run()

    def _draw(self, application: Application[None]) -> None:
        if application.is_done:
            return
        output, size = application.output, application.output.get_size()
        output.disable_autowrap()
        for piece in frame(self.debugger, self.view, size.columns, size.rows, self.style):
            output.cursor_goto(piece.row + 1, piece.column + 1)
            output.erase_end_of_line()
            output.write_raw(piece.text)
        output.cursor_goto(0, 0)
        output.flush()

    def _keys(self) -> KeyBindings:
        debugger = self.debugger
        moves: dict[str, Callable[[], object]] = {
            "right space enter": lambda: debugger.go(debugger.position + 1),
            "left backspace": lambda: debugger.go(debugger.position - 1),
            "n": debugger.skip_owner,
            "f": partial(self._seek, Breakpoint("failure"), False),
            "c": self._continue,
            "b": self._toggle_breakpoint,
            "g home": lambda: debugger.go(1),
            "G end": lambda: debugger.go(debugger.end),
            "a": partial(self._attempt, 1),
            "A": partial(self._attempt, -1),
            "?": partial(self._zoom, KEYS),
        }
        for name in OPERATORS[:4]:
            moves[name[0].lower()] = partial(self._seek, Breakpoint("operator", name), False)
            moves[name[0]] = partial(self._seek, Breakpoint("operator", name), True)
        moves |= {str(number): partial(self._zoom, name) for number, name in enumerate(PANES, 1)}
        bindings = KeyBindings()
        for keys, move in moves.items():
            for key in keys.split():
                bindings.add(key)(partial(self._move, move))
        for key, lines in {"up": -1, "k": -1, "down": 1, "j": 1, "pageup": -PAGE, "pagedown": PAGE}.items():
            bindings.add(key)(partial(self._scroll, lines))
        for key in ("q", ":", "c-c", "c-d"):
            bindings.add(key)(lambda event: event.app.exit())
        return bindings

    def _move(self, move: Callable[[], object], _: KeyPressEvent) -> None:
        self.view.message, self.view.scroll = "", 0
        if self.view.zoomed == KEYS:
            self.view.zoomed = None
        else:
            move()

    def _scroll(self, lines: int, _: KeyPressEvent) -> None:
        self.view.scroll += lines

    def _zoom(self, name: str) -> None:
        self.view.zoomed = None if self.view.zoomed == name else name

    def _seek(self, stop: Breakpoint, backwards: bool) -> None:
        if not self.debugger.seek([stop], backwards):
            self.view.message = f"no {stop.name or 'failing'} step comes {'before' if backwards else 'after'} this one"

    def _continue(self) -> None:
        if reached := self.debugger.run():
            self.view.message = f"stopped at {reached}"

    def _toggle_breakpoint(self) -> None:
        step, breakpoints = self.debugger.step, self.debugger.breakpoints
        if step is None or step.source is None:
            self.view.message = "there is no spec line here"
        elif (here := Breakpoint("line", step.source.path, step.source.line)) in breakpoints:
            breakpoints.remove(here)
            self.view.message = f"removed the breakpoint on {here}"
        else:
            breakpoints.append(here)
            self.view.message = f"set a breakpoint on {here}"

    def _attempt(self, offset: int) -> None:
        trace = self.debugger.trace
        if len(trace.attempts) < 2:
            self.view.message = "there is no other attempt"
            return
        attempt = (trace.attempt + offset) % len(trace.attempts)
        self.debugger.choose(attempt)
        self.view.message = trace.attempts[attempt]
