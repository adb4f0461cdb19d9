import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";

import built from "../dist/locate.js";

const top = mkdtempSync(path.join(tmpdir(), "glfg-"));
after(() => rmSync(top, { recursive: true }));

function program(name) {
  const file = path.join(top, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, "", { mode: 0o755 });
  return file;
}

const [installed, inVenv, inWorkspace] = ["bin/glfg", "work/.venv/bin/glfg", "work/tools/glfg"].map(program);

function locate({ user = "", effective = user, trusted = true, searchPath = path.dirname(installed) }) {
  return built.locate({ setting: { user, effective }, trusted, folders: [path.join(top, "work")], searchPath });
}

test("a trusted workspace's .venv comes before PATH, and its setting before both", () => {
  assert.deepEqual(locate({}), { program: inVenv });
  assert.deepEqual(locate({ effective: "tools/glfg" }), { program: inWorkspace });
  assert.deepEqual(locate({ effective: "${workspaceFolder}/tools/glfg" }), { program: inWorkspace });
});

test("an untrusted workspace does not choose the program", () => {
  assert.deepEqual(locate({ trusted: false, effective: inWorkspace }), { program: installed });
  assert.match(locate({ trusted: false, user: "tools/glfg" }).problem, /not trusted/);
});

test("a missing program gets advice", () => {
  assert.match(locate({ trusted: false, searchPath: "" }).problem, /pip install.*glfg\.server\.path/);
  assert.match(locate({ user: top }).problem, /glfg\.server\.path names no program/);
});
