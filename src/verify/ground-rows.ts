import type { Document } from "../document/document.ts";
import type { Issue } from "../issue.ts";
import { firstIndex, type Place } from "../values/place.ts";
import type { Item } from "./ground-claims.ts";
import { quote } from "./ground-missing.ts";
import { keyOf, type Placement, sharesColumn } from "./ground-placement.ts";
import { isShared, isStray } from "./ground-stray.ts";
import { hasColumns, type Row, spareNumbers, type Table, tableOf, type Value } from "./ground-table.ts";

/** How many items before and after one show where its columns are. */
const PEERS_EACH_SIDE = 2;
/** In points. */
const ALIGNMENT = 1.5;

/** Items whose values are all printed, but not as one row of their own. */
export function rowIssues(items: Item[], placement: Placement, document: Document): Issue[] {
  const table = tableOf(items, placement, document);
  const order = new Map(table.rows.map((row, index) => [row, index]));
  const firstWith = new Map<string, Row>();
  return table.rows.flatMap((row): Issue[] => {
    const content = row.values.map(({ claim }) => claim.value).join("\n");
    const twin = firstWith.get(content);
    if (!twin) firstWith.set(content, row);
    if (twin && row.values.some((value) => isBorrowed(value, table))) {
      const message = `This item repeats ${twin.path}, but the document has no row left for it.`;
      return [{ code: "row_mismatch", path: row.path, message }];
    }
    return row.values.flatMap((value) => {
      const fault = faultOf(value, table, order);
      return fault
        ? [{ code: "row_mismatch", path: value.claim.path, message: `${quote(value.claim.value)} ${fault}.` }]
        : [];
    });
  });
}

function faultOf(value: Value, table: Table, order: Map<Row, number>): string | undefined {
  if (isStray(value, table)) return `is printed on page ${value.place.page}, but not in this item's row`;
  if (value.claim.kind !== "number") return undefined;
  const expected = numberInUsualColumn(value, table, order);
  if (expected) return `is in another column than in the other rows. In theirs, this row has ${quote(expected.text)}`;
  const double = doubleUse(value);
  return double && `is printed once in this row, and is also given as ${double.claim.path}`;
}

/** An earlier item has the same place, and it is no heading. */
function isBorrowed(value: Value, table: Table): boolean {
  return table.byPlace.get(value.place)?.[0]?.row !== value.row && !isShared(value, table);
}

/** The unused number that this row has in the column where its neighbours all have the value. */
function numberInUsualColumn(value: Value, table: Table, order: Map<Row, number>): Place | undefined {
  const { claim, place, row } = value;
  const sameKey = table.byKey.get(keyOf(claim)) ?? [];
  const own = firstIndex(sameKey, (other) => (order.get(other.row) ?? 0) >= (order.get(row) ?? 0));
  const peers = sameKey
    .slice(Math.max(0, own - PEERS_EACH_SIDE), own + PEERS_EACH_SIDE + 1)
    .filter((peer) => peer !== value);
  if (peers.length === 0 || peers.some((peer) => sharesColumn(peer.place, place))) return undefined;
  const lines = new Set([row.home, ...peers.map((peer) => row.home + peer.place.row - peer.row.home)]);
  return [...lines]
    .filter((line) => hasColumns(table, line) || hasColumns(table, row.home))
    .flatMap((line) => spareNumbers(table, row, line))
    .filter((spare) => !table.byPlace.has(spare) && spare.readings.every((reading) => reading.value !== claim.value))
    .find(
      // Of a debit and a credit column, the idle one may show a zero.
      (spare) => spare.readings[0]?.value !== 0 && peers.every((peer) => isAligned(spare, peer.place)),
    );
}

function isAligned(a: Place, b: Place): boolean {
  const [left, right] = [a.box[0] - b.box[0], a.box[2] - b.box[2]];
  return (
    sharesColumn(a, b) &&
    (Math.min(Math.abs(left), Math.abs(right), Math.abs(left + right) / 2) <= ALIGNMENT || a.cell === b.cell)
  );
}

/** One printed price serves as both price and amount, but only for a quantity of one, or none. */
function doubleUse(value: Value): Value | undefined {
  const numbers = value.row.values.filter(({ claim }) => claim.kind === "number");
  const rest = numbers.filter(({ place }) => place !== value.place);
  if (rest.length === 0 || rest.some(({ claim }) => Math.abs(Number(claim.value)) === 1)) return undefined;
  const first = numbers.find(({ place }) => place === value.place);
  return first === value || rest.length > 1 ? undefined : first;
}
