import type { Conventions } from "../../../values/conventions.ts";
import { memoize } from "../../../values/memo.ts";
import { comparableText } from "../../../values/normalize.ts";
import { captionLikeness } from "../caption.ts";
import { type Frame, inverse } from "../frame.ts";
import { isTyped, type Reading, readAt, sameValue } from "../printed.ts";
import type { Sheet, Word } from "../sheet.ts";
import type { Target } from "../target.ts";
import { endsWithColon, isPair } from "./context.ts";
import { stretchFrom } from "./extent.ts";
import { captionedMatches, compare, type Match, patternOf, positionedMatches, SAME_CAPTION } from "./match.ts";
import type { Site } from "./site.ts";

/** An example laid over the document that is being read. */
export interface Overlay {
  example: Sheet;
  sheet: Sheet;
  frame: Frame;
  conventions: Conventions;
  isValue: (word: Word) => boolean;
  /** Rows that a list has taken. */
  taken?: ReadonlySet<number>;
}

export interface Prediction extends Reading {
  score: number;
  /** The caption, or for a value without one the position, is the example's. */
  supported: boolean;
  caption: number;
  /** Another value fits the site as well. */
  rival?: Reading | undefined;
}

const SAME_POSITION = 0.6;
const CLOSE_SCORE = 0.12;
const MOST_TRIED = 6;

/** The value that the document prints where the example printed its label. */
export function predict(target: Target, site: Site, overlay: Overlay): Prediction | undefined {
  const { pattern } = site;
  const { sheet, frame, taken } = overlay;
  const free = ({ context }: Match) => !taken?.has(context.place.row);
  let matches = captionedMatches(pattern, sheet, frame).filter(free);
  if (!matches.some((match) => isSupported(site, match))) {
    matches = [...matches, ...positionedMatches(pattern, sheet, frame).filter(free)].sort((a, b) => b.score - a.score);
  }
  let best: Prediction | undefined;
  let tried = 0;
  for (const match of matches) {
    const supported = isSupported(site, match);
    if (best && !threatens(site, match, best)) continue;
    const reading = readMatch(target, site, match, overlay);
    if (!reading || (best && sameValue(reading.value, best.value))) continue;
    if (++tried > MOST_TRIED) break;
    if ((best || match.score < 0.85) && belongsElsewhere(site, match, overlay)) continue;
    if (best) return { ...best, rival: reading };
    best = { ...reading, score: match.score, supported, caption: match.caption };
  }
  return best;
}

function isSupported({ pattern }: Site, { caption, position, context }: Match): boolean {
  if (!pattern.left && !pattern.above) return position >= SAME_POSITION;
  if (caption < SAME_CAPTION) return false;
  if (!pattern.left || !pattern.above || captionLikeness(pattern.context.left, context.left) >= SAME_CAPTION)
    return true;
  // Only the text above agrees. In a column of pairs that is the value of the line before, and no caption.
  const { box, leftCell, aboveCell } = pattern.context;
  return position >= SAME_POSITION && box[0] - (leftCell?.box[2] ?? 0) > 3 * (box[1] - (aboveCell?.box[3] ?? 0));
}

/** Any second amount under the same caption is a threat, such as the tax at another rate. */
function threatens({ pattern }: Site, match: Match, best: Prediction): boolean {
  const sameLine = match.context.place.row === best.place.row && match.context.place.cell === best.place.cell;
  if (sameLine) return false;
  if (pattern.kind === "number" && pattern.left && match.caption >= 0.6 && match.score > 0.4) return true;
  return match.caption >= best.caption - 0.1 && match.score > best.score - CLOSE_SCORE;
}

function readMatch(target: Target, site: Site, { context }: Match, overlay: Overlay): Reading | undefined {
  const { sheet, example, conventions } = overlay;
  if (isTyped(target.kind) || !site.extent) return readAt(sheet, target, context.place, conventions, site.factor);
  const { place, doubt } = stretchFrom(sheet, site.pattern, site.extent, context, example);
  const startsCaption =
    context.place.start === context.cell.start && (isPair(context.cell) || endsWithColon(context.cell));
  if (
    startsCaption &&
    /[:：#]/.test(place.text + (context.cell.row.cells[context.cell.index + 1]?.text[0] ?? "")) &&
    !/[:：#]/.test(site.pattern.context.place.text)
  )
    return undefined;
  const reading = readAt(sheet, target, place, conventions);
  const twin = cellsByText(example).get(comparableText(place.text));
  const fixed = target.kind === "text" && twin && !twin.some(overlay.isValue) && /\p{L}/u.test(place.text);
  const changed =
    /\d/.test(site.pattern.context.place.text) &&
    !/\p{L}{3} \p{L}/u.test(site.pattern.context.place.text) &&
    !/\d/.test(place.text);
  const odd = changed ? "The example has digits here." : undefined;
  return (
    reading && {
      ...reading,
      doubt:
        doubt ??
        odd ??
        (fixed && !site.pattern.left ? "The example prints this text too, and not as this value." : undefined),
    }
  );
}

const cellsByText = memoize(({ rows }: Sheet) => {
  const cells = rows.slice(0, 400).flatMap((row) => row.cells);
  return new Map(cells.map((cell) => [comparableText(cell.text), cell.words]));
});

/** Whether, looking back from the document, another place of the example is a clearly better counterpart. */
function belongsElsewhere({ pattern }: Site, { context }: Match, { example, sheet, frame }: Overlay): boolean {
  const back = inverse(frame);
  const seen = patternOf(sheet, pattern.kind, context, () => false);
  const own = compare(seen, pattern.context, example, back);
  const matches =
    seen.left || seen.above ? captionedMatches(seen, example, back) : positionedMatches(seen, example, back);
  return matches.some(
    (other) =>
      other.context.cell !== pattern.context.cell &&
      (other.caption >= SAME_CAPTION || !(seen.left || seen.above)) &&
      other.score > own.score + (own.caption >= SAME_CAPTION ? 0.05 : 0),
  );
}
