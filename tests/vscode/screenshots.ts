// Remakes the pictures in docs/images from real VS Code. Run by `cargo xtask screenshots`.

import * as path from "node:path";
import { PHI, ROOT, examples } from "./driver/environment.ts";
import { shows } from "./driver/waiting.ts";
import { Workbench } from "./driver/workbench.ts";

const code = await Workbench.launch({
  files: { "phi.cnf": PHI, ...examples("queens.cnf") },
  size: { width: 1480, height: 700 },
  settings: {
    "editor.cursorBlinking": "solid",
    "editor.lightbulb.enabled": "off",
    "editor.occurrencesHighlight": "off",
    "editor.renderLineHighlight": "none",
    "workbench.activityBar.location": "hidden",
  },
});
const { editor, view, page } = code;

async function shoot(name: string): Promise<void> {
  await page.mouse.move(0, 0);
  const title = await page.locator(".part.titlebar").boundingBox();
  const clip = { x: 0, y: title?.height ?? 0, width: Infinity, height: Infinity, ...page.viewportSize() };
  await page.screenshot({ path: path.join(ROOT, "docs/images", `${name}.png`), clip, animations: "disabled" });
}

async function openWithView(file: string, verdict: RegExp): Promise<void> {
  await code.reset();
  await code.open(file);
  await shows(editor.lenses, verdict);
  await code.run("Resolvent: Show Proof or Model");
  await shows(view.badge, verdict);
}

try {
  await openWithView("phi.cnf", /^UNSAT/);
  await editor.hover(1, PHI.indexOf("(¬x1") + 1, /without this clause/i);
  await shows(view.frame.locator(".box.selected"), /C1/);
  await shoot("editor");

  await code.setTheme("Light Modern");
  await openWithView("queens.cnf", /^SAT/);
  await shows(view.frame.locator(".freedom"), /can differ/);
  await shoot("model");
} finally {
  await code.close();
}
