// Files that are not ours, a server that dies, and one that is missing.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { PHI, prepared } from "./driver/environment.ts";
import { suite } from "./driver/suite.ts";
import { counts, eventually, shows } from "./driver/waiting.ts";

const MYSQL = "[mysqld]\nport = 3306\ndatadir = /var/lib/mysql\n";
const code = await suite({
  files: {
    "phi.cnf": PHI,
    "my.cnf": MYSQL,
    "openssl.cnf": "[ req ]\ndefault_bits = 2048\n",
    "replica.cnf": MYSQL,
    // Tells the test which process is its server.
    "server.sh": `#!/bin/sh\n[ "$1" = lsp ] && echo $$ > "$0.pid"\nexec '${prepared("BIN")}' "$@"\n`,
    ".vscode/settings.json": JSON.stringify({ "resolvent.server.path": "./server.sh" }),
  },
});
const { editor } = code;

test("my.cnf and openssl.cnf are settings files", async () => {
  for (const file of ["my.cnf", "openssl.cnf"]) {
    await code.open(file);
    await shows(code.statusBar, /^Ini$/m);
    await counts(code.verdict, 0);
  }
});

test("a settings file under another name is left alone", async () => {
  await code.open("replica.cnf");
  // The server answers in order, so by the second file's verdict it has said all it will about the first.
  await code.open("phi.cnf");
  await shows(editor.lenses, /^UNSAT/);
  await code.open("replica.cnf");
  await counts(code.verdict, 0);
  await counts(editor.lenses, 0);
  await counts(editor.group.locator('[class*="squiggly"]'), 0);
});

test("a crashed server restarts", async () => {
  await code.open("phi.cnf");
  await shows(editor.lenses, /^UNSAT/);
  const server = (): number => Number(readFileSync(path.join(code.folder, "server.sh.pid"), "utf8"));
  const crashed = server();
  assert.ok(crashed > 1);
  process.kill(crashed, "SIGKILL");
  await eventually(() => {
    assert.ok(![0, crashed].includes(server()));
  });
  await code.run("Resolvent: Choose Engine…");
  await code.choices.filter({ hasText: /^levels/ }).click();
  await shows(editor.lenses, /^UNSAT.*levels/);
});

test("a missing binary gets advice, and following it starts the server", async () => {
  await code.open("phi.cnf");
  await shows(code.verdict, /^UNSAT/);
  code.configure({ "resolvent.server.path": "./no-such-binary" });
  await shows(code.notifications, /cannot run .*no-such-binary: it was not found.*clear it to use the bundled server/);
  await shows(code.verdict, /not running/);
  code.configure({});
  await shows(code.verdict, /^UNSAT/);
});
