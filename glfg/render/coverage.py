"""The word half of a coverage report, as text and as JSON."""

from collections.abc import Sequence
from typing import Any

from glfg.morphology.coverage import Suggestion, WordCoverage, by_class
from glfg.render.style import PLAIN, Style

_MOST_EXAMPLES = 5


def word_coverage_text(coverage: WordCoverage, most: int, style: Style = PLAIN) -> str:
    """The figures, then at `most` so many unknown words and guessed entries."""
    known = coverage.tokens(1)
    parts = [
        f"tokens     {_share(known, coverage.tokens())} are known\n"
        f"types      {_share(coverage.types(1), coverage.types())} are known\n"
        f"ambiguity  {coverage.ambiguity:.2f} analyses a known token; {_share(coverage.tokens(2), known)} have several"
    ]
    if unknown := coverage.unknown(most):
        lines = [f"{count:>9,}  {style(word)}" for word, count in unknown]
        parts.append("\n".join([style("The commonest unknown words", "strong"), *lines]))
    if suggestions := coverage.suggestions(most):
        heading = style("// Guessed entries. Check each, and give it a true gloss.", "strong")
        parts.append(f"{heading}\n{entries_text(suggestions, style)}")
    return "\n\n".join(parts)


def entries_text(suggestions: Sequence[Suggestion], style: Style = PLAIN) -> str:
    """`lexicon` blocks that compile as they stand."""
    lines = []
    for class_name, entries in by_class(suggestions).items():
        lines.append(f"lexicon {style(class_name)} {{")
        for each in entries:
            examples = ", ".join(each.words[:_MOST_EXAMPLES])
            lines.append(f"  {style(_entry(each))}  {style(f'// {each.count:,}: {examples}', 'faint')}")
        lines.append("}")
    return "\n".join(lines)


def word_coverage_record(coverage: WordCoverage, most: int) -> dict[str, Any]:
    return {
        "tokens": coverage.tokens(),
        "known_tokens": coverage.tokens(1),
        "ambiguous_tokens": coverage.tokens(2),
        "types": coverage.types(),
        "known_types": coverage.types(1),
        "ambiguity": round(coverage.ambiguity, 4),
        "unknown": [{"word": word, "count": count} for word, count in coverage.unknown(most)],
        "entries": [
            {"class": each.class_name, "entry": _entry(each), "words": list(each.words), "count": each.count}
            for each in coverage.suggestions(most)
        ],
    }


def _entry(suggestion: Suggestion) -> str:
    return f"{suggestion.form}: {suggestion.equations};" if suggestion.equations else f"{suggestion.form};"


def _share(part: int, whole: int) -> str:
    """Rounded down, so that 100% means all."""
    return f"{part:,} of {whole:,} ({1000 * part // (whole or 1) / 10:.1f}%)"
