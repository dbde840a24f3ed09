// Bundles the extension and the proof view, and finds out which npm packages went into them.

import * as path from "node:path";
import { build } from "esbuild";
import type { BuildOptions } from "esbuild";

/** Returns the folders of the packages whose code is in the bundles. */
export async function bundle(extension: string, out: string): Promise<string[]> {
  const targets: BuildOptions[] = [
    {
      entryPoints: { extension: "src/extension.ts" },
      platform: "node",
      target: "node20",
      external: ["vscode"],
      outExtension: { ".js": ".cjs" },
    },
    { entryPoints: { view: "webview/main.ts" }, platform: "browser", target: "chrome122" },
  ];
  const common = {
    absWorkingDir: extension,
    outdir: out,
    bundle: true,
    minify: true,
    keepNames: true,
    metafile: true,
  } as const;
  const results = await Promise.all(targets.map((target) => build({ ...target, ...common })));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const packages = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  return [...new Set(packages)].map((folder) => path.resolve(extension, folder)).sort();
}
