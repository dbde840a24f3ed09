// Moves through the core in the text: as a peek view, or one clause at a time.

import * as vscode from "vscode";
import { reveal } from "./focus.ts";
import { fromPosition, toPosition, toRange } from "./positions.ts";
import type { Server } from "./server.ts";

export async function peekCore(server: Server, uri: vscode.Uri): Promise<void> {
  const core = await server.request("core", uri, {});
  if (!core || core.ranges.length === 0) {
    sayNoCore(server, uri);
    return;
  }
  await reveal(uri);
  const locations = core.ranges.map((range) => new vscode.Location(uri, toRange(range)));
  await vscode.commands.executeCommand("editor.action.peekLocations", uri, toPosition(core.anchor), locations, "peek");
  if (core.ranges.length < core.total) {
    const message = `The list holds ${core.ranges.length} places, for a core of ${core.total} clauses.`;
    vscode.window.setStatusBarMessage(message, 10_000);
  }
}

export async function goToCoreClause(server: Server, uri: vscode.Uri, forward: boolean): Promise<void> {
  const editor = await reveal(uri);
  const found = await server.request("coreNeighbour", uri, { position: fromPosition(editor.selection.start), forward });
  if (!found) {
    sayNoCore(server, uri);
    return;
  }
  const range = toRange(found);
  editor.selection = new vscode.Selection(range.end, range.start);
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

function sayNoCore(server: Server, uri: vscode.Uri): void {
  const state = server.status(uri)?.state;
  void vscode.window.showInformationMessage(
    state === "sat"
      ? "The formula is satisfiable, so it has no core."
      : state === "unsat"
        ? "The conflict lies in the assumptions alone."
        : "There is no verdict for the current text. Solve it first.",
  );
}
