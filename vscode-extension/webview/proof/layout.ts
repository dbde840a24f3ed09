// Sizes the boxes and places them in layers with dagre, given clauses above and □ at the bottom.

import { Graph, layout } from "@dagrejs/dagre";
import type { Box, Drawing } from "./excerpt.ts";

export const CLAUSE_SIZE = 19;
export const NOTE_SIZE = 12;
export const CHIP_SIZE = 14;
export const LINE_HEIGHT = 25;
export const CHIP_HEIGHT = 24;
/** How far chips stand above the frame. A box without any keeps that room too, so that neighbours line up. */
export const CHIP_ROOM = 20;
/** The room above a clause for its name. */
export const NAME_HEIGHT = 24;
/** Where a long clause wraps, in characters. */
const COLUMNS = 26;
/** A monospaced space is too wide around an operator. */
export const WORD_SPACING = -4;
const LONGEST_LABEL = 28;

export interface Point {
  x: number;
  y: number;
}

export interface Rectangle extends Point {
  width: number;
  height: number;
}

/** A pill on a box's upper edge, where its arrows meet. */
export interface Chip {
  kind: "pivot" | "chain" | "more";
  text: string;
  width: number;
}

/** The rectangle includes the chips. */
export interface Placed extends Rectangle {
  box: Box;
  heading: string;
  lines: string[];
  chips: Chip[];
}

export interface Arrow {
  from: string;
  to: string;
  gap: boolean;
  path: string;
}

export interface Layout {
  boxes: Placed[];
  arrows: Arrow[];
  bounds: Rectangle;
}

const ruler = document.createElement("canvas").getContext("2d");

export function arrange({ boxes, gap }: Drawing, font: string): Layout {
  const measure = (text: string, size: number): number => {
    if (!ruler) {
      return 0.6 * size * text.length;
    }
    ruler.font = `bold ${size}px ${font}`;
    ruler.wordSpacing = `${size === CLAUSE_SIZE ? WORD_SPACING : 0}px`;
    return ruler.measureText(text).width;
  };
  const placed = new Map(boxes.map((box) => [box.key, size(box, measure)]));
  const graph = new Graph().setGraph({ nodesep: 26, ranksep: 38, edgesep: 12 });
  for (const [key, { width, height }] of placed) {
    graph.setNode(key, { width, height });
  }
  const pairs = boxes.flatMap((box) => [...new Set(box.sources)].map((source): [string, string] => [source, box.key]));
  for (const [from, to] of gap ? [...pairs, gap] : pairs) {
    graph.setEdge(from, to, {});
  }
  // Two parents that serve one step alone stand in the order in which the step names them.
  const isLeaf = (key: string): boolean => graph.nodeEdges(key)?.length === 1;
  const constraints = boxes.flatMap(({ sources: [left, right, third] }) =>
    left && right && !third && isLeaf(left) && isLeaf(right) ? [{ left, right }] : [],
  );
  layout(graph, { constraints });

  for (const [key, box] of placed) {
    const centre = graph.node(key) as Point;
    box.x = centre.x - box.width / 2;
    box.y = centre.y - box.height / 2;
  }
  const arrows = graph.edges().flatMap(({ v: from, w: to }): Arrow[] => {
    const [source, target] = [placed.get(from), placed.get(to)];
    const { points } = graph.edge(from, to) as { points: Point[] };
    const isGap = from === gap?.[0] && to === gap[1];
    return source && target ? [{ from, to, gap: isGap, path: route(source, target, points) }] : [];
  });
  const { width, height } = graph.graph() as Rectangle;
  return { boxes: [...placed.values()], arrows, bounds: { x: 0, y: 0, width, height } };
}

function size(box: Box, measure: (text: string, size: number) => number): Placed {
  const heading = box.label === undefined ? box.name : `${box.name} · ${shorten(box.label)}`;
  const lines = wrap(box.text);
  const chips = chipsOf(box).map(([kind, text]): Chip => ({ kind, text, width: measure(text, CHIP_SIZE) + 20 }));
  const chipRow = chips.reduce((sum, chip) => sum + chip.width + 4, 0);
  const widths = [measure(heading, NOTE_SIZE), ...lines.map((line) => measure(line, CLAUSE_SIZE))];
  const width = Math.max(76, chipRow + 12, ...widths.map((each) => each + 30));
  const height = CHIP_ROOM + NAME_HEIGHT + lines.length * LINE_HEIGHT + 8;
  return { box, heading, lines, chips, x: 0, y: 0, width, height };
}

function chipsOf({ pivot, parents, sources }: Box): [Chip["kind"], string][] {
  const hidden = parents.length - sources.length;
  if (sources.length === 0) {
    return hidden > 0 ? [["more", `+ ${hidden} parent${hidden === 1 ? "" : "s"}`]] : [];
  }
  const chips: [Chip["kind"], string][] = [];
  if (parents.length > 2) {
    chips.push(["chain", `${parents.length - 1} steps ▾`]);
  } else if (pivot !== undefined) {
    chips.push(["pivot", shorten(pivot)]);
  }
  return hidden > 0 ? [...chips, ["more", `+ ${hidden}`]] : chips;
}

function shorten(text: string): string {
  const characters = Array.from(text);
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…` : text;
}

/** Breaks a clause only before an ∨. */
function wrap(text: string): string[] {
  const lines: string[] = [];
  let line = "";
  for (const literal of text.split(/(?= ∨ )/)) {
    if (line !== "" && line.length + literal.length > COLUMNS) {
      lines.push(line);
      line = literal.trimStart();
    } else {
      line += literal;
    }
  }
  return [...lines, line];
}

/**
 * Leaves and enters boxes vertically. Dagre gives a point between each two layers and one in each layer that is
 * passed; the arrow keeps to the latter for the height of a box, so that it bends only between layers.
 */
function route(source: Rectangle, target: Rectangle, points: Point[]): string {
  const passes = points.slice(1, -1).filter((_, index) => index % 2 === 1);
  let at = { x: source.x + source.width / 2, y: source.y + source.height };
  let path = `M${at.x} ${at.y}`;
  const curveTo = ({ x, y }: Point): void => {
    const middle = (at.y + y) / 2;
    path += `C${at.x} ${middle} ${x} ${middle} ${x} ${y}`;
  };
  for (const { x, y } of passes) {
    curveTo({ x, y: y - 30 });
    at = { x, y: y + 30 };
    path += `V${at.y}`;
  }
  curveTo({ x: target.x + target.width / 2, y: target.y });
  return path;
}
