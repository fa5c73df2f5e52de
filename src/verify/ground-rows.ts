import type { Document } from "../document/document.ts";
import type { Issue } from "../issue.ts";
import { addTo } from "../values/memo.ts";
import { firstIndex, type Place, textLines } from "../values/place.ts";
import { printedNumbers } from "../values/printed.ts";
import type { Item } from "./ground-claims.ts";
import { keyOf, type Placement, sharesColumn } from "./ground-placement.ts";
import type { Claim } from "./ground-value.ts";

interface Value {
  claim: Claim;
  place: Place;
  row: Row;
}

interface Row {
  path: string;
  values: Value[];
  /** The line with most of the values. */
  home: number;
}

interface Table {
  document: Document;
  /** By home line. */
  rows: Row[];
  byKey: Map<string, Value[]>;
  byPlace: Map<Place, Value[]>;
  /** The keys that most items have on their home line. */
  inline: Set<string>;
}

/** A value this many lines from the rest of its item is lost, where other items have it in line. */
const FAR = 4;

/** Items whose values come from several rows of the page, and items that repeat another's row. */
export function rowIssues(items: Item[], placement: Placement, document: Document): Issue[] {
  const rows = items.map((item) => rowOf(item, placement)).filter(({ values }) => values.length > 1);
  const table = tableOf(rows, document);
  return rows.flatMap((row): Issue[] => {
    const twin = twinOf(row, table);
    if (twin) {
      const message = `This item repeats ${twin.path}, but the document prints that row once.`;
      return [{ code: "row_mismatch", path: row.path, message }];
    }
    return row.values
      .filter((value) => value.place.row !== row.home && isStray(value, table))
      .map(({ claim, place }) => ({
        code: "row_mismatch",
        path: claim.path,
        message: `${JSON.stringify(claim.value)} is printed on page ${place.page}, but not in the row of this item's other values.`,
      }));
  });
}

function rowOf({ path, claims }: Item, placement: Placement): Row {
  const row: Row = { path, values: [], home: 0 };
  for (const claim of claims) {
    const place = placement.get(claim);
    // A currency is often printed once, in the table's heading.
    if (place && claim.kind !== "currency") row.values.push({ claim, place, row });
  }
  let most = 0;
  for (const { place } of row.values) {
    const count = row.values.filter((other) => other.place.row === place.row).length;
    if (count > most) [most, row.home] = [count, place.row];
  }
  return row;
}

function tableOf(rows: Row[], document: Document): Table {
  const byKey = new Map<string, Value[]>();
  const byPlace = new Map<Place, Value[]>();
  for (const value of rows.flatMap(({ values }) => values)) {
    addTo(byKey, keyOf(value.claim), value);
    addTo(byPlace, value.place, value);
  }
  const inline = new Set<string>();
  for (const [key, values] of byKey) {
    if (2 * values.filter(({ place, row }) => place.row === row.home).length >= values.length) inline.add(key);
  }
  return { document, rows: rows.toSorted((a, b) => a.home - b.home), byKey, byPlace, inline };
}

function twinOf(row: Row, { byPlace }: Table): Row | undefined {
  const users = row.values.map(({ place }) => byPlace.get(place) ?? []);
  const fewest = users.reduce((a, b) => (b.length < a.length ? b : a));
  const twin = fewest.find((user) =>
    row.values.every(({ place }) => user.row.values.some((value) => value.place === place)),
  )?.row;
  return twin === row || twin?.values.length !== row.values.length ? undefined : twin;
}

function isStray(value: Value, table: Table): boolean {
  const { claim, place, row } = value;
  const inline = table.inline.has(keyOf(claim));
  if (isShared(value, table) || runsOn(value, table)) return false;
  if (crossesAnotherRow(value, table)) return true;
  if (inline && Math.abs(place.row - row.home) >= FAR) return true;
  return (inline || table.rows.length === 1) && claim.kind === "number" && hasRival(value, table);
}

function crossesAnotherRow({ place, row }: Value, { rows }: Table): boolean {
  const [from, to] = place.row < row.home ? [place.row, row.home - 1] : [row.home + 1, place.row];
  return (rows[firstIndex(rows, ({ home }) => home >= from)]?.home ?? Infinity) <= to;
}

/** Printed once for several items: a heading, a note for them all, or a cell that later rows leave blank. */
function isShared({ claim, place, row }: Value, table: Table): boolean {
  const users = table.byPlace.get(place) ?? [];
  if (users.length < 2) return false;
  const firstHome = users[0]?.row.home ?? 0;
  if (!table.inline.has(keyOf(claim)) && place.row !== firstHome) {
    return place.row < firstHome || users.length === table.rows.length;
  }
  const above = claim.kind !== "number" && place.row <= firstHome && place.row < row.home;
  const homeWords = textLines(table.document)[row.home]?.words ?? [];
  return above && !homeWords.some(({ word }) => word.box[0] < place.box[2] && place.box[0] < word.box[2]);
}

/** In running text an item may end on the line where the next begins. */
function runsOn({ place, row }: Value, { document, rows, byPlace }: Table): boolean {
  const isProse = (line: number): boolean => !textLines(document)[line]?.text.includes("\t");
  const step = place.row - row.home;
  if (Math.abs(step) !== 1 || !isProse(place.row) || !isProse(row.home) || byPlace.get(place)?.length !== 1)
    return false;
  const neighbours = rows.slice(
    firstIndex(rows, ({ home }) => home >= place.row),
    firstIndex(rows, ({ home }) => home > place.row),
  );
  const others = neighbours.flatMap(({ values }) => values).filter((other) => other.place.row === place.row);
  return others.length > 0 && others.every((other) => (other.place.start - place.start) * step > 0);
}

/** The item's own line has another number in that very column, which the item does not use. */
function hasRival({ place, row }: Value, { document }: Table): boolean {
  const numbers = printedNumbers(document);
  const own = new Set(row.values.flatMap((value) => value.place.words));
  const onHomeLine = numbers.slice(
    firstIndex(numbers, (number) => number.row >= row.home),
    firstIndex(numbers, (number) => number.row > row.home),
  );
  return onHomeLine.some(
    (number) => !number.embedded && sharesColumn(number, place) && !number.words.some((word) => own.has(word)),
  );
}
