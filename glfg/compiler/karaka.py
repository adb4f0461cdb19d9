"""Compiles the statements of a Paninian grammar."""

from collections.abc import Iterator
from contextlib import suppress

from glfg.compiler.checks.labels import check_labels
from glfg.compiler.context import Context
from glfg.compiler.group_filters import FilterCompiler, compile_tables
from glfg.compiler.karaka_charts import ChartCompiler, texts
from glfg.compiler.relations import LeftOutError
from glfg.features.equations import Alternative, Constraint, Define, Path
from glfg.features.values import Pred
from glfg.groups.grouping import Grouper
from glfg.karaka.charts import HEAD, SELF, Agreement, Decision, KarakaGrammar, Lakshan, Preferences, Share
from glfg.karaka.graph import ROOT
from glfg.morphology.morphology import Morphology
from glfg.spec.diagnostic import Related
from glfg.spec.nodes import Name
from glfg.spec.parser import MAX_DEPTH
from glfg.spec.topics import karaka as nodes
from glfg.spec.topics.groups import GroupStatement
from glfg.spec.topics.sentences import RuleStatement


def build_karaka(
    context: Context, morphology: Morphology, grouper: Grouper | None, categories: set[str]
) -> KarakaGrammar | None:
    """None for a grammar without a `sentence` statement. `categories` are those of words and of groups."""
    if not context.statements(nodes.KarakaStatement):
        return None
    sentences, compiler = context.statements(nodes.SentenceStatement), _KarakaCompiler(context, morphology)
    first = sentences[0] if sentences else context.statements(nodes.KarakaStatement)[0]
    keyword = first.span.part(0, len(first.span.text.split(maxsplit=1)[0]))
    grammar = compiler.grammar(KarakaGrammar((), compiler.karakas, context.vocabulary.hidden, keyword))
    for other in sentences[1:]:
        context.duplicate("the statement", Name("sentence", other.span.part(0, len("sentence"))), keyword)
    if sentences:
        compiler.sentence(grammar, sentences[0], categories)
    elif not context.is_doubtful("sentence"):
        message = "there is no `sentence` statement, so no karaka chart is used"
        help_ = "name the categories of the word groups: `sentence NG VG { }`"
        context.report("start-missing", message, keyword, severity="warning", help=help_)
    groups = dict.fromkeys(rule for rules in grouper._by_last.values() for rule in rules) if grouper else {}
    check_labels(context, grammar, compiler.vibhaktis, morphology, list(groups))
    return grammar if sentences else None


