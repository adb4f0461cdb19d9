"""From a tree of groups to its f-structure: the arcs, then the sharing rules, then the lakshan charts."""

from collections.abc import Iterator

from glfg.features.constraints import decide, values_at
from glfg.features.equations import Define, Path, cost_of
from glfg.features.solve import Conflict, run, settle
from glfg.features.store import Store
from glfg.features.values import PRED, Members, Value
from glfg.groups.lattice import Edge
from glfg.karaka.candidates import LEFT_OVER, Attempt, Link
from glfg.karaka.charts import HEAD, SELF, Decision, KarakaGrammar, has_label
from glfg.karaka.graph import ROOT
from glfg.karaka.groups import Group
from glfg.syntax.results import Tree

_LABELS = {ROOT: "root", LEFT_OVER: "left over"}


class Building:
    """`roots` has each group's f-structure in `store`. If the store has a listener, the words are built afresh."""

    def __init__(self, grammar: KarakaGrammar, attempt: Attempt, store: Store) -> None:
        self.grammar, self.attempt, self.store = grammar, attempt, store
        self.roots: dict[Group, int] = {}
        self.below: dict[Group | None, list[Link]] = {}
        for link in attempt.links:
            self.below.setdefault(link.head, []).append(link)

    def add(self, group: Group) -> None:
        if self.store.listener:
            self.roots[group] = group.edge.build(self.store)
        else:
            self.store.absorb(group.edge.store)
            self.roots[group] = group.edge.root

    def turn_to(self, group: Group) -> int:
        """Has the next steps of a trace stand under a group, and gives its f-structure."""
        self.store.words = group.edge.words
        if self.store.listener:
            self.store.listener.owner = f"{group.edge.category} [{group.edge.text}]"
        return self.roots[group]

    def attach(self, head: Group, karaka: str, source: Group) -> Conflict | None:
        return run(self.store, (self.grammar.karakas[karaka].equation,), self.turn_to(head), self.roots[source])

    def finish(self) -> Conflict | None:
        """Call it once every group is attached. A verb shares after the one that it modifies has."""
        links = list(self.below[None])
        for link in links:
            links += self.below.get(link.source, ())
        for link in links:
            if link.head and (conflict := self._share(link.head, link.relation, link.source)):
                return conflict
        for link in links:
            self._choose_sense(link)
        self.store.marks += self.attempt.marks
        self.store.cost += cost_of(self.attempt.marks)
        return settle(self.store, True)

    def tree(self) -> Tree:
        """Where an attempt failed, its trees stand side by side under a node with no word."""
        trees = tuple(map(self._tree, self.below[None]))
        return (
            Tree("sentence", trees[0].start, self.attempt.links[-1].source.edge.words[1], trees)
            if trees[1:]
            else trees[0]
        )

    def _tree(self, link: Link) -> Tree:
        edge, children = link.source.edge, tuple(map(self._tree, self.below.get(link.source, ())))
        label = _LABELS.get(link.relation) or self.grammar.karakas[link.relation].label
        guessed = any(word.analysis and word.analysis.guessed for word in _words(edge))
        return Tree(edge.category, *edge.words, children, edge.text, (label,), guessed)

    def _share(self, head: Group, relation: str, source: Group) -> Conflict | None:
        store, up, down = self.store, self.roots[head], self.roots[source]
        for share in self.grammar.shares:
            if share.relation != relation or not has_label(source.edge, share.labels):
                continue
            for tests, fills in share.ways:
                passed = all(decide(store, test, up, down, True) for test in tests)
                if passed and all(self._can_fill(source, fill, up) for fill in fills):
                    self.turn_to(source)
                    if store.listener:
                        text = f"a sharing rule applies: it is {relation} of {head.edge.text}"
                        store.listener.report("Check", True, text, fills[0].span, store, down)
                    if conflict := run(store, fills, up, down):
                        return conflict
                    break
        return None

    def _can_fill(self, group: Group, fill: Define, up: int) -> bool:
        """Whether the group's chart has the karaka, it is empty, and there is something to put in."""
        down = self.roots[group]
        assert isinstance(fill.right, Path)
        is_gap = fill.left.steps[0] in group.demands.rows and not values_at(self.store, fill.left, up, down)
        return is_gap and bool(values_at(self.store, fill.right, up, down))

    def _choose_sense(self, link: Link) -> None:
        analysis, lakshans = link.source.edge.analysis, self.grammar.lakshans
        keys = [(analysis.category, part.form) for part in analysis.parts] if analysis else []
        charts = (each for key in keys for each in lakshans.get(key, ()) if each.relation in ("", link.relation))
        if chart := next(charts, None):
            words, sense = self._neighbours(link), chart.tree
            while isinstance(sense, Decision):
                sense = sense.then if sense.question.holds(words) else sense.otherwise
            store, root = self.store, self.turn_to(link.source)
            store.replace(root, PRED, sense)
            if store.listener:
                text = f'the lakshan chart gives PRED := "{sense}"'
                store.listener.report("Merge", True, text, sense.span, store, root, (root, (PRED,)))

    def _neighbours(self, link: Link) -> dict[str, Edge]:
        """The group, its head, and the first group in each of its karakas, shared ones too."""
        store = self.store
        edges: dict[Value, Edge] = {store.find(root): group.edge for group, root in self.roots.items()}
        words = {SELF: link.source.edge} | ({HEAD: link.head.edge} if link.head else {})
        for karaka, filler in store.record(self.roots[link.source]).items():
            if karaka in self.grammar.karakas:
                content = store.content(filler)
                if edge := edges.get(store.find(content.nodes[0] if isinstance(content, Members) else filler)):
                    words[karaka] = edge
        return words


def _words(edge: Edge) -> Iterator[Edge]:
    if not edge.parts:
        yield edge
    for part in edge.parts:
        yield from _words(part)
