import { joinPlaces, type Place } from "../../../values/place.ts";
import { captionLikeness, fixedWords, sameWord } from "../caption.ts";
import { type Cell, misalignment, placeIn, type Sheet, stack } from "../sheet.ts";
import { type Context, captionLeftOf, endsWithColon, isPair } from "./context.ts";
import type { Pattern } from "./match.ts";

/** Where a labelled text ends, in its line and in the block of lines that it starts. */
export interface Extent {
  /** What follows it in its last cell. */
  rest: string;
  words: number;
  /** The kind of each line of the block, and how many of them are the value. */
  block: string[];
  lines: number;
  /** How the cell after the block begins. */
  next: string | undefined;
  /** Whether text stands right above it in the same column, with no caption of its own. */
  underText: boolean;
}

export interface Stretch {
  place: Place;
  doubt?: string | undefined;
}

const MOST_LINES = 12;
/** In line heights. */
const LINE_PITCH = 1.75;
/** In characters. A shorter line did not wrap. */
const FULL_LINE = 20;
const UNCLEAR_END = "The text may have more or fewer lines than were read.";

export function extentOf(sheet: Sheet, pattern: Pattern): Extent {
  const { place, cell } = pattern.context;
  const holds = (other: Cell) => other.words.some(({ box }) => place.words.some((word) => word.box === box));
  const under = stack(sheet, cell, 1, MOST_LINES);
  const own = [cell, ...under.filter(holds)];
  const last = own.at(-1) ?? cell;
  const lastWord = last.words.find(({ box }) => box === place.words.at(-1)?.box);
  const end =
    last === cell && place.start + place.text.length <= cell.end ? place.start + place.text.length : lastWord?.end;
  const block = [...own, ...linesFrom(sheet, pattern, last, 1)];
  return {
    rest: last.row.line.text.slice(end ?? last.end, last.end),
    words: place.text.split(" ").length,
    block: block.map(kindOfLine),
    lines: own.length,
    next: under[block.length - 1]?.words[0]?.key,
    underText: linesFrom(sheet, pattern, cell, -1).length > 0,
  };
}

/** The text that starts at `context` and ends as the example's did. */
export function stretchFrom(sheet: Sheet, pattern: Pattern, extent: Extent, context: Context, example: Sheet): Stretch {
  const { cell, place } = context;
  const isCode = extent.words === 1 && /\d/.test(pattern.context.place.text);
  const first = cutLine(cell, place.start, extent, isCode, example);
  if (isCode || first.place.start + first.place.text.length < cell.end) return first;

  const below = linesFrom(sheet, pattern, cell, 1);
  const stop = below.findIndex(({ words }) => extent.next && words[0]?.key === extent.next);
  const block = [cell, ...(stop < 0 ? below : below.slice(0, stop))];
  const { lines, sure } = lineCount(block, extent);
  const rest = block.slice(1, lines).map((line) => cutLine(line, line.start, extent, false, example).place);
  // A caption may be set against the middle or the last line of its text.
  const beside = pattern.left && !extent.underText && context.leftCell !== cell;
  const above = beside ? linesFrom(sheet, pattern, cell, -1, context.leftCell).reverse() : [];
  const [head = first.place, ...tail] = [...above.map((line) => placeIn(line)), first.place, ...rest];
  const doubt = sure && above.length === 0 ? undefined : UNCLEAR_END;
  return { place: joinPlaces(head, tail), doubt: lines === 1 ? (first.doubt ?? doubt) : doubt };
}

