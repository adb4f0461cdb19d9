import * as vscode from "vscode";

import { Panel } from "./panel";
import { PATH_SETTING, Server } from "./server";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server(context.extensionPath));
  const panel = new Panel(server);
  const { commands, workspace } = vscode;
  context.subscriptions.push(
    panel,
    commands.registerCommand("glfg.parseSentence", (sentence, uri) => panel.ask(false, sentence, uri)),
    commands.registerCommand("glfg.traceSentence", (sentence, uri) => panel.ask(true, sentence, uri)),
    commands.registerCommand("glfg.restartServer", () => server.restart()),
    workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(PATH_SETTING) && server.restart()),
    workspace.onDidSaveTextDocument((document) => document.languageId === "glfg" && panel.refresh()),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
