"""The steps at which the debugger stops."""

import os
import re
import unicodedata
from dataclasses import dataclass
from typing import Literal, get_args

from glfg.features.trace import Operator, Step
from glfg.syntax.results import Trace

FAIL = "fail"
OPERATORS: tuple[str, ...] = get_args(Operator)


@dataclass(frozen=True, slots=True)
class Breakpoint:
    """`name` is an operator, an attribute, a word, or the path of the file that has `line`."""

    kind: Literal["operator", "failure", "attribute", "word", "line"]
    name: str = ""
    line: int = 0

    def __str__(self) -> str:
        if self.kind == "line":
            return f"line {os.path.basename(self.name)}:{self.line}"
        return f"{self.kind} {self.name}" if self.name else "a step that fails"

    def stops(self, trace: Trace) -> list[int]:
        """The numbers of the steps. A word stops where its steps begin, and an equation once, when it is done."""
        met = [step for step in trace.steps if self._meets(step, trace)]
        by_number = {step.number: step for step in met}
        if self.kind == "word":
            met = [step for step in met if step.op == "Search" or step.number - 1 not in by_number]
        elif self.kind in ("attribute", "line"):
            met = [step for step in met if not _prepares(step, by_number.get(step.number + 1))]
        return [step.number for step in met]

    def _meets(self, step: Step, trace: Trace) -> bool:
        match self.kind:
            case "operator":
                return step.op == self.name
            case "failure":
                return not step.ok
            case "attribute":
                return self.name in re.split(r"[\s()=!~^#*,|]+", re.sub(r'"[^"]*"', "", step.text))
            case "word":
                stretches = [step.words, *(candidate.entry.words for candidate in step.candidates)]
                words = (trace.tokens[start] for start, end in stretches if end == start + 1)
                return self.name in (unicodedata.normalize("NFC", word) for word in words)
            case "line":
                source = step.source
                return bool(source and source.path == self.name and source.line <= self.line <= source.end_line)


def _prepares(step: Step, following: Step | None) -> bool:
    return step.op == "Locate" and following is not None and following.source is step.source


def on_operator(name: str) -> Breakpoint | None:
    """The breakpoint for an operator's name, in any case, or for "fail"."""
    if name.casefold() == FAIL:
        return Breakpoint("failure")
    return Breakpoint("operator", name.title()) if name.title() in OPERATORS else None
