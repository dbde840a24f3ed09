// What `cargo xtask` has prepared for these tests, and where their input files are.

import { readFileSync } from "node:fs";
import * as path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "../../..");

export function prepared(name: "BIN" | "CHROMIUM" | "CODE_SERVER" | "SHOTS" | "VSIX"): string {
  const value = process.env[`RESOLVENT_${name}`];
  if (value === undefined) {
    throw new Error(`RESOLVENT_${name} is not set. Run these tests with \`cargo xtask test vscode\`.`);
  }
  return value;
}

/** Files of `examples/`, by name, for a workspace. */
export function examples(...names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, readFileSync(path.join(ROOT, "examples", name), "utf8")]));
}

/** The options of a test that reads the corpus. Under CI it runs regardless, and so fails without one. */
export const NEEDS_CORPUS = {
  skip:
    process.env.RESOLVENT_CORPUS === undefined &&
    process.env.CI === undefined &&
    "SKIPPED: RESOLVENT_CORPUS is not set",
};

export function corpus(name: string): string {
  if (process.env.RESOLVENT_CORPUS === undefined) {
    throw new Error("RESOLVENT_CORPUS must name the corpus.");
  }
  return path.join(process.env.RESOLVENT_CORPUS, "files", name);
}

export const PHI = "(¬x0 ∨ x1) ∧ (¬x1 ∨ x2) ∧ (x0 ∨ x1 ∨ x2) ∧ (¬x2)\n";

/** One pigeon more than there are holes, in DIMACS: unsatisfiable, with no short refutation. */
export function pigeons(holes: number): string {
  const clauses: string[] = [];
  const sits = (pigeon: number, hole: number): number => pigeon * holes + hole + 1;
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)).join(" "));
    for (let other = 0; other < pigeon; other++) {
      clauses.push(...Array.from({ length: holes }, (_, hole) => `-${sits(other, hole)} -${sits(pigeon, hole)}`));
    }
  }
  return `p cnf ${holes * (holes + 1)} ${clauses.length}\n${clauses.join(" 0\n")} 0\n`;
}
