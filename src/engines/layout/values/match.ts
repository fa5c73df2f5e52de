import type { Box } from "../../../document/document.ts";
import { firstIndex, type Place } from "../../../values/place.ts";
import { type Caption, captionLikeness, FIGURE, hasWords } from "../caption.ts";
import { carry, type Frame } from "../frame.ts";
import { isFragment, isTyped, printedInRow } from "../printed.ts";
import { middle, misalignment, placeIn, type Row, type Sheet, type Word } from "../sheet.ts";
import type { Kind } from "../target.ts";
import { anchorsOf, type Context, contextOf, endsWithColon, sectionOf } from "./context.ts";

/** A context, with the parts of it that can be trusted to recur. */
export interface Pattern {
  kind: Kind;
  context: Context;
  /** The sides on which it has a caption. */
  left: boolean;
  above: boolean;
  anchors: Word[];
  section: string[];
}

export interface Match {
  context: Context;
  /** From 0 to 1. */
  score: number;
  /** The likeness of the better caption. */
  caption: number;
  /** How well it agrees in position alone. */
  position: number;
}

export const SAME_CAPTION = 0.9;

export function patternOf(sheet: Sheet, kind: Kind, context: Context, isValue: (word: Word) => boolean): Pattern {
  const { cell, leftCell, aboveCell } = context;
  const lastWord = leftCell?.words.findLast(
    (word) => word.key && (leftCell !== cell || word.start < context.place.start),
  );
  const marked = leftCell === cell || endsWithColon(leftCell) || cell.text.startsWith(":");
  const left = lastWord !== undefined && !isValue(lastWord) && (marked || leftCell?.fixed.at(-1) !== FIGURE);
  const above = hasWords(context.above) && !context.above.includes(FIGURE) && !aboveCell?.words.some(isValue);
  const onlyAbove = above && !marked && endsWithColon(aboveCell);
  return {
    kind,
    context,
    left: left && !onlyAbove,
    above: above && !(left && marked),
    anchors: anchorsOf(sheet, context, isValue),
    section: sectionOf(sheet, context),
  };
}

/** The places under or beside the pattern's caption, best first. */
export function captionedMatches(pattern: Pattern, sheet: Sheet, frame: Frame): Match[] {
  const rows = new Set<Row>();
  const collect = (caption: Caption, from: number, to: number) => {
    const lists = caption.flatMap((word) => (sheet.words.has(word) ? [sheet.words.get(word) ?? []] : []));
    for (const { cell } of lists.slice(0, 2).flat()) {
      for (const row of sheet.rows.slice(Math.max(0, cell.row.index + from), cell.row.index + to + 1)) rows.add(row);
    }
  };
  if (pattern.left) collect(pattern.context.left, -1, 1);
  if (pattern.above) collect(pattern.context.above, 1, 5);
  const contexts = contextsIn(rows, pattern, sheet, frame).filter((context) => captionOf(pattern, context) >= 0.5);
  return ranked(contexts, pattern, sheet, frame);
}

/** The places where the pattern's position and anchors point, best first. */
export function positionedMatches(pattern: Pattern, sheet: Sheet, frame: Frame): Match[] {
  const { box, cell } = pattern.context;
  const rows = new Set<Row>();
  const collect = (page: number, y: number) => {
    const reach = 2 * cell.size * frame.scale;
    let index = firstIndex(sheet.rows, (row) => row.page > page || (row.page === page && row.y >= y - reach));
    for (let row = sheet.rows[index]; row?.page === page && row.y <= y + reach; row = sheet.rows[++index])
      rows.add(row);
  };
  collect(cell.row.page, middle(carry(box, frame)));
  for (const anchor of pattern.anchors.slice(0, 4)) {
    const twins = sheet.words.get(anchor.key) ?? [];
    for (const twin of twins.length > 4 ? [...twins.slice(0, 2), ...twins.slice(-2)] : twins) {
      collect(twin.cell.row.page, middle(twin.box) + (middle(box) - middle(anchor.box)) * frame.scale);
    }
  }
  const expected = carry(box, frame);
  const isNear = (context: Context) => misalignment(context.box, expected) < 8 * context.cell.size;
  return ranked(contextsIn(rows, pattern, sheet, frame).filter(isNear), pattern, sheet, frame);
}

