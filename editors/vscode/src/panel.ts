// The side panel: a sentence's parses or trace, as the server draws them.

import { randomBytes } from "node:crypto";
import * as vscode from "vscode";

import type { Server } from "./server";

interface Request {
  uri: string;
  sentence: string;
  failures: boolean;
}

const TESTED_SENTENCE = /^\s*test\s+(?:\*\s*)?"((?:[^"\\]|\\.)*)"/;

export class Panel {
  private panel?: vscode.WebviewPanel;
  private last?: Request;

  constructor(private readonly server: Server) {}

  /** Asks for the sentence unless one is given, and offers the selection or the test under the cursor. */
  async ask(failures: boolean, given?: unknown, givenUri?: unknown): Promise<void> {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find((each) => each?.document.languageId === "glfg");
    const uri = typeof givenUri === "string" ? givenUri : editor?.document.uri.toString();
    if (!uri) {
      void vscode.window.showInformationMessage("Open a .glfg file first: its grammar parses the sentence.");
      return;
    }
    const value = (editor && sentenceAt(editor)) || this.last?.sentence;
    const prompt = `The sentence to ${failures ? "trace" : "parse"}`;
    const sentence = typeof given === "string" ? given : await vscode.window.showInputBox({ prompt, value });
    if (sentence?.trim()) {
      const problem = await this.show({ uri, sentence, failures }, true);
      if (problem) {
        void vscode.window.showErrorMessage(plain(problem));
      }
    }
  }

  /** Draws the same sentence again, if the panel is open. While the grammar has errors the old page stays. */
  async refresh(): Promise<void> {
    if (this.panel && this.last) {
      await this.show(this.last, false);
    }
  }

  dispose(): void {
    this.panel?.dispose();
  }

  /** Gives the reason if there is no page. */
  private async show(request: Request, reveal: boolean): Promise<string | undefined> {
    this.last = request;
    const client = await this.server.client();
    if (!client) {
      return "The glfg server is not running. Run “GLFG: Restart the Server” to see why.";
    }
    const nonce = randomBytes(18).toString("base64");
    let html: string;
    try {
      const progress = { location: vscode.ProgressLocation.Window, title: "Parsing" };
      const send = () => client.sendRequest<{ html: string }>("glfg/page", { ...request, nonce });
      ({ html } = await vscode.window.withProgress(progress, send));
    } catch (error) {
      return error instanceof Error ? error.message : String(error);
    }
    const panel = this.last === request ? (reveal ? this.open() : this.panel) : undefined;
    if (panel) {
      panel.title = request.failures ? "GLFG Trace" : "GLFG Parse";
      panel.webview.html = html;
    }
    return undefined;
  }

  /** The page's content policy admits only its own script and style, by the nonce. It can load no file. */
  private open(): vscode.WebviewPanel {
    if (!this.panel) {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      const options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
      this.panel = vscode.window.createWebviewPanel("glfg.sentence", "GLFG", place, options);
      this.panel.onDidDispose(() => (this.panel = undefined));
    }
    this.panel.reveal(undefined, true);
    return this.panel;
  }
}

function sentenceAt({ document, selection }: vscode.TextEditor): string | undefined {
  const tested = TESTED_SENTENCE.exec(document.lineAt(selection.active.line).text);
  return document.getText(selection).trim() || tested?.[1]?.replace(/\\(.)/g, "$1");
}

/** A notification would turn `[text](target)` in a spec's words into a link. */
function plain(message: string): string {
  return message.replaceAll("](", "] (");
}
