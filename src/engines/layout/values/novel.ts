import { memoize } from "../../../values/memo.ts";
import type { Place } from "../../../values/place.ts";
import { type Caption, FIGURE, fixedWords, hasWords, namesField } from "../caption.ts";
import { isFragment, isTyped, printedInRow } from "../printed.ts";
import { bestOf, placeIn, type Row, type Sheet } from "../sheet.ts";
import type { Kind, Target } from "../target.ts";
import { type Context, contextOf, endsWithColon } from "./context.ts";

/** A value with a caption of its own. */
export interface Pair {
  context: Context;
  caption: Caption;
}

const MOST_WORDS = 5;

/** The captioned values of a kind, outside the `taken` rows, whose caption stands by no such value in any example. */
export function novelPairs(sheet: Sheet, kind: Kind, examples: Sheet[], taken: ReadonlySet<number>): Pair[] {
  const known = examples.map((example) => captionsIn(example)(kind));
  return sheet.rows
    .flatMap((row) => (taken.has(row.index) ? [] : pairsIn(sheet, kind, row)))
    .filter(({ caption }) => !known.some((captions) => captions.has(keyOf(caption))));
}

/** The pair whose caption is the field's own name. */
export function namedPair(pairs: Pair[], { name }: Target): Pair | undefined {
  return bestOf(
    pairs.filter(({ caption }) => namesField(caption, name) > 0.6),
    ({ caption }) => namesField(caption, name),
  );
}

const captionsIn = memoize((sheet: Sheet) => {
  const byKind = new Map<Kind, Set<string>>();
  return (kind: Kind) => {
    const captions =
      byKind.get(kind) ??
      new Set(sheet.rows.flatMap((row) => pairsIn(sheet, kind, row)).map(({ caption }) => keyOf(caption)));
    byKind.set(kind, captions);
    return captions;
  };
});

function pairsIn(sheet: Sheet, kind: Kind, row: Row): Pair[] {
  const places = isTyped(kind)
    ? printedInRow(sheet, kind, row.index).filter((place) => !isFragment(place))
    : texts(row);
  return places.flatMap((place) => {
    const context = contextOf(sheet, place);
    const { cell, left, leftCell, above, after, rate, aboveCell } = context;
    const inline = leftCell === cell;
    const marked = inline
      ? /[:：#]\s*\D{0,4}$/.test(row.line.text.slice(cell.start, place.start))
      : endsWithColon(leftCell);
    if (kind === "number") {
      const amount = /[.,]\d\d$|\d[.,]\d\d\D/.test(place.text) || /\p{Sc}/u.test(cell.text);
      if (rate || (after && !marked) || (left[0] === FIGURE && inline) || (inline && !marked && !amount)) return [];
    }
    const short = (caption: Caption) => hasWords(caption) && caption.length <= MOST_WORDS;
    const beside = short(left) && (marked || isTyped(kind) || (cell.index > 0 && leftCell?.fixed.at(-1) !== FIGURE));
    const under = !inline && short(above) && !above.includes(FIGURE) && (isTyped(kind) || endsWithColon(aboveCell));
    if (beside && (marked || !under || left[0] !== FIGURE)) return [{ context, caption: left, marked }];
    return under ? [{ context, caption: above, marked: true }] : [];
  });
}

function texts(row: Row): Place[] {
  return row.cells.flatMap((cell) => {
    if (endsWithColon(cell)) return [];
    const lead = /^[^\d:：]{0,40}[:：]\s*(?=[^\s/])/.exec(cell.text)?.[0].length ?? 0;
    return fixedWords(cell.text.slice(lead)).length > 0 ? [placeIn(cell, cell.start + lead)] : [];
  });
}

function keyOf(caption: Caption): string {
  return caption
    .filter((word) => word !== FIGURE)
    .toReversed()
    .join("");
}
