import type { Conventions } from "../../../values/conventions.ts";
import { addTo, memoize } from "../../../values/memo.ts";
import type { Place } from "../../../values/place.ts";
import type { Frame } from "../frame.ts";
import { isTyped, readAt } from "../printed.ts";
import type { Row, Sheet } from "../sheet.ts";
import { type Grid, gridOf, textPiece, typedPiece } from "./grid.ts";
import { headerAt } from "./header.ts";
import type { Slot } from "./slot.ts";
import { signature, type Table } from "./table.ts";

/** A line with something in the list's main columns. */
export interface Candidate {
  row: Row;
  grid: Grid;
  pieces: Map<Slot, Place>;
  /** It has every main column that the example always filled. */
  complete: boolean;
  /** It comes after a line that closed the list in the example. */
  late: boolean;
}

export interface Survey {
  candidates: Candidate[];
  /** Lines that look like rows, away from the list. */
  strays: Row[];
  /** The lines that may hold a row's text. */
  body: Set<number>;
  /** Whether the header or heading was found. */
  headed: boolean;
  /** Whether the list ended as it did in the example. */
  closed: boolean;
}

const MARGIN_LINES = 6;

/** The slots on a row's main line, by which a row is known. */
export function mainSlots({ slots }: Table, size: number): Slot[] {
  const onLine = slots.filter(({ dy }) => Math.abs(dy) < 0.3 * size);
  const typed = onLine.filter(({ target }) => isTyped(target.kind));
  return typed.length > 0 ? typed : onLine;
}

export function survey(table: Table, sheet: Sheet, frame: Frame, size: number, conventions: Conventions): Survey {
  const main = mainSlots(table, size);
  const slots = [...table.slots, ...table.rivals];
  const telling =
    main.filter(({ target, caption }) => isTyped(target.kind) || caption).length > 1 ||
    main.some(({ caption }) => caption);
  const headers = headersIn(table, sheet, frame, telling);
  const result: Survey = { candidates: [], strays: [], body: new Set(), headed: headers.size > 0, closed: false };
  const headedPages = new Set([...headers.keys()].map((index) => sheet.rows[index]?.page));
  let grid = gridOf(sheet, slots, table.others, frame);
  let state: "before" | "open" | "closed" | "elsewhere" = headers.size > 0 ? "before" : "open";
  let skipTo = -1;
  for (const row of sheet.rows) {
    const header = headers.get(row.index);
    if (header) {
      const foreign: boolean =
        table.title !== undefined &&
        !header.titled &&
        (state !== "open" || row.page === result.candidates.at(-1)?.row.page);
      state = foreign ? "elsewhere" : "open";
      if (!foreign) grid = gridOf(sheet, slots, table.others, frame, header);
      headedPages.delete(row.page);
      skipTo = header.end;
    }
    if (row.index <= skipTo || state === "elsewhere") continue;
    const pieces = piecesOf(grid, main, row);
    const complete = pieces.size > 0 && main.every((slot) => pieces.has(slot) || !slot.always);
    const unmistakable = complete && pieces.size > 1 && isTyped(main[0]?.target.kind ?? "text");
    const key = signature(row);
    const known = table.outside.has(key);
    if (!unmistakable && !main.some(({ caption }) => caption && complete) && furniture(sheet).has(row)) continue;
    const started = result.candidates.length > 0 || result.headed;
    if (
      table.closers.has(key) &&
      started &&
      state !== "before" &&
      !(unmistakable && state === "open" && pieces.size > 2)
    ) {
      state = "closed";
      result.closed = true;
      continue;
    }
    const aboveHeader = headedPages.has(row.page) && result.candidates.at(-1)?.row.page !== row.page;
    if (state === "before" || aboveHeader) {
      if (unmistakable && !known) result.strays.push(row);
    } else if (state === "open") {
      if (!started && (known || !complete) && !unmistakable) {
        if (!known) result.body.add(row.index);
        continue;
      }
      result.body.add(row.index);
      if (pieces.size > 0) result.candidates.push({ row, grid, pieces, complete, late: false });
    } else if (!known) {
      result.body.add(row.index);
      if (!unmistakable) continue;
      result.candidates.push({ row, grid, pieces, complete, late: row.page === result.candidates.at(-1)?.row.page });
      state = "open";
    }
  }
  return { ...result, candidates: withoutSums(result.candidates, result.body, conventions) };
}

