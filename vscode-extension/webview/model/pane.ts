// The model: its grids, and a table of variables that the server filters and sends a page at a time.

import type { Model, Row } from "../../src/protocol.ts";
import { button, count, html, icon } from "../dom.ts";
import { request, send } from "../host.ts";
import { drawGrid } from "./grid.ts";
import "./model.css";

const PAGE = 200;

export class ModelPane {
  readonly #grids = html("div", { class: "grids" });
  readonly #filter = html("input", {
    type: "search",
    placeholder: "Filter variables",
    "aria-label": "Filter variables",
  });
  readonly #tally = html("span", { class: "tally", role: "status" });
  readonly #rows = html("tbody");
  readonly #more = button("Show more", "Show more", () => void this.#extend());
  readonly element = html(
    "div",
    { class: "model", tabindex: -1 },
    this.#grids,
    html("div", { class: "search" }, this.#filter, this.#tally),
    html(
      "table",
      { class: "values" },
      html(
        "thead",
        {},
        html("tr", {}, ...["Variable", "Value", "In other models"].map((title) => html("th", {}, title))),
      ),
      this.#rows,
    ),
    this.#more,
  );
  readonly tools = [
    button(icon("previous"), "Previous model", () => {
      send({ kind: "command", name: "previousModel" });
    }),
    button(icon("next"), "Next model", () => {
      send({ kind: "command", name: "nextModel" });
    }),
  ];

  /** Counts requests, so that only the answer to the last one is shown. */
  #asked = 0;

  constructor() {
    this.#filter.addEventListener("input", () => void this.#replace(PAGE, () => true));
  }

  /** Returns whether the pane now shows the subject's model. It keeps the filter, and as many rows as it had. */
  load(_version: number, isCurrent: () => boolean): Promise<boolean> {
    return this.#replace(Math.max(PAGE, this.#rows.rows.length), isCurrent);
  }

  focus(): void {
    this.element.focus();
  }

  async #replace(limit: number, isCurrent: () => boolean): Promise<boolean> {
    const [model, isLast] = await this.#fetch(0, limit);
    if (model && isLast && isCurrent()) {
      this.#grids.replaceChildren(...model.grids.map(drawGrid));
      this.#rows.replaceChildren();
      this.#append(model);
    }
    return model !== null && isCurrent();
  }

  async #extend(): Promise<void> {
    const [model, isLast] = await this.#fetch(this.#rows.rows.length, PAGE);
    if (model && isLast) {
      this.#append(model);
    }
  }

  async #fetch(offset: number, limit: number): Promise<[Model | null, boolean]> {
    const asked = ++this.#asked;
    const model = await request("model", { filter: this.#filter.value.trim(), offset, limit });
    return [model, asked === this.#asked];
  }

  #append({ rows, total, forcedKnown }: Model): void {
    this.#rows.append(...rows.map((row) => drawRow(row, forcedKnown)));
    this.#tally.textContent = count(total, "variable");
    this.#more.hidden = this.#rows.rows.length >= total;
  }
}

function drawRow({ name, value, forced }: Row, forcedKnown: boolean): HTMLElement {
  const freedom = forced ? [icon("lock"), " forced"] : [forcedKnown ? "can differ" : "not known yet"];
  return html(
    "tr",
    { class: `${String(value)}${forced ? " forced" : ""}` },
    html("td", { class: "variable" }, name),
    html("td", { class: "value" }, value ? "● true" : "○ false"),
    html("td", { class: "freedom" }, ...freedom),
  );
}
