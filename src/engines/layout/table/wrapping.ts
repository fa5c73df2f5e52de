import type { Place } from "../../../values/place.ts";
import { type Cell, cellAt, middle, type Row, type Sheet, stack } from "../sheet.ts";
import type { Track } from "./place-rows.ts";

/** How a line is set against the one above it, in units of that one's size. */
export interface Step {
  drop: number;
  size: number;
  indent: number;
}

/** What an example shows of the lines under a text in a row: which carry it on, and which are notes. */
export interface Wrapping {
  wraps: Step[];
  notes: (Step & { opening: string })[];
  /** Which line of a wrapped text the rest of the row stands against. */
  align: "top" | "middle" | "bottom" | undefined;
  /** The widest line of the text, in units of its size. */
  widest: number;
  everyRowHasNote: boolean;
}

/** A line of text in a column. */
export interface Piece {
  place: Place;
  cell: Cell;
}

/** Whether a line carries on the one above it, and whether that is certain. */
export interface Verdict {
  joins: boolean;
  sure: boolean;
}

const LINE_PITCH = 1.55;

export function learnWrapping(
  sheet: Sheet,
  track: Track,
  lines: (Row | undefined)[],
  values: Place[],
  last: number,
): Wrapping {
  const wrapping: Wrapping = { wraps: [], notes: [], align: undefined, widest: 0, everyRowHasNote: false };
  const valueWords = new Set(values.flatMap(({ words }) => words.map(({ box }) => box)));
  const mainLines = new Set(lines);
  track.forEach((one, item) => {
    const main = lines[item];
    if (!one || !main) return;
    const { place } = one;
    let above: Piece = { place, cell: cellAt(sheet, place) };
    const { size, row } = above.cell;
    wrapping.widest = Math.max(wrapping.widest, (place.box[2] - place.box[0]) / size);
    for (const cell of stack(sheet, above.cell, 1, 8, place.box)) {
      const own = place.words.filter((word) => cell.words.some(({ box }) => box === word.box));
      const piece = { cell, place: { ...place, box: cell.box, words: own.length > 0 ? own : cell.words } };
      const step = stepBetween(above, piece);
      if (own.length === 0) {
        const isNote = !mainLines.has(cell.row) && !cell.words.some(({ box }) => valueWords.has(box));
        if (isNote && (cell.row.index < last || step.drop < LINE_PITCH))
          wrapping.notes.push({ ...step, opening: cell.words[0]?.key ?? "" });
        break;
      }
      wrapping.wraps.push(step);
      const distances = {
        top: row.y - main.y,
        middle: middle(place.box) - main.y,
        bottom: place.box[3] - size / 2 - main.y,
      };
      wrapping.align =
        (["top", "middle", "bottom"] as const).find((align) => Math.abs(distances[align]) < 0.3 * size) ??
        (row.y > main.y ? "top" : "bottom");
      above = piece;
    }
  });
  wrapping.everyRowHasNote = wrapping.notes.length === track.length && track.length > 1;
  return wrapping;
}

export function stepBetween(above: Piece, below: Piece): Step {
  const { size } = above.cell;
  const [a, b] = [above, below].map(({ place }) => place.words[0]?.box[0] ?? 0) as [number, number];
  const [left, right] = [b - a, below.place.box[2] - above.place.box[2]];
  const centred = Math.abs(left + right) < 0.2 * size || Math.abs(right) < 0.1 * size;
  return {
    drop: (below.cell.row.y - above.cell.row.y) / size,
    size: below.cell.size / size,
    indent: centred ? 0 : left / size,
  };
}

/** Whether two lines are set like lines of one paragraph. */
export function isParagraph(step: Step, { wraps }: Wrapping, scanned: boolean): boolean {
  if (wraps.some((known) => alike(step, known, scanned))) return true;
  const pitch = wraps.length > 0 ? Math.max(...wraps.map(({ drop }) => drop)) + 0.15 : LINE_PITCH;
  return (
    step.drop > 0 &&
    step.drop < pitch + (scanned ? 0.3 : 0) &&
    alike(step, { drop: step.drop, size: 1, indent: 0 }, scanned)
  );
}

/**
 * `widest` is the widest text seen in the column and `room` the space up to the next column, both in units of the
 * type size. A line wraps only if the next word does not fit. `isLast` says that no other line follows in the row.
 */
export function judge(
  above: Piece,
  below: Piece,
  wrapping: Wrapping,
  limits: { widest: number; room: number; isLast: boolean; scanned: boolean },
): Verdict {
  const { widest, room, isLast, scanned } = limits;
  const step = stepBetween(above, below);
  if (!isParagraph(step, wrapping, scanned)) {
    const hangs =
      step.drop < LINE_PITCH &&
      step.indent > 0 &&
      step.indent < 3 &&
      alike({ ...step, indent: 0 }, { ...step, size: 1, indent: 0 }, scanned);
    const known = wrapping.notes.some((note) => alike(step, note, scanned));
    const full = hangs && !known && needs(above, below) > Math.max(widest, 0.6 * room);
    return { joins: full, sure: !full };
  }
  const notes = wrapping.notes.filter((note) => alike(step, note, scanned));
  const opening = below.cell.words.find(({ start }) => start === below.place.start)?.key;
  if (opening && notes.some((note) => note.opening === opening)) return { joins: false, sure: true };
  const needed = needs(above, below);
  const full = needed > widest * (scanned ? 0.93 : 0.99);
  const pair = /^[^:]{2,25}: /.test(below.place.text);
  if (notes.length > 0) {
    if (wrapping.everyRowHasNote)
      return {
        joins: !isLast && full,
        sure: isLast ? !full || !/^\p{Ll}/u.test(below.place.text) : !full || needed > 0.6 * room,
      };
    const joins = full && needed > 0.75 * room && !pair;
    return { joins, sure: !full || (needed < 0.5 * room && wrapping.wraps.length === 0) || pair };
  }
  if (pair) return { joins: false, sure: false };
  const shown = wrapping.wraps.length > 0 || wrapping.notes.length > 0;
  if (full && (wrapping.wraps.length > 0 || needed > 0.6 * room)) return { joins: true, sure: true };
  return { joins: shown || (full && needed > 0.4 * room) || /^\p{Ll}/u.test(below.place.text), sure: false };
}

/** The width that the line would have with the next word on it. */
function needs(above: Piece, below: Piece): number {
  const [word] = below.place.words;
  const next = word ? word.box[2] - word.box[0] : 0;
  return (above.place.box[2] - above.place.box[0] + next) / above.cell.size + 0.3;
}

function alike(a: Step, b: Step, scanned: boolean): boolean {
  const slack = scanned ? 3 : 1;
  return (
    Math.abs(a.drop - b.drop) < 0.12 * slack &&
    Math.abs(a.size - b.size) < 0.05 * slack &&
    Math.abs(a.indent - b.indent) < 0.2 * slack
  );
}
