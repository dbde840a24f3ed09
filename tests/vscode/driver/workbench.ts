// A window of real VS Code in Chromium, on a scratch workspace.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { chromium } from "playwright-core";
import type { Locator, Page } from "playwright-core";
import { startCodeServer } from "./codeServer.ts";
import { Editor } from "./editor.ts";
import { prepared } from "./environment.ts";
import { View } from "./view.ts";
import { PATIENCE, eventually, shows } from "./waiting.ts";

export interface Options {
  /** The workspace's contents, by path. */
  files: Record<string, string>;
  settings?: Record<string, unknown>;
  untrusted?: boolean;
  size?: { width: number; height: number };
}

/** Nothing but the files under test is on screen, and nothing is saved or asked behind a test's back. */
const QUIET = {
  "breadcrumbs.enabled": false,
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "security.workspace.trust.startupPrompt": "never",
  "workbench.colorTheme": "Dark Modern",
  "workbench.editor.enablePreview": false,
  "workbench.editor.languageDetection": false,
  "workbench.editor.restoreViewState": false,
  "workbench.editorLargeFileConfirmation": 1024,
  "workbench.quickOpen.closeOnFocusLost": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
};

/** The browser resolves no name, so it can reach nothing but the server on loopback. */
const BROWSER_OPTIONS = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

function write(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}

export class Workbench {
  readonly page: Page;
  readonly folder: string;
  readonly editor: Editor;
  readonly beside: Editor;
  readonly view: View;
  readonly verdict: Locator;
  readonly statusBar: Locator;
  readonly notifications: Locator;
  readonly choices: Locator;
  readonly close: () => Promise<void>;

  private constructor(page: Page, folder: string, close: () => Promise<void>) {
    this.page = page;
    this.folder = folder;
    this.close = close;
    this.editor = new Editor(page, 0);
    this.beside = new Editor(page, 1);
    this.view = new View(page);
    this.verdict = page.locator('.statusbar-item[id="resolvent.resolvent.verdict"]');
    this.statusBar = page.locator(".statusbar-item");
    this.notifications = page.locator(".notification-list-item-message");
    this.choices = page.locator(".quick-input-list .monaco-list-row:visible");
  }

  static async launch({
    files,
    settings,
    untrusted = false,
    size = { width: 1400, height: 850 },
  }: Options): Promise<Workbench> {
    const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), "resolvent-")));
    const folder = path.join(scratch, "formulas");
    for (const [name, text] of Object.entries(files)) {
      write(path.join(folder, name), text);
    }
    write(path.join(scratch, "user/User/settings.json"), JSON.stringify({ ...QUIET, ...settings }));

    const server = await startCodeServer(scratch, untrusted);
    const browser = await chromium.launch({
      executablePath: prepared("CHROMIUM"),
      args: BROWSER_OPTIONS,
      timeout: PATIENCE,
    });
    const page = await browser.newPage({ viewport: size, locale: "en-US" });
    page.setDefaultTimeout(PATIENCE);
    await page.goto(`http://${server.address}/?folder=${encodeURIComponent(folder)}`);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    const workbench = new Workbench(page, folder, async () => {
      await browser.close();
      await server.stop();
      rmSync(scratch, { recursive: true, maxRetries: 10 });
    });
    await workbench.run("View: Close Primary Side Bar");
    return workbench;
  }

  /** Runs a command by its title in the palette, once the palette offers it. */
  async run(title: string): Promise<void> {
    await this.#choose(`>${title}`, title);
  }

  /** Opens a file of the workspace, or any file by its absolute path. */
  async open(file: string): Promise<void> {
    await this.#choose(path.resolve(this.folder, file), path.basename(file));
    await shows(
      this.page.locator(".editor-group-container.active .tab.active"),
      new RegExp(RegExp.escape(path.basename(file))),
    );
  }

  /** Answers the input box or the save dialog that a command has opened. */
  async answer(prompt: RegExp, text: string): Promise<void> {
    await shows(this.page.locator(".quick-input-widget:visible"), prompt);
    await this.page.locator(".quick-input-box input").fill(text);
    await this.page.keyboard.press("Enter");
  }

  /** Accepts the name that a save dialog proposes, and returns its path. */
  async acceptTarget(name: string): Promise<string> {
    const target = path.join(this.folder, name);
    await this.page.waitForFunction(
      (proposed) => document.querySelector<HTMLInputElement>(".quick-input-box input")?.value === proposed,
      target,
    );
    await this.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    return target;
  }

  async setTheme(name: string): Promise<void> {
    await this.run("Preferences: Color Theme");
    await this.page.getByPlaceholder(/Color Theme/).fill(name);
    await this.choices.getByText(name, { exact: true }).first().click();
    await this.page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  }

  /** Changes the workspace's settings, as an edit of their file does. */
  configure(settings: Record<string, unknown>): void {
    write(path.join(this.folder, ".vscode/settings.json"), JSON.stringify(settings));
  }

  /** Closes every tab, discarding its edits. */
  async reset(): Promise<void> {
    await this.page.keyboard.press("Escape");
    const tabs = this.page.locator(".editor-group-container .tab");
    for (let open = await tabs.count(); open > 0; open--) {
      await tabs.last().click();
      await this.run("View: Revert and Close Editor");
      await tabs.nth(open - 1).waitFor({ state: "detached" });
    }
    if ((await this.notifications.count()) > 0) {
      await this.run("Notifications: Clear All Notifications");
    }
  }

  async #choose(query: string, label: string): Promise<void> {
    const row = this.choices
      .filter({ has: this.page.locator(".label-name").getByText(label, { exact: true }) })
      .first();
    await eventually(async (timeout) => {
      // Keys would go to a webview that has the focus, so the palette is opened with the mouse.
      await this.page.keyboard.press("Escape");
      await this.page.locator(".command-center-center").click({ timeout });
      await this.page.locator(".quick-input-box input").fill(query, { timeout });
      await row.waitFor({ timeout });
    });
    await row.click();
  }
}
