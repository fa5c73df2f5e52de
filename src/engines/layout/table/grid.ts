import type { Box } from "../../../document/document.ts";
import type { Place } from "../../../values/place.ts";
import { captionLikeness, FIGURE, fixedWords } from "../caption.ts";
import { carry, type Frame } from "../frame.ts";
import { isFragment, printedInRow } from "../printed.ts";
import { bestOf, type Cell, cellAt, misalignment, overlap, placeIn, type Row, type Sheet } from "../sheet.ts";
import { captionLeftOf } from "../values/context.ts";
import type { FoundHeader } from "./header.ts";
import { type Slot, sidesOf } from "./slot.ts";

/** A list's columns as they stand in one document. */
export interface Grid {
  sheet: Sheet;
  scale: number;
  /** Each of the example's slots, moved into place. */
  slots: Map<Slot, Slot>;
  /** The slots' spans, and those of the columns that the schema does not ask for. */
  columns: Box[];
}

export function gridOf(sheet: Sheet, slots: Slot[], others: Box[], frame: Frame, header?: FoundHeader): Grid {
  const move = (span: Box) => header?.move(span) ?? frame;
  const moved = slots.map((slot): [Slot, Slot] => {
    const own = move(slot.span);
    const x = (edge: number | undefined) => (edge === undefined ? undefined : edge * own.scale + own.dx);
    return [
      slot,
      { ...slot, span: carry(slot.span, own), left: x(slot.left), right: x(slot.right), dy: slot.dy * own.scale },
    ];
  });
  const columns = [...moved.map(([, slot]) => slot.span), ...others.map((span) => carry(span, move(span)))];
  for (const { box, size } of header?.cells ?? []) {
    if (!columns.some((span) => overlap(span, box) > -size)) columns.push(box);
  }
  return { sheet, scale: frame.scale, slots: new Map(moved), columns };
}

/** The number, date or currency that a line has in a slot. `loose` also takes it from a cell shared with other text. */
export function typedPiece(grid: Grid, slot: Slot, row: Row, loose = true): Place | undefined {
  const { sheet } = grid;
  const all = printedInRow(sheet, slot.target.kind, row.index);
  const fit = (place: Place): number => {
    const cell = cellAt(sheet, place);
    if (overlap(cell.box, slot.span) < -2 * cell.size || !hasCaption(grid, slot, place)) return 0;
    const joinsColumns = (whole: Place) =>
      whole.words.length > 1 && /^\d+ \d/.test(whole.text) && straddles(grid, slot, whole);
    const whole = isFragment(place) ? all.findLast((other) => !isFragment(other) && other.start <= place.start) : place;
    if (!whole || joinsColumns(whole) !== isFragment(place)) return 0;
    const [before = [], after = []] = sidesOf(cell, place).map(fixedWords);
    const alone = before.length === 0 && after.length <= 2 && !after.includes(FIGURE);
    if (alone) return standsIn(grid, cell, slot.span) ? 4 : isAligned(grid, slot, place) && loose ? 2 : 0;
    const leads =
      slot.before !== undefined && before.join(" ") === slot.before && (slot.before !== "" || slot.after !== "");
    if (
      leads &&
      misalignment(cell.box, slot.span) < 4 * cell.size + slot.span[2] - slot.span[0] &&
      (slot.after === undefined || after.join(" ") === slot.after || slot.before !== "")
    )
      return 3;
    if (
      slot.before === undefined &&
      after.join(" ") === slot.after &&
      overlap(place.box, slot.span) > 0 &&
      slot.right === undefined
    )
      return 3;
    if (!loose) return 0;
    if (isAligned(grid, slot, place) && (before.length === 0 || after.length <= 2)) return 2;
    const atEnd = after.length <= 1 && !after.includes(FIGURE);
    return atEnd && overlap(place.box, slot.span) > 0 && standsIn(grid, { box: place.box, size: cell.size }, slot.span)
      ? 1
      : 0;
  };
  const best = bestOf(all, (place) => {
    const grade = fit(place);
    return grade === 0 ? Number.NEGATIVE_INFINITY : grade - misalignment(place.box, slot.span) / 1e4;
  });
  return best;
}

