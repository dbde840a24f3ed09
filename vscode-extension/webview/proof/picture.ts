// Draws a layout as SVG, and shows one step of it by marking its parts.

import { svg } from "../dom.ts";
import type { Box } from "./excerpt.ts";
import {
  CHIP_HEIGHT,
  CHIP_ROOM,
  CHIP_SIZE,
  CLAUSE_SIZE,
  LINE_HEIGHT,
  NAME_HEIGHT,
  NOTE_SIZE,
  WORD_SPACING,
} from "./layout.ts";
import type { Chip, Layout, Placed } from "./layout.ts";

export type Click = (box: Box, chip?: Chip["kind"]) => void;

const CHIP_NAMES: Record<Chip["kind"], string> = {
  pivot: "The pivot",
  chain: "Open the chain into two-clause steps",
  more: "Show more parents",
};

export class Picture {
  readonly element: SVGGElement;
  readonly layout: Layout;
  readonly #boxes = new Map<Box, SVGGElement>();
  readonly #arrows: SVGPathElement[];

  constructor(layout: Layout, click: Click) {
    this.layout = layout;
    this.#arrows = layout.arrows.map(({ path, gap }) => svg("path", { class: gap ? "arrow gap" : "arrow", d: path }));
    for (const placed of layout.boxes) {
      this.#boxes.set(placed.box, drawBox(placed, click));
    }
    this.element = svg("g", {}, ...this.#arrows, ...this.#boxes.values());
  }

  find(key: string | undefined): Placed | undefined {
    return this.layout.boxes.find(({ box }) => box.key === key);
  }

  /** `later` holds the steps that have not been made yet. `selected` is a name, which several boxes may share. */
  mark(current: Box | undefined, later: Set<string>, selected: string | undefined): void {
    for (const [{ key, name }, element] of this.#boxes) {
      const isParent = current?.sources.includes(key) ?? false;
      element.classList.toggle("current", key === current?.key);
      element.classList.toggle("parent", isParent);
      element.classList.toggle("later", later.has(key));
      element.classList.toggle("selected", name === selected);
      for (const literal of element.querySelectorAll(".literal")) {
        literal.classList.toggle("clashing", isParent && literal.textContent.replace(/^[¬-]/, "") === current?.pivot);
      }
    }
    this.layout.arrows.forEach(({ to }, index) => {
      this.#arrows[index]?.classList.toggle("current", to === current?.key);
      this.#arrows[index]?.classList.toggle("later", later.has(to));
    });
  }
}

function drawBox({ box, heading, lines, chips, x, y, width, height }: Placed, click: Click): SVGGElement {
  const top = CHIP_ROOM;
  const middle = width / 2;
  const frame = { y: top, width, height: height - top, rx: 9 };
  const baseline = (index: number): number => top + NAME_HEIGHT + (index + 0.75) * LINE_HEIGHT;
  const body = svg(
    "g",
    { class: "body" },
    svg(
      "title",
      {},
      box.kind === "given" ? `Reveal ${box.name} in the file` : `Go to the step that derives ${box.name}`,
    ),
    svg("rect", { class: "halo", ...frame }),
    svg("rect", { class: "backing", ...frame }),
    svg("rect", { class: "frame", ...frame }),
    svg("text", { class: "name", x: middle, y: top + 19, "font-size": NOTE_SIZE }, heading),
    ...lines.map((line, index) =>
      // A font's □ is small, or missing, and this is the clause that the whole picture leads to.
      line === "□"
        ? svg("rect", { class: "square", x: middle - 9, y: baseline(index) - 15, width: 18, height: 18 })
        : svg(
            "text",
            { class: "clause", x: middle, y: baseline(index), "font-size": CLAUSE_SIZE, "word-spacing": WORD_SPACING },
            ...literals(line),
          ),
    ),
  );
  activate(body, `${heading}: ${box.text}`, () => {
    click(box);
  });

  let left = middle - chips.reduce((sum, chip) => sum + chip.width + 4, -4) / 2;
  const pills = chips.map(({ kind, text, width: chipWidth }) => {
    const shape = { x: left, width: chipWidth, height: CHIP_HEIGHT, rx: CHIP_HEIGHT / 2 };
    const pill = svg(
      "g",
      { class: `chip ${kind}` },
      svg("title", {}, CHIP_NAMES[kind]),
      svg("rect", { class: "backing", ...shape }),
      svg("rect", { class: "pill", ...shape }),
      svg("text", { x: left + chipWidth / 2, y: 17, "font-size": CHIP_SIZE }, text),
    );
    left += chipWidth + 4;
    if (kind !== "pivot") {
      activate(pill, `${CHIP_NAMES[kind]}: ${box.name}`, () => {
        click(box, kind);
      });
    }
    return pill;
  });
  return svg(
    "g",
    { class: `box ${box.kind}`, "data-clause": box.key, transform: `translate(${x} ${y})` },
    body,
    ...pills,
  );
}

/** Each literal is a span of its own, so that a step can point at the two that clash. */
function literals(line: string): SVGTSpanElement[] {
  const parts = line.split(/((?:^| )∨ |^\(|\)$)/);
  return parts.flatMap((part, index) =>
    part === "" ? [] : [svg("tspan", { class: index % 2 === 0 ? "literal" : "operator" }, part)],
  );
}

function activate(element: SVGGElement, name: string, action: () => void): void {
  element.setAttribute("role", "button");
  element.setAttribute("aria-label", name);
  element.setAttribute("tabindex", "0");
  element.addEventListener("click", action);
  element.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      action();
    }
  });
}
