// The extension's side of the proof view: one panel, which follows the formula being edited and its cursor.

import * as vscode from "vscode";
import { columnBeside, editorOf, nameOf, reveal } from "../focus.ts";
import type { Focus } from "../focus.ts";
import { fromPosition, toRange } from "../positions.ts";
import { askTarget } from "../prompts.ts";
import type { Server } from "../server.ts";
import { throttle } from "../throttle.ts";
import { VIEW_COMMANDS, VIEW_REQUESTS } from "./messages.ts";
import type { FromView, ToView } from "./messages.ts";
import { page } from "./page.ts";

/** How many steps towards □ are drawn below a clause that the cursor brings into a large proof. */
const PATH_STEPS = 6;

interface Open {
  panel: vscode.WebviewPanel;
  uri: vscode.Uri;
}

export class ProofView {
  readonly #context: vscode.ExtensionContext;
  readonly #server: Server;
  readonly #focus: Focus;
  #open: Open | undefined;
  /** A statement may hold several clauses, so following the cursor there could select another than the one clicked. */
  #revealed: vscode.Range | undefined;

  constructor(context: vscode.ExtensionContext, server: Server, focus: Focus) {
    this.#context = context;
    this.#server = server;
    this.#focus = focus;
    const followCursor = throttle(60, () => this.#followCursor(), server.logError);
    context.subscriptions.push(
      focus.onChange(() => {
        this.#followFocus();
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document.uri.toString() === this.#open?.uri.toString()) {
          followCursor();
        }
      }),
      { dispose: () => void this.#open?.panel.dispose() },
    );
  }

  show(uri: vscode.Uri): void {
    if (this.#open) {
      this.#open.uri = uri;
      this.#open.panel.reveal();
    } else {
      this.#open = this.#create(uri);
    }
    this.#sendSubject();
  }

  #create(uri: vscode.Uri): Open {
    const bundle = vscode.Uri.joinPath(this.#context.extensionUri, "dist");
    const options = {
      enableScripts: true,
      enableForms: false,
      retainContextWhenHidden: true,
      localResourceRoots: [bundle],
    };
    const panel = vscode.window.createWebviewPanel("resolvent.view", "Resolvent", columnBeside(uri), options);
    const open = { panel, uri };
    panel.iconPath = vscode.Uri.joinPath(this.#context.extensionUri, "media", "file.svg");
    panel.webview.html = page(panel.webview, bundle);
    panel.webview.onDidReceiveMessage((message: FromView) => {
      this.#receive(open.uri, message).catch((error: unknown) =>
        vscode.window.showWarningMessage((error as Error).message),
      );
    });
    panel.onDidChangeViewState(() => {
      this.#focus.setView(panel.active ? open.uri : undefined);
    });
    panel.onDidDispose(() => {
      this.#open = undefined;
      this.#focus.setView(undefined);
    });
    this.#focus.setView(uri);
    return open;
  }

  #post(message: ToView): void {
    void this.#open?.panel.webview.postMessage(message);
  }

  #followFocus(): void {
    const uri = this.#focus.formula;
    if (this.#open && uri && this.#server.status(uri)?.state !== "other") {
      this.#open.uri = uri;
    }
    this.#sendSubject();
  }

  #sendSubject(): void {
    if (!this.#open) {
      return;
    }
    const { panel, uri } = this.#open;
    const name = nameOf(uri);
    const version =
      vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString())?.version ?? -1;
    const absence = version < 0 ? `${name} is not open` : "Waiting for the server…";
    const { state, title, revision } = this.#server.status(uri) ?? {
      state: "closed" as const,
      title: absence,
      revision: -1,
    };
    panel.title = `${name} · ${state === "sat" ? "model" : state === "unsat" ? "proof" : "view"}`;
    this.#post({ kind: "subject", subject: { uri: uri.toString(), name, state, title, revision, version } });
  }

  async #followCursor(): Promise<void> {
    const uri = this.#open?.uri;
    const selection = uri && editorOf(uri)?.selection;
    if (uri && selection && this.#server.status(uri)?.state === "unsat" && !this.#revealed?.isEqual(selection)) {
      this.#revealed = undefined;
      const path = await this.#server.request("proofPath", uri, {
        position: fromPosition(selection.active),
        limit: PATH_STEPS,
      });
      this.#post({ kind: "cursor", path });
    }
  }

  async #receive(uri: vscode.Uri, message: FromView): Promise<void> {
    switch (message.kind) {
      case "ready":
        this.#sendSubject();
        break;
      case "request":
        if (VIEW_REQUESTS.includes(message.name)) {
          const outcome = await this.#server.request(message.name, uri, message.params).then(
            (answer) => ({ answer }),
            (error: unknown) => ({ error: (error as Error).message }),
          );
          this.#post({ kind: "answer", id: message.id, ...outcome });
        }
        break;
      case "command":
        if (VIEW_COMMANDS.includes(message.name)) {
          await this.#server.execute(message.name, uri);
        }
        break;
      case "reveal":
        await this.#reveal(uri, message.clause);
        break;
      case "export": {
        const target = await askTarget(uri, ["SVG image", "svg"]);
        if (target) {
          await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(message.svg));
        }
        break;
      }
    }
  }

  /** The range is asked for anew, because a proof outlives edits that move its clauses. */
  async #reveal(uri: vscode.Uri, clause: number): Promise<void> {
    const range = (await this.#server.request("proof", uri, { from: clause, limit: 1 }))?.nodes[0]?.range;
    if (range) {
      this.#revealed = toRange(range);
      await reveal(uri, { selection: this.#revealed, preserveFocus: true });
    }
  }
}
