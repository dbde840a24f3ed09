// The proof view on refutations.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import type { Locator } from "playwright-core";
import { PHI, pigeons } from "./driver/environment.ts";
import { suite } from "./driver/suite.ts";
import { counts, eventually, lists, shows, texts } from "./driver/waiting.ts";

const MARKUP = "<img src=x><b>bold</b>";
const code = await suite({
  files: {
    "phi.cnf": PHI,
    "edit.cnf": "a ∨ b\n¬a\n¬b\n",
    "markup.cnf": `"${MARKUP}"\n¬"${MARKUP}"\n`,
    "pigeons.cnf": pigeons(7),
    "few-pigeons.cnf": pigeons(3),
  },
  settings: { "resolvent.timeLimit": 0 },
});
const { editor, view, page } = code;

async function openProof(file: string): Promise<void> {
  await code.open(file);
  await editor.clickLens(/Show proof/);
  await shows(view.badge, /^UNSAT$/);
}

async function place(locator: Locator): Promise<{ x: number; y: number; width: number }> {
  const box = await locator.boundingBox();
  assert.ok(box);
  return box;
}

test("the refutation is drawn from the given clauses down to the empty one", async () => {
  await openProof("phi.cnf");
  await lists(view.names, ["C0", "C1", "C2", "C3", "C5", "C8", "C13"]);
  await lists(view.frame.locator(".chip.pivot text"), ["x0", "x1", "x2"]);
  await counts(view.frame.locator(".arrow"), 6);
  const heights = await Promise.all(["C0", "C5", "C8", "C13"].map(async (name) => (await place(view.box(name))).y));
  assert.deepEqual(
    heights,
    heights.toSorted((a, b) => a - b),
  );
});

test("the arrow keys and the slider step through the run", async () => {
  await openProof("phi.cnf");
  await shows(view.caption, /C13 = C3 ⋄ C8 = □ on x2/);
  await view.canvas.press("ArrowLeft");
  await shows(view.caption, /C8 = C1 ⋄ C5 = \(x2\) on x1/);
  await lists(view.frame.locator(".clashing"), ["¬x1", "x1"]);
  await lists(view.frame.locator(".box.later .name"), ["C13"]);
  await view.frame.getByRole("slider").fill("0");
  await counts(view.frame.locator(".box.later"), 3);
  await view.button("Next step").click();
  await shows(view.counter, /Step 1 of 3/);
});

test("a click reveals a clause, and the cursor selects one", async () => {
  await openProof("phi.cnf");
  await view.box("C2").click();
  await editor.tab.click();
  await shows(code.statusBar, /Ln 1, Col 41 \(14 selected\)/);
  await editor.goTo(1, 16);
  await lists(view.frame.locator(".box.selected .name"), ["C1"]);
});

test("the picture pans, zooms and fits", async () => {
  await openProof("phi.cnf");
  const start = await place(view.box("C5"));
  await page.mouse.move(start.x + 20, start.y + 20);
  await page.mouse.down();
  await page.mouse.move(start.x + 80, start.y + 50, { steps: 4 });
  await page.mouse.up();
  await eventually(async () => {
    assert.equal(Math.round((await place(view.box("C5"))).x - start.x), 60);
  });
  await shows(view.counter, /Step 3 of 3/);
  await page.mouse.wheel(0, 200);
  await eventually(async () => {
    assert.ok((await place(view.box("C5"))).width < 0.9 * start.width);
  });
  await view.button("Fit").click();
  await eventually(async () => {
    assert.ok(Math.abs((await place(view.box("C5"))).width - start.width) < 1);
  });
});

test("names are text, in the view and in its SVG", async () => {
  await openProof("markup.cnf");
  await shows(view.frame.locator(".clause"), /<img src=x><b>bold/);
  await counts(view.frame.locator("img, b"), 0);
  await view.button("Export as SVG").click();
  const file = await code.acceptTarget("markup.svg");
  await eventually(() => {
    assert.match(readFileSync(file, "utf8"), /^<svg xmlns=.*fill="rgb.*&lt;img src=x&gt;.*<\/svg>\n$/s);
  });
  const policy = await view.frame.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  assert.match(policy ?? "", /^default-src 'none'/);
  assert.doesNotMatch(policy ?? "", /unsafe/);
});

test("the view is out of date after an edit, and follows the next verdict", async () => {
  await openProof("edit.cnf");
  await editor.insert(3, 1, "c ∨ ");
  await shows(view.badge, /Out of date/);
  await shows(view.banner, /Edited/);
  await view.button("Solve").click();
  await shows(view.badge, /^SAT$/);
  await lists(view.variables, ["a", "b", "c"]);
  await code.open("phi.cnf");
  await shows(view.names, /C13/);
});

test("a large proof starts at the empty clause and grows on demand", async () => {
  await code.open("pigeons.cnf");
  // The proof changes once more when the core turns out to be minimal.
  await editor.hover(2, 1, /without this clause/i);
  await page.keyboard.press("Escape");
  await code.run("Resolvent: Show Proof or Model");
  await shows(view.counter, /drawn/);
  const opening = await view.names.count();
  assert.ok(opening > 2 && opening < 20, `${opening} clauses are drawn at first`);

  await view.frame.locator(".chip.more").last().press("Enter");
  await eventually(async () => {
    assert.ok((await view.names.count()) > opening);
  });
  await view.frame.locator(".chip.chain").last().press("Enter");
  await shows(view.frame.locator(".box.link .name"), /^C\d+\.\d+/);

  assert.ok(!(await texts(view.names)).includes("C1"));
  await editor.goTo(3);
  await shows(view.frame.locator(".box.selected .name"), /^C1$/m);
});

test("a small proof with long chains is drawn whole on request", async () => {
  await openProof("few-pigeons.cnf");
  await code.run("Resolvent: Choose Engine…");
  await code.choices.filter({ hasText: /^cdcl/ }).click();
  await editor.hover(2, 1, /without this clause/i);
  await page.keyboard.press("Escape");
  await view.button("Draw the whole proof").click();
  await shows(view.counter, /^Step (\d+) of \1$/);
  await counts(view.frame.locator(".chip.more"), 0);
  // Every clause is needed to refute pigeons, and some are drawn more than once.
  const given = await texts(view.frame.locator(".box.given .name"));
  assert.equal(new Set(given).size, 22);
  assert.ok(given.length > 22);
});

test("the view takes its colours from the theme", async () => {
  await openProof("phi.cnf");
  const paper = (): Promise<string> =>
    view.frame.locator("body").evaluate((body) => getComputedStyle(body).backgroundColor);
  for (const [theme, colour] of [
    ["Light Modern", "rgb(255, 255, 255)"],
    ["Dark High Contrast", "rgb(0, 0, 0)"],
  ] as const) {
    await code.setTheme(theme);
    await eventually(async () => {
      assert.equal(await paper(), colour);
    });
  }
});
