// Turns the picture, as it looks now, into an SVG file that needs no style sheet.

import { svg } from "../dom.ts";
import type { Picture } from "./picture.ts";

const MARGIN = 24;
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray", "opacity"];
const LETTERING = ["font-family", "font-weight", "text-anchor", "text-decoration"];
const INTERACTION = ["class", "role", "tabindex", "aria-label"];

export function exportSvg({ element, layout }: Picture): string {
  const copy = element.cloneNode(true) as SVGGElement;
  const originals = element.querySelectorAll("*");
  copy.querySelectorAll("*").forEach((part, index) => {
    const style = getComputedStyle(originals.item(index));
    for (const property of part instanceof SVGTextContentElement ? [...PAINT, ...LETTERING] : PAINT) {
      part.setAttribute(property, style.getPropertyValue(property));
    }
    for (const attribute of INTERACTION) {
      part.removeAttribute(attribute);
    }
    if (part instanceof SVGTitleElement) {
      part.remove();
    }
  });
  const width = Math.ceil(layout.bounds.width) + 2 * MARGIN;
  const height = Math.ceil(layout.bounds.height) + 2 * MARGIN;
  const paper = svg("rect", {
    x: -MARGIN,
    y: -MARGIN,
    width,
    height,
    fill: getComputedStyle(document.body).backgroundColor,
  });
  const file = svg("svg", { width, height, viewBox: `${-MARGIN} ${-MARGIN} ${width} ${height}` }, paper, copy);
  // Some programs would drop the spaces round each ∨.
  file.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  return `${new XMLSerializer().serializeToString(file)}\n`;
}