class _KarakaCompiler(ChartCompiler):
    def __init__(self, context: Context, morphology: Morphology) -> None:
        super().__init__(context)
        self.morphology, self.relations = morphology, context.equations.relations

    def grammar(self, grammar: KarakaGrammar) -> KarakaGrammar:
        grammar.charts, grammar.transforms = self.charts(), self.transforms()
        grammar.agreements, grammar.shares = tuple(self._agreements()), tuple(self._shares())
        grammar.preferences, grammar.lakshans, grammar.takers = self._preferences(), self._lakshans(), self._takers()
        return grammar

    def sentence(self, grammar: KarakaGrammar, statement: nodes.SentenceStatement, categories: set[str]) -> None:
        context, places = self.context, dict[str, Name]()
        grammar.categories = texts(statement.categories)
        for name in statement.categories:
            context.use("category", name)
            if name.text not in categories:
                context.unknown("category of words or groups", name, categories)
        for line in statement.rules:
            keyword, equations = line.keyword, line.equations
            if (first := places.setdefault(keyword.text, keyword)) is not keyword:
                context.duplicate("the rule", keyword, first.span)
            elif keyword.text == "root":
                grammar.root = self.condition(equations, has_down=False)
            elif keyword.text == "rightward":
                grammar.rightward = self.condition(equations)
            else:
                with suppress(LeftOutError):
                    relations = [*map(self.karaka, line.karakas)] or self.karakas
                    grammar.uncrossed = dict.fromkeys([ROOT, *relations], keyword.span)
        for rule in context.statements(RuleStatement)[:1]:
            message = "sentences are parsed by karaka charts or by `rule` statements, but this grammar has both"
            related = [Related("the first rule", rule.name.span)]
            context.report("duplicate-definition", message, grammar.span, related=related, help="keep one kind")

    def _agreements(self) -> Iterator[Agreement]:
        for each in self.context.statements(nodes.AgreeStatement):
            with suppress(LeftOutError):
                yield Agreement(
                    tuple(map(self.relations.attribute, each.attributes)),
                    tuple(dict.fromkeys(map(self._single, each.karakas))),
                    self.condition(each.conditions, has_down=False, may_mark=False),
                    self.condition(each.default, has_down=False, may_mark=False),
                    each.span.part(0, len("agree")),
                )

    def _single(self, name: Name) -> str:
        if self.karakas[self.karaka(name)].is_set:
            raise self.relations.refuse(name.span, f"{name.text} holds a set of groups, so nothing can agree with it")
        return name.text

    def _shares(self) -> Iterator[Share]:
        for each in self.context.statements(nodes.ShareStatement):
            with suppress(LeftOutError):
                ways = map(self._sharing, self.context.equations.compile(each.equations, "this sharing rule"))
                yield Share(self.karaka(each.relation), texts(each.labels), tuple(way for way in ways if way[1]))

    def _sharing(self, equations: Alternative) -> tuple[tuple[Constraint, ...], tuple[Define, ...]]:
        fills = []
        for each in (each for each in equations if not isinstance(each, Constraint)):
            target = each.left if isinstance(each, Define) and each.plain and isinstance(each.right, Path) else None
            if not (isinstance(each, Define) and target and target.down and len(target.steps) == 1):
                advice = "write `(! KARTA)=(^ KARTA)`, and a test with `=c` or `!=`"
                raise self.relations.refuse(each.span, "a sharing rule fills a karaka of `!` from a path", advice)
            if target.steps[0] not in self.karakas:
                raise self.relations.refuse(each.span, f"{target.steps[0]} is no karaka, so it cannot be shared")
            fills.append(each)
        return tuple(each for each in equations if isinstance(each, Constraint)), tuple(fills)

    def _preferences(self) -> Preferences:
        preferences, places = Preferences(), dict[tuple[str, ...], Name]()
        for each in self.context.statements(nodes.PreferStatement):
            subject, *after = each.subject
            whole = Name(" before ".join(texts(each.subject)), subject.span.to(each.subject[-1].span))
            if (first := places.setdefault(texts(each.subject), whole)) is not whole:
                self.context.duplicate("the preference", whole, first.span)
            with suppress(LeftOutError):
                if after:
                    preferences.orders[self.karaka(subject), self.karaka(after[0])] = self.mark(each.mark)
                else:
                    preferences.named[subject.text] = self.mark(each.mark)
        return preferences

    def _lakshans(self) -> dict[tuple[str, str], list[Lakshan]]:
        """For each word, the charts for one relation come before the one for any."""
        context, lakshans = self.context, dict[tuple[str, str], list[Lakshan]]()
        filters = FilterCompiler(context, compile_tables(context))
        filters.labels = [SELF, HEAD, *self.karakas]
        places: dict[tuple[str, str, str], Name] = {}
        for each in sorted(context.statements(nodes.LakshanStatement), key=lambda each: each.relation is None):
            filters.group = each.stem.text
            with suppress(LeftOutError):
                if isinstance(each.tree, nodes.DecisionNode) and each.tree.depth > MAX_DEPTH:
                    context.report("limit", f"a lakshan chart may be {MAX_DEPTH} tests deep", each.stem.span)
                    continue
                chart = Lakshan(self.karaka(each.relation) if each.relation else "", self._tree(each.tree, filters))
                for form in self._stems(each):
                    first = places.setdefault((each.category.text, form, chart.relation), each.stem)
                    if first is not each.stem:
                        context.duplicate("the lakshan chart of", each.stem, first.span)
                    lakshans.setdefault((each.category.text, form), []).append(chart)
        return lakshans

    def _stems(self, statement: nodes.LakshanStatement) -> set[str]:
        """The stem as the lexicon has it, which may be in the other spelling."""
        context, category, stem = self.context, statement.category, statement.stem
        context.use("category", category)
        if category.text not in self.morphology.categories:
            context.unknown("word category", category, self.morphology.categories)
            raise LeftOutError
        words = self.morphology.grammar
        slots = (slot for rule in words.rules if rule.category == category.text for slot in rule.slots)
        classes = {name for slot in slots for name in slot.classes} & words.stem_classes
        found = [each for each in self.morphology.morphemes(stem.text) if each.class_name in classes]
        if not found and not context.has_errors:
            known = (each.form for name in classes for each in words.lexicon[name])
            context.unknown(f"{category.text} stem", stem, known, help="name the stem as the lexicon lists it")
        for each in found[:1]:
            if each.form == stem.text:
                context.use("entry", stem, each.class_name)
        return {each.form for each in found}

    def _tree(self, node: nodes.DecisionNode | Name, filters: FilterCompiler) -> Decision | Pred:
        if isinstance(node, Name):
            return self.relations.pred(node)
        question = filters.filter(node.condition)
        return Decision(question, self._tree(node.then, filters), self._tree(node.otherwise, filters))

    def _takers(self) -> dict[str, list[Related]]:
        takers: dict[str, list[Related]] = {}
        for group in self.context.statements(GroupStatement):
            for name in dict.fromkeys(name.text for word in group.words for name in word.categories):
                takers.setdefault(name, []).append(Related(f"group {group.name.text} can take one", group.name.span))
        return takers
