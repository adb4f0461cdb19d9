// Starts, stops and restarts the language server.

import * as vscode from "vscode";
import { LanguageClient, type StaticFeature } from "vscode-languageclient/node";

import { locate } from "./locate";

export const PATH_SETTING = "glfg.server.path";

/** Tells the server that its code lenses may name this command. */
const lensCommands: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { ...capabilities.experimental, glfgCommands: ["glfg.traceSentence"] };
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

export class Server {
  private current: Promise<LanguageClient | undefined> = Promise.resolve(undefined);
  private readonly log = vscode.window.createOutputChannel("GLFG", { log: true });

  /** `home` is the server's working folder, which must not be a workspace's. */
  constructor(private readonly home: string) {}

  /** Undefined if the server could not be started; the user has then been told. */
  client(): Promise<LanguageClient | undefined> {
    return this.current;
  }

  restart(): Promise<LanguageClient | undefined> {
    this.current = this.stop().then(() => this.start());
    return this.current;
  }

  async stop(): Promise<void> {
    const client = await this.current;
    await client?.dispose().catch((error) => this.log.warn(`The server did not stop in good order: ${error}`));
  }

  private async start(): Promise<LanguageClient | undefined> {
    const settings = vscode.workspace.getConfiguration();
    const found = locate({
      setting: { user: settings.inspect<string>(PATH_SETTING)?.globalValue ?? "", effective: settings.get(PATH_SETTING, "") },
      trusted: vscode.workspace.isTrusted,
      folders: (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
      searchPath: process.env.PATH ?? "",
    });
    if ("problem" in found) {
      void this.complain(found.problem);
      return undefined;
    }
    const client = new LanguageClient(
      "glfg",
      "GLFG",
      { command: found.program, args: ["lsp"], options: { cwd: this.home } },
      { documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "glfg" })), outputChannel: this.log },
    );
    client.registerFeature(lensCommands);
    try {
      await client.start();
      return client;
    } catch (error) {
      this.log.error(`${found.program} lsp: ${error}`);
      void this.complain("The glfg program was found, but its language server did not start.");
      return undefined;
    }
  }

  private async complain(problem: string): Promise<void> {
    const choice = await vscode.window.showErrorMessage(problem, "Open Settings", "Try Again", "Show Log");
    if (choice === "Open Settings") {
      await vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
    } else if (choice === "Try Again") {
      await this.restart();
    } else if (choice === "Show Log") {
      this.log.show();
    }
  }
}
