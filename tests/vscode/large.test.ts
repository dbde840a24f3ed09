// Files beyond the sizes at which VS Code turns features off.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { suite } from "./driver/suite.ts";
import { eventually, shows } from "./driver/waiting.ts";

/** Every variable implies the next one, and the first is true. */
function implications(variables: number): string {
  const clauses = Array.from({ length: variables - 1 }, (_, index) => `-${index + 1} ${index + 2} 0\n`);
  return `p cnf ${variables} ${variables}\n1 0\n${clauses.join("")}`;
}

// Comments make up the size, which is all that VS Code looks at.
const HUGE = implications(1000) + `c ${"padding ".repeat(125)}\n`.repeat(54_000);

const code = await suite({
  files: {
    "long.cnf": implications(500_000),
    "huge.cnf": HUGE,
  },
  settings: { "resolvent.timeLimit": 0 },
});
const { editor } = code;

test("half a million lines have a lens, hovers, hints and marks", async () => {
  await code.open("long.cnf");
  await shows(editor.lenses, /^SAT/);
  await editor.hover(499_990, 2, /C499,?988/);
  await editor.holds(/C499988/);
  await eventually(async () => {
    assert.ok((await editor.literals(true)).includes("499989"));
  });
});

test("a file above 50 MiB is solved from disk, and again when it changes", async () => {
  await code.open("huge.cnf");
  await shows(code.verdict, /^SAT/);
  await editor.insert(2, 1, "-1000 0 ");
  await shows(code.verdict, /^Edited/);
  await editor.save();
  await shows(code.verdict, /^UNSAT/);
  writeFileSync(path.join(code.folder, "huge.cnf"), HUGE);
  await shows(code.verdict, /^SAT/);
});
