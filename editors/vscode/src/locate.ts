// Finds the glfg program. Nothing here needs VS Code, so it is tested without it.

import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

export interface Surroundings {
  /** `glfg.server.path` as the user's own settings have it, and with the workspace's on top. */
  setting: { user: string; effective: string };
  trusted: boolean;
  folders: string[];
  searchPath: string;
}

export type Found = { program: string } | { problem: string };

const WINDOWS = process.platform === "win32";
const IN_VENV = path.join(".venv", WINDOWS ? "Scripts" : "bin", "glfg");

/** An untrusted workspace has no say: not by its settings, its .venv, or a relative path. */
export function locate({ setting, trusted, folders, searchPath }: Surroundings): Found {
  const given = (trusted ? setting.effective : setting.user).trim().replace(/^~(?=[\\/])/, () => homedir());
  const bases = trusted ? folders : [];
  const onPath = (name: string) =>
    searchPath.split(path.delimiter).filter(path.isAbsolute).map((folder) => path.join(folder, name));

  let candidates: string[];
  if (!given) {
    candidates = [...bases.map((folder) => path.join(folder, IN_VENV)), ...onPath("glfg")];
  } else if (path.isAbsolute(given)) {
    candidates = [given];
  } else if (/[\\/]/.test(given)) {
    candidates = bases.map((folder) => path.join(folder, given.replace(/^\$\{workspaceFolder\}/, ".")));
  } else {
    candidates = onPath(given);
  }
  const program = candidates.flatMap((each) => (WINDOWS ? [`${each}.exe`, each] : [each])).find(isProgram);
  if (program) {
    return { program };
  }
  const problem = given
    ? "The setting glfg.server.path names no program that can be run."
    : "The glfg program was not found. Install it with `pip install .` in its sources, or set glfg.server.path.";
  return { problem: trusted ? problem : `${problem} This workspace is not trusted, so nothing in it was tried.` };
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
