import { joinPlaces, type Place } from "../../../values/place.ts";
import { bestOf, cellAt, overlap, type Row } from "../sheet.ts";
import type { Candidate } from "./find-rows.ts";
import { type Grid, textPiece } from "./grid.ts";
import type { Slot } from "./slot.ts";
import { isParagraph, judge, type Piece, stepBetween, type Wrapping } from "./wrapping.ts";

export interface RowText {
  place: Place;
  sure: boolean;
}

export interface ColumnText {
  /** For each row. */
  texts: (RowText | undefined)[];
  /** The lines of the column that went to no row. */
  loose: Piece[];
}

const REACH = 14;

/** The line of a slot's text that stands where the example has it. */
export function seedOf(
  slot: Slot,
  { row, grid }: Candidate,
  body: ReadonlySet<number>,
  claimed: readonly Place[],
): Piece | undefined {
  const moved = grid.slots.get(slot) as Slot;
  const y = row.y + moved.dy;
  const lines = grid.sheet.rows.slice(Math.max(0, row.index - REACH), row.index + REACH);
  // A captioned line may have been pushed down by a text that wrapped.
  const reach = (moved.caption ? 4 : 0.85) * row.size;
  const near = lines.filter((line) => line.page === row.page && Math.abs(line.y - y) < reach && body.has(line.index));
  const sided = near.filter(
    (line) => !moved.caption || Math.abs(moved.dy) < row.size / 2 || (line.y - row.y) * moved.dy > 0,
  );
  const pieces = sided.flatMap((line) => pieceAt(grid, moved, line, claimed, true) ?? []);
  return bestOf(pieces, ({ cell }) => -Math.abs(cell.row.y - y + 0.1 * row.size));
}

