import type { Conventions } from "../../../values/conventions.ts";
import { readAt } from "../printed.ts";
import type { Slot } from "./slot.ts";
import type { Candidate } from "./survey.ts";

interface Sums {
  all: number;
  group: number;
  page: number;
  count: number;
}

/** The lines that carry a running total over a page break, or sum up the rows since the last such line. */
export function sumLines(
  candidates: Candidate[],
  rows: ReadonlySet<Candidate>,
  conventions: Conventions,
): Set<Candidate> {
  const found = new Set<Candidate>();
  const sums = new Map<Slot, Sums>();
  candidates.forEach((candidate, index) => {
    const { row, grid, pieces, complete } = candidate;
    const [before = row.page, after = row.page] = [-1, 1].map((step) => candidates[index + step]?.row.page);
    if (before !== row.page) for (const sum of sums.values()) sum.page = 0;
    const atBreak = before !== after;
    const numbers = [...pieces].flatMap(([slot, place]) => {
      const value = readAt(grid.sheet, slot.target, place, conventions)?.value;
      return typeof value === "number" ? [{ sum: sums.get(slot), slot, value }] : [];
    });
    const mayBeSum = numbers.length > 0 && (!complete || (atBreak && pieces.size === 1));
    if (mayBeSum && numbers.every(({ sum, value }) => sum && (sum.count > 1 || atBreak) && isTotal(sum, value))) {
      for (const sum of sums.values()) sum.group = 0;
      found.add(candidate);
      return;
    }
    for (const { slot, value, sum } of rows.has(candidate) ? numbers : []) {
      const { all = 0, group = 0, page = 0, count = 0 } = sum ?? {};
      sums.set(slot, { all: all + value, group: group + value, page: page + value, count: count + 1 });
    }
  });
  return found;
}

function isTotal({ all, group, page }: Sums, value: number): boolean {
  return value !== 0 && [all, group, page].some((total) => Math.abs(total - value) < 0.011);
}
