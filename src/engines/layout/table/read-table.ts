import type { Conventions } from "../../../values/conventions.ts";
import { addTo } from "../../../values/memo.ts";
import type { Place } from "../../../values/place.ts";
import { isTyped, type Reading, readAt, sameValue } from "../printed.ts";
import { bestOf, cellAt, overlap, type Row } from "../sheet.ts";
import type { Target } from "../target.ts";
import type { Overlay } from "../values/predict.ts";
import { type Candidate, mainSlots, survey } from "./find-rows.ts";
import { textPiece, typedPiece } from "./grid.ts";
import { columnText, seedOf } from "./row-text.ts";
import type { Slot } from "./slot.ts";
import type { Table } from "./table.ts";
import type { Piece, Wrapping } from "./wrapping.ts";

export interface Item {
  row: Row;
  values: Map<Target, Reading>;
  /** Why the line may be no row at all. */
  doubt?: string | undefined;
  /** Fields that may be printed and were not read. */
  missing: Target[];
}

export interface ListReading {
  items: Item[];
  /** Lines that look like rows and were not used. */
  unused: Row[];
  /** Whether the list's header or heading was found. */
  headed: boolean;
}

export function readTable(table: Table, targets: Target[], overlay: Overlay): ListReading {
  const { example, sheet, frame, conventions } = overlay;
  const size = example.rows[table.first]?.size ?? 1;
  const { candidates, strays, body, headed, closed } = survey(table, sheet, frame, size, conventions);
  const main = mainSlots(table, size);
  const textSlots = table.slots.filter(({ target }) => !isTyped(target.kind));
  const seedsOf = (candidate: Candidate) => {
    const claimed = isTyped(main[0]?.target.kind ?? "text") ? [...candidate.pieces.values()] : [];
    return new Map(textSlots.map((slot) => [slot, seedOf(slot, candidate, body, claimed)]));
  };
  const unused = [...strays];
  const rows: (Candidate & { seeds: Map<Slot, Piece | undefined>; doubt?: string | undefined })[] = [];
  const lastComplete = candidates.findLast(({ complete }) => complete)?.row.index ?? -1;
  const plain = !isTyped(main[0]?.target.kind ?? "text");
  for (const candidate of candidates) {
    const { row, pieces, complete, grid } = candidate;
    const seeds = seedsOf(candidate);
    const previous = rows.at(-1);
    const drop = previous?.row.page === row.page ? row.y - previous.row.y : 0;
    const gap = row.y - (sheet.rows[row.index - 1]?.y ?? 0);
    const usual = (table.pitch ?? 2 * size) * frame.scale;
    const apart = drop > 0 && gap > 1.4 * usual;
    if (plain) {
      const [slot] = main;
      const [seed, lastSeed] = slot ? [seeds.get(slot), previous?.seeds.get(slot)] : [];
      if (apart && !slot?.caption && !slot?.prefix) {
        if (closed) unused.push(row);
        if (!closed || !complete) break;
        continue;
      }
      if (!complete || (slot?.prefix && seed && !slot.prefix.test(seed.cell.text))) continue;
      const wrapping = slot && table.wrapping.get(slot);
      if (
        main.length === 1 &&
        !slot?.prefix &&
        !slot?.caption &&
        wrapping &&
        seed &&
        lastSeed &&
        gap < 0.9 * usual &&
        table.pitch
      )
        continue;
      const mayWrap =
        main.length === 1 &&
        !slot?.prefix &&
        !slot?.caption &&
        seed &&
        lastSeed &&
        gap < 1.55 * row.size &&
        (lastSeed.place.text.length > 45 ||
          (/^\p{Ll}/u.test(seed.place.text) && !/^\p{Ll}/u.test(lastSeed.place.text)));
      rows.push({ ...candidate, seeds, doubt: mayWrap ? "This line may carry on the one before it." : undefined });
      continue;
    }
    const hasText = textSlots.every((slot) => seeds.get(slot) || !(slot.always && slot.target.required));
    const someText = textSlots.length === 0 || textSlots.some((slot) => seeds.get(slot));
    const hasNeeded = main.every((slot) => pieces.has(slot) || !slot.target.required);
    const inLine = textSlots.every((slot) => {
      const [seed, left] = [seeds.get(slot), grid.slots.get(slot)?.left];
      return !seed || left === undefined || Math.abs(seed.place.box[0] - left) < row.size;
    });
    const firm = complete && pieces.size > 1;
    if (hasText && hasNeeded && (firm || (someText && inLine))) {
      const trailing = complete
        ? apart
        : row.index > lastComplete && (apart || closesInColumn(table, textSlots, overlay));
      const doubt = candidate.late || (!firm && trailing) ? "This line may be no row of the list." : undefined;
      rows.push({ ...candidate, seeds, doubt });
    } else if (looksLikeRow(candidate, someText && (inLine || row.index < lastComplete))) unused.push(row);
  }

  const items = rows.map(({ row, doubt }): Item => ({ row, doubt, values: new Map(), missing: [] }));
  const claimed = new Map<number, Place[]>();
  const put = (item: Item | undefined, slot: Slot, place: Place, doubt?: string) => {
    const reading = readAt(sheet, slot.target, place, conventions, slot.factor);
    if (reading) item?.values.set(slot.target, { ...reading, doubt: doubt ?? reading.doubt });
    else item?.missing.push(slot.target);
  };
  for (const slot of table.slots.filter(({ target }) => isTyped(target.kind))) {
    rows.forEach((row, index) => {
      const place = main.includes(slot) ? row.pieces.get(slot) : offLinePiece(slot, rows, index, body);
      if (!place) return;
      put(items[index], slot, place);
      addTo(claimed, place.row, place);
    });
  }
  for (const slot of textSlots) {
    const taken = new Map(claimed);
    for (const { seeds } of textSlots.length > 1 ? rows : []) {
      for (const [other, seed] of seeds) {
        if (seed && other !== slot) taken.set(seed.place.row, [...(taken.get(seed.place.row) ?? []), seed.place]);
      }
    }
    const wrapping = table.wrapping.get(slot) as Wrapping;
    const { texts, loose } = columnText(
      slot,
      wrapping,
      rows,
      rows.map(({ seeds }) => seeds.get(slot)),
      body,
      taken,
    );
    texts.forEach((text, index) => {
      if (text)
        put(
          items[index],
          slot,
          text.place,
          text.sure ? undefined : "A line next to this text may be part of it, or a note.",
        );
    });
    const aloneIsRow =
      table.slots.every((other) => other === slot || !other.target.required) && wrapping.notes.length === 0;
    const pitch = (table.pitch ?? Infinity) * frame.scale;
    for (const {
      cell: { row },
    } of aloneIsRow ? loose : []) {
      const gap = row.y - (sheet.rows[row.index - 1]?.y ?? 0);
      const within = row.index > (rows[0]?.row.index ?? 0) - 2 && row.index <= (rows.at(-1)?.row.index ?? 0) + 1;
      if (within && row.cells.length === 1 && Math.abs(gap - pitch) < 0.1 * pitch) unused.push(row);
    }
  }
  rows.forEach((row, index) => audit(table, targets, row, items[index] as Item, conventions));
  checkRivals(table, rows, items, conventions);
  const used = new Set(items.flatMap(({ values }) => [...values.values()].map(({ place }) => place.row)));
  return { items, unused: unused.filter(({ index }) => !used.has(index)), headed };
}

