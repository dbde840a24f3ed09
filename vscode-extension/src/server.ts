// The running server: its life cycle, typed requests to it, and the last status of each document.

import * as vscode from "vscode";
import { LanguageClient, RequestType, State } from "vscode-languageclient/node";
import type { Middleware, StaticFeature } from "vscode-languageclient/node";
import { findBinary } from "./binary.ts";
import type { Answer, Params, Requests, Status } from "./protocol.ts";

/** Schemes are listed, because a report in the `cnf` language must not reach the server as a formula. */
const SCHEMES = ["file", "untitled", "vscode-local", "vscode-remote", "vscode-vfs", "vscode-notebook-cell", "vsls"];
const FORMULAS = SCHEMES.map((scheme) => ({ language: "cnf", scheme }));

/** Hovers quote names from the file, so their links may run nothing but these. */
const HOVER_COMMANDS = ["resolvent.assume", "resolvent.show", "resolvent.clearAssumptions", "resolvent.showCore"];

const CAPABILITIES: StaticFeature = {
  fillClientCapabilities(capabilities): void {
    capabilities.experimental = { resolvent: { commandLinks: true, view: true, status: true } };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

function settings(): unknown {
  return vscode.workspace.getConfiguration().get("resolvent");
}

export function isFormula(document: vscode.TextDocument): boolean {
  return vscode.languages.match(FORMULAS, document) > 0;
}

export class Server {
  readonly log = vscode.window.createOutputChannel("Resolvent", { log: true });
  /** Filled in before the first start, by the commands that the editor takes over. */
  readonly middleware: Middleware = {};

  readonly #context: vscode.ExtensionContext;
  readonly #statuses = new Map<string, Status>();
  readonly #statusChanged = new vscode.EventEmitter<string>();
  readonly #runningChanged = new vscode.EventEmitter<boolean>();
  #client: LanguageClient | undefined;
  #lastStart: Promise<void> | undefined;

  /** Fires with the URI of a document whose status changed or was lost. */
  readonly onStatus = this.#statusChanged.event;
  readonly onRunning = this.#runningChanged.event;

  constructor(context: vscode.ExtensionContext) {
    this.#context = context;
    context.subscriptions.push(
      this.log,
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.#forget(document.uri.toString());
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (this.#lastStart && change.affectsConfiguration("resolvent.server.path")) {
          void this.restart();
        } else if (this.running && change.affectsConfiguration("resolvent")) {
          const params = { settings: { resolvent: settings() } };
          this.#connected().sendNotification("workspace/didChangeConfiguration", params).catch(this.logError);
        }
      }),
    );
  }

  get running(): boolean {
    return this.#client?.isRunning() ?? false;
  }

  status(uri: vscode.Uri): Status | undefined {
    return this.#statuses.get(uri.toString());
  }

  /** Starts the server the first time that it is needed. */
  start(): Promise<void> {
    return this.#lastStart ?? this.restart();
  }

  restart(): Promise<void> {
    const earlier = this.#lastStart;
    this.#lastStart = (async (): Promise<void> => {
      await earlier;
      await this.stop();
      await this.#launch().catch(this.logError);
    })();
    return this.#lastStart;
  }

  async stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await client?.dispose().catch(this.logError);
  }

  async request<Name extends keyof Requests>(
    name: Name,
    uri: vscode.Uri,
    params: Params<Name>,
    cancellation?: vscode.CancellationToken,
  ): Promise<Answer<Name>> {
    const type = new RequestType<object, Answer<Name>, void>(`resolvent/${name}`);
    return this.#connected().sendRequest(type, { uri: uri.toString(), ...params }, cancellation);
  }

  /** Runs a command in the server, past the middleware. */
  async execute(name: string, uri: vscode.Uri, ...rest: unknown[]): Promise<void> {
    const params = { command: `resolvent.${name}`, arguments: [uri.toString(), ...rest] };
    await this.#connected().sendRequest("workspace/executeCommand", params);
  }

  /** Lets the server drop a file that it read from disk. */
  async release(uri: vscode.Uri): Promise<void> {
    this.#forget(uri.toString());
    await this.#connected().sendNotification("textDocument/didClose", { textDocument: { uri: uri.toString() } });
  }

  /** For background work, whose failures should not interrupt typing. */
  readonly logError = (error: unknown): void => {
    this.log.warn(String(error));
  };

  #connected(): LanguageClient {
    if (!this.#client?.isRunning()) {
      throw new Error("The Resolvent server is not running. Run “Resolvent: Restart Server”.");
    }
    return this.#client;
  }

  async #launch(): Promise<void> {
    const command = await findBinary(this.#context);
    if (command === undefined) {
      return;
    }
    const client = new LanguageClient(
      "resolvent",
      "Resolvent",
      { command, args: ["lsp"] },
      {
        documentSelector: FORMULAS,
        initializationOptions: settings,
        markdown: { isTrusted: { enabledCommands: HOVER_COMMANDS } },
        middleware: this.middleware,
        outputChannel: this.log,
      },
    );
    client.registerFeature(CAPABILITIES);
    client.onNotification("resolvent/status", (status: Status) => {
      // The server may spell a URI in another way than VS Code does.
      const uri = vscode.Uri.parse(status.uri).toString();
      this.#statuses.set(uri, status);
      this.#statusChanged.fire(uri);
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) {
        for (const uri of [...this.#statuses.keys()]) {
          this.#forget(uri);
        }
      }
      // The client announces that it runs just before it completes the handshake.
      setImmediate(() => {
        this.#runningChanged.fire(this.running);
      });
    });
    this.#client = client;
    await client.start();
  }

  #forget(uri: string): void {
    if (this.#statuses.delete(uri)) {
      this.#statusChanged.fire(uri);
    }
  }
}