function cutLine(cell: Cell, start: number, { rest, words }: Extent, isCode: boolean, example: Sheet): Stretch {
  const text = cell.row.line.text.slice(start, cell.end);
  const upTo = (length: number, doubt?: string): Stretch => {
    const kept = text.slice(0, length).trimEnd();
    return { place: placeIn(cell, start, start + (kept.length || text.length)), doubt };
  };
  const [, mark = "", next = ""] = /^(\s*[^\p{L}\p{N}\s]*\s*)(\S*)/u.exec(rest) ?? [];
  if (rest === "" || (next === "" && !text.endsWith(mark))) {
    const caption = captionWithin(text, example);
    if (caption) return upTo(caption);
    const longer = isCode && text.includes(" ");
    return upTo(text.length, longer ? "The example has a single word here." : undefined);
  }
  if (next === "") return upTo(text.length - mark.length);
  const [key] = fixedWords(next);
  const parts = [...text.matchAll(/\S+/g)];
  const follower = parts.find(
    ({ 0: word, index }) => index > 0 && key && /\D/.test(key) && sameWord(key, fixedWords(word)[0] ?? ""),
  );
  if (follower)
    return upTo(text.slice(0, follower.index).endsWith(mark) ? follower.index - mark.length : follower.index);
  if (mark.trim() !== "") {
    const marks = text.split(mark).length - 1;
    const asMany = marks === rest.split(mark).length - 1;
    if (marks > 0) return upTo(text.indexOf(mark, 1), asMany ? undefined : "It is not clear where the text ends.");
  }
  if (isCode) return upTo(parts[0]?.[0].length ?? 0);
  const caption = captionWithin(text, example);
  if (caption) return upTo(caption);
  const trailing = rest.trim().split(" ").length;
  const figure = /\d/.test(next)
    ? parts.findLast(({ 0: word }, index) => /\d/.test(word) && index === parts.length - trailing)
    : undefined;
  const end = figure?.index ?? (parts.length > words + 3 ? parts[words]?.index : undefined);
  return upTo(end ?? text.length, "It is not clear where the text ends.");
}

/** Where the next caption starts, in a cell that has run into it. */
function captionWithin(text: string, example: Sheet): number | undefined {
  if (!/[:：]/.test(text)) return undefined;
  for (const { 0: word, index } of text.matchAll(/(?<= )\S+/g)) {
    const caption = fixedWords(/^[^:：]*[:：]/.exec(text.slice(index))?.[0] ?? "");
    const cells = (example.words.get(fixedWords(word)[0] ?? "") ?? []).map(({ cell }) => cell);
    if (cells.some(({ fixed }) => captionLikeness(caption, fixed.slice(0, caption.length)) === 1)) return index;
  }
  return undefined;
}

function lineCount(block: Cell[], { block: known, lines }: Extent): { lines: number; sure: boolean } {
  const [first, second] = block;
  if (!first || !second) return { lines: 1, sure: true };
  const kinds = block.map(kindOfLine);
  const follower = known[lines];
  const widest = Math.max(...block.map(({ text }) => text.length));
  const wraps = first.text.length >= FULL_LINE && first.text.length + (second.words[0]?.text.length ?? 0) >= widest;
  if (follower === undefined) return { lines: block.length, sure: lines > 1 };
  const next = kinds.indexOf(follower, 1);
  if (lines > 1) {
    const telling = !known.slice(1, lines).includes(follower) && next > 0;
    if (telling) return { lines: next, sure: next === lines || next === 1 || wraps };
    return { lines: Math.max(1, block.length - known.length + lines), sure: block.length === known.length };
  }
  if (kinds[1] !== "words") return { lines: 1, sure: true };
  const longer = block.length > known.length;
  if (follower === "words") return { lines: wraps && longer ? 2 : 1, sure: !(wraps && longer) };
  const leadsIn = second.text.length > 1.5 * first.text.length;
  if (next > 1 && (wraps || (leadsIn && longer))) return { lines: next, sure: false };
  return { lines: 1, sure: !longer && !wraps };
}

/** The cells that carry a text on, up or down: close, in line, of one size and with no caption of their own. */
function linesFrom(sheet: Sheet, pattern: Pattern, from: Cell, step: 1 | -1, ownCaption?: Cell): Cell[] {
  const caption = ownCaption ?? captionLeftOf(sheet, from, from.start).leftCell;
  const found: Cell[] = [];
  let last = from;
  for (const cell of stack(sheet, from, step, MOST_LINES)) {
    const inLine =
      misalignment(cell.box, last.box) < 0.6 * cell.size ||
      from.words.some(({ box }) => Math.abs(box[0] - cell.box[0]) < 1);
    const sameType = Math.abs(Math.log(cell.size / last.size)) < (sheet.scanned ? 0.25 : 0.04);
    const close = Math.abs(cell.row.y - last.row.y) < LINE_PITCH * last.size;
    if (!inLine || !sameType || !close || isPair(cell) || endsWithColon(cell)) break;
    const beside = captionLeftOf(sheet, cell, cell.start).leftCell;
    if (pattern.left && beside && beside !== caption && (!caption || beside.box[2] > caption.box[0])) break;
    found.push(cell);
    last = cell;
  }
  return found;
}

function kindOfLine({ text }: Cell): string {
  if (/@|www\.|:\/\//.test(text)) return "link";
  if (!/\d/.test(text)) return "words";
  return /\p{L}{2}/u.test(text) ? "mixed" : "digits";
}
