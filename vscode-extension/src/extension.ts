// Wires the extension together. The server starts with the first formula, not with the window.

import * as vscode from "vscode";
import { registerCommands } from "./commands.ts";
import { registerComments } from "./comments.ts";
import { registerDecorations } from "./decorations.ts";
import { Focus } from "./focus.ts";
import { registerOversized } from "./oversized.ts";
import { Reports } from "./reports/documents.ts";
import { Server, isFormula } from "./server.ts";
import { registerStatusBar } from "./statusBar.ts";
import { ProofView } from "./view/panel.ts";

let active: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = new Server(context);
  active = server;
  const focus = new Focus(context, server);
  const reports = new Reports(context, server);
  const view = new ProofView(context, server, focus);
  registerCommands(context, { server, focus, reports, view });
  registerStatusBar(context, server, focus);
  registerComments(context, server, focus);
  registerDecorations(context, server);
  registerOversized(context, server);

  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument((document) => {
      if (isFormula(document)) {
        void server.start();
      }
    }),
  );
  if (vscode.workspace.textDocuments.some(isFormula)) {
    await server.start();
  }
}

export async function deactivate(): Promise<void> {
  await active?.stop();
}
