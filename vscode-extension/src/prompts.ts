// Asks the user for what a command from the palette lacks. Each prompt gives `undefined` when it is dismissed.

import * as vscode from "vscode";
import { editorOf, nameOf } from "./focus.ts";
import { REPORTS } from "./reports/catalogue.ts";
import type { Server } from "./server.ts";

/** When the palette closes over the proof view, the view takes the focus back late, which would dismiss a prompt. */
const STAY = { ignoreFocusOut: true };

export async function askEngine(server: Server, uri: vscode.Uri): Promise<string | undefined> {
  const { current, engines } = await server.request("engines", uri, {});
  const items = engines.map(({ name, summary }) => ({
    label: name,
    description: summary,
    iconPath: new vscode.ThemeIcon(name === current ? "check" : "blank"),
  }));
  return (await vscode.window.showQuickPick(items, { ...STAY, placeHolder: `The engine for ${nameOf(uri)}` }))?.label;
}

export async function askReport(): Promise<string | undefined> {
  const items = [...REPORTS].map(([label, { summary }]) => ({ label, description: summary }));
  return (
    await vscode.window.showQuickPick(items, { ...STAY, placeHolder: "The report to open", matchOnDescription: true })
  )?.label;
}

export async function askLiteral(uri: vscode.Uri): Promise<string | undefined> {
  const editor = editorOf(uri);
  const word = editor?.document.getWordRangeAtPosition(editor.selection.active);
  const literal = await vscode.window.showInputBox({
    ...STAY,
    prompt: "The literal to assume: a name or a number, with a minus sign for false.",
    value: (word && editor?.document.getText(word)) ?? "",
    validateInput: (text) => (text.trim() === "" ? "Type a literal, such as -rain or 7." : undefined),
  });
  return literal?.trim();
}

/** Proposes a file beside the formula. `filter` is the format's name and its extension. */
export async function askTarget(formula: vscode.Uri, filter: [string, string]): Promise<vscode.Uri | undefined> {
  const [format, extension] = filter;
  const name = `${nameOf(formula).replace(/\.(cnf|dimacs)$/i, "")}.${extension}`;
  const folder =
    formula.scheme === "file" ? vscode.Uri.joinPath(formula, "..") : vscode.workspace.workspaceFolders?.[0]?.uri;
  return vscode.window.showSaveDialog({
    filters: { [format]: [extension] },
    ...(folder && { defaultUri: vscode.Uri.joinPath(folder, name) }),
  });
}