function headersIn(table: Table, sheet: Sheet, frame: Frame, telling: boolean) {
  const { header, title } = table;
  const found = new Map<number, NonNullable<ReturnType<typeof headerAt>> & { titled: boolean }>();
  if (!header || (!header.columnar && telling)) return found;
  const rows = new Set(
    header.main.cells.flatMap(({ words }) =>
      words.flatMap(({ key }) => (sheet.words.get(key) ?? []).map(({ cell }) => cell.row)),
    ),
  );
  for (const row of rows) {
    const match = headerAt(header, sheet, row, frame);
    if (!match) continue;
    const top = Math.min(row.index, ...match.cells.map((cell) => cell.row.index));
    const over = sheet.rows[top - 1];
    found.set(top, {
      ...match,
      titled: over !== undefined && title !== undefined && signature(over).startsWith(title),
    });
  }
  return found;
}

function piecesOf(grid: Grid, main: Slot[], row: Row): Map<Slot, Place> {
  const pieces = new Map<Slot, Place>();
  const collect = (loose: boolean) => {
    for (const slot of main) {
      const moved = grid.slots.get(slot) as Slot;
      if (pieces.has(slot)) continue;
      const place = isTyped(slot.target.kind)
        ? typedPiece(grid, moved, row, loose)
        : textPiece(grid, moved, row, [], true);
      const shared = [...pieces].some(([other, taken]) => taken === place && other.span[0] !== slot.span[0]);
      if (place && !shared) pieces.set(slot, place);
    }
  };
  collect(false);
  // A number inside other text counts only on a line that is otherwise like a row.
  if (pieces.size > 0 || main.length === 1) collect(true);
  return pieces;
}

/** Leaves out lines that carry a running total over a page break, or sum up the rows since the last such line. */
function withoutSums(candidates: Candidate[], body: Set<number>, conventions: Conventions): Candidate[] {
  const sums = new Map<Slot, { all: number; group: number; page: number; rows: number }>();
  let page = 0;
  return candidates.filter(({ row, grid, pieces, complete }, index) => {
    if (row.page !== page) for (const sum of sums.values()) sum.page = 0;
    page = row.page;
    const numbers = [...pieces].flatMap(([slot, place]) => {
      const value = readAt(grid.sheet, slot.target, place, conventions)?.value;
      return typeof value === "number" ? [{ slot, value }] : [];
    });
    const atBreak = [-1, 1].some((step) => (candidates[index + step]?.row.page ?? row.page) !== row.page);
    const isSum = ({ slot, value }: (typeof numbers)[number]) => {
      const sum = sums.get(slot);
      const telling = sum && value !== 0 && (sum.rows > 1 || atBreak);
      return telling && [sum.all, sum.group, sum.page].some((total) => Math.abs(total - value) < 0.011);
    };
    const mayBeSum = !complete || (atBreak && pieces.size === 1);
    if (mayBeSum && numbers.length > 0 && numbers.every(isSum)) {
      for (const sum of sums.values()) sum.group = 0;
      body.delete(row.index);
      return false;
    }
    for (const { slot, value } of numbers) {
      const { all = 0, group = 0, page = 0, rows = 0 } = sums.get(slot) ?? {};
      sums.set(slot, { all: all + value, group: group + value, page: page + value, rows: rows + 1 });
    }
    return true;
  });
}

/** Running headers and footers: lines near a page's edge that another page has at the same height. */
export const furniture = memoize(({ rows, document }: Sheet): Set<Row> => {
  const byText = new Map<string, Row[]>();
  for (const row of document.pages.length > 1 ? rows : []) {
    const atEdge = [-MARGIN_LINES, MARGIN_LINES].some((step) => rows[row.index + step]?.page !== row.page);
    if (atEdge) addTo(byText, row.line.text.replace(/(?<![\d.,])\d{1,3}(?![\d.,])/g, "0"), row);
  }
  const repeated = [...byText.values()].filter((group) => {
    const pages = new Set(group.map(({ page }) => page)).size;
    return pages > 1 && pages >= group.length / 2 && pages >= (document.pages.length - 1) / 2;
  });
  return new Set(
    repeated.flatMap((group) =>
      group.filter((row, index) =>
        [group[index - 1], group[index + 1]].some(
          (other) => other && other.page !== row.page && Math.abs(other.y - row.y) < row.size,
        ),
      ),
    ),
  );
});
