// The verdict: its lens, its hover, the status bar, and how they follow edits.

import assert from "node:assert/strict";
import { test } from "node:test";
import { NEEDS_CORPUS, PHI, corpus, pigeons } from "./driver/environment.ts";
import { suite } from "./driver/suite.ts";
import { counts, shows } from "./driver/waiting.ts";

const code = await suite({
  files: {
    "phi.cnf": PHI,
    "edit.cnf": "a ∨ b\n¬a\n",
    "broken.cnf": "p cnf 2 1\n1 two 0\n",
    "hard.cnf": pigeons(16),
    ".vscode/settings.json": "{}",
  },
  settings: { "resolvent.timeLimit": 1 },
});
const { editor, page } = code;

test("the lecture's formula has its lens, hover and status", async () => {
  await code.open("phi.cnf");
  await shows(editor.lenses, /^UNSAT · 3 steps · in-order/);
  await shows(editor.lenses, /Core: 4 of 4 clauses/);
  await shows(code.verdict, /UNSAT · 3 steps/);
  const hover = await editor.hover(1, 14, /C8\s+= C1 ⋄ C5 = \(x2\)/);
  assert.match(hover, /Resolvents/);
});

test("an edit withdraws the verdict and a save changes it", async () => {
  await code.open("edit.cnf");
  await shows(editor.lenses, /^SAT/);
  await editor.insert(3, 1, "¬b");
  await shows(editor.lenses, /^Edited/);
  await shows(code.verdict, /Edited/);
  await editor.save();
  await shows(editor.lenses, /^UNSAT/);
  await shows(code.verdict, /^UNSAT/);
});

test("an error is underlined and withholds the verdict", async () => {
  await code.open("broken.cnf");
  await shows(editor.lenses, /^Fix 1 error/);
  await counts(editor.group.locator(".squiggly-error"), 1);
});

test("the engine is chosen from a list", async () => {
  await code.open("phi.cnf");
  await shows(editor.lenses, /^UNSAT/);
  await code.run("Resolvent: Choose Engine…");
  await code.choices.filter({ hasText: /^davis-putnam/ }).click();
  await shows(editor.lenses, /^UNSAT.*davis-putnam/);
});

test("a solve stops at its limit, goes on when asked, and can be cancelled", async () => {
  await code.open("hard.cnf");
  await shows(code.verdict, /^UNKNOWN/);
  await code.verdict.click();
  await shows(editor.lenses, /^Solving….*Cancel/s);
  // The item changes its width with its text, so the click waits for that.
  await shows(code.verdict, /^Solving…/);
  await code.verdict.click();
  await shows(code.verdict, /^Cancelled/);
  await counts(editor.lenses.filter({ hasText: "Solving" }), 0);
});

test("a long solve reports progress, with a button that cancels it", async () => {
  await code.open("hard.cnf");
  await editor.clickLens(/Go on without a limit/);
  await page.locator('.statusbar-item[id="status.progress"]').filter({ hasText: "hard.cnf" }).click();
  await page.locator(".notification-list-item").getByRole("button", { name: "Cancel" }).click();
  await shows(editor.lenses, /^Cancelled/);
});

test("an untitled document is solved", async () => {
  await code.run("Resolvent: Open an Example");
  await shows(editor.tab, /Untitled/);
  await shows(editor.lenses, /^UNSAT/);
  await editor.hover(4, 1, /ada_brings_bo/);
});

test("hole8 is refuted", NEEDS_CORPUS, async () => {
  await code.open(corpus("satlib-hole8.cnf"));
  await shows(code.verdict, /^UN/);
  await code.run("Resolvent: Solve with No Time Limit");
  await shows(editor.lenses, /^UNSAT · [\d,]+ steps/);
  await editor.hover(20, 1, /C\d+.*Resolvents/s);
});

test("uf20-01 shows its model", NEEDS_CORPUS, async () => {
  await code.open(corpus("satlib-uf20-01.cnf"));
  await shows(editor.lenses, /^SAT · checked/);
  await shows(editor.lenses, /^-?1 -?2 -?3 -?4 /m);
  await editor.hover(9, 2, /C0/);
});

test("a changed setting applies without a restart", async () => {
  await code.open("phi.cnf");
  await shows(editor.lenses, /^UNSAT.*in-order/);
  code.configure({ "resolvent.engine": "levels" });
  await shows(editor.lenses, /^UNSAT.*levels/);
  await counts(page.locator(".notification-list-item"), 0);
});
