// Reports beside the file, and proofs saved to disk.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as path from "node:path";
import { test } from "node:test";
import { PHI, prepared } from "./driver/environment.ts";
import { suite } from "./driver/suite.ts";
import { counts, eventually, lists, shows } from "./driver/waiting.ts";

const code = await suite({ files: { "phi.cnf": PHI, "edit.cnf": "a ∨ b\n¬a\n", "forced.cnf": "a ∨ b\n¬a\n" } });
const { editor, beside, page } = code;

test("a click on the lens opens the derivation read-only beside the file", async () => {
  await code.open("phi.cnf");
  await editor.clickLens(/^UNSAT/);
  await shows(beside.tab, /phi\.cnf · verdict/);
  await beside.holds(/C13\s+= C3 ⋄ C8 = □/);
  await beside.goTo(1);
  await shows(code.statusBar, /^Resolvent Report$/m);
  await page.keyboard.type("x");
  await shows(page.locator(".monaco-editor-overlaymessage"), /read-only/);
});

test("a report says when it is out of date, and follows the next verdict", async () => {
  await code.open("edit.cnf");
  await editor.clickLens(/^SAT/);
  await shows(beside.lenses, /Up to date/);
  await editor.insert(3, 1, "¬b");
  await shows(beside.lenses, /Out of date · Edited/);
  await editor.save();
  await beside.holds(/□/);
  await shows(beside.lenses, /Up to date/);
});

test("a conversion is highlighted but not solved, and follows edits", async () => {
  await code.open("phi.cnf");
  await code.run("Resolvent: Convert to DIMACS");
  await beside.holds(/p cnf 3 4/);
  await editor.insert(2, 1, "x0 ∨ x9");
  await beside.holds(/p cnf 4 5/);
  await beside.goTo(1);
  await shows(code.statusBar, /^CNF$/m);
  await lists(beside.lenses, ["Up to date with phi.cnf"]);
});

test("every report of a refutation opens from the palette", async () => {
  await code.open("phi.cnf");
  await shows(editor.lenses, /^UNSAT/);
  const reports: [string, RegExp][] = [
    ["Open Every Step of the Run", /C12/],
    ["Open Minimal Core", /x0 ∨ x1 ∨ x2/],
    ["Export Proof to LaTeX", /\\(begin|documentclass)/],
    ["Export Proof to Graphviz", /digraph/],
    ["Convert to Infix", /¬x0 ∨ x1/],
    ["Convert to 3-CNF", /p cnf 3 4|x0 ∨ x1 ∨ x2/],
    ["Convert to Sets", /\{¬x0, x1\}/],
    ["Convert to LaTeX", /\\(lor|vee)/],
    ["Explain the Constraint at the Cursor", /Resolvents/],
  ];
  for (const [index, [title, expected]] of reports.entries()) {
    await code.run(`Resolvent: ${title}`);
    await counts(beside.group.locator(".tab"), index + 1);
    await beside.holds(expected);
  }
});

test("a report is picked from a list, and one that does not apply says why", async () => {
  await code.open("forced.cnf");
  await shows(editor.lenses, /^SAT/);
  await code.run("Resolvent: Open a Report…");
  await code.choices.filter({ hasText: /^forced/ }).click();
  await beside.holds(/b = 1.*a = 0/s);
  await code.run("Resolvent: Open Minimal Core");
  await shows(code.notifications, /satisfiable/);
});

test("a proof saved as LRAT verifies", async () => {
  await code.open("phi.cnf");
  await shows(editor.lenses, /^UNSAT/);
  await code.run("Resolvent: Save Proof as LRAT…");
  const proof = await code.acceptTarget("phi.lrat");
  await eventually(() => {
    const said = execFileSync(prepared("BIN"), ["verify", path.join(code.folder, "phi.cnf"), proof], {
      encoding: "utf8",
      stdio: "pipe",
    });
    assert.match(said, /UNSAT|refut/i);
  });
});
