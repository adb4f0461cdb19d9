"""From an edit to its diagnostics in the Bangla grammar, against our own cold compile."""

from collections.abc import Iterator
from functools import partial

from benchmarks.editing import Editor
from benchmarks.harness import Bench, Row
from glfg.assist.completion import complete
from glfg.assist.hover import hover
from glfg.compiler.compile import Compiler
from glfg.compiler.locate import root_file
from glfg.spec.topics.declarations import Lexicon, Template
from glfg.spec.topics.sentences import RuleStatement
from glfg.spec.topics.words import SpellStatement, WordStatement

GOAL = 0.1


def rows(bench: Bench) -> Iterator[Row]:
    root = root_file("bangla")
    editor = Editor(root)
    statements = editor.compilation.context.statements
    blocks, templates = statements(Lexicon), {each.name.text: each for each in statements(Template)}
    edited = {
        "an entry": (max(blocks, key=lambda block: len(block.entries)).entries[0], GOAL),
        "a phrase rule": (statements(RuleStatement)[0], GOAL),
        "a word rule": (statements(WordStatement)[0], GOAL),
        "a spelling rule": (statements(SpellStatement)[0], GOAL),
        "a verb ending": (next(block for block in blocks if block.name.text == "VDEC").entries[0], GOAL),
        "a template of the syntax": (templates["adjunct"], None),
        "the template that every noun calls": (templates["noun"], None),
    }
    places = [(each.span.path, each.span.file.text, each.span.end - 1) for each, _ in edited.values()]
    editor.check_against_cold(*places[0], ", NOTHING=x")
    editor.check_against_cold(*places[1], " NOTHING")
    (cold,) = bench.medians(lambda: Compiler().compile(root))
    for (what, (_, goal)), place in zip(edited.items(), places, strict=True):
        (edit,) = bench.medians(partial(editor.retype, *place))
        yield Row(f"edit to diagnostics in the Bangla grammar, {what}", edit, "a cold compile", cold, goal)
    (path, _, end), start = places[0], edited["an entry"][0].span.start
    editor.change(*places[0][:2])
    view = editor.workspace.views(path)[0]
    completion, card = bench.medians(lambda: complete(view, end), lambda: hover(view, start))
    yield Row("completion in an entry of the Bangla grammar", completion)
    yield Row("a hover on it with its paradigm, after the first", card)
