"""What an edit and a request cost the language server, in CPU milliseconds: python benchmarks/editor.py [GRAMMAR]"""

import gc
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from glfg.assist.completion import complete
from glfg.assist.hover import hover
from glfg.assist.workspace import Workspace
from glfg.cli.main import ALLOCATIONS_A_COLLECTION
from glfg.compiler.locate import root_file
from glfg.spec.decoding import read_text
from glfg.spec.topics.declarations import Lexicon

ROUNDS = 15
TIMES: dict[str, list[float]] = defaultdict(list)


@contextmanager
def timed(what: str) -> Iterator[None]:
    start = time.process_time()
    yield
    TIMES[what].append(1000 * (time.process_time() - start))


def main(name: str = "bangla") -> None:
    gc.set_threshold(ALLOCATIONS_A_COLLECTION)
    workspace, root = Workspace(), root_file(name)
    workspace.files.put(root, read_text(root))
    with timed("the first compile"):
        workspace.refresh()
    blocks = workspace.views(root)[0].compilation.context.statements(Lexicon)
    print(f"{name}: {sum(len(block.entries) for block in blocks):,} entries")
    block = max(blocks, key=lambda each: len(each.entries))
    path, text = block.span.path, block.span.file.text
    for start, end in [(entry.span.start, entry.span.end) for entry in block.entries[:ROUNDS]]:
        workspace.files.put(path, f"{text[: end - 1]} {text[end - 1 :]}")
        with timed("diagnostics after an edit to an entry"):
            workspace.refresh()
            workspace.diagnostics()
        with timed("completion"):
            complete(workspace.views(path)[0], end - 1)
        for which in ("the first", "a later"):
            with timed(f"{which} hover with a paradigm"):
                hover(workspace.views(path)[0], start)
    for what, times in TIMES.items():
        print(f"{statistics.median(times):7.0f}  {what}")


if __name__ == "__main__":
    main(*sys.argv[1:])
