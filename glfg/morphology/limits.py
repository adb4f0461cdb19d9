"""How much work one word may ask for."""

MAX_WORD_LENGTH = 120
MAX_WORD_RULE_LENGTH = 32
MAX_SIDE_LENGTH = 24
MAX_SIDE_REPEATS = 4
MAX_READINGS = 5_000
MAX_SEQUENCES = 50_000
MAX_CACHED = 200_000
MAX_REMEMBERED_WORDS = 50_000


class WordLimitError(ValueError):
    """A word, or a request for words, needs more work than the limits allow."""
