// The messages between the extension and the proof view.

import type { Params, ProofPath, State } from "../protocol.ts";

/** The only requests and commands that the view may pass on to the server. */
export const VIEW_REQUESTS = ["proof", "chain", "model"] as const;
export const VIEW_COMMANDS = ["solve", "continue", "cancel", "nextModel", "previousModel"] as const;

export type ViewRequest = (typeof VIEW_REQUESTS)[number];
export type ViewCommand = (typeof VIEW_COMMANDS)[number];

/** The formula that the view shows. Its state is `closed` while the server does not have it. */
export interface Subject {
  uri: string;
  name: string;
  state: State | "closed";
  title: string;
  revision: number;
  version: number;
}

export type ToView =
  | { kind: "subject"; subject: Subject }
  | { kind: "cursor"; path: ProofPath | null }
  | { kind: "answer"; id: number; answer?: unknown; error?: string };

export type FromView =
  | { kind: "ready" }
  | { kind: "request"; id: number; name: ViewRequest; params: Params<ViewRequest> }
  | { kind: "command"; name: ViewCommand }
  | { kind: "reveal"; clause: number }
  | { kind: "export"; svg: string };
