// A workspace that the user does not trust.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { PHI } from "./driver/environment.ts";
import { suite } from "./driver/suite.ts";
import { shows } from "./driver/waiting.ts";

const settings = {
  "resolvent.server.path": "./program.sh",
  "resolvent.external.command": "./program.sh {input}",
  "resolvent.numberTrue": true,
};
const code = await suite({
  files: {
    "phi.cnf": PHI,
    "program.sh": '#!/bin/sh\ntouch "$0.ran"\n',
    ".vscode/settings.json": JSON.stringify(settings),
  },
  untrusted: true,
});

test("the bundled server runs, and the workspace's programs do not", async () => {
  await shows(code.statusBar, /Restricted Mode/);
  await code.open("phi.cnf");
  await shows(code.editor.lenses, /^UNSAT.*in-order/);
  // The other numbering shows that the workspace's harmless settings were read.
  await code.editor.hover(1, 14, /C14/);
  assert.deepEqual(readdirSync(code.folder).sort(), [".vscode", "phi.cnf", "program.sh"]);
});
