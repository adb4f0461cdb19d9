#!/usr/bin/env python3
"""Sets up .venv beside this file if need be, and runs glfg or its checks in it. Needs only Python.

python3 run.py ARGUMENTS          glfg ARGUMENTS
python3 run.py --tests [ARGS]     pytest ARGS
python3 run.py --lint             ruff, mypy and import-linter
python3 run.py --extension        test and build editors/vscode/glfg.vsix; this one needs npm
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
TOOLS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(TOOLS / ("python.exe" if os.name == "nt" else "python"))
LINTERS = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"])


def succeeds(*command: str) -> bool:
    """Run a step of the set-up, leaving standard input and output to glfg."""
    return subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0


def succeeds_silently(*command: str) -> bool:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False).returncode == 0


def set_up(extra: str = "") -> None:
    """Install the checkout, unless it was installed from here with the same pyproject.toml."""
    stamp = VENV / f"glfg-{extra or 'core'}.stamp"
    wanted = os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()
    if os.path.exists(PYTHON) and stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Setting up {VENV} ...", file=sys.stderr)
    if not os.path.exists(PYTHON) and not succeeds(sys.executable, "-m", "venv", "--without-pip", str(VENV)):
        sys.exit(f"Could not create {VENV}.")
    if succeeds_silently(PYTHON, "-c", "import pip") or succeeds_silently(PYTHON, "-m", "ensurepip"):
        pip = [PYTHON, "-m", "pip"]
    else:  # Debian's Python comes without ensurepip, but may have a pip of its own
        pip = [sys.executable, "-m", "pip", "--python", PYTHON]
    target = f"{ROOT}[{extra}]" if extra else str(ROOT)
    if not succeeds(*pip, "install", "--quiet", "--disable-pip-version-check", "--editable", target):
        sys.exit("Could not install glfg. That takes a network and pip (Debian, Ubuntu: apt install python3-venv).")
    stamp.write_bytes(wanted)


def build_extension() -> int:
    npm = shutil.which("npm")
    if npm is None:
        sys.exit("Building the VS Code extension takes npm, which comes with Node 20 or later.")
    steps = (["install", "--no-audit", "--no-fund", "--ignore-scripts"], ["test"], ["run", "package"])
    return int(any(subprocess.call([npm, *step], cwd=ROOT / "editors" / "vscode") for step in steps))


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("glfg needs Python {}.{} or later.".format(*OLDEST_PYTHON))
    if arguments[:1] == ["--tests"]:
        set_up("test")
        return subprocess.call([PYTHON, "-m", "pytest", *arguments[1:]], cwd=ROOT)
    if arguments == ["--lint"]:
        set_up("dev")
        statuses = [subprocess.call([str(TOOLS / tool), *flags], cwd=ROOT) for tool, *flags in LINTERS]
        return int(any(statuses))
    if arguments == ["--extension"]:
        return build_extension()
    set_up()
    command = [PYTHON, "-m", "glfg", *arguments]
    if os.name == "posix":
        os.execv(PYTHON, command)  # signals and the exit status are then glfg's own
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
