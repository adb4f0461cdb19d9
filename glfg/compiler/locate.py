"""Finds the root file of a grammar."""

import os

from glfg.spec.decoding import UnreadableFileError
from glfg.spec.diagnostic import closest, listing

ROOT_FILE = "grammar.glfg"
DEFAULT_GRAMMAR = "bangla"


def bundled_folder() -> str:
    """Inside the package in a wheel; beside it in a checkout."""
    package = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    inside = os.path.join(package, "grammars")
    return inside if os.path.isdir(inside) else os.path.join(os.path.dirname(package), "grammars")


def bundled_names() -> list[str]:
    folder = bundled_folder()
    return sorted(name for name in os.listdir(folder) if os.path.isfile(os.path.join(folder, name, ROOT_FILE)))


def is_bundled(path: str) -> bool:
    return os.path.realpath(path).startswith(os.path.realpath(bundled_folder()) + os.sep)


def root_file(grammar: "str | os.PathLike[str] | None" = None) -> str:
    """The root of a file, a folder or a bundled name; a grammar of the user's wins over a bundled one."""
    if grammar is None:
        grammar = ROOT_FILE if os.path.isfile(ROOT_FILE) else DEFAULT_GRAMMAR
    given = os.path.expanduser(os.fspath(grammar))
    in_folder = os.path.join(given, ROOT_FILE)
    if os.path.isfile(in_folder):
        return os.path.abspath(in_folder)
    if given in (names := bundled_names()) and not os.path.isfile(given):
        return os.path.join(bundled_folder(), given, ROOT_FILE)
    if os.path.isdir(given):
        raise UnreadableFileError(given, f"the folder has no {ROOT_FILE}")
    if os.path.exists(given):
        return os.path.abspath(given)
    if os.sep in given or "." in given:
        raise UnreadableFileError(given, "no such file or folder")
    guess = closest(given, names)
    hint = f"did you mean {guess}?" if guess else f"the bundled grammars are {listing(names, 'and')}"
    raise UnreadableFileError(given, f"no such file, folder or bundled grammar; {hint}")
