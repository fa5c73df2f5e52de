import type { Box } from "../../../document/document.ts";
import type { Place } from "../../../values/place.ts";
import { FIGURE, hasWords, namesField } from "../caption.ts";
import { isTyped, type Occurrence } from "../printed.ts";
import { bestOf, type Cell, cellAt, median, overlap, type Row, type Sheet, stack } from "../sheet.ts";
import { isPresent, type Target, valueAt } from "../target.ts";
import { type Header, learnHeader } from "./header.ts";
import { placeRows, type Track } from "./place-rows.ts";
import { type Slot, slotOf } from "./slot.ts";
import { learnWrapping, type Wrapping } from "./wrapping.ts";

/** How an example prints one list. */
export interface Table {
  slots: Slot[];
  /** Other columns that held the same values in the example. */
  rivals: Slot[];
  /** Labelled in the example, yet not printed in its rows. */
  unprinted: Target[];
  /** The columns that the schema does not ask for. */
  others: Box[];
  header: Header | undefined;
  /** The line over the header, where the example has the same header over another list. */
  title: string | undefined;
  wrapping: Map<Slot, Wrapping>;
  /** The least distance between two rows. */
  pitch: number | undefined;
  /** How the lines right after the list begin, and how all lines outside it do. */
  closers: Set<string>;
  outside: Set<string>;
  /** Its first and last line. */
  first: number;
  last: number;
  /** Each value's place, with the value. */
  values: { occurrence: Occurrence; value: unknown }[];
}

const CLOSERS = 10;

export function learnTable(
  sheet: Sheet,
  targets: Target[],
  items: unknown[],
  taken: ReadonlySet<number>,
): Table | undefined {
  const options = placeRows(sheet, targets, items, taken);
  const all = options.flat(2).flatMap((one) => one?.place ?? []);
  if (all.length === 0) return undefined;
  const top = all.reduce((least, { row }) => Math.min(least, row), Infinity);
  const header = learnHeader(
    sheet,
    top,
    options.flatMap((tracks) => tracks.map(spanOf)),
  );
  const { chosen, rivals } = assign(targets, options, header);
  const lines = mainLines(sheet, chosen, items.length);
  const placed = lines.filter((line) => line !== undefined);
  if (placed.length < 0.6 * items.length || new Set(placed).size < placed.length) return undefined;

  const tracks = new Map([...chosen].map(([target, track]) => [slotOf(sheet, target, track, lines), track]));
  const slots = [...tracks.keys()];
  const values = [...chosen].flatMap(([target, track]) =>
    track.flatMap((occurrence, item) => (occurrence ? [{ occurrence, value: valueAt(items[item], target.keys) }] : [])),
  );
  const places = values.map(({ occurrence }) => occurrence.place);
  const first = places.reduce((least, { row }) => Math.min(least, row), Infinity);
  const last = places.reduce((most, place) => Math.max(most, lastRowOf(sheet, place)), 0);
  const gaps = placed
    .slice(1)
    .flatMap((line, index) => (line.page === placed[index]?.page ? [line.y - placed[index].y] : []));
  const valueRows = new Set(places.map(({ row }) => row));
  const inside = new Set(
    sheet.rows
      .slice(first, last + 1)
      .filter((row) => !valueRows.has(row.index))
      .map(signature),
  );
  const after = linesAfter(sheet, last, slots)
    .map(signature)
    .filter((key) => !inside.has(key));
  const outside = [...sheet.rows.slice(0, first), ...sheet.rows.slice(last + 1)].map(signature);
  const repeated =
    header &&
    sheet.rows.some(
      (row) => (row.index < header.main.index || row.index > last) && row.line.text === header.main.line.text,
    );
  const titleRow = repeated ? sheet.rows[Math.min(...header.cells.map(({ row }) => row.index)) - 1] : undefined;
  return {
    slots,
    rivals: rivals.map(([target, track]) => slotOf(sheet, target, track, lines)),
    unprinted: targets.filter((target) =>
      items.some((item, index) => isPresent(valueAt(item, target.keys)) && !chosen.get(target)?.[index]),
    ),
    others: otherColumns(placed, slots),
    header,
    title: titleRow && signature(titleRow),
    wrapping: new Map(
      [...tracks].flatMap(([slot, track]) =>
        isTyped(slot.target.kind) ? [] : [[slot, learnWrapping(sheet, track, lines, places, last)] as const],
      ),
    ),
    pitch: gaps.length > 0 ? gaps.reduce((a, b) => Math.min(a, b)) : undefined,
    closers: new Set(after.filter(Boolean)),
    outside: new Set(outside.filter(Boolean)),
    first,
    last,
    values,
  };
}

/** How a line begins, in fixed words. */
export function signature({ cells }: Row): string {
  const words = cells.find(({ fixed }) => hasWords(fixed))?.fixed.filter((word) => word !== FIGURE) ?? [];
  return words.slice(0, 4).join(" ");
}

