// Converts positions between VS Code and the protocol, which both count UTF-16 code units.

import * as vscode from "vscode";
import type { Position, Range } from "./protocol.ts";

export function toPosition({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(toPosition(start), toPosition(end));
}

export function fromPosition({ line, character }: vscode.Position): Position {
  return { line, character };
}

/** Where `position` stands after `change`. One inside the replaced text moves to its start. */
export function afterChange(position: Position, change: vscode.TextDocumentContentChangeEvent): Position {
  const { start, end } = change.range;
  if (toPosition(position).isBefore(end)) {
    return toPosition(position).isBefore(start) ? position : fromPosition(start);
  }
  const added = change.text.split("\n").length - 1;
  const line = position.line - end.line + start.line + added;
  if (position.line > end.line) {
    return { line, character: position.character };
  }
  const lastLine = change.text.length - change.text.lastIndexOf("\n") - 1;
  return { line, character: position.character - end.character + lastLine + (added === 0 ? start.character : 0) };
}
