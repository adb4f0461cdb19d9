"""Trees and f-structures as a LaTeX document: `forest` for the one, an `avm` environment for the other."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any

from glfg.render.matrices import Matrices
from glfg.render.style import visible
from glfg.render.trees import shown_annotation
from glfg.syntax.results import Tree

_PREAMBLE = r"""\documentclass[multi=analysis,border=8pt]{standalone}
\usepackage{amsmath,amssymb,iftex}
\usepackage[linguistics]{forest}
\ifPDFTeX\usepackage[T1]{fontenc}\else\usepackage{fontspec}\fi
\newenvironment{analysis}{}{}
\newenvironment{avm}{$\left[\begin{tabular}{@{\,}l@{\quad}l@{\,}}}{\end{tabular}\right]$}
\newenvironment{avmset}{$\left\{\begin{tabular}{@{}l@{}}}{\end{tabular}\right\}$}
\newcommand{\avmtag}[1]{{\setlength{\fboxsep}{1.5pt}\fbox{\scriptsize #1}}}"""

_ESCAPES = {character: f"\\{character}" for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    '"': r"\textquotedbl{}",
    "<": r"$\langle$",
    ">": r"$\rangle$",
    "|": r"$\mid$",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "↑": r"$\uparrow$",
    "↓": r"$\downarrow$",
    "∈": r"$\in$",
    "≠": r"$\neq$",
    "∅": r"$\emptyset$",
}
_NOTATION = {"!=": "≠", "^": "↑", "!": "↓", " in ": " ∈ "}
_IN_THE_MAIN_FONT = ("", "Latin")


class Latex:
    """Writes the parts of one document, and notes the scripts that they need fonts for."""

    def __init__(self) -> None:
        self._scripts: dict[str, None] = {}

    def document(self, pages: Iterable[str]) -> str:
        body = [f"\\begin{{analysis}}\n{page}%\n\\end{{analysis}}" for page in pages]
        engines = "xelatex or lualatex" if self._scripts else "pdflatex, xelatex or lualatex"
        fonts = map(_font, self._scripts)
        return "\n".join(
            [f"% Compile with {engines}.", _PREAMBLE, *fonts, r"\begin{document}", *body, r"\end{document}"]
        )

    def page(self, headings: Sequence[str], figures: Sequence[str]) -> str:
        """Lines of text, and below them some figures side by side."""
        lines = [self.text(heading) for heading in headings]
        tops = [f"\\raisebox{{-\\height}}{{%\n{figure}}}" for figure in figures]
        rows = " \\\\[4pt]\n".join([*lines, "\\qquad\n".join(tops)])
        return f"\\begin{{tabular}}{{@{{}}l@{{}}}}\n{rows}\n\\end{{tabular}}"

    def tree(self, tree: Tree) -> str:
        return "\n".join([r"\begin{forest}", *self._node(tree, ""), r"\end{forest}"])

    def matrix(self, f: Mapping[str, Any], tokens: Sequence[str] = ()) -> str:
        return _Drawing(self, tokens).value(f)

    def text(self, text: str) -> str:
        r"""Text that stays text, with each run of another script in its own font.

        >>> print(Latex().text(r"50% \input"))
        50\% \textbackslash{}input
        """
        text, parts = visible(text), []
        for script, run in groupby(zip(_scripts(text), text, strict=True), lambda pair: pair[0]):
            written = "".join(_ESCAPES.get(character, character) for _, character in run)
            if script not in _IN_THE_MAIN_FONT:
                self._scripts[script] = None
                written = f"{{\\font{script} {written}}}"
            parts.append(written)
        return "".join(parts)

    def _node(self, node: Tree, margin: str) -> list[str]:
        lines = [f"{{\\scriptsize {self.text(_notation(equation))}}}" for equation in shown_annotation(node)]
        lines.append(self.text(node.category))
        word = f"\\textit{{{self.text(node.word or '∅')}}}"
        if node.word and node.children:  # a head in a dependency tree
            lines.append(word)
        opening = margin + "[{" + "\\\\".join(lines) + "}"
        if not node.children:
            return [f"{opening} [{{{word}}}]]"]
        return [opening, *(line for child in node.children for line in self._node(child, margin + "  ")), margin + "]"]


def _notation(equation: str) -> str:
    """An equation with LFG's arrows; its strings stay as they are."""
    return re.sub(r'"[^"]*"|!=|[!^]| in ', lambda found: _NOTATION.get(found[0], found[0]), equation)


def _scripts(text: str) -> list[str]:
    """The script of each character, by its Unicode name. Joiners and combining marks go with what they follow."""
    found: list[str] = []
    for character in text:
        first, _, rest = unicodedata.name(character, "").partition(" ")
        if first in ("ZERO", "COMBINING"):
            found.append(found[-1] if found else "")
        elif not character.isascii() and re.search("LETTER|SIGN |DIGIT|DANDA|SYLLAB", rest) and first.isalpha():
            found.append("" if first == "MODIFIER" else first.title())
        else:
            found.append("")
    return found


def _font(script: str) -> str:
    """The first Noto font for a script that the machine has."""
    choice = f"\\newcommand\\font{script}{{}}\\PackageWarning{{glfg}}{{No Noto font for {script} was found}}"
    for name in ("Noto Serif", f"Noto Sans {script}", f"Noto Serif {script}")[script not in ("Greek", "Cyrillic") :]:
        family = f"\\newfontfamily\\font{script}{{{name}}}[Script={script},Renderer=HarfBuzz,Scale=0.95]"
        choice = f"\\IfFontExistsTF{{{name}}}{{{family}}}{{%\n  {choice}}}"
    return choice


class _Drawing(Matrices[str]):
    def __init__(self, latex: Latex, tokens: Sequence[str]) -> None:
        super().__init__(tokens)
        self.text = latex.text

    def atom(self, text: str) -> str:
        return self.text(text)

    def pred(self, text: str, word: str | None) -> str:
        return f"`{self.text(text)}'"

    def tagged(self, number: int, matrix: str) -> str:
        return f"\\avmtag{{{number}}}\\,{matrix}"

    def reference(self, number: int, pred: str) -> str:
        return f"\\avmtag{{{number}}}"

    def members(self, members: list[str]) -> str:
        return _environment("avmset", members)

    def matrix(self, values: dict[str, str], changed: str | None) -> str:
        return _environment("avm", [f"{self.text(name)} & {value}" for name, value in values.items()])


def _environment(name: str, rows: list[str]) -> str:
    body = " \\\\\n".join(rows).replace("\n", "\n  ")
    return f"\\begin{{{name}}}\n  {body or '~'}\n\\end{{{name}}}"
