// Finds the server's binary, and says what to do when it cannot be run.

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

const CAUSES: Record<string, string> = {
  ENOENT: "it was not found",
  EACCES: "it is not an executable file",
};

/** The binary to run, once it has proved that it starts. Otherwise the user has been told why there is none. */
export async function findBinary(context: vscode.ExtensionContext): Promise<string | undefined> {
  const configured = vscode.workspace.getConfiguration("resolvent").get<string>("server.path", "").trim();
  const bundled = context.asAbsolutePath(
    path.join("bin", process.platform === "win32" ? "resolvent.exe" : "resolvent"),
  );
  const binary = configured === "" ? bundled : expand(configured);
  try {
    await promisify(execFile)(binary, ["--version"], { timeout: 60_000 });
    return binary;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const remedy =
      configured === ""
        ? `Install the extension's package for ${process.platform}-${process.arch}, or build the server with cargo and name it in the setting resolvent.server.path.`
        : "Correct the setting resolvent.server.path, or clear it to use the bundled server.";
    void offerSettings(`Resolvent cannot run ${binary}: ${CAUSES[code ?? ""] ?? message.trim()}. ${remedy}`);
    return undefined;
  }
}

/** A bare name is left for PATH. Other relative paths start at the workspace's first folder. */
function expand(configured: string): string {
  if (/^~[/\\]/.test(configured)) {
    return path.join(homedir(), configured.slice(2));
  }
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  return folder === undefined || path.basename(configured) === configured
    ? configured
    : path.resolve(folder, configured);
}

async function offerSettings(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "resolvent.server.path");
  }
}
