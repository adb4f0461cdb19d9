"""A tree of groups as a tree of words, for CoNLL-U."""

from dataclasses import replace

from glfg.dependencies.conversion import convert
from glfg.dependencies.mapping import DependencyMapping
from glfg.dependencies.words import Word
from glfg.karaka.parser import KarakaParse, fragment
from glfg.morphology.morphology import Morphology
from glfg.syntax.results import ParseResult, Tree


def karaka_words(result: ParseResult, mapping: DependencyMapping, morphology: Morphology) -> tuple[Word, ...]:
    """The mapping joins the words inside each group. A group's head word bears the label of its karaka."""
    parse = result.parses[0]
    assert isinstance(parse, KarakaParse)
    groups = tuple(fragment(edge, parse._structure.hidden) for edge in parse._groups)
    pieces = ParseResult(result.sentence, result.tokens, _cover=lambda: groups)
    words = list(convert(pieces, mapping, (), morphology))
    owners = {token: piece for piece in groups for token in range(piece.c.start, piece.c.end)}
    tops = [
        place
        for place, word in enumerate(words)
        if not word.head or word.token not in owners or owners.get(words[word.head - 1].token) is not owners[word.token]
    ]
    heads: dict[int, int] = {}  # the first token of a group -> the place of its head word
    for place in sorted(tops, key=lambda place: words[place].category is None):
        if piece := owners.get(words[place].token):
            heads.setdefault(piece.c.start, place)
    for place in tops:
        piece = owners.get(words[place].token)
        words[place] = replace(words[place], head=heads[(piece.c if piece else parse.c).start] + 1)
    waiting: list[tuple[Tree, int]] = [(parse.c, 0)]
    for node, above in waiting:
        place = heads[node.start]
        words[place] = replace(words[place], head=above, deprel=node.annotation[0])
        waiting += [(child, place + 1) for child in node.children]
    return tuple(words)
