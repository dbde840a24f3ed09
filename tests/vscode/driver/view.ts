// The parts of the proof view, inside the two frames that VS Code wraps a webview in.

import type { FrameLocator, Locator, Page } from "playwright-core";

export class View {
  readonly frame: FrameLocator;
  readonly badge: Locator;
  readonly banner: Locator;
  readonly canvas: Locator;
  readonly names: Locator;
  readonly caption: Locator;
  readonly counter: Locator;
  readonly variables: Locator;

  constructor(page: Page) {
    this.frame = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    this.badge = this.frame.locator(".badge");
    this.banner = this.frame.locator(".banner:visible");
    this.canvas = this.frame.locator(".canvas");
    this.names = this.frame.locator(".box .name");
    this.caption = this.frame.locator(".caption");
    this.counter = this.frame.locator(".counter");
    this.variables = this.frame.locator(".values .variable");
  }

  box(name: string): Locator {
    return this.frame.locator(`[data-clause="${name}"] .body`);
  }

  button(name: string): Locator {
    return this.frame.getByRole("button", { name, exact: true });
  }
}
