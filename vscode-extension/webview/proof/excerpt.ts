// The part of a proof that is drawn. It starts at □ and grows on demand, so its cost never follows the proof's size.

import type { Link, Proof, ProofNode, ProofPath } from "../../src/protocol.ts";
import { request } from "../host.ts";

/** A proof with no more clauses than this can be drawn whole. */
export const WHOLE = 90;
/** It opens so only with at most this many links in long chains, since more of them tangle the picture. */
const TANGLE = 12;
/** How many steps of a larger proof are opened at first. */
const OPENING = 3;
/** How many more parents of a step one click draws. */
const BATCH = 3;

/** A clause on the page: one of the proof's, or one between two links of an opened chain. */
export interface Box {
  key: string;
  /** The proof's clause, or for a link the clause that its chain derives. */
  id: number;
  kind: "given" | "derived" | "empty" | "link";
  name: string;
  label: string | undefined;
  text: string;
  pivot: string | undefined;
  /** The names of all its parents. */
  parents: string[];
  /** The keys of the parents that are drawn. */
  sources: string[];
}

export interface Drawing {
  /** Parents come before their resolvents. */
  boxes: Box[];
  /** Two boxes that are joined by steps which are not drawn. */
  gap: [string, string] | undefined;
}

const nameOf = (id: number): string => `C${id}`;

export class Excerpt {
  readonly proof: Proof;
  /** Whether the first answer held all of the proof. */
  readonly small: boolean;
  readonly #nodes = new Map<number, ProofNode>();
  /** How many of a step's parents are drawn, counted from its last. */
  readonly #shown = new Map<number, number>();
  readonly #chains = new Map<number, Link[]>();
  /** A path from the clause at the cursor towards □, for a clause that is not drawn otherwise. */
  #trail: number[] = [];