export function compare(pattern: Pattern, context: Context, sheet: Sheet, frame: Frame): Match {
  const own = pattern.context;
  const { size } = context.cell;
  const expected = carry(own.box, frame);
  const across = closeness(misalignment(context.box, expected), 2 * size);
  const samePage = context.cell.row.page === own.cell.row.page;
  const down = samePage ? closeness(Math.abs(middle(context.box) - middle(expected)), 1.5 * size) : 0;
  const anchors = anchorAgreement(pattern, context, sheet, frame);
  const section = sectionAgreement(pattern.section, sectionOf(sheet, context), sheet);
  const type = closeness(Math.abs(Math.log(size / (own.cell.size * frame.scale))), sheet.scanned ? 0.4 : 0.15);
  const left = captionLikeness(own.left, context.left);
  const above = captionLikeness(own.above, context.above);
  const startsAlike = (own.leftCell === own.cell) === (context.leftCell === context.cell);
  const cues: [weight: number, agreement: number | undefined][] = [
    pattern.left ? [4, left ** 2] : [1, startsAlike ? 1 : 0],
    pattern.above ? [pattern.left ? 2.5 : 4, above ** 2] : [0.5, own.above.length + context.above.length ? above : 1],
    [1.5, section],
    [2, anchors],
    [1, across],
    [1, down],
    [1, own.shape === context.shape ? 1 : /9/.test(own.shape) === /9/.test(context.shape) ? 0.6 : 0],
    [0.7, type],
    [1, own.after && (own.after === context.after ? 1 : 0)] as [number, number | undefined],
  ];
  let [sum, all] = [0, 0];
  for (const [weight, agreement] of cues) {
    if (agreement === undefined) continue;
    sum += weight * agreement;
    all += weight;
  }
  const position = Math.min(across, Math.max(down, anchors ?? 0), 0.3 + type, startsAlike ? 1 : 0);
  return { context, score: sum / all, caption: captionOf(pattern, context), position };
}

function ranked(contexts: Context[], pattern: Pattern, sheet: Sheet, frame: Frame): Match[] {
  return contexts.map((context) => compare(pattern, context, sheet, frame)).sort((a, b) => b.score - a.score);
}

function captionOf({ left, above, context: own }: Pattern, context: Context): number {
  return Math.max(
    left ? captionLikeness(own.left, context.left) : 0,
    above ? captionLikeness(own.above, context.above) : 0,
  );
}

function contextsIn(rows: Iterable<Row>, pattern: Pattern, sheet: Sheet, frame: Frame): Context[] {
  const { kind, context: own } = pattern;
  const contexts: Context[] = [];
  for (const row of rows) {
    const places = isTyped(kind) ? printedInRow(sheet, kind, row.index) : textStarts(row, own, frame);
    for (const place of places) {
      if (isFragment(place)) continue;
      const context = contextOf(sheet, place);
      if (context.rate === own.rate || kind !== "number") contexts.push(context);
    }
  }
  return contexts;
}

/** A text may start a cell, follow a caption, or stand at its usual edge in a cell that ran into it. */
function textStarts(row: Row, own: Context, frame: Frame): Place[] {
  const edge = carry(own.box, frame)[0];
  const inline = own.leftCell === own.cell || own.place.start > own.cell.start;
  const figures = own.left.findIndex((word) => word !== FIGURE);
  const places: Place[] = [];
  for (const cell of row.cells) {
    const starts = new Set<number>();
    let open = true;
    cell.words.forEach((word, index) => {
      if (!/[\p{L}\p{N}\p{So}]/u.test(word.text)) {
        open ||= inline;
        return;
      }
      const mark = /^[\p{L}.]*[:：#]+(?=[\p{L}\p{N}])/u.exec(word.text)?.[0].length;
      if (mark) starts.add(word.start + mark);
      const captioned = inline && figures >= 0 && cell.words[index - 1 - figures]?.key === own.left[figures];
      if (open || captioned || Math.abs(word.box[0] - edge) < 0.05 * cell.size) starts.add(word.start);
      open = /[:：#]$/.test(word.text);
    });
    for (const start of starts) places.push(placeIn(cell, start));
  }
  return places;
}

/** The share of the anchors that the document has which stand at their usual offset. */
function anchorAgreement({ anchors, context: own }: Pattern, context: Context, sheet: Sheet, { scale }: Frame) {
  const { size, row } = context.cell;
  let [sum, all] = [0, 0];
  anchors.forEach((anchor, rank) => {
    const twins = sheet.words.get(anchor.key);
    if (!twins) return;
    const y = middle(context.box) + (middle(anchor.box) - middle(own.box)) * scale;
    let best = 0;
    let index = firstIndex(twins, ({ cell }) => cell.row.index >= row.index - 10);
    for (let twin = twins[index]; twin && twin.cell.row.index <= row.index + 10; twin = twins[++index]) {
      if (twin.cell.row.page !== row.page) continue;
      const shift = twin.box[0] - anchor.box[0] * scale;
      const expected: Box = [own.box[0] * scale + shift, 0, own.box[2] * scale + shift, 0];
      const agreement =
        closeness(Math.abs(middle(twin.box) - y), 0.7 * size) *
        closeness(misalignment(context.box, expected), 3 * size);
      best = Math.max(best, agreement);
    }
    sum += best / (rank + 2);
    all += 1 / (rank + 2);
  });
  return all === 0 ? undefined : sum / all;
}

function sectionAgreement(own: string[], other: string[], sheet: Sheet): number | undefined {
  let [sum, all] = [0, 0];
  own.forEach((key, depth) => {
    if (!sheet.words.has(key)) return;
    const found = other.indexOf(key);
    all += 0.75 ** depth;
    if (found >= 0) sum += 0.75 ** depth * 0.8 ** Math.abs(found - own.indexOf(key));
  });
  return all === 0 ? undefined : sum / all;
}

/** 1 at no distance, a half at `half`. */
function closeness(distance: number, half: number): number {
  return 1 / (1 + (distance / half) ** 2);
}
