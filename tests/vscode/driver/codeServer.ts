// Runs code-server on loopback, with the packed extension in a profile of its own.

import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import * as path from "node:path";
import { promisify } from "node:util";
import { prepared } from "./environment.ts";
import { eventually } from "./waiting.ts";

export interface CodeServer {
  /** The host and the port. */
  address: string;
  stop(): Promise<void>;
}

export async function startCodeServer(scratch: string, askForTrust: boolean): Promise<CodeServer> {
  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: "{}",
    XDG_DATA_HOME: scratch,
    PORT: undefined,
    CODE_SERVER_HOST: undefined,
  };
  const common = [
    prepared("CODE_SERVER"),
    `--config=${path.join(scratch, "code-server.yaml")}`,
    `--user-data-dir=${path.join(scratch, "user")}`,
    `--extensions-dir=${path.join(scratch, "extensions")}`,
  ];
  await promisify(execFile)(process.execPath, [...common, "--install-extension", prepared("VSIX")], { env });

  const options = [
    "--bind-addr=127.0.0.1:0",
    "--auth=none",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
  ];
  const trust = askForTrust ? [] : ["--disable-workspace-trust"];
  // In a process group of its own, so that the extension host and the language server can be ended with it.
  const child = spawn(process.execPath, [...common, ...options, ...trust], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const exited = once(child, "exit");
  const kill = (): void => {
    if (child.pid !== undefined && child.exitCode === null && child.signalCode === null) {
      process.kill(-child.pid, "SIGKILL");
    }
  };
  process.once("exit", kill);
  // Ctrl-C does not reach that group, and by default a signal skips the handler above.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => process.exit(1));
  }

  let log = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk: Buffer) => (log += chunk.toString()));
  }
  const address = await eventually(() => {
    const found = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(log)?.[1];
    assert.ok(found, `code-server did not start:\n${log}`);
    return found;
  });
  return {
    address,
    async stop(): Promise<void> {
      kill();
      await exited;
    },
  };
}
