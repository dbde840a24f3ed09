// Reports as read-only documents. A visible one is written again whenever its formula has a new answer; until
// then it is dimmed, and its lens says that it is out of date.

import * as vscode from "vscode";
import { columnBeside, nameOf } from "../focus.ts";
import { afterChange } from "../positions.ts";
import type { Position, Report, State } from "../protocol.ts";
import type { Server } from "../server.ts";
import { throttle } from "../throttle.ts";
import { REPORT_SCHEME, readAddress, writeAddress } from "./address.ts";
import type { Address } from "./address.ts";
import { REPORTS } from "./catalogue.ts";

interface Entry extends Address {
  position?: Position | undefined;
  content?: Report;
  /** The revision that the server was last asked at. */
  asked?: number | undefined;
  /** Why the content does not hold at that revision. */
  refusal?: string | undefined;
}

const ANSWERED: readonly State[] = ["sat", "unsat", "unknown"];
const UNREADABLE: readonly State[] = ["errors", "other"];
const NO_VERDICT = "There is no verdict for the current text.";

export class Reports implements vscode.TextDocumentContentProvider, vscode.CodeLensProvider {
  readonly #server: Server;
  readonly #entries = new Map<string, Entry>();
  readonly #rewritten = new vscode.EventEmitter<vscode.Uri>();
  readonly #marked = new vscode.EventEmitter<void>();
  readonly #dimmed = vscode.window.createTextEditorDecorationType({ opacity: "0.45", isWholeLine: true });
  readonly #refreshSoon: () => void;

  readonly onDidChange = this.#rewritten.event;
  readonly onDidChangeCodeLenses = this.#marked.event;

  constructor(context: vscode.ExtensionContext, server: Server) {
    this.#server = server;
    this.#refreshSoon = throttle(200, () => this.#refreshVisible(), server.logError);
    context.subscriptions.push(
      this.#dimmed,
      vscode.workspace.registerTextDocumentContentProvider(REPORT_SCHEME, this),
      vscode.languages.registerCodeLensProvider({ scheme: REPORT_SCHEME }, this),
      server.onStatus(this.#update),
      vscode.window.onDidChangeVisibleTextEditors(this.#update),
      vscode.workspace.onDidChangeTextDocument((event) => {
        this.#follow(event);
      }),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
        this.#dropClosed(closed);
      }),
    );
  }

  async open(address: Address, position: Position | undefined): Promise<void> {
    const { formula, report } = address;
    const asked = this.#server.status(formula)?.revision;
    const content = await this.#requestWithProgress(address, position);
    if (!content) {
      return;
    }
    const uri = writeAddress(address);
    this.#entries.set(uri.toString(), { formula, report, position, content, asked });
    await this.#present(await vscode.workspace.openTextDocument(uri), content);
    await vscode.window.showTextDocument(uri, {
      viewColumn: columnBeside(formula),
      preserveFocus: true,
      preview: false,
    });
    this.#update();
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.#entry(uri).content?.text ?? "";
  }

