import { type Matrix, transformBox, unionBox } from "./box.ts";
import type { Box, Cell, Line, Word } from "./document.ts";

/** A word in the frame where its text runs level, left to right. */
export interface PlacedWord {
  text: string;
  left: number;
  right: number;
  baseline: number;
  /** The font size. */
  size: number;
  confidence?: number;
}

const COLUMN_GAP = 0.75;

export function buildLines(words: PlacedWord[], toPage: Matrix): Line[] {
  const rows: PlacedWord[][] = [];
  for (const word of words.toSorted((a, b) => a.baseline - b.baseline)) {
    const row = rows.at(-1);
    if (row?.[0] && word.baseline - row[0].baseline < 0.45 * Math.min(word.size, row[0].size)) row.push(word);
    else rows.push([word]);
  }
  return rows.map((row) => {
    const groups: Word[][] = [];
    let last: PlacedWord | undefined;
    for (const word of row.sort((a, b) => a.left - b.left)) {
      const box: Box = transformBox(
        [word.left, word.baseline - 0.8 * word.size, word.right, word.baseline + 0.2 * word.size],
        toPage,
      );
      const gap = last ? (word.left - last.right) / Math.min(word.size, last.size) : 9;
      const previous = groups.at(-1)?.at(-1);
      if (gap > COLUMN_GAP) groups.push([]);
      if (previous && Math.abs(gap) < 0.1)
        Object.assign(previous, { text: previous.text + word.text, box: unionBox([previous.box, box]) });
      else groups.at(-1)?.push({ text: word.text, box });
      last = word;
    }
    const cells = groups.map((group): Cell => ({ words: group, box: unionBox(group.map((word) => word.box)) }));
    return { cells, box: unionBox(cells.map((cell) => cell.box)) };
  });
}
