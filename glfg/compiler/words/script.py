"""Compiles `script`."""

from glfg.compiler.context import Context
from glfg.compiler.words.alphabet import Symbols
from glfg.compiler.words.spelling import compile_side
from glfg.morphology.orthography import ROMAN, Orthography
from glfg.morphology.patterns import Side
from glfg.morphology.script import Script
from glfg.spec.diagnostic import Related
from glfg.spec.nodes import Name
from glfg.spec.topics.words import ScriptStatement, Silent


def compile_orthography(context: Context, symbols: Symbols) -> Orthography:
    statements = context.statements(ScriptStatement)
    if not statements:
        return Orthography(symbols.alphabet)
    first, *others = statements
    context.define("script", first.name)
    for other in others:
        related = [Related("the first script", first.name.span)]
        context.report("duplicate-definition", "a grammar has at most one script", other.name.span, related=related)
    if first.name.text.casefold() == ROMAN:
        message = f"`{ROMAN}` is the name of the alphabet's own spelling"
        context.report("duplicate-definition", message, first.name.span, help="rename the script")
    if not symbols.declared:
        if not symbols.is_doubtful(context, "alphabet"):
            message = f"script `{first.name.text}` needs an alphabet to declare its symbols"
            context.report("unknown-symbol", message, first.name.span, help="add `alphabet { ... }`")
        return Orthography(symbols.alphabet)
    return Orthography(symbols.alphabet, _ScriptCompiler(context, symbols).compile(first))


class _ScriptCompiler:
    def __init__(self, context: Context, symbols: Symbols) -> None:
        self.context, self.symbols = context, symbols
        self.letters: dict[str, Name] = {}
        self.inherent: Name | None = None

    def compile(self, statement: ScriptStatement) -> Script:
        rows: dict[str, list[tuple[str, str, str]]] = {"vowels": [], "consonants": [], "signs": []}
        for line in statement.letters:
            rows[line.kind] += filter(None, (self._row(line.kind, *row) for row in line.rows))
        for extra in statement.viramas[1:]:
            self.context.duplicate("virama", extra.sign, statement.viramas[0].sign.span)
        virama = statement.viramas[0] if statement.viramas else None
        joiner = virama and virama.symbol and self.symbols.code(self.context, virama.symbol)
        return Script(
            statement.name.text,
            self.symbols.alphabet,
            tuple(rows["vowels"]),
            tuple(row[:2] for row in rows["consonants"]),
            tuple(row[:2] for row in rows["signs"]),
            virama.sign.text if virama and self._is_new(virama.sign) else "",
            joiner or "",
            tuple(filter(None, map(self._silent, statement.silent))),
            tuple((each.typed.text, each.meant.text) for each in statement.equivalences if self._is_text(each.typed)),
        )

    def _row(self, kind: str, symbol: Name, letter: Name, sign: Name | None) -> tuple[str, str, str] | None:
        code = self.symbols.code(self.context, symbol)
        if sign and kind != "vowels":
            message = f"expected `,` or `;`, found `{sign.text}`: only a vowel has a sign"
            self.context.report("syntax", message, sign.span)
            sign = None
        if kind == "vowels" and not sign:
            if self.inherent and self.inherent.text != symbol.text:
                message = f"`{symbol.text}` has no vowel sign, but the inherent vowel is `{self.inherent.text}`"
                related = [Related("the inherent vowel", self.inherent.span)]
                self.context.report("duplicate-definition", message, symbol.span, related=related, help="give its sign")
            self.inherent = self.inherent or symbol
        if not self._is_new(letter) or (sign and not self._is_new(sign)) or code is None:
            return None
        return code, letter.text, sign.text if sign else ""

    def _is_new(self, letter: Name) -> bool:
        first = self.letters.setdefault(letter.text, letter)
        if first is not letter:
            self.context.duplicate("letter", letter, first.span)
        return first is letter and self._is_text(letter)

    def _is_text(self, letter: Name) -> bool:
        if not letter.text:
            self.context.report("syntax", "expected a letter, found an empty string", letter.span)
        return bool(letter.text)

    def _silent(self, node: Silent) -> tuple[Side, Side] | None:
        for item in (*node.left.items, *node.right.items):
            if item.surface:
                self.context.report("syntax", "a `silent` context cannot change a symbol", item.surface.span)
        left = compile_side(self.context, self.symbols, node.left, backwards=True)
        right = compile_side(self.context, self.symbols, node.right, backwards=False)
        return (left, right) if left and right else None
