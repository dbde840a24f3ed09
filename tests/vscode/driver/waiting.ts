// Waits for conditions. No test sleeps for a fixed time and then expects something to have happened.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { Locator } from "playwright-core";

/** Long enough for a loaded machine with two cores. Only a failing test waits it out. */
export const PATIENCE = Number(process.env.RESOLVENT_PATIENCE ?? 180) * 1000;

/**
 * Repeats `attempt` until it does not throw. An attempt that asks for something and waits for it is told how long
 * to wait, which grows, so that a slow machine is not interrupted each time just before it answers.
 */
export async function eventually<T>(attempt: (timeout: number) => T | Promise<T>, patience = PATIENCE): Promise<T> {
  const deadline = Date.now() + patience;
  for (let tries = 1; ; tries++) {
    try {
      return await attempt(3000 * tries);
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
    await sleep(100);
  }
}

/** The text of each match, with the editor's no-break spaces as plain ones. */
export async function texts(locator: Locator): Promise<string[]> {
  return (await locator.allTextContents()).map((text) => text.replaceAll("\u00a0", " ").trim());
}

/** Waits until the matches, one to a line, fit `expected`. */
export function shows(locator: Locator, expected: RegExp, patience = PATIENCE): Promise<string> {
  return eventually(async () => {
    const text = (await texts(locator)).join("\n");
    assert.match(text, expected);
    return text;
  }, patience);
}

/** Waits until the matches are exactly these, in any order. */
export function lists(locator: Locator, expected: string[]): Promise<void> {
  return eventually(async () => {
    assert.deepEqual((await texts(locator)).sort(), expected.toSorted());
  });
}

export function counts(locator: Locator, expected: number): Promise<void> {
  return eventually(async () => {
    assert.equal(await locator.count(), expected);
  });
}
