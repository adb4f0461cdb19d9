"""glfg as a process: pipes, signals, locales and terminals."""

import json
import os
import select
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and pseudo-terminals")

JSON = ("-g", "tutorial", "--format", "json")
PATIENCE = 60


def ask(process, line):
    process.stdin.write(f"{line}\n".encode())
    process.stdin.flush()
    assert select.select([process.stdout], [], [], PATIENCE)[0], "no answer came"
    return json.loads(process.stdout.readline())


@pytest.mark.parametrize(("name", "key"), [("analyze", "word"), ("generate", "request"), ("parse", "sentence")])
def test_each_line_is_answered_before_the_next_is_sent(spawn, name, key):
    process = spawn(name, *JSON)
    assert [ask(process, line)[key] for line in ("di", "bai")] == ["di", "bai"]


def test_ctrl_c_ends_quietly(spawn):
    process = spawn("analyze", *JSON, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    ask(process, "bai")
    process.send_signal(signal.SIGINT)
    assert (process.wait(PATIENCE), process.stderr.read()) == (130, b"")


def test_a_closed_pipe_ends_quietly(spawn):
    process = spawn("analyze", *JSON, *["bai"] * 5000)
    process.stdout.close()
    assert (process.wait(PATIENCE), process.stderr.read()) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_gets_a_message(spawn):
    with open("/dev/full", "wb") as full:
        process = spawn("analyze", *JSON, "bai", stdout=full)
    assert process.wait(PATIENCE) == 2
    assert process.stderr.read().decode().splitlines() == ["glfg: error: [Errno 28] No space left on device"]


def test_operands_and_output_are_utf8_in_an_ascii_locale(spawn):
    ascii_only = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    out, _ = spawn("analyze", *JSON, "বই", env=ascii_only).communicate(timeout=PATIENCE)
    assert '"word": "বই"' in out.decode()


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_a_terminal_gets_colour_unless_none_is_wanted(spawn, no_color, coloured):
    screen, terminal = os.openpty()
    with open(screen, "rb", buffering=0) as shown, open(terminal, "wb") as out:
        environment = {**os.environ, "TERM": "xterm", "NO_COLOR": no_color}
        assert spawn("analyze", "-g", "tutorial", "bai", stdout=out, env=environment).wait(PATIENCE) == 0
        assert (b"\x1b[" in shown.read(4096)) is coloured


def test_help_imports_no_parser():
    probe = "import sys; from glfg.cli.main import main; main(['--help']); sys.exit('lark' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", probe], capture_output=True, check=False).returncode == 0
