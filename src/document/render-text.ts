import { assignColumns } from "./columns.ts";
import type { Cell, Document, Page } from "./document.ts";

/** The text that the model gets. An empty line parts the pages. */
export function documentText(document: Document): string {
  return document.pages
    .filter((page) => page.lines.length > 0)
    .map((page) => renderLines(page).join("\n"))
    .join("\n\n");
}

/** One string for each line of the page: a tab before each column, so that an empty cell shows as two tabs. */
export function renderLines(page: Page): string[] {
  const columns = assignColumns(page.lines);
  return page.lines.map((line, row) => {
    const fields: string[] = [];
    for (const [index, cell] of line.cells.entries()) fields[columns[row]?.[index] ?? index] = cellText(cell);
    return fields.join("\t");
  });
}

export function cellText(cell: Cell): string {
  return cell.words.map((word) => word.text).join(" ");
}
