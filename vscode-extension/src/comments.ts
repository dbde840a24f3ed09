// Makes VS Code's comment commands fit the notation. A language has one comment marker, so ours follows the editor.

import * as vscode from "vscode";
import type { Focus } from "./focus.ts";
import type { Server } from "./server.ts";

export function registerComments(context: vscode.ExtensionContext, server: Server, focus: Focus): void {
  let dimacsComments: vscode.Disposable | undefined;

  function update(): void {
    const uri = focus.formula;
    if (uri && server.status(uri)?.notation === "dimacs") {
      dimacsComments ??= vscode.languages.setLanguageConfiguration("cnf", { comments: { lineComment: "c" } });
    } else {
      dimacsComments?.dispose();
      dimacsComments = undefined;
    }
  }

  context.subscriptions.push(focus.onChange(update), { dispose: () => void dimacsComments?.dispose() });
}
