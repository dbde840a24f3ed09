// Gathers the licences of everything that the package holds besides our own code.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import * as path from "node:path";

interface Component {
  title: string;
  licences: string[];
}

interface Crate {
  id: string;
  name: string;
  version: string;
  license: string | null;
  source: string | null;
  manifest_path: string;
}

interface Metadata {
  packages: Crate[];
  resolve: { nodes: { id: string; deps: { pkg: string; dep_kinds: { kind: string | null }[] }[] }[] };
}

/** The solvers that these crates compile from C and C++ sources of their own. */
const SOLVERS = { "pindakaas-cadical": "CaDiCaL", "pindakaas-kissat": "Kissat" };

export function notices(root: string, bundled: string[]): string {
  const crates = linkedCrates(root);
  const solvers = Object.entries(SOLVERS).map(([name, solver]): Component => {
    const crate = crates.find((each) => each.name === name);
    const licences = crate
      ? licencesIn(path.dirname(crate.manifest_path), true).filter((text) => text.includes("Biere"))
      : [];
    if (licences.length === 0) {
      throw new Error(`The licence of ${solver} was not found in the crate ${name}.`);
    }
    return { title: solver, licences };
  });
  const rust = crates.map(({ name, version, license, manifest_path }) => ({
    title: `${name} ${version} (Rust crate, ${license ?? "see its licence"})`,
    // Crates for C libraries keep those libraries' licences in subfolders.
    licences: licencesIn(path.dirname(manifest_path), name.endsWith("-sys")),
  }));
  return render([...solvers, ...withDependencies(bundled).map(npmPackage), ...rust]);
}

/** The crates from other people that the binary links on this platform. */
function linkedCrates(root: string): Crate[] {
  const options = { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 } as const;
  const output = execFileSync("cargo", ["metadata", "--format-version=1", "--filter-platform=host-tuple"], options);
  const { packages, resolve } = JSON.parse(output) as Metadata;
  const linked = new Set(packages.filter(({ name }) => name === "resolvent").map(({ id }) => id));
  for (const id of linked) {
    const dependencies = resolve.nodes.find((node) => node.id === id)?.deps ?? [];
    dependencies
      .filter((each) => each.dep_kinds.some(({ kind }) => kind === null))
      .forEach(({ pkg }) => linked.add(pkg));
  }
  return packages.filter(({ id, source }) => linked.has(id) && source !== null);
}

function manifestIn(folder: string): { name: string; version: string; license: string; dependencies?: object } {
  return JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8")) as ReturnType<typeof manifestIn>;
}

/** A package may ship with its dependencies already bundled, where esbuild cannot tell them apart. */
function withDependencies(folders: string[]): string[] {
  const all = new Set(folders);
  for (const folder of all) {
    const { resolve } = createRequire(path.join(folder, "package.json"));
    for (const name of Object.keys(manifestIn(folder).dependencies ?? {})) {
      const found = resolve
        .paths(name)
        ?.map((modules) => path.join(modules, name))
        .find((each) => existsSync(each));
      all.add(found ?? folder);
    }
  }
  return [...all];
}

function npmPackage(folder: string): Component {
  const { name, version, license } = manifestIn(folder);
  return { title: `${name} ${version} (npm package, ${license})`, licences: licencesIn(folder, false) };
}

function licencesIn(folder: string, recursive: boolean): string[] {
  return readdirSync(folder, { recursive, withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(path.join(entry.parentPath, entry.name), "utf8").replaceAll("\r\n", "\n").trim());
}

/** Prints each text once, under all the components that use it. */
function render(components: Component[]): string {
  const users = new Map<string, Set<string>>();
  for (const { title, licences } of components) {
    for (const text of licences.length > 0
      ? licences
      : ["These are published with their licence's name and not its text."]) {
      users.set(text, (users.get(text) ?? new Set<string>()).add(title));
    }
  }
  const sections = [...users].map(
    ([text, titles]) => `${"=".repeat(80)}\n${[...titles].join("\n")}\n${"-".repeat(80)}\n${text}\n`,
  );
  return ["Resolvent includes the following software.\n", ...sections].join("\n");
}
