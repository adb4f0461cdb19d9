"""A line on what a keyword or an operator means where it stands."""

from glfg.spec import meanings
from glfg.spec.lexemes import Lexeme

_ALIASES = {"↑": "^", "↓": "!", "∈": "in"}
_OPERATORS = ("UP", "DOWN", "CEQ")
_IN_RULES = {
    ("^", "spell_statement script_silent"): "The start of the morpheme: nothing may stand before these symbols.",
    ("$", "word_end level_edge"): "The end of the word: nothing may stand after these symbols.",
    ("$", "declared_value"): "The attribute takes any string.",
    ("[", "default_value"): "The default: an entry of this class that says nothing of the attribute has this value.",
    ("+", "spell_statement test_morphemes"): "The boundary between two morphemes.",
    ("+", "daughter step step_union"): "One or more of what stands before it.",
    (
        ":",
        "changed_item level_centre level_pair",
    ): "A lexical symbol, and the surface symbol that spells it.",
    ("0", "symbol level_side"): "Nothing: `0:y` puts a y in, and `e:0` drops an e.",
    ("=", "symbol_choice level_side"): "Any symbol.",
    ("=", "template_statement symbol_set routine_statement"): "The name on the left stands for what follows.",
    ("=", "mark_cost"): "The mark's cost. Cheaper results come first.",
    ("=", "symbol_aliases"): "The left side is another way to type the symbol on the right.",
    ("=", "test_morphemes"): "The morphemes that the word must be made of.",
    ("=", "form_test"): "The words that must be generated, in order.",
    ("=", "spell_condition group_equals"): "Holds if the left side has this value.",
    ("_", "level_gap"): "The place of the rule's pair in this context.",
    ("+", "level_side"): "The boundary before a suffix.",
    ("#", "level_side"): "The boundary before a stem or a prefix.",
    ("~", "level_pair"): "Any pair but this one.",
    ("^", "level_edge"): "The start of the word.",
    ("_", "script_silent"): "The place of the inherent vowel.",
}
_BY_RULE = {(sign, rule): meaning for (sign, rules), meaning in _IN_RULES.items() for rule in rules.split()}
_ANYWHERE = {
    "->": "What stands on the left is made of, or becomes, what stands on the right.",
    "|": "One or the other.",
}


def meaning(lexeme: Lexeme) -> str:
    """Empty for a name, and for punctuation."""
    sign = _ALIASES.get(lexeme.text, lexeme.text)
    if (sign, lexeme.rule) in _BY_RULE:
        return _BY_RULE[sign, lexeme.rule]
    if lexeme.fixed or lexeme.terminal in _OPERATORS:
        return meanings.meaning(sign, lexeme.rule) or _ANYWHERE.get(sign, "")
    return ""
