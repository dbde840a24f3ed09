// Solves files that VS Code shows but, for their size, does not hand to extensions. The server reads those from disk.

import { statSync } from "node:fs";
import * as path from "node:path";
import * as vscode from "vscode";
import type { Server } from "./server.ts";
import { throttle } from "./throttle.ts";

const SYNC_LIMIT = 50 * 1024 * 1024;

/** The file of a tab that holds a formula whose text we will never be sent. */
export function oversizedFile(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const uri = tab?.input instanceof vscode.TabInputText ? tab.input.uri : undefined;
  if (uri?.scheme !== "file" || !/\.(cnf|dimacs)$/i.test(uri.path) || isSynced(uri)) {
    return undefined;
  }
  try {
    return statSync(uri.fsPath).size > SYNC_LIMIT ? uri : undefined;
  } catch {
    return undefined;
  }
}

/** A verdict from disk is not about a tab with unsaved edits. */
function savedFile(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  return tab?.isDirty ? undefined : oversizedFile(tab);
}

/** The limit counts characters, so a file with more bytes than that may still be sent. */
function isSynced(uri: vscode.Uri): boolean {
  return vscode.workspace.textDocuments.some((document) => document.uri.toString() === uri.toString());
}

export function registerOversized(context: vscode.ExtensionContext, server: Server): void {
  const watchers = new Map<string, vscode.Disposable>();

  async function solve(uri: vscode.Uri): Promise<void> {
    const solveOn = vscode.workspace.getConfiguration("resolvent").get<string>("solveOn");
    if (solveOn !== "request" && watchers.has(uri.toString())) {
      await server.execute("solve", uri);
    }
  }

  function watch(uri: vscode.Uri): vscode.Disposable {
    // A large file is written in many pieces, and each of them is an event.
    const changed = throttle(500, () => solve(uri), server.logError);
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(path.dirname(uri.fsPath), "*"));
    for (const event of [watcher.onDidChange, watcher.onDidCreate]) {
      event((file) => {
        if (file.toString() === uri.toString()) {
          server.release(uri).catch(server.logError);
          changed();
        }
      });
    }
    changed();
    return watcher;
  }

  async function reconcile(): Promise<void> {
    const groups = vscode.window.tabGroups.all;
    const open = new Set(groups.flatMap((group) => group.tabs.map((tab) => savedFile(tab)?.toString())));
    for (const [key, watcher] of watchers) {
      if (!open.has(key)) {
        watcher.dispose();
        watchers.delete(key);
        const uri = vscode.Uri.parse(key);
        if (!isSynced(uri)) {
          await server.release(uri);
        }
      }
    }
    // A restored tab in the background is not solved until it is looked at.
    for (const uri of groups.map((group) => savedFile(group.activeTab))) {
      if (uri && !watchers.has(uri.toString())) {
        await server.start();
        if (server.running) {
          watchers.set(uri.toString(), watch(uri));
        }
      }
    }
  }

  function unwatchAll(): void {
    for (const watcher of watchers.values()) {
      watcher.dispose();
    }
    watchers.clear();
  }

  const reconcileSoon = throttle(100, reconcile, server.logError);
  context.subscriptions.push(
    vscode.window.tabGroups.onDidChangeTabs(reconcileSoon),
    vscode.workspace.onDidOpenTextDocument(reconcileSoon),
    server.onRunning(() => {
      unwatchAll();
      reconcileSoon();
    }),
    { dispose: unwatchAll },
  );
  reconcileSoon();
}
