// What the manifest promises beside what the extension's code provides.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import manifest from "../../vscode-extension/package.json" with { type: "json" };
import { REPORTS } from "../../vscode-extension/src/reports/catalogue.ts";
import { ROOT, prepared } from "./driver/environment.ts";

const commands = manifest.contributes.commands.map(({ command }) => command);
const read = (file: string): string => readFileSync(path.join(ROOT, file), "utf8");

/** The names in the first column of the protocol's table with this heading. */
function documented(heading: string): string[] {
  const table = new RegExp(`^\\| ${heading} \\|.*\\n((?:\\|.*\\n)+)`, "m").exec(read("docs/protocol.md"))?.[1] ?? "";
  const names = table.split("\n").flatMap((row) => row.split("|")[1]?.match(/[\w.-]+(?=`)/g) ?? []);
  assert.notEqual(names.length, 0);
  return names.sort();
}

test("every command of the server is in the palette", () => {
  assert.deepEqual(
    documented("command").filter((command) => !commands.includes(command)),
    [],
  );
});

test("every report is known, and in the palette", () => {
  assert.deepEqual([...REPORTS.keys()].sort(), documented("report"));
  assert.deepEqual(
    commands.flatMap((command) => command.split("resolvent.report.").slice(1)).sort(),
    documented("report"),
  );
});

test("the extension has the server's version", () => {
  assert.equal(manifest.version, /^version = "(.*)"/m.exec(read("Cargo.toml"))?.[1]);
});

test("the package holds the server, the grammar and the licences", () => {
  // A zip file keeps its names uncompressed.
  const vsix = readFileSync(prepared("VSIX"));
  for (const name of ["bin/resolvent", "dist/cnf.tmLanguage.json", "LICENSE.txt", "THIRD-PARTY-NOTICES.txt"]) {
    assert.ok(vsix.includes(`extension/${name}`), `${name} is missing`);
  }
  const notices = readFileSync(path.join(path.dirname(prepared("VSIX")), "THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const component of ["CaDiCaL", "Kissat", "@dagrejs/dagre", "vscode-languageclient", "tower-lsp"]) {
    assert.match(notices, new RegExp(`^${component}\\b`, "m"));
  }
});
