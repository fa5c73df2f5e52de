export const TAB_STOP = 8;

/** Lines up each paragraph of tab-separated values, whose tabs count columns and do not aim at tab stops. */
export function withTabColumns(lines: string[]): string[] {
  const paragraphs: string[][] = [[]];
  for (const line of lines) {
    if (line.trim() === "") paragraphs.push([]);
    paragraphs.at(-1)?.push(line);
  }
  return paragraphs.flatMap((paragraph) => {
    const rows = paragraph.map((line) => line.split("\t"));
    return rows.some((row, index) => isOutOfLine(row, rows[index - 1])) ? padded(rows) : paragraph;
  });
}

function isOutOfLine(row: string[], above: string[] | undefined): boolean {
  const stops = (cells: string[]) => cells.slice(0, -1).map(({ length }) => Math.floor(length / TAB_STOP));
  return row.length > 2 && row.length === above?.length && String(stops(row)) !== String(stops(above));
}

function padded(rows: string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [index, { length }] of row.slice(0, -1).entries()) widths[index] = Math.max(widths[index] ?? 0, length);
  }
  return rows.map((row) => row.map((cell, index) => cell.padEnd((widths[index] ?? 0) + 2)).join(""));
}
