// The refutation: joins the excerpt, its picture, the camera and the stepper.

import type { Proof, ProofPath } from "../../src/protocol.ts";
import { button, html, icon } from "../dom.ts";
import { request, send } from "../host.ts";
import { Camera } from "./camera.ts";
import { Excerpt, WHOLE } from "./excerpt.ts";
import type { Box } from "./excerpt.ts";
import { exportSvg } from "./export.ts";
import { arrange } from "./layout.ts";
import type { Chip } from "./layout.ts";
import { Picture } from "./picture.ts";
import { Stepper } from "./stepper.ts";
import "./proof.css";

const ZOOM = 1.25;

export class ProofPane {
  readonly #camera = new Camera();
  readonly #stepper = new Stepper((made) => void this.#goTo(made));
  readonly element = html("div", { class: "proof" }, this.#camera.element, this.#stepper.element);
  readonly #showAll = button("Draw all", "Draw the whole proof", () => {
    if (this.#excerpt) {
      this.#excerpt.showAll();
      this.#draw(this.#excerpt, this.#steps[this.#made - 1]?.key);
      this.#fit();
    }
  });
  readonly tools = [
    this.#showAll,
    button(icon("minus"), "Zoom out", this.#camera.zoom.bind(this.#camera, 1 / ZOOM, undefined)),
    button(icon("plus"), "Zoom in", this.#camera.zoom.bind(this.#camera, ZOOM, undefined)),
    button(icon("fit"), "Fit", this.#fit.bind(this)),
    button(icon("save"), "Export as SVG", this.#export.bind(this)),
  ];

  #excerpt: Excerpt | undefined;
  #picture: Picture | undefined;
  #version = -1;
  /** The derived boxes, in the order in which they were made. */
  #steps: Box[] = [];
  #made = 0;
  #selected: string | undefined;

  /** Returns whether the pane now shows the subject's proof. The same proof keeps its step, zoom and expansions. */
  async load(version: number, isCurrent: () => boolean): Promise<boolean> {
    const proof = await request("proof", { limit: WHOLE });
    if (!proof) {
      return false;
    }
    // An edit may have renumbered clauses beyond those that were just fetched.
    const old = this.#excerpt?.small || version === this.#version ? this.#excerpt : undefined;
    const excerpt = old && outline(old.proof) === outline(proof) ? old : await Excerpt.open(proof);
    if (!isCurrent()) {
      return false;
    }
    this.#version = version;
    if (excerpt !== this.#excerpt) {
      this.#excerpt = excerpt;
      this.#selected = undefined;
      const root = `C${proof.root}`;
      const picture = this.#draw(excerpt, root);
      this.#camera.open(picture.layout.bounds, picture.find(root) ?? picture.layout.bounds);
    }
    return true;
  }

  focus(): void {
    this.#camera.element.focus();
  }

  /** Selects the clause at the editor's cursor. */
  select(path: ProofPath | null): void {
    this.#selected = path ? `C${path.id}` : undefined;
    if (path && this.#excerpt?.include(path)) {
      this.#redraw(this.#excerpt, `C${this.#excerpt.proof.root}`);
    }
    this.#mark();
    this.#reveal([this.#selected]);
  }

  #draw(excerpt: Excerpt, current: string | undefined): Picture {
    const drawing = excerpt.drawing();
    const font = getComputedStyle(document.body).getPropertyValue("--formula-font");
    this.#picture = new Picture(arrange(drawing, font), (box, chip) => void this.#click(box, chip));
    this.#camera.setContent(this.#picture.element);
    this.#steps = drawing.boxes.filter((box) => box.parents.length > 0);
    this.#made = this.#steps.findIndex((box) => box.key === current) + 1;
    this.#mark();
    return this.#picture;
  }

  /** Lays the picture out again, with the box `anchor` where it was on screen. */
  #redraw(excerpt: Excerpt, anchor: string): void {
    const before = this.#picture?.find(anchor);
    const after = this.#draw(excerpt, this.#steps[this.#made - 1]?.key).find(anchor);
    if (before && after) {
      this.#camera.hold(before, after);
    }
  }

  #mark(): void {
    const later = new Set(this.#steps.slice(this.#made).map((box) => box.key));
    this.#picture?.mark(this.#steps[this.#made - 1], later, this.#selected);
    const whole = this.#steps.every((step) => step.sources.length === step.parents.length);
    this.#stepper.show(this.#steps, this.#made, whole);
    this.#showAll.hidden = whole || !this.#excerpt?.small;
  }

  #reveal(keys: (string | undefined)[]): void {
    this.#camera.reveal(keys.flatMap((key) => this.#picture?.find(key) ?? []));
  }

  async #click(box: Box, chip?: Chip["kind"]): Promise<void> {
    if (chip) {
      await this.#grow(box, chip);
    } else if (box.parents.length > 0) {
      await this.#goTo(this.#steps.indexOf(box) + 1);
    } else {
      this.#selected = box.name;
      this.#mark();
      send({ kind: "reveal", clause: box.id });
    }
  }

  async #grow(box: Box, chip: Chip["kind"]): Promise<void> {
    const excerpt = this.#excerpt;
    await (chip === "chain" ? excerpt?.openChain(box.id) : excerpt?.showMore(box.id));
    if (excerpt && excerpt === this.#excerpt) {
      this.#redraw(excerpt, box.key);
      this.#reveal([...(this.#picture?.find(box.key)?.box.sources ?? []), box.key]);
      this.focus();
    }
  }

  async #goTo(made: number): Promise<void> {
    const [first] = this.#steps;
    if (made < 1 && first && first.sources.length < first.parents.length) {
      // The first step drawn is not the proof's first, so going back from it draws earlier ones.
      this.#made = 1;
      await this.#grow(first, "more");
      made = Math.max(1, this.#made - 1);
    }
    this.#made = Math.max(0, Math.min(this.#steps.length, made));
    this.#mark();
    const step = this.#picture?.find(this.#steps[this.#made - 1]?.key);
    if (step) {
      this.#camera.approach(step);
      this.#reveal([...step.box.sources, step.box.key]);
    }
  }

  press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    const back = this.#made - 1;
    const on = this.#made + 1;
    // A lecturer's remote control sends the page keys.
    const targets: Record<string, number> = {
      ArrowLeft: back,
      ArrowUp: back,
      PageUp: back,
      ArrowRight: on,
      ArrowDown: on,
      PageDown: on,
      Home: 0,
      End: Infinity,
    };
    const factors: Record<string, number> = { "+": ZOOM, "=": ZOOM, "-": 1 / ZOOM };
    const [target, factor] = [targets[event.key], factors[event.key]];
    if (target !== undefined) {
      event.preventDefault();
      void this.#goTo(target);
    } else if (factor !== undefined) {
      this.#camera.zoom(factor);
    } else if (event.key === "0") {
      this.#fit();
    }
  }

  #fit(): void {
    if (this.#picture) {
      this.#camera.fit(this.#picture.layout.bounds);
    }
  }

  #export(): void {
    if (this.#picture) {
      send({ kind: "export", svg: exportSvg(this.#picture) });
    }
  }
}

/** What a proof looks like, apart from where its clauses stand in the file. */
function outline({ root, steps, nodes }: Proof): string {
  return JSON.stringify([root, steps, nodes.map(({ id, text, parents, label }) => [id, text, parents, label])]);
}
