// The reports that the server writes, and what each depends on.

export interface Kind {
  /** Shown in the tab, after the formula's name. */
  tab: string;
  summary: string;
  /** A conversion needs only text without errors; the others wait for a verdict. */
  needs: "text" | "verdict";
  atCursor?: true;
}

export const REPORTS: ReadonlyMap<string, Kind> = new Map<string, Kind>([
  ["verdict", { tab: "verdict", summary: "The model or the refutation", needs: "verdict" }],
  ["run", { tab: "run", summary: "Every step that the engine made", needs: "verdict" }],
  ["core", { tab: "core", summary: "A minimal set of clauses in conflict", needs: "verdict" }],
  ["forced", { tab: "forced", summary: "The literals that are true in every model", needs: "verdict" }],
  ["clause", { tab: "constraint", summary: "The constraint at the cursor", needs: "verdict", atCursor: true }],
  ["question", { tab: "question", summary: "The ⊨ line at the cursor", needs: "verdict", atCursor: true }],
  ["proof-latex", { tab: "proof in LaTeX", summary: "The refutation for LaTeX", needs: "verdict" }],
  ["proof-dot", { tab: "proof in DOT", summary: "The refutation for Graphviz", needs: "verdict" }],
  ["dimacs", { tab: "DIMACS", summary: "The clauses in DIMACS", needs: "text" }],
  ["infix", { tab: "infix", summary: "The clauses with operators", needs: "text" }],
  ["sets", { tab: "sets", summary: "The clauses as sets of literals", needs: "text" }],
  ["latex", { tab: "LaTeX", summary: "The clauses in LaTeX", needs: "text" }],
  ["3cnf", { tab: "3-CNF", summary: "The clauses, with long ones split", needs: "text" }],
]);
