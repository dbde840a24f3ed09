// Beyond the verdict: cores, repairs, models, assumptions, questions and written derivations.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { NEEDS_CORPUS, PHI, corpus } from "./driver/environment.ts";
import { suite } from "./driver/suite.ts";
import { counts, eventually, shows, texts } from "./driver/waiting.ts";

const code = await suite({
  files: {
    "conflict.cnf": "rain → wet\nsun ∨ wind\nrain\nwind ∨ fog\n¬wet\n",
    "choice.cnf": "tea ∨ coffee\n¬tea ∨ ¬coffee\ncup\n",
    "questions.cnf": "p → q\nq → r\n⊨ p → r\n⊨ r → p\n",
    "homework.cnf": `${PHI}C4 = C0 ⋄ C2 = (x1 ∨ x2)\nC5 = C1 ⋄ C4 = (x1)\nC6 = C3 ⋄ C5 = □\n`,
    "phi.cnf": PHI,
  },
});
const { editor, page } = code;
const peeked = page.locator(".peekview-widget .referenceMatch");

test("the core is marked in the gutter, peeked at, and walked through", async () => {
  await code.open("conflict.cnf");
  await counts(editor.coreMarks, 3);
  for (const line of [3, 5, 1]) {
    await code.run("Resolvent: Go to Next Core Clause");
    await shows(code.statusBar, new RegExp(`Ln ${line}, Col 1`));
  }
  await code.run("Resolvent: Go to Previous Core Clause");
  await shows(code.statusBar, /Ln 5, Col 1/);
  await editor.clickLens(/Core: 3 of 5/);
  await counts(peeked, 3);
});

test("core marks in the gutter and the ruler can be turned off", async () => {
  async function marked(expected: boolean): Promise<void> {
    await counts(editor.coreMarks, expected ? 3 : 0);
    await eventually(async () => {
      assert.equal(await editor.rulerMarksCore(), expected);
    });
  }
  await code.open("conflict.cnf");
  await marked(true);
  await code.run("Resolvent: Toggle Core Marks");
  await marked(false);
  await code.run("Resolvent: Toggle Core Marks");
  await marked(true);
});

test("a repair comments out a constraint", async () => {
  await code.open("conflict.cnf");
  await shows(editor.lenses, /^UNSAT/);
  await code.run("Resolvent: Repair by Commenting Out Constraints");
  await editor.holds(/# (rain|¬wet)/);
  await code.run("Resolvent: Solve");
  await shows(editor.lenses, /^SAT/);
  await counts(editor.coreMarks, 0);
});

test("a satisfiable formula says that it has no core", async () => {
  await code.open("choice.cnf");
  await shows(editor.lenses, /^SAT/);
  await code.run("Resolvent: Peek Core");
  await shows(code.notifications, /satisfiable/);
});

test("models are stepped through, and an assumption is made from a hover", async () => {
  await code.open("choice.cnf");
  await shows(editor.lenses, /coffee=0 cup=1 tea=1/);
  await editor.clickLens(/Next model/);
  await shows(editor.lenses, /coffee=1 cup=1 tea=0/);
  await code.run("Resolvent: Previous Model");
  await shows(editor.lenses, /coffee=0 cup=1 tea=1/);

  await editor.hover(3, 2, /forced/i);
  await editor.hovered
    .locator('a[data-href^="command:resolvent.assume"]')
    .filter({ hasText: /¬|false|0/ })
    .first()
    .click();
  await shows(editor.lenses, /^Assuming ¬cup: UNSAT/);
  await code.run("Resolvent: Clear Assumptions");
  await shows(editor.lenses, /^SAT/);
});

test("a feature model has forced features, other models, and a core under an assumption", NEEDS_CORPUS, async () => {
  const file = corpus("fm-berkeleydb.dimacs");
  const lines = readFileSync(file, "utf8").split(/\r?\n/);
  const root = lines.findIndex((line) => line.trim() === "1 0") + 1;
  await code.open(file);
  await shows(code.verdict, /^SAT/);
  await editor.hover(root, 1, /SPL.*forced/is);

  await editor.goTo(lines.findIndex((line) => line.startsWith("p cnf")) + 1);
  const first = await shows(editor.lenses, /Next model/);
  await editor.clickLens(/Next model/);
  await eventually(async () => {
    const lenses = (await texts(editor.lenses)).join("\n");
    assert.match(lenses, /^SAT/);
    assert.notEqual(lenses, first);
  });

  await code.run("Resolvent: Assume a Literal…");
  await code.answer(/The literal to assume/, "-SPL");
  await shows(editor.lenses, /^Assuming ¬SPL: UNSAT/);
  await editor.clickLens(/Core: /);
  await peeked.first().waitFor();
});

test("each question has a lens with its answer", async () => {
  await code.open("questions.cnf");
  await shows(editor.lenses, /^Holds · proved in/m);
  await shows(editor.lenses, /^Does not hold · counterexample/m);
  await editor.clickLens(/counterexample/i);
  await code.beside.holds(/\br\b/);
});

test("a wrong step is underlined, and its quick fix completes the refutation", async () => {
  await code.open("homework.cnf");
  await editor.hover(3, 17, /wrong-step/);
  await page.keyboard.press("Escape");
  await page.keyboard.press("ControlOrMeta+.");
  await shows(page.locator(".action-widget .monaco-list-row.focused"), /x2/);
  await page.keyboard.press("Enter");
  await editor.holds(/C1 ⋄ C4 = \(x2\)/);
  await shows(editor.lenses, /refutation.*correct|correct.*refutation/i);
  await counts(editor.group.locator(".squiggly-warning"), 0);
});

test("a hint names a step, and a whole derivation can be inserted", async () => {
  await code.open("phi.cnf");
  await shows(editor.lenses, /^UNSAT/);
  await code.run("Resolvent: Hint at the Next Step");
  await shows(code.notifications, /C\d.*C\d/);
  await code.run("Resolvent: Insert a Derivation");
  await editor.holds(/⋄ C\d+ = □/);
  await shows(editor.lenses, /refutation.*correct|correct.*refutation/i);
});