/** Grows each row's seed over the lines that it wraps to. `claimed` has the places of other slots, by line. */
export function columnText(
  slot: Slot,
  wrapping: Wrapping,
  rows: Candidate[],
  seeds: (Piece | undefined)[],
  body: ReadonlySet<number>,
  claimed: ReadonlyMap<number, Place[]>,
): ColumnText {
  const own = rows.flatMap((row, item) => (seeds[item] ? [{ ...row, item, lines: [seeds[item]], sure: true }] : []));
  const sheet = rows[0]?.grid.sheet;
  if (!sheet) return { texts: [], loose: [] };
  const { scanned } = sheet;
  const between = (grid: Grid, from: number, to: number) =>
    sheet.rows.slice(Math.max(0, from), to).flatMap((line) => {
      const places = claimed.get(line.index) ?? [];
      const moved = grid.slots.get(slot) as Slot;
      const isOthers = places.some(({ box }) => overlap(box, moved.span) > 0);
      return (body.has(line.index) && !isOthers && pieceAt(grid, moved, line, places, false)) || [];
    });
  const lineOf = (index: number) => own[index]?.lines.at(-1)?.cell.row.index;
  const gaps = own.map(({ grid }, index) =>
    between(grid, (lineOf(index - 1) ?? (lineOf(0) ?? 0) - REACH) + 1, lineOf(index) ?? 0),
  );
  const end = lineOf(own.length - 1) ?? 0;
  gaps.push(own[0] ? between((own.at(-1) ?? own[0]).grid, end + 1, end + 2 * REACH) : []);

  const width = ({ place, cell }: Piece) => (place.box[2] - place.box[0]) / cell.size;
  const widest = own.reduce((most, { lines }) => Math.max(most, ...lines.map(width)), wrapping.widest);
  const tight = (a: Piece | undefined, b: Piece | undefined) =>
    a && b && a.cell.row.page === b.cell.row.page && isParagraph(stepBetween(a, b), wrapping, scanned);
  const offLine = own.some(
    ({ lines: [seed], row, grid }) =>
      seed && Math.abs(seed.cell.row.y - row.y - (grid.slots.get(slot)?.dy ?? 0)) > 0.35 * row.size,
  );
  const firstSeed = own[0]?.lines[0];
  const lead = gaps[0]?.at(-1);
  const startsAbove = lead && firstSeed && tight(lead, firstSeed) && width(lead) > 0.7 * widest;
  const align = wrapping.align ?? (slot.dy < -3 ? "bottom" : offLine ? "middle" : undefined);

  const loose: Piece[] = [];
  let owed = 0;
  gaps.forEach((gap, index) => {
    const [previous, next] = [own[index - 1], own[index]];
    const [last, seed] = [previous?.lines.at(-1), next?.lines[0]];
    // The lines that hang together with the next row's seed.
    let split = gap.length;
    while (align !== "top" && split > 0 && tight(gap[split - 1], gap[split] ?? seed)) split--;
    if (split === 0 && last && seed && tight(last, gap[0]))
      split = splitRun([last, ...gap, seed], align ?? (startsAbove ? "bottom" : "top"), owed);
    if (previous && last) {
      const room = roomOf(previous.grid, slot, last);
      let taken = 0;
      for (let above = last; taken < split; taken++) {
        const below = gap[taken] as Piece;
        const limits = {
          widest,
          room,
          scanned,
          isLast:
            taken === split - 1 ||
            (!tight(below, gap[taken + 1]) && !(stepBetween(below, gap[taken + 1] as Piece).drop < 1.6)),
        };
        const overleaf = below.cell.row.page !== above.cell.row.page;
        const verdict = overleaf
          ? { joins: Boolean(seed) && width(above) > 0.8 * widest && taken === 0 && split === 1, sure: !seed }
          : taken < owed && tight(above, below)
            ? { joins: true, sure: true }
            : judge(above, below, wrapping, limits);
        previous.sure &&= verdict.sure || (overleaf && !verdict.joins);
        if (!verdict.joins) break;
        previous.lines.push(below);
        above = below;
      }
      loose.push(...gap.slice(taken, split));
    } else loose.push(...gap.slice(0, split));
    owed = 0;
    if (!next || !seed) return;
    const raised = gap.slice(split);
    const verdicts = raised.map((above, at) =>
      judge(above, raised[at + 1] ?? seed, wrapping, {
        widest,
        room: roomOf(next.grid, slot, seed),
        scanned,
        isLast: false,
      }),
    );
    const from = align ? 0 : verdicts.findLastIndex(({ joins }) => !joins) + 1;
    next.sure &&= align === "middle" || verdicts.every(({ sure }) => sure);
    next.lines.unshift(...raised.slice(from));
    if (align === "middle" && next.lines[0]) {
      const rise = next.row.y - next.lines[0].cell.row.y;
      owed =
        raised.length +
        (rise > (raised.length + 0.25) * 1.2 * seed.cell.size || seed.cell.row.y < next.row.y - 0.3 * seed.cell.size
          ? 1
          : 0);
    }
  });
  const texts: (RowText | undefined)[] = rows.map(() => undefined);
  for (const {
    item,
    lines: [first, ...rest],
    sure,
  } of own) {
    if (first)
      texts[item] = {
        place: joinPlaces(
          first.place,
          rest.map(({ place }) => place),
        ),
        sure,
      };
  }
  return { texts, loose };
}

/** How many of the lines between two seeds, all set close, go to the first. */
function splitRun(run: Piece[], align: string, owed: number): number {
  const drops = run.slice(1).map((piece, index) => piece.cell.row.y - (run[index]?.cell.row.y ?? 0));
  const widest = Math.max(...drops);
  if (widest > 1.12 * Math.min(...drops)) return drops.lastIndexOf(widest);
  return align === "top" ? run.length - 2 : align === "middle" ? Math.min(owed, run.length - 2) : 0;
}

/** The space from a text's start to the next column, in units of its size. */
function roomOf(grid: Grid, slot: Slot, { place, cell }: Piece): number {
  const { span } = grid.slots.get(slot) as Slot;
  const sameLine = [...grid.slots.values()]
    .filter(({ dy }) => Math.abs(dy - slot.dy * grid.scale) > 1.5 * cell.size)
    .map((other) => other.span);
  const right = grid.columns.filter((other) => other[0] >= span[2] && !sameLine.includes(other)).map(([left]) => left);
  const margin = (grid.sheet.document.pages[cell.row.page - 1]?.width ?? 0) * 0.9;
  const left = Math.min(place.box[0], span[0]);
  return (Math.min(margin, ...right) - left) / cell.size;
}

function pieceAt(grid: Grid, slot: Slot, line: Row, claimed: readonly Place[], first: boolean): Piece | undefined {
  const place = textPiece(grid, slot, line, claimed, first);
  return place && { place, cell: cellAt(grid.sheet, place) };
}
