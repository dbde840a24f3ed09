// The slider under the picture, and the current step written out as the textbook would.

import { button, count, html, icon } from "../dom.ts";
import type { Box } from "./excerpt.ts";

/** A longer chain is written with its ends only. */
const LONGEST_CHAIN = 5;

export class Stepper {
  readonly #slider = html("input", { type: "range", min: 0, step: 1, "aria-label": "Step" });
  readonly #counter = html("span", { class: "counter" });
  readonly #caption = html("div", { class: "caption", "aria-live": "polite" });
  readonly element: HTMLElement;

  /** `goTo` takes a number of steps made, which may lie outside the slider's range. */
  constructor(goTo: (made: number) => void) {
    const by = (distance: number) => (): void => {
      goTo(this.#slider.valueAsNumber + distance);
    };
    this.#slider.addEventListener("input", by(0));
    const previous = button(icon("previous"), "Previous step", by(-1));
    const next = button(icon("next"), "Next step", by(1));
    const controls = html("div", { class: "controls" }, previous, this.#slider, next, this.#counter);
    this.element = html("footer", {}, this.#caption, controls);
  }

  show(steps: Box[], made: number, whole: boolean): void {
    this.#slider.max = String(steps.length);
    this.#slider.valueAsNumber = made;
    this.#counter.textContent = `Step ${made} of ${steps.length}${whole ? "" : " drawn"}`;
    const step = steps[made - 1];
    const start = steps.length === 0 ? "The formula holds the empty clause." : "Start from the given clauses.";
    this.#caption.replaceChildren(...(step ? written(step) : [html("span", { class: "aside" }, start)]));
  }
}

function written({ name, parents, text, pivot }: Box): HTMLElement[] {
  const chain = parents.length > LONGEST_CHAIN ? [...parents.slice(0, 2), "…", ...parents.slice(-1)] : parents;
  const equation = html("span", { class: "equation" }, `${name} = ${chain.join(" ⋄ ")} = `, html("strong", {}, text));
  if (pivot !== undefined) {
    return [equation, html("span", { class: "aside" }, " on ", html("strong", { class: "pivot" }, pivot))];
  }
  return parents.length > 2
    ? [equation, html("span", { class: "aside" }, ` in ${count(parents.length - 1, "step")}`)]
    : [equation];
}
