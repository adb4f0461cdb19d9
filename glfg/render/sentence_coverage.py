"""The sentence half of a coverage report."""

from glfg.render.excerpts import short_place
from glfg.render.records import Record, place_record
from glfg.render.style import PLAIN, Style, counted, shortened
from glfg.syntax.coverage import Cause, SentenceCoverage

LONGEST_EXAMPLE = 200


def sentence_coverage_record(coverage: SentenceCoverage, top: int) -> Record:
    return {
        "total": coverage.sentences,
        "parsed": coverage.parsed,
        "median_parses": coverage.median_parses,
        "reasons": coverage.reasons,
        "causes": [_cause_record(cause) for cause in coverage.causes[:top]],
    }


def sentence_coverage_text(coverage: SentenceCoverage, top: int, style: Style = PLAIN) -> str:
    """The share that parse, then the `top` causes of failure, each with its shortest sentence."""
    share = f" ({coverage.parsed / coverage.sentences:.1%})" if coverage.sentences else ""
    heading = style(f"{coverage.parsed:,} of {counted(coverage.sentences, 'sentence')} parsed{share}", "strong")
    median, causes = coverage.median_parses, coverage.causes
    lines = [heading + (f", with a median of {counted(median, 'parse')}" if median else "")]
    if causes:
        lines += ["failures: " + ", ".join(f"{count:,} {reason}" for reason, count in coverage.reasons.items()), ""]
    for cause in causes[:top]:
        lines += _cause_lines(cause, len(f"{causes[0].count:,}"), style)
    if causes[top:]:
        lines.append(style(f"and {counted(len(causes) - top, 'rarer cause')}", "faint"))
    return "\n".join(lines)


def _cause_record(cause: Cause) -> Record:
    return {
        "reason": cause.reason,
        "summary": cause.summary,
        "source": place_record(cause.source) if cause.source else None,
        "count": cause.count,
        "examples": [{"sentence": sentence, "message": message} for sentence, message in cause.examples],
    }


def _cause_lines(cause: Cause, width: int, style: Style) -> list[str]:
    place = f"  {style(short_place(cause.source), 'faint')}" if cause.source else ""
    (sentence, message), margin = cause.examples[0], " " * (width + 4)
    return [
        f"{cause.count:>{width},}  {style(cause.reason, 'error')}: {style(cause.summary)}{place}",
        margin + style(shortened(sentence, LONGEST_EXAMPLE)),
        margin + style(shortened(message, LONGEST_EXAMPLE), "faint"),
    ]
