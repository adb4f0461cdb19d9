"""Words: interlinear glosses, why a word is refused, and generated forms."""

from collections.abc import Sequence

from glfg.features.values import PRED
from glfg.morphology.analysis import Analysis, Morpheme
from glfg.morphology.explanation import Explanation
from glfg.render.boxes import feature_pairs
from glfg.render.diagnostics import related_text
from glfg.render.style import PLAIN, Role, Style, has_sure_width, indented, shortened
from glfg.render.word_trees import word_tree_text

LONGEST_WORD = 120
_ROW_ROLES: tuple[Role | None, ...] = ("strong", None, "faint")  # forms, glosses, classes
_SWITCHED_ON, _SWITCHED_OFF = ("+", "1", "YES"), ("-", "0", "NO")


def analyses_text(word: str, analyses: Sequence[Analysis], style: Style = PLAIN) -> str:
    """The word, then each analysis: category and lemma, an interlinear gloss, and all the features."""
    lines = [style(word, "strong")]
    for number, analysis in enumerate(analyses, 1):
        guessed = style(" (guessed)", "warning") if analysis.guessed else ""
        pairs = feature_pairs(analysis.structure.as_data())
        features = "  ".join(f"{style(name, 'name')}={style(value)}" for name, value in pairs)
        lines.append(f"{number:>3}. {style(analysis.category, 'good')}, lemma {style(analysis.lemma)}{guessed}")
        lines.append(indented(f"{interlinear(analysis.morphemes, style)}\n{features}".rstrip("\n"), " " * 5))
        if (tree := analysis.tree) and tree.children:
            lines.append(indented(word_tree_text(tree, analysis.morphemes, style), " " * 5))
    return "\n".join(lines)


def interlinear(morphemes: Sequence[Morpheme], style: Style = PLAIN) -> str:
    """A row each of forms, glosses and classes. The rows whose widths are sure line up in columns."""
    rows = list(zip(*((each.form, _gloss(each), each.class_name) for each in morphemes), strict=True))
    aligned = [row for row in rows if all(map(has_sure_width, row[:-1]))]
    widths = [max(map(len, column)) for column in zip(*aligned, strict=True)]
    lines = []
    for row, role in zip(rows, _ROW_ROLES, strict=True):
        cells = [*map(str.ljust, row[:-1], widths), row[-1]] if row in aligned else row
        lines.append(" + ".join(style(cell, role) for cell in cells))
    return "\n".join(lines)


def refusal_text(explanation: Explanation, style: Style = PLAIN) -> str:
    """The word, and the most telling reason why it has no analysis."""
    finding = explanation.findings[0]
    lines = [
        style(shortened(explanation.word, LONGEST_WORD), "strong"),
        f"  {style('no analysis', 'error')}: {style(finding.message)}",
        *(related_text(related, style) for related in finding.related),
    ]
    return "\n".join(lines)


def forms_text(request: str, forms: Sequence[str], style: Style = PLAIN) -> str:
    answer = ", ".join(style(form, "strong") for form in forms) or style("(no form)", "error")
    return f"{style(request)} → {answer}"


def _gloss(morpheme: Morpheme) -> str:
    """A stem's meaning, or an affix's values joined by dots, as the Leipzig glossing rules have it."""
    features = morpheme.features
    if PRED in features:
        return features[PRED].partition("<")[0]
    return ".".join(_label(name, value) for name, value in features.items()) or "∅"


def _label(name: str, value: str) -> str:
    """A value that says nothing alone needs its attribute."""
    if value in _SWITCHED_ON:
        return name
    return f"{name}={value}" if value in _SWITCHED_OFF else value
