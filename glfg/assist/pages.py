"""The page that an editor's side panel shows for a sentence."""

from glfg.compiler.grammar import Grammar
from glfg.render.page import html_page

MOST_ATTEMPTS = 8


def sentence_page(grammar: Grammar, sentence: str, *, failures: bool, nonce: str | None = None) -> str:
    """The parses, or the best failure if there are none. With `failures`, the attempts that failed too."""
    best = grammar.trace(sentence)
    others = (grammar.trace(sentence, attempt=each) for each in range(1, min(len(best.attempts), MOST_ATTEMPTS)))
    return html_page(best, *(each for each in others if failures or each.parse), nonce=nonce)
