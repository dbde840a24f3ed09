// Runs the tests of a file in one window, each from a clean slate.

import * as path from "node:path";
import { after, afterEach } from "node:test";
import { prepared } from "./environment.ts";
import { Workbench } from "./workbench.ts";
import type { Options } from "./workbench.ts";

/** Keeps a picture of how each test left the window, for reading failures and for looking at the design. */
export async function suite(options: Options): Promise<Workbench> {
  const workbench = await Workbench.launch(options);
  afterEach(async ({ name }) => {
    const file = `${name.replaceAll(/\W+/g, "-").slice(0, 60)}.png`;
    await workbench.page.screenshot({ path: path.join(prepared("SHOTS"), file) });
    await workbench.reset();
  });
  after(workbench.close);
  return workbench;
}
