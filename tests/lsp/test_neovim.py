"""Runs the set-up that docs/editors.md gives for Neovim, in a real one."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import TUTORIAL

PAGE = Path(__file__).parents[2] / "docs" / "editors.md"
SESSION = """
vim.cmd("edit part.glfg")
local function marked() return #vim.diagnostic.get(0) > 0 end
vim.wait(60000, marked, 20)
local typo = vim.diagnostic.get(0)[1]
vim.api.nvim_buf_set_text(0, typo.lnum, typo.col, typo.lnum, typo.end_col, { "place" })
local cleared = vim.wait(60000, function() return not marked() end, 20)
local place = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 0, character = 10 } }
local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/hover", place, 60000))
local seen = { code = typo.code, line = vim.fn.getline(1), cleared = cleared, hover = answer.result.contents.value }
io.stdout:write(vim.fn.json_encode(seen))
"""


@pytest.mark.skipif(not shutil.which("nvim"), reason="Neovim is not installed")
def test_neovim_sees_a_typo_mends_it_and_hovers(tmp_path):
    line = 'lexicon NSTEM { bad: PRED="কথা 😀😀", CAT=plase; }'
    [set_up] = re.findall(r"```lua\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)
    files = {
        "grammar.glfg": TUTORIAL + 'include "part.glfg";',
        "part.glfg": line,
        "init.lua": set_up,
        "go.lua": SESSION,
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    environment = os.environ | {f"XDG_{kind}_HOME": str(tmp_path) for kind in ("CONFIG", "DATA", "CACHE", "STATE")}
    environment["PATH"] = os.path.dirname(sys.executable) + os.pathsep + environment["PATH"]
    command = ["nvim", "--headless", "-n", "-u", "init.lua", "-c", "luafile go.lua", "-c", "qall!"]
    done = subprocess.run(
        command, cwd=tmp_path, env=environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=200, check=True
    )
    assert done.stdout, done.stderr
    seen = json.loads(done.stdout)
    assert (seen["code"], seen["line"], seen["cleared"]) == ("unknown-value", line.replace("plase", "place"), True)
    assert "class NSTEM stem end" in seen["hover"]
