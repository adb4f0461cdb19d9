"""A place in a trace, and the ways to move it. The commands and the full-screen view both drive this."""

from collections.abc import Callable, Iterable
from typing import Any

from glfg.features.trace import Step
from glfg.render.moments import Moments
from glfg.syntax.results import Trace
from glfg_repl.breakpoints import Breakpoint


class Debugger:
    """`position` is the number of a step, or `end`, one past the last, for the outcome."""

    def __init__(self, tracer: Callable[[int], Trace], breakpoints: list[Breakpoint], attempt: int = 0) -> None:
        self._tracer, self.breakpoints = tracer, breakpoints
        self.choose(attempt)

    def choose(self, attempt: int) -> None:
        """Goes to the first step of an attempt, counted from 0."""
        self.moments = Moments(self._tracer(attempt))
        self.position = 1

    def restart(self) -> None:
        """Traces the sentence again with the grammar as it now is, and keeps the place as far as may be."""
        attempt, position = self.trace.attempt, self.position
        self.choose(0)
        if 0 < attempt < len(self.trace.attempts):
            self.choose(attempt)
        self.go(position)

    @property
    def trace(self) -> Trace:
        return self.moments.trace

    @property
    def end(self) -> int:
        return len(self.trace.steps) + 1

    @property
    def step(self) -> Step | None:
        """None at the outcome."""
        return self.trace.steps[self.position - 1] if self.position < self.end else None

    @property
    def last_step(self) -> Step | None:
        """The step that made the present state."""
        return self.step or (self.trace.steps[-1] if self.trace.steps else None)

    def structures(self) -> list[dict[str, Any]]:
        if self.step is None and self.trace.parse:
            return [self.trace.parse.f]
        return self.moments.structures(self.last_step) if self.last_step else []

    def go(self, position: int) -> None:
        self.position = max(1, min(position, self.end))

    def seek(self, stops: Iterable[Breakpoint], backwards: bool = False) -> Breakpoint | None:
        """Goes to the nearest step at which one of them stops, and gives that one; stays if there is none."""
        found = {number: each for each in stops for number in each.stops(self.trace)}
        sign = -1 if backwards else 1
        ahead = [number for number in found if sign * number > sign * self.position]
        if not ahead:
            return None
        self.position = max(ahead) if backwards else min(ahead)
        return found[self.position]

    def run(self) -> Breakpoint | None:
        """Goes on to the next breakpoint, or else to the outcome."""
        reached = self.seek(self.breakpoints)
        if reached is None:
            self.position = self.end
        return reached

    def skip_owner(self) -> None:
        """Goes to the first step of the next word or node."""
        if here := self.step:
            later = self.trace.steps[self.position :]
            others = (step.number for step in later if (step.owner, step.words) != (here.owner, here.words))
            self.position = next(others, self.end)
