// The URI of a report. It names the formula and the report, so that a tab outlives a reload of the window.

import * as path from "node:path";
import * as vscode from "vscode";
import { REPORTS } from "./catalogue.ts";

export const REPORT_SCHEME = "resolvent-report";

export interface Address {
  formula: vscode.Uri;
  report: string;
}

export function writeAddress({ formula, report }: Address): vscode.Uri {
  return vscode.Uri.from({
    scheme: REPORT_SCHEME,
    path: `${path.posix.basename(formula.path)} · ${REPORTS.get(report)?.tab ?? report}`,
    query: new URLSearchParams({ formula: formula.toString(), report }).toString(),
  });
}

export function readAddress(uri: vscode.Uri): Address {
  const query = new URLSearchParams(uri.query);
  return { formula: vscode.Uri.parse(query.get("formula") ?? ""), report: query.get("report") ?? "" };
}
