// Installs glfg.vsix into a real VS Code (code-server), checks it as a user would, and takes the manual's picture.
// Needs CODE_SERVER and CHROMIUM, the paths of those programs. GLFG may name a program other than the checkout's.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const inCheckout = (name) => fileURLToPath(new URL(`../../../${name}`, import.meta.url));
const { CODE_SERVER, CHROMIUM, GLFG = inCheckout(".venv/bin/glfg") } = process.env;
assert(CODE_SERVER && CHROMIUM, "set CODE_SERVER and CHROMIUM");

const SENTENCE = "আমি তোমাকে বইটা দিলাম";
const SPEC = `grammar mine;
include "bangla/grammar.glfg";

test "${SENTENCE}";
test form "জানা" { TENSE=PAST, GNPH=1p } = "জানলি";

lexicon NSTEM {
  ড্রোনচালক: PRED="drone pilot", GNPH=3p-1h, KIND=PERSON;
}
`;

const top = mkdtempSync(path.join(tmpdir(), "glfg-vscode-"));
const folder = path.join(top, "my-grammar");
const settingsFile = path.join(top, "data/User/settings.json");
mkdirSync(path.dirname(settingsFile), { recursive: true });
mkdirSync(path.join(folder, ".vscode"), { recursive: true });
execFileSync("cp", ["-r", inCheckout("grammars/bangla"), folder]);
writeFileSync(path.join(folder, "mine.glfg"), SPEC);

const settings = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.hover.above": false,
  "editor.fontFamily": "'DejaVu Sans Mono', 'Noto Sans Bengali'",
  "files.autoSave": "off",
};
writeFileSync(settingsFile, JSON.stringify(settings));

function configure(program) {
  writeFileSync(path.join(folder, ".vscode/settings.json"), JSON.stringify({ "glfg.server.path": program }));
}

configure(path.join(top, "nowhere"));
const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: top, XDG_DATA_HOME: top };
const where = ["--user-data-dir", path.join(top, "data")];
execFileSync(CODE_SERVER, [...where, "--install-extension", inCheckout("editors/vscode/glfg.vsix")], { env });
const quiet = ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
const server = spawn(CODE_SERVER, [...where, ...quiet, "--auth", "none", "--bind-addr", "127.0.0.1:0"], {
  env,
  detached: true,
  stdio: ["ignore", "pipe", "inherit"],
});

async function address() {
  for await (const line of createInterface(server.stdout)) {
    const found = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
    if (found) {
      return found[0];
    }
  }
  throw new Error("code-server did not start");
}

async function quickInput(page, key, text) {
  await page.keyboard.press(key);
  await page.locator(".quick-input-widget input").fill(text);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: text.replace(">", "") }).first().click();
}

async function tryIt(page) {
  const see = async (what, locator) => {
    await locator.first().waitFor();
    console.log(`saw ${what}`);
  };
  const word = (text) => page.locator(".view-line span span", { hasText: text }).first();
  const origin = await address();
  server.stdout.resume();
  await page.route((url) => url.origin !== origin, (route) => route.abort());
  await page.goto(`${origin}/?folder=${folder}`);
  await page.locator(".explorer-item", { hasText: "mine.glfg" }).dblclick();
  await see("advice on a missing server", page.getByText("names no program that can be run"));
  await quickInput(page, "F1", ">Notifications: Clear All Notifications");
  configure(GLFG);
  await see("a passing test", page.locator(".codelens-decoration", { hasText: "✓" }));
  await see("a failing test", page.locator(".codelens-decoration", { hasText: "✗" }));
  await page.keyboard.press("Control+B");

  await word(SENTENCE.split(" ")[0]).click();
  await quickInput(page, "F1", ">GLFG: Parse a Sentence");
  await see("the question", page.getByText("The sentence to parse"));
  assert.equal(await page.locator(".quick-input-widget input").inputValue(), SENTENCE);
  await page.keyboard.press("Enter");
  const panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await see("the f-structure", panel.locator(".state", { hasText: "give" }));
  await see("the panel's script at work", panel.locator("nav input"));

  await word("PERSON").dblclick();
  await page.keyboard.type("PERSN");
  await see("completion", page.locator(".suggest-widget .monaco-list-row", { hasText: "PERSON" }));
  await page.keyboard.press("Escape");
  await word("PERSN").hover();
  await see("a squiggle's message", page.locator(".monaco-hover", { hasText: "did you mean" }));
  await see("a squiggle", page.locator(".squiggly-error"));
  await page.keyboard.press("Escape");
  await page.keyboard.press("Control+.");
  await see("a quick fix", page.getByText("Change to PERSON"));
  await page.keyboard.press("Enter");
  await see("the tests run again", page.locator(".codelens-decoration", { hasText: "✗" }));

  await word("ড্রোনচালক").hover();
  await see("a paradigm", page.locator(".monaco-hover table", { hasText: "ড্রোনচালকের" }));
  await page.screenshot({ path: inCheckout("docs/images/vscode.png") });
}

const browser = await chromium.launch({ executablePath: CHROMIUM });
const page = await browser.newPage({ viewport: { width: 1500, height: 1120 } });
page.setDefaultTimeout(150_000);
try {
  await tryIt(page);
} catch (error) {
  const picture = path.join(tmpdir(), "glfg-vscode-failure.png");
  await page.screenshot({ path: picture });
  console.error(`the screen is in ${picture}`);
  throw error;
} finally {
  await browser.close();
  process.kill(-server.pid);
  await once(server, "exit");
  rmSync(top, { recursive: true, maxRetries: 5 });
}
