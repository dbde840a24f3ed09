// Marks the core and the model in the text. The cost follows the visible range, and the ruler's a fixed bound.

import * as vscode from "vscode";
import { toRange } from "./positions.ts";
import type { Marks, Range, State } from "./protocol.ts";
import { isFormula } from "./server.ts";
import type { Server } from "./server.ts";
import { throttle } from "./throttle.ts";

/** Lines marked beyond each edge of the screen, so that scrolling seldom shows bare text. */
const MARGIN = 40;

export function registerDecorations(context: vscode.ExtensionContext, server: Server): void {
  const create = (options: vscode.DecorationRenderOptions): vscode.TextEditorDecorationType =>
    vscode.window.createTextEditorDecorationType({
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
      ...options,
    });
  const gutter = (theme: string): vscode.ThemableDecorationRenderOptions => ({
    gutterIconPath: context.asAbsolutePath(`media/core-${theme}.svg`),
    gutterIconSize: "contain",
  });
  const coreColour = new vscode.ThemeColor("resolvent.core");
  const styles: Record<keyof Marks, vscode.TextEditorDecorationType> = {
    core: create({ light: gutter("light"), dark: gutter("dark") }),
    trueLiterals: create({
      color: new vscode.ThemeColor("resolvent.trueLiteral"),
      fontWeight: "bold",
      textDecoration: "underline",
    }),
    // A line through a false literal would hide its minus sign.
    falseLiterals: create({ color: new vscode.ThemeColor("resolvent.falseLiteral"), fontStyle: "italic" }),
  };
  const ruler = create({ overviewRulerColor: coreColour, overviewRulerLane: vscode.OverviewRulerLane.Left });

  /** Whether the document has the verdict that a kind of mark is about, and the user wants those marks. */
  function wanted(document: vscode.TextDocument, state: State): boolean {
    const setting = state === "unsat" ? "core" : "model";
    const enabled = vscode.workspace.getConfiguration("resolvent.decorations").get<boolean>(setting, true);
    return enabled && server.status(document.uri)?.state === state;
  }

  async function markScreen(editor: vscode.TextEditor): Promise<void> {
    const { document } = editor;
    const version = document.version;
    const ranges = wanted(document, "sat") || wanted(document, "unsat") ? surroundings(editor) : [];
    const answers = await Promise.all(ranges.map((range) => server.request("marks", document.uri, { range })));
    if (document.version === version) {
      for (const kind of Object.keys(styles) as (keyof Marks)[]) {
        editor.setDecorations(styles[kind], answers.flatMap((marks) => marks?.[kind] ?? []).map(toRange));
      }
    }
  }

  async function markRuler(editor: vscode.TextEditor): Promise<void> {
    const { document } = editor;
    const version = document.version;
    const core = wanted(document, "unsat") ? await server.request("core", document.uri, {}) : null;
    if (document.version === version) {
      editor.setDecorations(ruler, core?.ranges.map(toRange) ?? []);
    }
  }

  function everyEditor(milliseconds: number, mark: (editor: vscode.TextEditor) => Promise<void>): () => void {
    const job = async (): Promise<void> => {
      await Promise.all(vscode.window.visibleTextEditors.filter((editor) => isFormula(editor.document)).map(mark));
    };
    return throttle(milliseconds, job, server.logError);
  }

  const screens = everyEditor(15, markScreen);
  const rulers = everyEditor(250, markRuler);
  function everything(): void {
    screens();
    rulers();
  }

  context.subscriptions.push(
    ruler,
    ...Object.values(styles),
    vscode.window.onDidChangeTextEditorVisibleRanges(screens),
    vscode.window.onDidChangeVisibleTextEditors(everything),
    vscode.workspace.onDidChangeConfiguration(everything),
    server.onStatus(everything),
  );
}

/** The visible lines with a margin, in several pieces where long folds lie between them. */
function surroundings({ visibleRanges, document }: vscode.TextEditor): Range[] {
  const pieces: Range[] = [];
  for (const visible of visibleRanges) {
    const start = { line: Math.max(0, visible.start.line - MARGIN), character: 0 };
    const { line, character } = document.validatePosition(new vscode.Position(visible.end.line + MARGIN, 0));
    const last = pieces.at(-1);
    if (last && last.end.line >= start.line) {
      last.end = { line, character };
    } else {
      pieces.push({ start, end: { line, character } });
    }
  }
  return pieces;
}