/** The text that a line has in a slot, less what other slots have `claimed`. Only a `first` line has a prefix. */
export function textPiece(
  grid: Grid,
  slot: Slot,
  row: Row,
  claimed: readonly Place[],
  first: boolean,
): Place | undefined {
  const others = claimed.filter((place) => place.row === row.index);
  for (const cell of row.cells) {
    if (overlap(cell.box, slot.span) < -2 * cell.size) continue;
    const start = startIn(grid, slot, cell, others, first);
    if (start === undefined) continue;
    let last = cell;
    for (const next of row.cells.slice(cell.index + 1)) {
      const inOther = grid.columns.some(
        (span) => span[0] > slot.span[0] && overlap(span, slot.span) <= 0 && next.box[2] > span[0] - next.size,
      );
      if (inOther || next.box[0] - last.box[2] > 2 * next.size) break;
      last = next;
    }
    const place = placeIn(cell, start, endIn(grid, slot, last, start, others));
    if (/[\p{L}\p{N}\p{So}]/u.test(place.text) && (!first || hasCaption(grid, slot, place))) return place;
  }
  return undefined;
}

/** Whether no other column has a better claim to a cell. */
export function standsIn({ columns }: Grid, { box, size }: Pick<Cell, "box" | "size">, span: Box): boolean {
  const cost = (column: Box) => (overlap(box, column) > 0 ? misalignment(box, column) : 1e4 - overlap(box, column));
  const own = cost(span);
  return own < 1e4 + 2 * size && columns.every((other) => overlap(other, span) > 0 || cost(other) >= own);
}

function startIn(grid: Grid, slot: Slot, cell: Cell, claimed: Place[], first: boolean): number | undefined {
  const inColumn = standsIn(grid, cell, slot.span);
  const prefix = first && inColumn ? slot.prefix?.exec(cell.text)?.[0] : undefined;
  if (prefix) return cell.start + prefix.length;
  const isClaimed = (start: number) =>
    claimed.some((place) => place.start <= start && start < place.start + place.text.length);
  const aligned = cell.words.find(
    ({ box }) => slot.left !== undefined && Math.abs(box[0] - slot.left) < tolerance(grid, cell),
  );
  const runsOn =
    inColumn &&
    aligned !== cell.words[0] &&
    !isClaimed(cell.start) &&
    !grid.columns.some((span) => span[2] <= slot.span[0] && overlap(span, cell.box) > 0);
  if (aligned && !runsOn && !isClaimed(aligned.start)) return aligned.start;
  return inColumn ? cell.words.find(({ start }) => !isClaimed(start))?.start : undefined;
}

function endIn(grid: Grid, slot: Slot, cell: Cell, start: number, claimed: Place[]): number {
  const { text } = cell.row.line;
  const suffix = slot.suffix?.exec(text.slice(start, cell.end));
  let end = suffix?.index ? start + suffix.index : cell.end;
  for (const place of claimed) {
    if (place.start <= start || place.start >= end) continue;
    const sign = /(?:\s(?:\p{Sc}|[A-Z]{3})\s?|\s?\p{Sc}\s?)$/u.exec(text.slice(start, place.start));
    end = sign && fixedWords(sign[0]).length === 0 ? start + sign.index : place.start;
  }
  for (const other of grid.slots.values()) {
    if (
      other.left === undefined ||
      other.left <= slot.span[2] ||
      other.target.kind !== "text" ||
      Math.abs(other.dy - slot.dy) > cell.size / 2
    )
      continue;
    const word = cell.words.find(({ box }) => Math.abs(box[0] - (other.left ?? 0)) < tolerance(grid, cell) / 3);
    if (word && word.start > start) end = Math.min(end, word.start);
  }
  return start + text.slice(start, end).trimEnd().length;
}

function hasCaption({ sheet }: Grid, { caption }: Slot, place: Place): boolean {
  return !caption || captionLikeness(caption, captionLeftOf(sheet, cellAt(sheet, place), place.start).left) > 0.9;
}

function isAligned(grid: Grid, { left, right }: Slot, place: Place): boolean {
  const most = tolerance(grid, cellAt(grid.sheet, place));
  return Math.abs(place.box[0] - (left ?? Infinity)) < most || Math.abs(place.box[2] - (right ?? Infinity)) < most;
}

/** Whether a number with spaces in it is really two, in neighbouring columns. */
function straddles(grid: Grid, slot: Slot, { words }: Place): boolean {
  const [head, tail] = [words[0]?.box, words.at(-1)?.box];
  if (!head || !tail) return false;
  const columnOf = (box: Box) => [slot.span, ...grid.columns].find((span) => overlap(span, box) > 0);
  const [first, last] = [columnOf(head), columnOf(tail)];
  return first !== undefined && last !== undefined && overlap(first, last) <= 0;
}

function tolerance({ sheet }: Grid, { size }: Cell): number {
  return (sheet.scanned ? 0.6 : 0.2) * size;
}
