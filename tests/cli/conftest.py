"""Runs the command line, in this process or in one of its own."""

import io
import json
import subprocess
import sys
from contextlib import ExitStack
from dataclasses import dataclass

import pytest

from glfg.cli.main import main


@dataclass
class Done:
    status: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def glfg(capsys, monkeypatch):
    monkeypatch.setenv("GLFG_DEBUG", "1")

    def run(*args, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        status = main([str(arg) for arg in args])
        return Done(status, *capsys.readouterr())

    return run


@pytest.fixture
def spawn(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    with ExitStack() as stack:

        def start(*args, **streams):
            pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
            process = stack.enter_context(subprocess.Popen([sys.executable, "-m", "glfg", *args], **pipes | streams))
            stack.callback(process.kill)
            return process

        yield start
