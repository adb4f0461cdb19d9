"""The JSON output, a function for each kind of record. Keys may be added; none is ever removed."""

import json
import re
from collections.abc import Iterable
from json.encoder import encode_basestring
from typing import TYPE_CHECKING, Any

from glfg.features.failure import Failure
from glfg.features.trace import Step
from glfg.morphology.analysis import Analysis
from glfg.render.style import UNSAFE
from glfg.render.word_trees import word_tree_record
from glfg.spec.diagnostic import Diagnostic, Related
from glfg.spec.source import Span
from glfg.syntax.results import Fragment, Parse, ParseResult, Tree

if TYPE_CHECKING:
    from glfg.compiler.testing import Outcome

Record = dict[str, Any]

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def json_line(record: Record) -> str:
    """One line, whatever a reader takes for a line end, with letters as they are and controls escaped."""
    line = _encode(record)
    return line if line.isprintable() else UNSAFE.sub(_escape, line)


def json_string(text: str) -> str:
    """As `json_line` writes it."""
    quoted = encode_basestring(text)
    return quoted if quoted.isprintable() else UNSAFE.sub(_escape, quoted)


def _escape(match: re.Match[str]) -> str:
    return f"\\u{ord(match[0]):04x}"


def diagnostic_record(diagnostic: Diagnostic) -> Record:
    span = diagnostic.span
    return {
        "code": diagnostic.code,
        "severity": diagnostic.severity,
        "message": diagnostic.message,
        **place_record(span),
        "end_line": span.end_line,
        "end_column": span.end_column,
        "related": [_related(related) for related in diagnostic.related],
        "help": diagnostic.help or None,
    }


def outcome_record(outcome: "Outcome") -> Record:
    return {
        "test": outcome.statement.text.text,
        "passed": outcome.passed,
        "summary": outcome.summary,
        **place_record(outcome.statement.text.span),
        "diagnostic": diagnostic_record(outcome.diagnostic) if outcome.diagnostic else None,
    }


def word_record(word: str, analyses: Iterable[Analysis]) -> Record:
    return {"word": word, "analyses": [analysis_record(analysis) for analysis in analyses]}


def forms_record(request: str, forms: Iterable[str], error: str | None = None) -> Record:
    return {"request": request, "forms": list(forms), "error": error}


def result_record(result: ParseResult) -> Record:
    return {
        "sentence": result.sentence,
        "tokens": list(result.tokens),
        "parses": [_parse(parse) for parse in result.parses],
        "failure": _failure(result.failure) if result.failure else None,
        "truncated": result.truncated,
        "fragments": [_fragment(fragment) for fragment in result.fragments],
    }


def step_record(step: Step) -> Record:
    record: Record = {
        "step": step.number,
        "op": step.op,
        "ok": step.ok,
        "text": step.text,
        "source": place_record(step.source) if step.source else None,
        "owner": step.owner,
        "start": step.words[0],
        "end": step.words[1],
    }
    if step.op == "Search":
        record["function"] = step.function
        record["candidates"] = [{"text": entry.text, "ok": entry.unmet is None} for entry in step.candidates]
    return record


def analysis_record(analysis: Analysis) -> Record:
    return {
        "category": analysis.category,
        "lemma": analysis.lemma,
        "morphemes": [{"form": morpheme.form, "class": morpheme.class_name} for morpheme in analysis.morphemes],
        "features": analysis.structure.as_data(),
        "guessed": analysis.guessed,
        **({"tree": word_tree_record(tree)} if (tree := analysis.tree) else {}),
    }


def _parse(parse: Parse) -> Record:
    return {"f": parse.f, "c": _tree(parse.c), "cost": parse.cost, "marks": list(parse.marks)}


def _fragment(fragment: Fragment) -> Record:
    place = {"category": fragment.c.category, "start": fragment.c.start, "end": fragment.c.end}
    return {**place, "skipped": list(fragment.skipped), **_parse(fragment)}


def _tree(tree: Tree) -> Record:
    return {
        "category": tree.category,
        "start": tree.start,
        "end": tree.end,
        "word": tree.word,
        "guessed": tree.guessed,
        "annotation": list(tree.annotation),
        "children": [_tree(child) for child in tree.children],
    }


def _failure(failure: Failure) -> Record:
    sources = [_related(source) for source in failure.sources]
    return {"reason": failure.reason, "message": failure.message, "sources": sources}


def _related(related: Related) -> Record:
    return {"message": related.message, **place_record(related.span)}


def place_record(span: Span) -> Record:
    return {"file": span.path, "line": span.line, "column": span.column}
