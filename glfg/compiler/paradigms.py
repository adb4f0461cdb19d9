"""Compiles paradigms by example into what the AFSA is built from: endings, word rules and spelling rules.

A cell of a table says how many symbols to cut from a root and what to add. The endings of paradigm P
that cut n symbols are the class `P/n`, and one spelling rule makes that cut before them.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from glfg.compiler.context import Context
from glfg.compiler.inheritance import parents_first
from glfg.compiler.words.morphemes import own_atoms
from glfg.features.equations import Alternative, Mark
from glfg.morphology.alphabet import UnknownSymbolError
from glfg.morphology.analysis import Morpheme
from glfg.morphology.limits import MAX_SIDE_LENGTH, MAX_WORD_LENGTH
from glfg.morphology.orthography import Orthography
from glfg.morphology.patterns import Item, Side
from glfg.morphology.spelling import Environment, Speller, SpellingRule
from glfg.morphology.word_rules import Slot, WordRule
from glfg.spec.diagnostic import Related
from glfg.spec.nodes import Name
from glfg.spec.topics.paradigms import ParadigmStatement


@dataclass(frozen=True, slots=True, eq=False)
class _Cell:
    """`cut` and `add` are coded symbols; `form` is the model word's."""

    cut: str
    add: str
    equations: Alternative
    form: Name

    @property
    def features(self) -> frozenset[str]:
        return frozenset(str(each) for each in self.equations if not isinstance(each, Mark))


@dataclass(frozen=True, slots=True, eq=False)
class _Table:
    statement: ParadigmStatement
    cells: tuple[_Cell, ...]
    rule: WordRule

    @property
    def name(self) -> str:
        return self.statement.name.text


