// One editor column, as a user sees and drives it.

import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import { eventually, shows, texts } from "./waiting.ts";

export class Editor {
  readonly #page: Page;
  readonly group: Locator;
  readonly lines: Locator;
  readonly lenses: Locator;
  readonly tab: Locator;
  readonly coreMarks: Locator;
  readonly hovered: Locator;

  constructor(page: Page, column: number) {
    this.#page = page;
    this.group = page.locator(".editor-group-container").nth(column);
    this.lines = this.group.locator(".view-line");
    this.lenses = this.group.locator(".codelens-decoration a");
    this.tab = this.group.locator(".tab.active");
    this.coreMarks = this.group.locator('.glyph-margin-widgets [class*="TextEditorDecorationType"]');
    this.hovered = page.locator(".monaco-editor .monaco-hover:visible");
  }

  /** The visible lines from top to bottom, with their inlay hints. The editor keeps them in any order. */
  async text(): Promise<string> {
    const lines = await this.lines.evaluateAll((elements: HTMLElement[]) =>
      elements.toSorted((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent),
    );
    return lines
      .join("\n")
      .replaceAll("\u00a0", " ")
      .replaceAll(/[\u200a\u200c]/g, "");
  }

  holds(expected: RegExp): Promise<void> {
    return eventually(async () => {
      assert.match(await this.text(), expected);
    });
  }

  /** The pieces of text that the model's decorations mark as true or as false. */
  literals(value: boolean): Promise<string[]> {
    return this.group.locator('.view-line [class*="TextEditorDecorationType"]').evaluateAll((spans, wanted) => {
      const isMarked = (style: CSSStyleDeclaration): boolean =>
        wanted ? style.textDecorationLine === "underline" : style.fontStyle === "italic";
      return spans.filter((span) => isMarked(getComputedStyle(span))).map((span) => span.textContent);
    }, value);
  }

  /** Whether the overview ruler, which is a canvas, has the dark theme's colour for the core anywhere. */
  rulerMarksCore(): Promise<boolean> {
    return this.group.locator("canvas.decorationsOverviewRuler").evaluate((ruler: HTMLCanvasElement) => {
      const pixels = ruler.getContext("2d")?.getImageData(0, 0, ruler.width, ruler.height).data;
      return pixels?.join().includes("240,136,62,255") ?? false;
    });
  }

  async clickLens(title: RegExp): Promise<void> {
    await this.lenses.filter({ hasText: title }).first().click();
  }

  /** Lines and columns count from 1, and columns in UTF-16 code units. */
  async goTo(line: number, column = 1): Promise<void> {
    await this.tab.click();
    await this.#page.keyboard.press("Control+g");
    await this.#page.locator(".quick-input-box input").fill(`:${line}:${column}`);
    await shows(this.#page.locator(".quick-input-list .monaco-list-row"), new RegExp(`line ${line}\\b`, "i"));
    await this.#page.keyboard.press("Enter");
    await this.#page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  }

  /** Opens the hover at a place, again and again until it says what is expected. */
  async hover(line: number, column: number, expected: RegExp): Promise<string> {
    await this.goTo(line, column);
    return eventually(async (timeout) => {
      await this.#page.keyboard.press("Escape");
      await this.#page.keyboard.press("ControlOrMeta+k");
      await this.#page.keyboard.press("ControlOrMeta+i");
      return shows(this.hovered, expected, timeout);
    });
  }

  /** Inserts text at a place, past auto-closing brackets and completion. */
  async insert(line: number, column: number, text: string): Promise<void> {
    await this.goTo(line, column);
    await this.#page.keyboard.insertText(text);
  }

  async save(): Promise<void> {
    await this.group.locator(".tab.active.dirty").waitFor();
    await this.#page.keyboard.press("ControlOrMeta+s");
    await this.group.locator(".tab.active:not(.dirty)").waitFor();
  }

  /** Opens the completion list, and waits until it offers `label`. */
  async suggests(label: string): Promise<void> {
    await eventually(async (timeout) => {
      await this.#page.keyboard.press("Escape");
      await this.#page.keyboard.press("Control+Space");
      await eventually(async () => {
        assert.ok(
          (await texts(this.#page.locator(".suggest-widget.visible .label-name"))).includes(label),
          `${label} is not offered`,
        );
      }, timeout);
    });
  }
}
