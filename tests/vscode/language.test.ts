// The language features in the text. Names outside the BMP take two columns, which each feature has to count.

import assert from "node:assert/strict";
import { test } from "node:test";
import { suite } from "./driver/suite.ts";
import { counts, eventually, shows } from "./driver/waiting.ts";

const code = await suite({
  files: {
    "astral.cnf": "𝒜 ∨ 𝔹 ∨ rain\n¬𝒜\n¬𝔹 ∨ 𝒜\n¬𝔹 ∨ rain\n",
    "astral-core.cnf": '("🐦🐦" ∨ z) ∧ (y) ∧ (¬y)\n',
    "astral-error.cnf": '"🐦🐦" ∨ ?\n',
    "named.dimacs": "c 1 Logging\nc 2 Tracing\np cnf 2 2\n1 -2 0\n2 0\n",
    "sections.cnf": "# Weather\nrain ∨ sun\nsun ∨ fog\n\n# Clothes\ncoat ∨ hat\nhat ∨ scarf\n",
    "untidy.cnf": "a|~b   # why\n",
    ".vscode/settings.json": "{}",
  },
  settings: { "resolvent.format.operators": "unicode", "resolvent.inlayHints.clauseNumbers": false },
});
const { editor, page } = code;

test("a hover and the model's marks land after astral characters", async () => {
  await code.open("astral.cnf");
  await editor.hover(1, 12, /rain.*(true|1)/s);
  await eventually(async () => {
    assert.equal((await editor.literals(true)).join("").match(/rain/g)?.length, 2);
    assert.equal((await editor.literals(false)).join("").replaceAll("𝒜", "").replaceAll("𝔹", ""), "");
    assert.equal((await editor.literals(false)).length, 3);
  });
  await code.run("Resolvent: Toggle Model Marks");
  await eventually(async () => {
    assert.deepEqual(await editor.literals(true), []);
  });
});

test("the core and errors land after astral characters", async () => {
  await code.open("astral-core.cnf");
  await shows(editor.lenses, /Core: 2 of 3/);
  await code.run("Resolvent: Go to Next Core Clause");
  // The status bar counts characters, and not code units.
  await shows(code.statusBar, /Ln 1, Col 14 \(3 selected\)/);
  await code.open("astral-error.cnf");
  await shows(editor.lenses, /^Fix/);
  await page.keyboard.press("F8");
  await shows(code.statusBar, /Ln 1, Col 8/);
});

test("a variable is found, highlighted and renamed", async () => {
  await code.open("astral.cnf");
  await shows(editor.lenses, /^SAT/);
  await editor.goTo(3, 7);
  await counts(editor.group.locator(".wordHighlight, .wordHighlightStrong, .wordHighlightText"), 3);
  await editor.group.locator(".wordHighlightStrong").first().waitFor({ state: "attached" });

  await editor.goTo(4, 8);
  await page.keyboard.press("F12");
  await shows(code.statusBar, /Ln 1, Col 9/);
  await page.keyboard.press("F2");
  await page.locator(".rename-box input").fill("snow");
  await page.keyboard.press("Enter");
  await editor.holds(/^𝒜 ∨ 𝔹 ∨ snow\n¬𝒜\n¬𝔹 ∨ 𝒜\n¬𝔹 ∨ snow/);
  await page.keyboard.press("Shift+F12");
  await counts(page.locator(".peekview-widget .referenceMatch"), 2);
});

test("names and snippets are completed", async () => {
  await code.open("sections.cnf");
  await editor.insert(8, 1, "sc");
  await editor.suggests("scarf");
  await page.keyboard.press("Tab");
  await editor.holds(/\nscarf$/);
  await page.keyboard.insertText("\nentai");
  await editor.suggests("entails");
});

test("comment sections give the outline and fold", async () => {
  await code.open("sections.cnf");
  await shows(editor.lenses, /^SAT/);
  await code.run("Go to Symbol in Editor...");
  await shows(code.choices, /Weather.*Clothes/s);
  await code.run("Fold All");
  await editor.holds(/^# Weather\n+# Clothes\n*$/);
});

test("formatting spells operators as configured, and keeps comments", async () => {
  await code.open("untidy.cnf");
  await shows(editor.lenses, /^SAT/);
  await code.run("Format Document");
  await editor.holds(/^a ∨ ¬b +# why/);
});

test("comment toggling fits the notation", async () => {
  for (const [file, line, commented] of [
    ["named.dimacs", 5, /^c 2 0$/m],
    ["sections.cnf", 2, /^# rain ∨ sun$/m],
  ] as const) {
    await code.open(file);
    await shows(editor.lenses, /^SAT/);
    await editor.goTo(line);
    await page.keyboard.press("ControlOrMeta+/");
    await editor.holds(commented);
  }
});

test("the text is coloured by kind", async () => {
  await code.open("untidy.cnf");
  await eventually(async () => {
    const colours = await editor.lines
      .first()
      .locator("span span")
      .evaluateAll((spans) => spans.map((span) => getComputedStyle(span).color));
    assert.ok(new Set(colours).size >= 3, `only these colours: ${colours.join(" ")}`);
  });
});

test("inlay hints give names, and clause numbers when asked", async () => {
  await code.open("named.dimacs");
  await editor.holds(/1\W*Logging.*-2\W*Tracing/);
  assert.doesNotMatch(await editor.text(), /C1/);
  code.configure({ "resolvent.inlayHints.clauseNumbers": true });
  await editor.holds(/C0.*\n.*C1/);
});

test("the walkthrough opens an example", async () => {
  await code.run("Welcome: Open Walkthrough...");
  await code.choices.filter({ hasText: "Get Started with Resolvent" }).click();
  await page.getByRole("button", { name: "Open an Example" }).click();
  await shows(code.beside.lenses, /^UNSAT/);
});
