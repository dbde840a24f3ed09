// Pans and zooms the picture. Until the user moves it, it keeps the picture framed as the panel changes size.

import { svg } from "../dom.ts";
import type { Point, Rectangle } from "./layout.ts";

const PADDING = 28;
const SMALLEST = 0.05;
const LARGEST = 4;
/** A picture opens no smaller than can be read, and no larger than looks deliberate. */
const READABLE = 0.6;
const GENEROUS = 1.7;
/** A press that moves further than this, in pixels, is a drag and not a click. */
const SLOP = 4;

export class Camera {
  readonly #world = svg("g");
  readonly element = svg(
    "svg",
    { class: "canvas", tabindex: 0, role: "group", "aria-label": "The refutation" },
    this.#world,
  );
  #origin: Point = { x: 0, y: 0 };
  #scale = 1;
  #reframe: (() => void) | undefined;

  constructor() {
    new ResizeObserver(() => this.#reframe?.()).observe(this.element);
    this.element.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        const { left, top } = this.element.getBoundingClientRect();
        // A pinch on a touchpad arrives as small wheel steps with Ctrl held.
        const speed = event.ctrlKey ? 0.01 : 0.002;
        const factor = Math.exp(Math.max(-0.3, Math.min(0.3, -event.deltaY * speed)));
        this.zoom(factor, { x: event.clientX - left, y: event.clientY - top });
      },
      { passive: false },
    );
    this.element.addEventListener("pointerdown", (event) => {
      this.#drag(event);
    });
  }

  setContent(content: SVGGElement): void {
    this.#world.replaceChildren(content);
  }

  /** Shows all of `bounds`. */
  fit(bounds: Rectangle): void {
    this.#frame(bounds, SMALLEST, bounds);
  }

  /** Shows all of `bounds` if it can be read so, and otherwise the part above `foot`. */
  open(bounds: Rectangle, foot: Rectangle): void {
    this.#frame(bounds, READABLE, foot);
  }

  zoom(factor: number, about: Point = { x: this.element.clientWidth / 2, y: this.element.clientHeight / 2 }): void {
    const scale = Math.max(SMALLEST, Math.min(LARGEST, this.#scale * factor));
    const ratio = scale / this.#scale;
    this.#scale = scale;
    this.#moveTo(about.x - (about.x - this.#origin.x) * ratio, about.y - (about.y - this.#origin.y) * ratio);
  }

  /** From an overview in which nothing can be read, moves in on a box. */
  approach({ x, y, width, height }: Rectangle): void {
    if (this.#scale < READABLE / 2) {
      this.#scale = READABLE;
      this.#moveTo(
        this.element.clientWidth / 2 - (x + width / 2) * READABLE,
        this.element.clientHeight / 2 - (y + height / 2) * READABLE,
      );
    }
  }

  /** After a new layout, puts a box back where it was on screen. */
  hold(before: Rectangle, after: Rectangle): void {
    const dx = before.x + before.width / 2 - after.x - after.width / 2;
    const dy = before.y + before.height - after.y - after.height;
    this.#moveTo(this.#origin.x + dx * this.#scale, this.#origin.y + dy * this.#scale);
  }

  /** Pans just far enough to bring each rectangle into sight. Where they do not fit together, the last wins. */
  reveal(rectangles: Rectangle[]): void {
    const shift = (origin: number, start: number, length: number, room: number): number => {
      const near = origin + start * this.#scale;
      const far = near + length * this.#scale;
      return near < 0 ? origin + PADDING - near : far > room ? origin + room - PADDING - far : origin;
    };
    for (const { x, y, width, height } of rectangles) {
      const to = {
        x: shift(this.#origin.x, x, width, this.element.clientWidth),
        y: shift(this.#origin.y, y, height, this.element.clientHeight),
      };
      if (to.x !== this.#origin.x || to.y !== this.#origin.y) {
        this.#moveTo(to.x, to.y);
      }
    }
  }

  #frame(bounds: Rectangle, smallest: number, foot: Rectangle): void {
    const width = this.element.clientWidth - 2 * PADDING;
    const height = this.element.clientHeight - 2 * PADDING;
    const scale = Math.max(smallest, Math.min(GENEROUS, width / bounds.width, height / bounds.height));
    const spare = { x: width - bounds.width * scale, y: height - bounds.height * scale };
    const aboveFoot = width / 2 - (foot.x + foot.width / 2) * scale;
    this.#scale = scale;
    this.#moveTo(
      PADDING + (spare.x >= 0 ? spare.x / 2 : Math.max(spare.x, Math.min(0, aboveFoot))),
      PADDING + Math.min(spare.y, spare.y / 2),
    );
    this.#reframe = (): void => {
      this.#frame(bounds, smallest, foot);
    };
  }

  #moveTo(x: number, y: number): void {
    this.#origin = { x, y };
    this.#reframe = undefined;
    this.#world.setAttribute("transform", `translate(${x} ${y}) scale(${this.#scale})`);
  }

  #drag(press: PointerEvent): void {
    const start = this.#origin;
    const done = new AbortController();
    const { signal } = done;
    const move = (event: PointerEvent): void => {
      const [dx, dy] = [event.clientX - press.clientX, event.clientY - press.clientY];
      if (Math.hypot(dx, dy) > SLOP || this.element.hasPointerCapture(event.pointerId)) {
        // Capturing sends the click to the canvas, and not to the clause under the pointer.
        this.element.setPointerCapture(event.pointerId);
        this.#moveTo(start.x + dx, start.y + dy);
      }
    };
    window.addEventListener("pointermove", move, { signal });
    for (const end of ["pointerup", "pointercancel"]) {
      window.addEventListener(end, done.abort.bind(done), { signal });
    }
  }
}