class Paradigms:
    """The tables that have roots."""

    def __init__(self, context: Context, orthography: Orthography) -> None:
        self._context, self._orthography = context, orthography
        self._unknown_letters: set[str] = set()
        statements = tuple(context.statements(ParadigmStatement))
        key = "paradigms", statements, orthography, context.vocabulary, context.doubts
        tables = context.cached(key, partial(self._compile, statements))
        self._tables = tuple(table for table in tables if table.cells and context.lexicon.get(table.name))
        self.categories = [statement.category.text for statement in statements]
        self.rules = [table.rule for table in self._tables]

    def with_cuts(self, speller: Speller) -> Speller:
        """The speller with a rule for each cut. A cut of nothing has one too, so no other rule changes a table."""
        if not self._tables:
            return speller
        key = "cuts", speller, self._tables
        return self._context.cached(key, lambda: Speller([*speller.rules, *self._cuts()]))

    def endings(self, speller: Speller, roots: Mapping[str, Sequence[Morpheme]]) -> dict[str, list[Morpheme]]:
        """The morphemes of each class of endings. Reports the roots that do not fit their table."""
        for table in self._tables:
            self._check_roots(table, roots[table.name])
        return self._context.cached(("endings", speller, self._tables), partial(self._endings, speller))

    def _compile(self, statements: Sequence[ParadigmStatement]) -> list[_Table]:
        tables: dict[str, _Table] = {}
        for statement in statements:
            self._context.define("category", statement.category)
            if statement.parent:
                self._context.use("class", statement.parent)
        named = {statement.name.text: statement for statement in reversed(statements)}
        for statement in parents_first(self._context, "paradigm", dict(reversed(named.items()))):
            name = statement.name.text
            cells = self._cells(statement, tables.get(statement.parent.text) if statement.parent else None)
            endings = Slot(tuple(dict.fromkeys(_class_of(name, cell.cut) for cell in cells)))
            rule = WordRule(statement.category.text, (Slot((name,)), endings), statement.span)
            tables[name] = _Table(statement, cells, rule)
        return list(tables.values())

    def _cells(self, statement: ParadigmStatement, parent: _Table | None) -> tuple[_Cell, ...]:
        """Its own cells, then those of the parent whose features none of them has."""
        context, model, cells = self._context, self._coded(statement.model), list[_Cell]()
        if not statement.cells and not statement.parent:
            message = f"paradigm {statement.name.text} has no forms, so its roots are in no word"
            context.report("unused-class", message, statement.name.span, severity="warning", help="list the forms")
        for cell in statement.cells:
            alternatives = context.equations.compile(cell.equations, f"`{cell.forms[0].text}`", has_down=False)
            for form in cell.forms:
                if (coded := self._coded(form)) is not None and model is not None:
                    kept = next(size for size in range(len(model), -1, -1) if coded.startswith(model[:size]))
                    cells += [_Cell(model[kept:], coded[kept:], each, form) for each in alternatives]
        if model is None:
            return ()
        own = {cell.features for cell in cells}
        inherited = [cell for cell in parent.cells if cell.features not in own] if parent else []
        misfit = next((cell for cell in inherited if not model.endswith(cell.cut)), None)
        # A row with a faulty form or equation may be the one that was meant to replace it.
        if misfit and not self._unknown_letters and not any(features < misfit.features for features in own):
            self._mismatch(statement.model, misfit, "give this paradigm its own form for those features")
        cells += [cell for cell in inherited if model.endswith(cell.cut)]
        if long := next((cell for cell in cells if len(cell.cut) > MAX_SIDE_LENGTH), None):
            context.report("limit", f"a form may cut at most {MAX_SIDE_LENGTH} symbols from its root", long.form.span)
            return ()
        return tuple(cells)

    def _coded(self, form: Name) -> str | None:
        context = self._context
        if len(form.text) > MAX_WORD_LENGTH:
            context.report("limit", f"a form may have at most {MAX_WORD_LENGTH} characters", form.span)
            return None
        try:
            return self._orthography.read_entry(form.text)
        except UnknownSymbolError as error:
            is_new = error.letter not in self._unknown_letters
            self._unknown_letters.add(error.letter)
            if is_new and not any(map(context.is_doubtful, ("alphabet", "script", error.letter))):
                context.report("unknown-symbol", str(error), form.span, help="mend the form, or declare the symbol")
            return None

    def _cuts(self) -> Iterator[SpellingRule]:
        for table in self._tables:
            for cut, cell in {cell.cut: cell for cell in reversed(table.cells)}.items():
                name, side = _class_of(table.name, cut), Side(tuple(Item(((code, ""),)) for code in reversed(cut)))
                left, right = Environment(side, frozenset([table.name])), Environment(Side(), frozenset([name]))
                yield SpellingRule(name, cell.form.span, left, right)

    def _endings(self, speller: Speller) -> dict[str, list[Morpheme]]:
        endings: dict[str, list[Morpheme]] = {}
        hidden = self._context.vocabulary.hidden
        for table in self._tables:
            for cell in table.cells:
                name, atoms = _class_of(table.name, cell.cut), own_atoms(cell.equations)
                in_script = self._orthography.in_script(cell.form.text)
                form = self._orthography.write(cell.add, in_script) or "0"
                head, tail = speller.split(name, cell.add, atoms)
                ending = Morpheme(form, name, cell.form.span, cell.equations, atoms, head, tail, hidden, in_script)
                endings.setdefault(name, []).append(ending)
        return endings

    def _check_roots(self, table: _Table, roots: Sequence[Morpheme]) -> None:
        deepest = max(table.cells, key=lambda cell: len(cell.cut))
        misfits = {root.span for root in roots if not root.coded.endswith(deepest.cut)}
        for entry in self._context.lexicon[table.name]:
            if entry.form.quoted:
                message = f"a quoted form takes no ending, so it cannot go like {table.name}"
                self._context.report("paradigm-mismatch", message, entry.form.span, help="remove the quotes")
            elif entry.span in misfits:
                self._mismatch(entry.form, deepest, "list it under a paradigm whose model ends as it does")

    def _mismatch(self, root: Name, cell: _Cell, advice: str) -> None:
        write = partial(self._orthography.write, in_script=False)
        message = f"`{root.text}` does not end in `{write(cell.cut)}`, which its paradigm cuts off"
        related = [Related(f"this form cuts `{write(cell.cut)}` and adds `{write(cell.add) or 0}`", cell.form.span)]
        self._context.report("paradigm-mismatch", message, root.span, related=related, help=advice)


def _class_of(paradigm: str, cut: str) -> str:
    return f"{paradigm}/{len(cut)}"