  private constructor(proof: Proof) {
    this.proof = proof;
    this.#learn(proof.nodes);
    const parents = proof.nodes.flatMap((node) => node.parents);
    this.small = parents.length <= 4 * WHOLE && parents.every((id) => this.#nodes.has(id));
  }

  static async open(proof: Proof): Promise<Excerpt> {
    const excerpt = new Excerpt(proof);
    const extraLinks = proof.nodes.reduce((sum, { parents }) => sum + Math.max(0, parents.length - 2), 0);
    if (excerpt.small && extraLinks <= TANGLE) {
      excerpt.showAll();
      return excerpt;
    }
    // Following only the latest parent keeps the picture as narrow as a panel beside the file.
    for (let step = proof.root, opened = 0; step >= 0 && opened < OPENING; opened++) {
      await excerpt.showMore(step);
      step = Math.max(-1, ...excerpt.#drawnParents(step));
    }
    return excerpt;
  }

  /** For a small proof. */
  showAll(): void {
    for (const { id, parents } of this.proof.nodes) {
      this.#shown.set(id, parents.length);
    }
  }

  /** Draws more of a step's parents. Beyond the first few, each click doubles them. */
  async showMore(id: number): Promise<void> {
    const parents = this.#nodes.get(id)?.parents ?? [];
    const shown = this.#shown.get(id) ?? 0;
    const wanted = Math.min(parents.length, Math.max(BATCH, 2 * shown));
    const missing = parents.slice(parents.length - wanted).filter((parent) => !this.#nodes.has(parent));
    for (const answer of await Promise.all(missing.map((from) => request("proof", { from, limit: 1 })))) {
      this.#learn(answer?.nodes ?? []);
    }
    if (missing.every((parent) => this.#nodes.has(parent))) {
      this.#shown.set(id, wanted);
    }
  }

  /** Draws a step with many parents as a series of two-clause steps. */
  async openChain(id: number): Promise<void> {
    const links = await request("chain", { id });
    if (links && links.length > 0) {
      if (!this.#shown.has(id)) {
        await this.showMore(id);
      }
      this.#chains.set(id, links);
    }
  }

  /** Makes sure that the path's clause is drawn. Returns whether that changed the drawing. */
  include({ id, nodes }: ProofPath): boolean {
    if (this.drawing().boxes.some((box) => box.key === nameOf(id))) {
      return false;
    }
    this.#learn(nodes);
    this.#trail = [];
    const drawn = this.#reachable();
    const path = nodes.map((node) => node.id).sort((a, b) => a - b);
    const junction = path.findIndex((step) => drawn.has(step));
    this.#trail = junction < 0 ? path : path.slice(0, junction + 1);
    return true;
  }

  drawing(): Drawing {
    const ids = [...this.#reachable()].sort((a, b) => a - b);
    const boxes = ids.flatMap((id) => {
      const node = this.#nodes.get(id);
      return node ? this.#boxes(node) : [];
    });
    const last = this.#trail.at(-1);
    const joined =
      last === undefined || last === this.proof.root || boxes.some((box) => box.sources.includes(nameOf(last)));
    return { boxes: repeatGiven(boxes), gap: joined ? undefined : [nameOf(last), nameOf(this.proof.root)] };
  }

  #learn(nodes: ProofNode[]): void {
    for (const node of nodes) {
      this.#nodes.set(node.id, node);
    }
  }

  #drawnParents(id: number): number[] {
    const parents = this.#nodes.get(id)?.parents ?? [];
    const first = parents.length - (this.#shown.get(id) ?? 0);
    const onTrail = this.#trail[this.#trail.indexOf(id) - 1];
    return parents.filter((parent, index) => index >= first || parent === onTrail);
  }

  #reachable(): Set<number> {
    const found = new Set([this.proof.root, ...this.#trail]);
    for (const id of found) {
      this.#drawnParents(id).forEach((parent) => found.add(parent));
    }
    return found;
  }

  #boxes(node: ProofNode): Box[] {
    const { id, text, label, pivot } = node;
    const name = nameOf(id);
    const parents = node.parents.map(nameOf);
    const sources = this.#drawnParents(id).map(nameOf);
    const kind = id === this.proof.root ? "empty" : parents.length === 0 ? "given" : "derived";
    const box: Box = { key: name, id, kind, name, label, text, pivot, parents, sources };
    const links = this.#chains.get(id);
    if (!links) {
      return [box];
    }
    // Link i resolves what the links before it gave with parent i + 1. The first one drawn has no parents drawn,
    // unless the chain is drawn from its start.
    const linkName = (index: number): string =>
      index < 0 ? (parents[0] ?? "") : index === links.length - 1 ? name : `${name}.${index + 1}`;
    const undrawn = links.length - (this.#shown.get(id) ?? 0);
    return links.slice(Math.max(0, undrawn - 1)).map((link, offset): Box => {
      const index = Math.max(0, undrawn - 1) + offset;
      const key = linkName(index);
      const pair = [linkName(index - 1), nameOf(link.parent)];
      const drawn = index < undrawn ? [] : pair.filter((parent) => parent !== parents[0] || sources.includes(parent));
      const step = { key, name: key, pivot: link.pivot, parents: pair, sources: drawn };
      return key === name ? { ...box, ...step } : { ...box, ...step, kind: "link", text: link.text };
    });
  }
}

/** Draws a given clause once for each use, as on a blackboard, which saves most of the long arrows. */
function repeatGiven(boxes: Box[]): Box[] {
  const given = new Map(boxes.filter((box) => box.kind === "given").map((box) => [box.key, box]));
  const used = new Set<string>();
  return boxes.flatMap((box) => {
    const copies: Box[] = [];
    const sources = box.sources.map((source, index) => {
      const original = given.get(source);
      if (!original || !used.has(source)) {
        used.add(source);
        return source;
      }
      const key = `${source} in ${box.key} at ${index}`;
      copies.push({ ...original, key });
      return key;
    });
    return [...copies, { ...box, sources }];
  });
}