/** Whether the lines after the list start in its text column, so that a new one of them looks like a row. */
function closesInColumn(table: Table, textSlots: Slot[], { example }: Overlay): boolean {
  const next = example.rows
    .slice(table.last + 1, table.last + 6)
    .find((row) => row.cells.length > 1 && /\d/.test(row.line.text));
  return !next || textSlots.some(({ span }) => next.cells.some(({ box }) => Math.abs(box[0] - span[0]) < next.size));
}

function looksLikeRow({ pieces, row }: Candidate, hasText: boolean): boolean {
  const printed = [...pieces].filter(([slot, { text }]) => !slot.decimals || /[.,]\d/.test(text));
  return pieces.size > 1 || (printed.length > 0 && (hasText || row.cells.length > 2));
}

/** A value that is set higher or lower than the rest of its row. */
function offLinePiece(slot: Slot, rows: Candidate[], index: number, body: ReadonlySet<number>): Place | undefined {
  const { row, grid, pieces } = rows[index] as Candidate;
  const moved = grid.slots.get(slot) as Slot;
  const from = moved.dy < 0 ? Math.max(row.index - 12, (rows[index - 1]?.row.index ?? -1) + 1) : row.index;
  const to = moved.dy < 0 ? row.index + 1 : Math.min(row.index + 12, rows[index + 1]?.row.index ?? Infinity);
  const lines = grid.sheet.rows.slice(Math.max(0, from), to).filter((line) => body.has(line.index));
  const found = lines
    .flatMap((line) => typedPiece(grid, moved, line, false) ?? [])
    .filter((place) => ![...pieces.values()].includes(place));
  return bestOf(found, (place) => -Math.abs(cellAt(grid.sheet, place).row.y - row.y - moved.dy));
}

/** Notes the fields that a row lacks although something stands in their place. */
function audit(table: Table, targets: Target[], { row, grid }: Candidate, item: Item, _conventions: Conventions): void {
  const read = [...item.values.values()].map(({ place }) => place);
  const spare = row.cells.filter(
    (cell) =>
      /[\p{L}\p{N}]/u.test(cell.text) &&
      !read.some((place) => place.words.some((word) => cell.words.some(({ box }) => box === word.box))),
  );
  for (const target of targets.filter((one) => !item.values.has(one) && !item.missing.includes(one))) {
    const slot = table.slots.find((one) => one.target === target);
    const span = slot && grid.slots.get(slot)?.span;
    const known = [...grid.columns.slice(0, grid.slots.size + table.others.length)];
    const occupied = span
      ? spare.some(({ box }) => overlap(box, span) > 0)
      : spare.some(({ box }) => !known.some((column) => overlap(column, box) > 0));
    const offLine = slot?.always && Math.abs(slot.dy) > 0.3 * row.size;
    const unreadable = target.kind === "none" || table.unprinted.includes(target);
    if (target.required || occupied || offLine || unreadable || (slot?.always && grid.sheet.scanned))
      item.missing.push(target);
  }
}

/** Where the example had equal values in two columns, a document that tells them apart leaves the choice open. */
function checkRivals(table: Table, rows: Candidate[], items: Item[], conventions: Conventions): void {
  for (const rival of table.rivals) {
    const readings = rows.map(({ row, grid }) => {
      const moved = grid.slots.get(rival) as Slot;
      const place = isTyped(rival.target.kind) ? typedPiece(grid, moved, row) : textPiece(grid, moved, row, [], true);
      return place && readAt(grid.sheet, rival.target, place, conventions, rival.factor);
    });
    const countsRows = readings.every((reading, index) => reading?.value === index + 1 && reading.place.cell === 0);
    readings.forEach((other, index) => {
      const own = items[index]?.values.get(rival.target);
      if (countsRows || !own || !other || sameValue(own.value, other.value)) return;
      own.doubt = `It may be ${other.place.text}: the example has equal values in both columns. Label a document where they differ.`;
    });
  }
}
