// Packs the extension for this platform: `node pack.ts BINARY OUT.vsix`. Run by `cargo xtask package`.

import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { bundle } from "./bundle.ts";
import { notices } from "./notices.ts";

const [binary, packagePath] = process.argv.slice(2);
if (binary === undefined || packagePath === undefined) {
  throw new Error("usage: node pack.ts BINARY OUT.vsix");
}
const extension = path.resolve(import.meta.dirname, "..");
const root = path.dirname(extension);
const stage = mkdtempSync(path.join(tmpdir(), "resolvent-vsix-"));
try {
  for (const name of [
    "README.md",
    "language-configuration.json",
    "report.tmLanguage.json",
    "snippets.json",
    "media",
    "walkthrough",
  ]) {
    cpSync(path.join(extension, name), path.join(stage, name), { recursive: true });
  }
  cpSync(path.join(root, "LICENSE"), path.join(stage, "LICENSE"));
  cpSync(path.join(root, "syntax", "cnf.tmLanguage.json"), path.join(stage, "dist", "cnf.tmLanguage.json"));
  const server = path.join(stage, "bin", process.platform === "win32" ? "resolvent.exe" : "resolvent");
  cpSync(binary, server, { dereference: true });
  chmodSync(server, 0o755);

  const bundled = await bundle(extension, path.join(stage, "dist"));
  const thirdParty = notices(root, bundled);
  // The copy beside the package goes into a release of the bare binary.
  for (const folder of [stage, path.dirname(packagePath)]) {
    writeFileSync(path.join(folder, "THIRD-PARTY-NOTICES.txt"), thirdParty);
  }

  // The package holds bundles, not modules with dependencies.
  const manifest = JSON.parse(readFileSync(path.join(extension, "package.json"), "utf8")) as object;
  const packed = { ...manifest, type: undefined, dependencies: undefined, devDependencies: undefined };
  writeFileSync(path.join(stage, "package.json"), JSON.stringify(packed, null, 2));
  writeFileSync(path.join(stage, ".vscodeignore"), "media/icon.svg\n");

  const target = `${process.platform}-${process.arch}`;
  await createVSIX({ cwd: stage, packagePath, target, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(stage, { recursive: true });
}
