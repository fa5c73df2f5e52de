import type { Box } from "../../../document/document.ts";
import { memoize } from "../../../values/memo.ts";
import type { Place } from "../../../values/place.ts";
import { type Caption, FIGURE, fixedWords, hasWords } from "../caption.ts";
import { isRate } from "../printed.ts";
import { type Cell, cellAt, middle, type Sheet, stack, type Word } from "../sheet.ts";

/** The surroundings of a place, by which its counterpart in another document is known. */
export interface Context {
  place: Place;
  cell: Cell;
  /** The box of its first line. */
  box: Box;
  left: Caption;
  /** The cell in which `left` ends: its own, or a neighbour. */
  leftCell: Cell | undefined;
  above: Caption;
  aboveCell: Cell | undefined;
  /** The first fixed word after it in its cell. */
  after: string | undefined;
  /** Its letters and digits as a pattern. */
  shape: string;
  rate: boolean;
}

const CAPTION_WORDS = 6;
const ANCHORS = 10;
const ANCHOR_ROWS = 6;
const SECTION_CELLS = 7;

const contexts = new WeakMap<Place, Context>();

export function contextOf(sheet: Sheet, place: Place): Context {
  const known = contexts.get(place);
  if (known) return known;
  const cell = cellAt(sheet, place);
  const end = Math.min(cell.end, place.start + place.text.length);
  const box: Box = [
    place.words[0]?.box[0] ?? cell.box[0],
    cell.box[1],
    Math.min(place.box[2], cell.box[2]),
    cell.box[3],
  ];
  const { left, leftCell } = captionLeftOf(sheet, cell, place.start);
  const aboveCell = cellAbove(sheet, cell, leftCell === cell);
  const context = {
    place,
    cell,
    box,
    left,
    leftCell,
    above: aboveCell?.fixed.slice(0, CAPTION_WORDS).reverse() ?? [],
    aboveCell,
    after: end < cell.end ? fixedWords(cell.row.line.text.slice(end, cell.end))[0] : undefined,
    shape: shapeOf(place.text),
    rate: isRate(sheet, place),
  };
  contexts.set(place, context);
  return context;
}

/** The nearest fixed words. */
export function anchorsOf(sheet: Sheet, { cell, box, place }: Context, isValue: (word: Word) => boolean): Word[] {
  const near: { word: Word; distance: number }[] = [];
  for (const row of sheet.rows.slice(Math.max(0, cell.row.index - ANCHOR_ROWS), cell.row.index + ANCHOR_ROWS)) {
    if (row.page !== cell.row.page) continue;
    for (const { words } of row.cells) {
      // The start of a cell stays put; the rest of a sentence adds little.
      for (const word of words.slice(0, 2)) {
        if (word.key.length < 2 || isValue(word) || place.words.some((own) => own.box === word.box)) continue;
        const across = Math.max(0, word.box[0] - box[2], box[0] - word.box[2]);
        near.push({ word, distance: across / 3 + Math.abs(middle(word.box) - middle(box)) });
      }
    }
  }
  near.sort((a, b) => a.distance - b.distance);
  return near.slice(0, ANCHORS).map(({ word }) => word);
}

const sections = memoize((_: Sheet) => new Map<Cell, string[]>());

/** How the cells over its caption begin, the nearest first. They tell one `Name:` from another. */
export function sectionOf(sheet: Sheet, { cell, leftCell }: Context): string[] {
  const head = leftCell ?? cell;
  const section =
    sections(sheet).get(head) ?? stack(sheet, head, -1, SECTION_CELLS).map(({ words }) => words[0]?.key ?? "");
  sections(sheet).set(head, section);
  return section;
}

export function endsWithColon(cell: Cell | undefined): boolean {
  return cell !== undefined && /[:：#]$/.test(cell.text);
}

/** Whether a cell is, or starts, a pair such as `Phone: 123`. */
export function isPair(cell: Cell): boolean {
  return /^[^\d:：]{2,30}[:：]\s*[^\s/]/.test(cell.text) || cell.row.cells[cell.index + 1]?.text[0] === ":";
}

export function captionLeftOf(sheet: Sheet, cell: Cell, start: number): Pick<Context, "left" | "leftCell"> {
  const left: string[] = [];
  let from: Cell | undefined = cell;
  let words = start > cell.start ? fixedWords(cell.row.line.text.slice(cell.start, start)) : [];
  for (let cells = 0; from && cells < 4; cells++) {
    for (const word of words.toReversed()) {
      if (left.length === CAPTION_WORDS || (word === FIGURE && hasWords(left))) break;
      left.push(word);
    }
    if (hasWords(left)) return { left, leftCell: from };
    from = neighbour(sheet, from);
    words = from?.fixed ?? [];
  }
  return { left, leftCell: undefined };
}

/** The cell to the left, which may be set half a line higher or lower. */
function neighbour(sheet: Sheet, cell: Cell): Cell | undefined {
  const beside = cell.row.cells[cell.index - 1];
  if (beside) return beside;
  for (const row of [sheet.rows[cell.row.index - 1], sheet.rows[cell.row.index + 1]]) {
    if (row?.page !== cell.row.page || Math.abs(row.y - cell.row.y) > 0.8 * Math.max(row.size, cell.size)) continue;
    const found = row.cells.findLast(({ box }) => box[2] < cell.box[0]);
    if (found) return found;
  }
  return undefined;
}

/** Optional `key: value` lines may come between a heading and its text. */
function cellAbove(sheet: Sheet, cell: Cell, inPair: boolean): Cell | undefined {
  let below = cell;
  for (let skipped = 0; skipped < 4; skipped++) {
    const [above] = stack(sheet, below, -1, 1, cell.box);
    if (!above || below.box[1] - above.box[3] > 2.5 * Math.max(below.size, above.size)) return undefined;
    if (inPair || !isPair(above)) return above;
    below = above;
  }
  return undefined;
}

function shapeOf(text: string): string {
  return text
    .replace(/^-/, "")
    .replace(/\p{L}[\p{L}\p{M} .,&']*/gu, "a")
    .replace(/\d+(?:[., ']\d{3}(?!\d))*/g, "9");
}
