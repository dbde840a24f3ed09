// Draws variables with two or three indices as a board.

import type { Cell, Grid } from "../../src/protocol.ts";
import { html } from "../dom.ts";

export function drawGrid({ name, rows, columns, cells }: Grid): HTMLElement {
  const valued = cells.some((row) => row.some((cell) => cell !== null && cell.text !== ""));
  const square = rows.length === columns.length;
  // A square of values whose side is a square is most likely a sudoku, and reads better with its blocks.
  const root = Math.sqrt(rows.length);
  const block = valued && square && Number.isInteger(root) && root > 1 ? root : Infinity;

  function drawCell(cell: Cell | null, row: number, column: number): HTMLElement {
    const face = !cell ? "" : valued ? cell.text : cell.on ? "●" : "";
    const element = html("td", {}, face);
    element.classList.toggle("absent", !cell);
    element.classList.toggle("on", face !== "");
    element.classList.toggle("piece", !valued);
    element.classList.toggle("forced", cell?.forced ?? false);
    element.classList.toggle("long", face.length > 2);
    element.classList.toggle("shaded", !valued && square && (row + column) % 2 === 1);
    element.classList.toggle("block-bottom", (row + 1) % block === 0);
    element.classList.toggle("block-right", (column + 1) % block === 0);
    if (cell) {
      const value = valued ? cell.text || "none" : String(cell.on);
      element.title = `${name}[${rows[row] ?? ""},${columns[column] ?? ""}]: ${value}${cell.forced ? ", forced" : ""}`;
    }
    return element;
  }

  const head = html("tr", {}, html("th"), ...columns.map((column) => html("th", { scope: "col" }, column)));
  const body = cells.map((line, row) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, rows[row] ?? ""),
      ...line.map((cell, column) => drawCell(cell, row, column)),
    ),
  );
  const table = html("table", { class: "grid" }, html("thead", {}, head), html("tbody", {}, ...body));
  table.style.setProperty("--side", String(Math.max(rows.length, columns.length) + 1));
  const anyForced = cells.some((row) => row.some((cell) => cell?.forced));
  const caption = html("figcaption", {}, html("strong", {}, name), valued ? "[row, column, value]" : "[row, column]");
  return html(
    "figure",
    {},
    caption,
    table,
    ...(anyForced ? [html("div", { class: "legend" }, "the same in every model")] : []),
  );
}