export function titleOver(header: Header | undefined, span: Box): string[] {
  const cells = header?.columnar ? header.cells.filter(({ box, size }) => overlap(box, span) > -size) : [];
  return cells.flatMap(({ fixed }) => fixed).reverse();
}

/** Gives each field its own column. Where equal values leave a choice, the header decides, else the schema's order. */
function assign(targets: Target[], options: Track[][], header: Header | undefined) {
  const chosen = new Map<Target, Track>();
  const rivals: [Target, Track][] = [];
  const same = (a: Track, b: Track) => a.some((one, item) => one && one.place === b[item]?.place);
  const named = (target: Target, track: Track) => {
    const title = titleOver(header, spanOf(track));
    const abbreviated = title.some((word) => word.length > 2 && target.name.some((part) => abbreviates(word, part)));
    return Math.max(namesField(title, target.name), abbreviated ? 0.6 : 0);
  };
  const entries = targets.map((target, index) => ({ target, tracks: options[index] ?? [] }));
  const urgency = ({ target, tracks }: (typeof entries)[number]) =>
    tracks.length === 1 ? 2 : Math.max(0, ...tracks.map((track) => named(target, track)));
  const settled: Track[] = [];
  for (const { target, tracks } of entries.toSorted((a, b) => urgency(b) - urgency(a))) {
    const free = tracks.filter((track) => ![...chosen.values()].some((other) => same(track, other)));
    const track = bestOf(free.length > 0 ? free : tracks, (one) => named(target, one) - (countsRows(one) ? 0.1 : 0));
    if (!track) continue;
    chosen.set(target, track);
    const open = tracks.filter((other) => other !== track && !settled.some((one) => same(one, other)));
    if (open.length === 0 || open.every((other) => named(target, other) < named(target, track))) settled.push(track);
    else rivals.push(...open.map((other): [Target, Track] => [target, other]));
  }
  return {
    chosen: new Map(targets.flatMap((target) => (chosen.has(target) ? [[target, chosen.get(target) as Track]] : []))),
    rivals,
  };
}

/** `qty` for quantity. */
function abbreviates(short: string, word: string): boolean {
  return short[0] === word[0] && new RegExp([...short].join(".*")).test(word);
}

/** A first column of 1, 2, 3 is the position. */
function countsRows(track: Track): boolean {
  return track.every((one, item) => one?.place.cell === 0 && Number.parseInt(one.place.text, 10) === item + 1);
}

/** For each item, the line with most of its numbers and dates. */
function mainLines(sheet: Sheet, chosen: Map<Target, Track>, count: number): (Row | undefined)[] {
  const typed = [...chosen].filter(([{ kind }]) => isTyped(kind)).map(([, track]) => track);
  const all = [...chosen.values()];
  const company = (track: Track, among: Track[]) =>
    among.flatMap((other) => other.filter((one, item) => one && one.place.row === track[item]?.place.row)).length;
  const order = (typed.length > 0 ? typed : all)
    .map((track) => ({
      track,
      rank: 10 * track.filter(Boolean).length + company(track, typed) + company(track, all) / 2,
    }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ track }) => track);
  return Array.from({ length: count }, (_, item) => {
    const row = [...order, ...all].find((track) => track[item])?.[item]?.place.row;
    return row === undefined ? undefined : sheet.rows[row];
  });
}

function otherColumns(lines: Row[], slots: Slot[]): Box[] {
  const others: Box[] = [];
  for (const { box } of lines.flatMap(({ cells }) => cells)) {
    if (slots.some(({ span }) => overlap(span, box) > 0)) continue;
    const known = others.find((span) => overlap(span, box) > 0);
    if (known) [known[0], known[2]] = [Math.min(known[0], box[0]), Math.max(known[2], box[2])];
    else others.push([...box]);
  }
  return others;
}

/** Leaves out the notes that hang on the last row. */
function linesAfter(sheet: Sheet, last: number, slots: Slot[]): Row[] {
  const rows = sheet.rows.slice(last + 1, last + 1 + CLOSERS);
  const typed = slots.filter(({ target }) => isTyped(target.kind));
  const hasAmount = (cell: Cell) =>
    cell.fixed.includes(FIGURE) && cell.fixed.length <= 2 && typed.some(({ span }) => overlap(span, cell.box) > 0);
  const end = rows.findIndex((row) => {
    const gap = row.y - (sheet.rows[row.index - 1]?.y ?? 0);
    return typed.length === 0 || gap < 0 || gap > 1.7 * row.size || row.cells.some(hasAmount);
  });
  return end < 0 ? [] : rows.slice(end);
}

function lastRowOf(sheet: Sheet, place: Place): number {
  const last = place.words.at(-1)?.box;
  const cell = cellAt(sheet, place);
  if (cell.words.some(({ box }) => box === last)) return place.row;
  return stack(sheet, cell, 1, 12).find(({ words }) => words.some(({ box }) => box === last))?.row.index ?? place.row;
}

function spanOf(track: Track): Box {
  const boxes = track.flatMap((one) => (one ? [one.place.box] : []));
  return [median(boxes.map((box) => box[0])), 0, median(boxes.map((box) => box[2])), 0];
}
