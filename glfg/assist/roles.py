"""What kind of name the language wants at a place in a statement."""

from collections.abc import Sequence

from glfg.compiler.compile import Compilation
from glfg.spec.lexemes import COMMENT, STRING, Lexeme, lexemes
from glfg.spec.topics.declarations import Lexicon

_RULES = {
    "class": "class_statement lexicon_head shape_statement group_morpheme class_choice",
    "attribute": "declared_attribute declared_schema feature_statement hidden_statement short_path step step_union"
    " functions_statement dropped_statement spell_condition lemma_by group_take group_argument"
    " lexical_remove lexical_rename convention_statement",
    "value": "value declared_value default_value condition_values",
    "category": "word_statement rule_statement start_statement daughter clitic_statement group_categories"
    " distinguished_statement fragments_statement",
    "template": "call template_statement",
    "mark": "mark mark_cost",
    "set": "symbol symbol_set level_side level_symbol",
    "symbol": "symbol level_side level_symbol",
    "spelling rule": "spell_statement",
    "group": "group_overrides",
    "routine": "group_call routine_statement",
    "table": "group_table table_statement",
    "entry": "entry test_morphemes lexical_exceptions",
}
_KINDS = {
    rule: tuple(kind for kind, rules in _RULES.items() if rule in rules.split())
    for rule in " ".join(_RULES.values()).split()
}
_DEFINING = {"class_statement", "template_statement", "parameters", "mark_cost", "symbol_set", "spell_statement"}
_DEFINING |= {"routine_statement", "table_statement", "entry"}
_ALSO_DEFINING = {"word_statement", "rule_statement", "feature_statement", "declared_attribute"}
_ALSO_DEFINING |= {"declared_value", "default_value"}
MOST_MODELS = 40
LONGEST_MODEL = 2000


def kinds(lexeme: Lexeme, before: Sequence[Lexeme], compilation: Compilation) -> tuple[str, ...]:
    """For a rule that no table here names, they are learnt from like statements of the grammar."""
    if lexeme.fixed or lexeme.terminal in (COMMENT, "NUMBER", "UP", "DOWN", "CEQ"):
        return ()
    if lexeme.terminal == "PARAMETER":
        return ("parameter",)
    if lexeme.rule == "class_choice" and "clitic_statement" in lexeme.rules:
        return ("category",)
    if lexeme.rule == "group_statement":
        return ("category",) if before[-1].text == ":" else ()
    if lexeme.rule in _KINDS:
        return _KINDS[lexeme.rule]
    return tuple(dict.fromkeys(kind for kind, _ in _learnt(lexeme, before, compilation)))


def value_paths(lexeme: Lexeme, before: Sequence[Lexeme], compilation: Compilation) -> list[tuple[str, ...]]:
    """The paths whose value may stand here, each like ("CASE",) or ("#", "SUBJ", "CASE")."""
    if lexeme.rule in _KINDS:
        return list(filter(None, [_path_before(before)]))
    return [(scope,) for kind, scope in _learnt(lexeme, before, compilation) if kind == "value"]


def must_be_new(lexeme: Lexeme) -> bool:
    """Whether a name here must be one that the grammar does not have yet."""
    return lexeme.rule in _DEFINING


def defines(lexeme: Lexeme) -> bool:
    return must_be_new(lexeme) or lexeme.rule in _ALSO_DEFINING


def _path_before(before: Sequence[Lexeme]) -> tuple[str, ...]:
    path: list[str] = []
    for lexeme in reversed(before):
        if lexeme.terminal == "REFERENCE" and not path:
            return tuple(lexeme.text.split(".")[1:])
        if lexeme.terminal == "HASH" or ("attribute" in _KINDS.get(lexeme.rule, ()) and not lexeme.fixed):
            path.append(lexeme.text)
        elif path or lexeme.text in (";", ",", "@"):
            break
    return tuple(reversed(path))


def _place(lexeme: Lexeme, before: Sequence[Lexeme]) -> tuple[str, ...]:
    """The rule, and the last keyword or sign that the rule or the one around it has so far."""
    signs = (each.text for each in reversed(before) if each.fixed and each.rule in lexeme.rules[:2])
    return lexeme.terminal, lexeme.rule, next(signs, "")


def _learnt(lexeme: Lexeme, before: Sequence[Lexeme], compilation: Compilation) -> list[tuple[str, str]]:
    """The kinds and scopes of the names that like statements use at such a place."""
    if not before or not lexeme.rule or lexeme.terminal == STRING:
        return []
    wanted, keyword = _place(lexeme, before), before[0].text
    spans = (each.span for each in compilation.spec.statements if not isinstance(each, Lexicon))
    found: dict[tuple[str, str], None] = {}
    for span in [each for each in spans if each.file.text.startswith(keyword, each.start)][:MOST_MODELS]:
        model = lexemes(span.text, "statement") if span.end - span.start <= LONGEST_MODEL else ()
        for place, each in enumerate(model):
            if each.rule == lexeme.rule and _place(each, model[:place]) == wanted:
                named = compilation.index.starting_at(span.path, span.start + each.start)
                found.update(((name.kind, name.scope), None) for name in named if not name.defines)
    return list(found)
