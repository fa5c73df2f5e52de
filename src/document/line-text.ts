import type { Cell, Line } from "./document.ts";

export function cellText(cell: Cell): string {
  return cell.words.map((word) => word.text).join(" ");
}

/** The line's cells with a tab between them. */
export function lineText(line: Line): string {
  return line.cells.map(cellText).join("\t");
}
