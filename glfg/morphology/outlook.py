"""What the word rules allow after some classes. Generation asks this before it unifies anything."""

from collections.abc import Iterable, Mapping, Sequence

from glfg.features.equations import mentions_down
from glfg.morphology.analysis import Morpheme
from glfg.morphology.word_rules import FeasiblePairs, Slot, WordRule


class Outlook:
    """`fillings` are the ways in which `classes` are a whole word.

    An attribute is looked for in the text of equations, so a word said to be possible may still fail.
    """

    def __init__(
        self,
        classes: tuple[str, ...],
        fillings: Sequence[tuple[Slot, ...]],
        rules: Sequence[WordRule],
        pairs: FeasiblePairs,
        lexicon: Mapping[str, Sequence[Morpheme]],
    ) -> None:
        longer = [rule for rule in rules if rule.may_go_on(classes)]
        self.next_classes = [
            name
            for name in (pairs.after(classes[-1]) if classes else pairs.initial)
            if any(rule.may_go_on((*classes, name)) or any(rule.fillings((*classes, name))) for rule in longer)
        ]
        self.sharing = [
            place
            for place, slots in enumerate(zip(*fillings, strict=True))
            if not any(mentions_down(each) for slot in slots for each in slot.annotation)
        ]
        """The places of the morphemes that share the word's f-structure, whichever rule makes the word."""

        self._at_end = _text(slot for slots in fillings for slot in slots) if fillings else None
        self._longer, self._lexicon = longer, lexicon
        self._later = [name for name in lexicon if classes and pairs.leads_to(classes[-1], name)]
        self._may_come: dict[str, bool] = {}

    def may_end(self, missing: Iterable[str]) -> bool:
        """Whether the word may end here, with its rule giving the attributes that its morphemes do not."""
        return self._at_end is not None and all(name in self._at_end for name in missing)

    def may_go_on(self, missing: Iterable[str]) -> bool:
        """Whether the word may go on, with its rule or later morphemes giving those attributes."""
        return bool(self.next_classes) and all(map(self._may_give, missing))

    def _may_give(self, attribute: str) -> bool:
        if attribute not in self._may_come:
            in_rules = attribute in _text(slot for rule in self._longer for slot in rule.slots)
            morphemes = (morpheme for name in self._later for morpheme in self._lexicon[name])
            self._may_come[attribute] = in_rules or any(attribute in morpheme.kind for morpheme in morphemes)
        return self._may_come[attribute]


def _text(slots: Iterable[Slot]) -> str:
    return " ".join(str(equation) for slot in slots for each in slot.annotation for equation in each)
