// Knows which formula the user is looking at: in its editor, through one of its reports, or in the proof view.

import * as path from "node:path";
import * as vscode from "vscode";
import { oversizedFile } from "./oversized.ts";
import { REPORT_SCHEME, readAddress } from "./reports/address.ts";
import { isFormula } from "./server.ts";
import type { Server } from "./server.ts";

export function nameOf(uri: vscode.Uri): string {
  return path.posix.basename(uri.path);
}

export function editorOf(uri: vscode.Uri): vscode.TextEditor | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find((editor) => editor?.document.uri.toString() === uri.toString());
}

/** Brings a formula forward, in the column where it already is. */
export async function reveal(
  uri: vscode.Uri,
  options: vscode.TextDocumentShowOptions = {},
): Promise<vscode.TextEditor> {
  const viewColumn = editorOf(uri)?.viewColumn ?? vscode.ViewColumn.One;
  return vscode.window.showTextDocument(uri, { viewColumn, ...options });
}

/** Opens beside a formula and not beside the active tab, so that reports and the view share one column. */
export function columnBeside(uri: vscode.Uri): vscode.ViewColumn {
  const column = editorOf(uri)?.viewColumn ?? vscode.ViewColumn.One;
  return vscode.window.tabGroups.all.find((group) => group.viewColumn > column)?.viewColumn ?? vscode.ViewColumn.Beside;
}

export function activeTab(): vscode.Tab | undefined {
  return vscode.window.tabGroups.activeTabGroup.activeTab;
}

export class Focus {
  readonly #server: Server;
  readonly #changed = new vscode.EventEmitter<void>();
  #inView: vscode.Uri | undefined;
  #ready = false;

  /** Fires when the formula in focus, or its status, may have changed. */
  readonly onChange = this.#changed.event;

  constructor(context: vscode.ExtensionContext, server: Server) {
    this.#server = server;
    const changed = (): void => {
      this.#announce();
    };
    context.subscriptions.push(
      vscode.window.onDidChangeActiveTextEditor(changed),
      vscode.window.tabGroups.onDidChangeTabs(changed),
      vscode.window.tabGroups.onDidChangeTabGroups(changed),
      vscode.workspace.onDidOpenTextDocument(changed),
      server.onStatus(changed),
      server.onRunning(changed),
    );
  }

  get formula(): vscode.Uri | undefined {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.uri.scheme === REPORT_SCHEME) {
      return readAddress(document.uri).formula;
    }
    return document && isFormula(document) ? document.uri : (this.#inView ?? oversizedFile(activeTab()));
  }

  /** For a command, which may also come from the walkthrough or another tab beside the formula. */
  require(): vscode.Uri {
    const uri = this.formula ?? vscode.window.visibleTextEditors.find((each) => isFormula(each.document))?.document.uri;
    if (!uri) {
      throw new Error("Open a CNF formula first.");
    }
    return uri;
  }

  /** The proof view reports its formula while it has the focus. */
  setView(uri: vscode.Uri | undefined): void {
    this.#inView = uri;
    this.#announce();
  }

  #announce(): void {
    const uri = this.formula;
    const ready = this.#server.running && uri !== undefined && this.#server.status(uri)?.state !== "other";
    if (ready !== this.#ready) {
      this.#ready = ready;
      void vscode.commands.executeCommand("setContext", "resolvent.ready", ready);
    }
    this.#changed.fire();
  }
}
