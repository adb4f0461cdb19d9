"""Word rules, and the feasible pairs of classes that they allow."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from glfg.features.equations import Alternative
from glfg.spec.source import Span


@dataclass(frozen=True, eq=False)
class Slot:
    """A place in a word rule. Its morpheme shares the word's f-structure unless the annotation has `!`."""

    classes: tuple[str, ...]
    optional: bool = False
    annotation: tuple[Alternative, ...] = ((),)


@dataclass(frozen=True, eq=False)
class WordRule:
    category: str
    slots: tuple[Slot, ...]
    span: Span
    blockable: bool = False

    def next_slots(self, position: int) -> Iterator[int]:
        """The slots that may be filled next, when those before `position` are done with."""
        for index in range(position, len(self.slots)):
            yield index
            if not self.slots[index].optional:
                return

    def may_stop_at(self, position: int) -> bool:
        return all(slot.optional for slot in self.slots[position:])

    def first_classes(self) -> list[str]:
        return [name for index in self.next_slots(0) for name in self.slots[index].classes]

    def last_classes(self) -> list[str]:
        slots = enumerate(self.slots)
        return [name for index, slot in slots if self.may_stop_at(index + 1) for name in slot.classes]

    def pairs(self) -> Iterator[tuple[str, str]]:
        for position, slot in enumerate(self.slots):
            for index in self.next_slots(position + 1):
                yield from ((a, b) for a in slot.classes for b in self.slots[index].classes)

    def may_go_on(self, classes: Sequence[str], position: int = 0) -> bool:
        """Whether morphemes of these classes may begin the rule, with a slot to spare."""
        if not classes:
            return position < len(self.slots)
        fitting = (index for index in self.next_slots(position) if classes[0] in self.slots[index].classes)
        return any(self.may_go_on(classes[1:], index + 1) for index in fitting)

    def fillings(self, classes: Sequence[str], position: int = 0) -> Iterator[tuple[Slot, ...]]:
        """Each way to put morphemes of these classes, in order, into the rule's slots."""
        if not classes:
            if self.may_stop_at(position):
                yield ()
            return
        for index in self.next_slots(position):
            if classes[0] in self.slots[index].classes:
                yield from ((self.slots[index], *rest) for rest in self.fillings(classes[1:], index + 1))


class FeasiblePairs:
    """Which classes begin a word, which end one, and which may follow which."""

    def __init__(self, rules: Iterable[WordRule]) -> None:
        self.initial: list[str] = []
        self.final: set[str] = set()
        self.following: dict[str, list[str]] = {}
        self._reached: dict[str, set[str]] = {}
        for rule in rules:
            self.initial = list(dict.fromkeys([*self.initial, *rule.first_classes()]))
            self.final.update(rule.last_classes())
            for left, right in rule.pairs():
                if right not in self.following.setdefault(left, []):
                    self.following[left].append(right)

    def after(self, class_name: str) -> Sequence[str]:
        return self.following.get(class_name, ())

    def leads_to(self, first: str, later: str) -> bool:
        if first not in self._reached:
            reached = self._reached[first] = set()
            waiting = [first]
            for name in waiting:
                waiting += [each for each in self.after(name) if each not in reached]
                reached.update(self.after(name))
        return later in self._reached[first]

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return ((left, right) for left, rights in self.following.items() for right in rights)
