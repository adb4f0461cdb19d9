"""Start a grammar of your own: a small one that works, or a copy of a bundled one."""

import os
import re
import shlex
from argparse import ArgumentParser, Namespace
from pathlib import Path

import regex

from glfg.cli.console import OK, Console, UsageError
from glfg.cli.files import write_text
from glfg.compiler.locate import ROOT_FILE, bundled_folder, bundled_names
from glfg.spec.decoding import cause_of

_STARTER = "starter.glfg"
_NAME_PART = regex.compile(r"(?:^|(?<=[^\p{L}\p{M}\p{N}_]))[\p{L}_][\p{L}\p{M}\p{N}_]*")
_NAME_STATEMENT = re.compile(r"^grammar [^;]+;", re.MULTILINE)
_SENTENCE_TEST = re.compile(r'^test ("[^"\n]*")', re.MULTILINE)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", default=".", metavar="FOLDER", help="made if need be (default: this one)")
    parser.add_argument("--from", dest="model", choices=bundled_names(), help="copy this bundled grammar")


def run(args: Namespace, console: Console) -> int:
    folder, texts = Path(os.path.expanduser(args.folder)), _texts(args.model)
    if folder.suffix == ".glfg" and not folder.is_dir():
        raise UsageError(f"{folder} looks like a file; name a folder, and {ROOT_FILE} is written in it")
    for name in texts:
        if os.path.lexists(folder / name):
            raise UsageError(f"{folder / name} is there already, so nothing was written; name another folder")
    own_name = "-".join(_NAME_PART.findall(folder.resolve().name)) or "mine"
    texts[ROOT_FILE] = _NAME_STATEMENT.sub(f"grammar {own_name};", texts[ROOT_FILE], count=1)
    for name, text in texts.items():
        _write(folder / name, text)

    more = f" and {len(texts) - 1} more files" if len(texts) > 1 else ""
    steps = [] if folder.samefile(".") else [f"cd {shlex.quote(str(folder))}"]
    steps += ["glfg test", *(f"glfg parse {sentence}" for sentence in _SENTENCE_TEST.findall(texts[ROOT_FILE])[:1])]
    console.result(console.style(f"wrote {folder / ROOT_FILE}{more}. Try:"))
    console.result("\n".join(f"  {console.style(step)}" for step in [*steps, "glfg repl"]))
    return OK


def _texts(model: str | None) -> dict[str, str]:
    """By the path inside the grammar's folder."""
    if model is None:
        return {ROOT_FILE: Path(bundled_folder(), _STARTER).read_text(encoding="utf-8")}
    source = Path(bundled_folder(), model)
    return {str(path.relative_to(source)): path.read_text(encoding="utf-8") for path in sorted(source.rglob("*.glfg"))}


def _write(path: Path, text: str) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UsageError(f"cannot make the folder {path.parent}: {cause_of(error)}") from None
    write_text(str(path), text)