  provideCodeLenses({ uri }: vscode.TextDocument): vscode.CodeLens[] {
    const entry = this.#entry(uri);
    const doubt = this.#doubt(entry);
    const title =
      doubt === undefined ? `$(check) Up to date with ${nameOf(entry.formula)}` : `$(warning) Out of date · ${doubt}`;
    const command = { title, command: "resolvent.revealFormula", arguments: [entry.formula] };
    return [new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), command)];
  }

  async #requestWithProgress(
    { formula, report }: Address,
    position: Position | undefined,
  ): Promise<Report | undefined> {
    const cancellation = new vscode.CancellationTokenSource();
    const answer = this.#server.request("report", formula, { report, position }, cancellation.token);
    // Most reports come at once, and a notification for those would only flicker.
    const slow = setTimeout(() => {
      const title = `Working on the ${report} report of ${nameOf(formula)}`;
      void vscode.window.withProgress(
        { location: vscode.ProgressLocation.Notification, title, cancellable: true },
        (_, token) => {
          token.onCancellationRequested(() => {
            cancellation.cancel();
          });
          return Promise.allSettled([answer]);
        },
      );
    }, 500);
    try {
      const content = await answer;
      if (!content) {
        throw new Error(NO_VERDICT);
      }
      return content;
    } catch (error) {
      if (cancellation.token.isCancellationRequested) {
        return undefined;
      }
      throw error;
    } finally {
      clearTimeout(slow);
    }
  }

  #entry(uri: vscode.Uri): Entry {
    const entry = this.#entries.get(uri.toString()) ?? readAddress(uri);
    this.#entries.set(uri.toString(), entry);
    return entry;
  }

  /** Why a report may not be about the text on screen, if so. */
  #doubt(entry: Entry): string | undefined {
    const status = this.#server.status(entry.formula);
    if (!status) {
      return `${nameOf(entry.formula)} is not open`;
    }
    if (status.revision === entry.asked) {
      return entry.refusal;
    }
    return canAnswer(entry, status.state) ? "updating…" : status.title;
  }

  readonly #update = (): void => {
    this.#mark();
    this.#refreshSoon();
  };

  #mark(): void {
    for (const editor of visibleReports()) {
      const everything = new vscode.Range(0, 0, editor.document.lineCount, 0);
      editor.setDecorations(
        this.#dimmed,
        this.#doubt(this.#entry(editor.document.uri)) === undefined ? [] : [everything],
      );
    }
    this.#marked.fire();
  }

  #follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document.uri.scheme === REPORT_SCHEME) {
      this.#mark();
    }
    for (const entry of this.#entries.values()) {
      if (entry.position && entry.formula.toString() === document.uri.toString()) {
        entry.position = contentChanges.reduce(afterChange, entry.position);
      }
    }
  }

  async #refreshVisible(): Promise<void> {
    for (const { document } of visibleReports()) {
      const entry = this.#entry(document.uri);
      const status = this.#server.status(entry.formula);
      if (!status) {
        // A server that restarts counts its revisions afresh.
        entry.asked = undefined;
      } else if (status.revision !== entry.asked && canAnswer(entry, status.state)) {
        entry.refusal = await this.#rewrite(document, entry);
        entry.asked = status.revision;
        this.#mark();
      }
    }
  }

  /** Returns the server's reason where it has no such report any more. */
  async #rewrite(document: vscode.TextDocument, entry: Entry): Promise<string | undefined> {
    try {
      const content = await this.#server.request("report", entry.formula, {
        report: entry.report,
        position: entry.position,
      });
      if (!content) {
        return NO_VERDICT;
      }
      entry.content = content;
      await this.#present(document, content);
      return undefined;
    } catch (error) {
      return (error as Error).message;
    }
  }

  async #present(document: vscode.TextDocument, report: Report): Promise<void> {
    this.#rewritten.fire(document.uri);
    const language = report.language === "plaintext" ? "resolvent-report" : report.language;
    // VS Code knows `dot` only through other extensions.
    if (document.languageId !== language && (await vscode.languages.getLanguages()).includes(language)) {
      await vscode.languages.setTextDocumentLanguage(document, language);
    }
  }

  #dropClosed(closed: readonly vscode.Tab[]): void {
    const addressIn = ({ input }: vscode.Tab): string =>
      input instanceof vscode.TabInputText ? input.uri.toString() : "";
    const open = vscode.window.tabGroups.all.flatMap((group) => group.tabs.map(addressIn));
    for (const address of closed.map(addressIn).filter((each) => !open.includes(each))) {
      this.#entries.delete(address);
    }
  }
}

/** Asking in any other state would start a solve that the user did not ask for. */
function canAnswer({ report }: Entry, state: State): boolean {
  return REPORTS.get(report)?.needs === "text" ? !UNREADABLE.includes(state) : ANSWERED.includes(state);
}

function visibleReports(): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document.uri.scheme === REPORT_SCHEME);
}
