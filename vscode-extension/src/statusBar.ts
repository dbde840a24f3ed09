// The verdict of the formula in focus, in the status bar. A click does the next useful thing.

import * as vscode from "vscode";
import { activeTab } from "./focus.ts";
import type { Focus } from "./focus.ts";
import { oversizedFile } from "./oversized.ts";
import type { State, Status } from "./protocol.ts";
import type { Server } from "./server.ts";

interface Look {
  icon: string;
  command: string;
  tooltip: string;
}

const LOOKS: Record<Exclude<State, "other">, Look> = {
  sat: { icon: "pass", command: "resolvent.showView", tooltip: "Show the model" },
  unsat: { icon: "circle-slash", command: "resolvent.showView", tooltip: "Show the proof" },
  unknown: { icon: "question", command: "resolvent.continue", tooltip: "Solve with no time limit" },
  solving: { icon: "sync~spin", command: "resolvent.cancel", tooltip: "Cancel" },
  edited: { icon: "edit", command: "resolvent.solve", tooltip: "Solve" },
  idle: { icon: "play", command: "resolvent.solve", tooltip: "Solve" },
  errors: { icon: "error", command: "workbench.actions.view.problems", tooltip: "Show the problems" },
  failed: { icon: "warning", command: "resolvent.solve", tooltip: "Solve again" },
};
const STOPPED: Look = { icon: "debug-disconnect", command: "resolvent.restart", tooltip: "Restart the server" };
const UNSAVED: Look = { icon: "edit", command: "workbench.action.files.save", tooltip: "Save" };

export function registerStatusBar(context: vscode.ExtensionContext, server: Server, focus: Focus): void {
  const item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Left, 0);
  item.name = "Resolvent";

  function display({ icon, command, tooltip }: Look, title: string): void {
    // A title may quote a name, which must not turn into an icon.
    item.text = `$(${icon}) ${title.replaceAll("$(", "\\$(")}`;
    item.command = command;
    item.tooltip = `Resolvent: ${tooltip}`;
    item.show();
  }

  function update(): void {
    const uri = focus.formula;
    const status: Status | undefined = uri && server.status(uri);
    const tab = activeTab();
    if (tab?.isDirty && oversizedFile(tab)) {
      // The server knows this file only as it is on disk.
      display(UNSAVED, "Edited · save to solve");
    } else if (status && status.state !== "other") {
      display(LOOKS[status.state], status.title);
    } else if (uri && !server.running) {
      display(STOPPED, "Resolvent is not running");
    } else if (!status && oversizedFile(tab)) {
      display(LOOKS.idle, "Solve from disk");
    } else {
      item.hide();
    }
  }

  context.subscriptions.push(item, focus.onChange(update));
  update();
}
