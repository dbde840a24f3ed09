// What the server adds to LSP, as docs/protocol.md defines it. Types only, so that the webview can share them.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export type State = "sat" | "unsat" | "unknown" | "solving" | "edited" | "errors" | "failed" | "idle" | "other";

export interface Status {
  uri: string;
  state: State;
  title: string;
  revision: number;
  notation: "dimacs" | "infix" | "other";
}

export interface Report {
  title: string;
  text: string;
  language: string;
}

export interface Marks {
  core: Range[];
  trueLiterals: Range[];
  falseLiterals: Range[];
}

export interface Core {
  anchor: Position;
  minimal: boolean;
  total: number;
  ranges: Range[];
}

export interface ProofNode {
  id: number;
  text: string;
  parents: number[];
  pivot?: string;
  range?: Range;
  label?: string;
}

export interface Proof {
  revision: number;
  root: number;
  steps: number;
  engine: string;
  nodes: ProofNode[];
}

export interface ProofPath {
  id: number;
  nodes: ProofNode[];
}

export interface Link {
  parent: number;
  pivot: string;
  text: string;
}

export interface Cell {
  on: boolean;
  text: string;
  forced: boolean;
}

export interface Grid {
  name: string;
  rows: string[];
  columns: string[];
  cells: (Cell | null)[][];
}

export interface Row {
  name: string;
  value: boolean;
  forced: boolean;
}

export interface Model {
  revision: number;
  total: number;
  rows: Row[];
  forcedKnown: boolean;
  grids: Grid[];
}

/** Each `resolvent/…` request, with its parameters besides `uri`, and its answer. */
export interface Requests {
  report: [{ report: string; position?: Position | undefined }, Report | null];
  engines: [object, { current: string; engines: { name: string; summary: string }[] }];
  marks: [{ range: Range }, Marks | null];
  core: [object, Core | null];
  coreNeighbour: [{ position: Position; forward: boolean }, Range | null];
  proof: [{ from?: number; limit: number }, Proof | null];
  proofPath: [{ position: Position; limit: number }, ProofPath | null];
  chain: [{ id: number }, Link[] | null];
  model: [{ filter: string; offset: number; limit: number }, Model | null];
}

export type Params<Name extends keyof Requests> = Requests[Name][0];
export type Answer<Name extends keyof Requests> = Requests[Name][1];
