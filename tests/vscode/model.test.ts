// The proof view on models: the table and the grids.

import assert from "node:assert/strict";
import { test } from "node:test";
import { examples } from "./driver/environment.ts";
import { suite } from "./driver/suite.ts";
import { counts, lists, shows } from "./driver/waiting.ts";

const MANY = Array.from({ length: 300 }, (_, index) => `x${index}`);
const code = await suite({
  files: {
    ...examples("queens.cnf", "sudoku.cnf"),
    "wide.cnf": MANY.join("\n"),
    "choice.cnf": "tea ∨ coffee\n¬tea ∨ ¬coffee\ncup\n",
  },
});
const { view } = code;

async function openModel(file: string): Promise<void> {
  await code.open(file);
  await shows(code.verdict, /^SAT/);
  await code.verdict.click();
  await shows(view.badge, /^SAT$/);
}

/** The text of each cell of the grid, row by row. */
function board(): Promise<string[][]> {
  return view.frame
    .locator(".grid tbody tr")
    .evaluateAll((rows) => rows.map((row) => Array.from(row.querySelectorAll("td"), (cell) => cell.textContent)));
}

test("the table marks forced values, is filtered, and moves to the next model", async () => {
  await openModel("choice.cnf");
  await lists(view.frame.locator("tr.true .variable"), ["cup", "tea"]);
  await lists(view.frame.locator("tr.forced .variable"), ["cup"]);
  await view.button("Next model").click();
  await lists(view.frame.locator("tr.true .variable"), ["coffee", "cup"]);
  await view.frame.getByRole("searchbox").fill("C");
  await lists(view.variables, ["coffee", "cup"]);
});

test("queens stand on a board, one in each row and column", async () => {
  await openModel("queens.cnf");
  const rows = await board();
  assert.ok(rows.length >= 4);
  assert.ok(rows.every((row) => row.filter((cell) => cell === "●").length === 1));
  assert.equal(new Set(rows.map((row) => row.indexOf("●"))).size, rows.length);
});

test("a sudoku shows its digits", async () => {
  await openModel("sudoku.cnf");
  const rows = await board();
  assert.deepEqual(
    rows.map((row) => row.toSorted().join("")),
    Array<string>(4).fill("1234"),
  );
  await counts(view.frame.locator(".grid td.forced"), 16);
});

test("a long table comes a page at a time", async () => {
  await openModel("wide.cnf");
  await counts(view.frame.locator("tr.forced"), 200);
  await view.button("Show more").click();
  await lists(view.variables, MANY);
  await view.button("Show more").waitFor({ state: "hidden" });
});
