// Every command. The language client registers the server's own, and routes them through the middleware here.

import * as vscode from "vscode";
import { goToCoreClause, peekCore } from "./core.ts";
import { editorOf, reveal } from "./focus.ts";
import type { Focus } from "./focus.ts";
import { fromPosition } from "./positions.ts";
import { askEngine, askLiteral, askReport, askTarget } from "./prompts.ts";
import type { Position } from "./protocol.ts";
import { REPORT_SCHEME, readAddress } from "./reports/address.ts";
import { REPORTS } from "./reports/catalogue.ts";
import type { Reports } from "./reports/documents.ts";
import type { Server } from "./server.ts";
import type { ProofView } from "./view/panel.ts";

type Action = (uri: vscode.Uri, ...rest: unknown[]) => unknown;

interface Parts {
  server: Server;
  focus: Focus;
  reports: Reports;
  view: ProofView;
}

export function registerCommands(context: vscode.ExtensionContext, { server, focus, reports, view }: Parts): void {
  /** Lenses and links name the formula in a string, menus in a `Uri`, and the palette not at all. */
  async function run(action: Action, [first, ...rest]: unknown[]): Promise<void> {
    try {
      const named = typeof first === "string" ? vscode.Uri.parse(first) : first;
      const uri = named instanceof vscode.Uri ? named : focus.require();
      await action(uri.scheme === REPORT_SCHEME ? readAddress(uri).formula : uri, ...rest);
    } catch (error) {
      void vscode.window.showWarningMessage((error as Error).message);
    }
  }

  async function show(formula: vscode.Uri, named: unknown, at?: unknown): Promise<void> {
    const report = (named as string | undefined) ?? (await askReport());
    if (report !== undefined) {
      const cursor = REPORTS.get(report)?.atCursor && editorOf(formula)?.selection.active;
      await reports.open({ formula, report }, (at as Position | undefined) ?? (cursor && fromPosition(cursor)));
    }
  }

  /** A server command whose one argument is asked for where it is missing. */
  function prompted(name: string, ask: (uri: vscode.Uri) => Promise<string | undefined>): [string, Action] {
    const action: Action = async (uri, given) => {
      const argument = given ?? (await ask(uri));
      if (argument !== undefined) {
        await server.execute(name, uri, argument);
      }
    };
    return [name, action];
  }

  const takenOver = new Map<string, Action>([
    ["show", show],
    ["showCore", (uri): Promise<void> => peekCore(server, uri)],
    prompted("setEngine", (uri) => askEngine(server, uri)),
    prompted("assume", askLiteral),
    prompted("saveProof", async (uri) => (await askTarget(uri, ["LRAT proof", "lrat"]))?.toString()),
  ]);
  server.middleware.executeCommand = (command, args: unknown[]): Promise<void> => {
    const name = command.replace("resolvent.", "");
    return run(takenOver.get(name) ?? ((uri, ...rest): Promise<void> => server.execute(name, uri, ...rest)), args);
  };

  function register(name: string, handler: (...args: unknown[]) => unknown): void {
    context.subscriptions.push(vscode.commands.registerCommand(`resolvent.${name}`, handler));
  }

  function registerOnFormula(name: string, action: Action): void {
    register(name, (...args) => run(action, args));
  }

  registerOnFormula("showView", (uri) => {
    view.show(uri);
  });
  registerOnFormula("revealFormula", (uri) => reveal(uri));
  registerOnFormula("nextCoreClause", (uri) => goToCoreClause(server, uri, true));
  registerOnFormula("previousCoreClause", (uri) => goToCoreClause(server, uri, false));
  for (const report of REPORTS.keys()) {
    registerOnFormula(`report.${report}`, (uri) => show(uri, report));
  }
  register("toggleCoreMarks", () => toggle("decorations.core"));
  register("toggleModelMarks", () => toggle("decorations.model"));
  register("openExample", () => openExample(context));
  register("restart", () => server.restart());
  register("showLog", () => {
    server.log.show();
  });
}

/** Writes where the setting is decided, or a workspace's value would hide the change. */
async function toggle(setting: string): Promise<void> {
  const settings = vscode.workspace.getConfiguration("resolvent");
  const global = settings.inspect(setting)?.workspaceValue === undefined;
  await settings.update(setting, !settings.get<boolean>(setting), global);
}

async function openExample(context: vscode.ExtensionContext): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(
    vscode.Uri.joinPath(context.extensionUri, "walkthrough", "example.cnf"),
  );
  const document = await vscode.workspace.openTextDocument({
    language: "cnf",
    content: new TextDecoder().decode(bytes),
  });
  const beside = vscode.window.tabGroups.activeTabGroup.tabs.length > 0 && !vscode.window.activeTextEditor;
  await vscode.window.showTextDocument(document, beside ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active);
}
