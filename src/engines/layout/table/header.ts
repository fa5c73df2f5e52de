import type { Box } from "../../../document/document.ts";
import { FIGURE, hasWords, sameWord } from "../caption.ts";
import { carry, type Frame } from "../frame.ts";
import { bestOf, type Cell, overlap, type Row, type Sheet, type Word } from "../sheet.ts";

/** The lines that head a list in an example. */
export interface Header {
  main: Row;
  /** Of all its lines. */
  cells: Cell[];
  /** It names the columns, and is no mere heading. */
  columnar: boolean;
}

/** A header as found in a document. */
export interface FoundHeader {
  /** The index of its last row. */
  end: number;
  cells: Cell[];
  /** Carries a column of the example to this document, where the columns may have other widths. */
  move(span: Box): Frame;
}

const HEADER_REACH = 7;

export function learnHeader(sheet: Sheet, firstRow: number, spans: Box[]): Header | undefined {
  const above = sheet.rows.slice(Math.max(0, firstRow - HEADER_REACH), firstRow).reverse();
  const columns = spans.filter((span, index) => !spans.slice(0, index).some((other) => overlap(span, other) > 0));
  const covered = (row: Row) =>
    columns.filter((span) => row.cells.some((cell) => isTitle(cell) && overlap(cell.box, span) > -2 * cell.size))
      .length;
  const titled = above.filter(
    (row) => row.cells.every((cell) => !cell.fixed.includes(FIGURE) || isTitle(cell)) && row.cells.length > 1,
  );
  const main = bestOf(titled, (row) => covered(row) - 0.2 * (firstRow - row.index));
  if (main && columns.length > 1 && covered(main) >= Math.max(2, 0.6 * columns.length)) {
    const lines = [main];
    for (const step of [-1, 1]) {
      for (
        let last = main, row = sheet.rows[main.index + step];
        row && row.index < firstRow;
        row = sheet.rows[row.index + step]
      ) {
        if (Math.abs(row.y - last.y) > 1.4 * row.size || row.cells.some(({ fixed }) => fixed.includes(FIGURE))) break;
        lines.push(row);
        last = row;
      }
    }
    return { main, cells: lines.flatMap(({ cells }) => cells), columnar: true };
  }
  const heading = above
    .flatMap(({ cells }) => cells)
    .find((cell) => hasWords(cell.fixed) && spans.some((span) => overlap(cell.box, span) > -4 * cell.size));
  return heading && { main: heading.row, cells: [heading], columnar: false };
}

/** The header, if `row` is its main line. */
export function headerAt(header: Header, sheet: Sheet, row: Row, frame: Frame): FoundHeader | undefined {
  const own = wordsOf(header.columnar ? header.main.cells : header.cells);
  const seen = wordsOf(row.cells);
  const hits = own.filter((word) => seen.some(({ key }) => sameWord(key, word.key))).length;
  if (hits < Math.max(header.columnar ? 2 : 1, (header.columnar ? 0.5 : 0.9) * own.length)) return undefined;
  if (
    header.columnar
      ? hits < 0.4 * seen.length
      : !row.cells.some(
          ({ words }) =>
            wordsOf([{ words } as Cell]).length <= own.length + 1 && words.some(({ key }) => key === own[0]?.key),
        )
  )
    return undefined;

  const known = wordsOf(header.cells);
  const isHeaderLine = (other: Row | undefined): other is Row => {
    const words = other?.page === row.page ? other.cells.flatMap((cell) => cell.words) : [];
    return (
      header.columnar &&
      words.length > 0 &&
      words.filter(({ key }) => known.some((word) => word.key === key)).length > 0.6 * words.length
    );
  };
  let [start, end] = [row.index, row.index];
  while (isHeaderLine(sheet.rows[start - 1])) start--;
  while (isHeaderLine(sheet.rows[end + 1])) end++;
  const cells = sheet.rows.slice(start, end + 1).flatMap((line) => line.cells);
  const twins = wordsOf(cells);
  const pairs = known.flatMap((word) => {
    const [expected] = carry(word.box, frame);
    const twin = bestOf(
      twins.filter(({ key }) => sameWord(key, word.key)),
      ({ box }) => -Math.abs(box[0] - expected),
    );
    return twin ? [{ word, dx: twin.box[0] - word.box[0] * frame.scale }] : [];
  });
  const move = (span: Box): Frame => {
    const over = bestOf(pairs, ({ word }) => overlap(word.box, span));
    const applies = over && header.columnar && overlap(over.word.box, span) > -3 * row.size;
    return applies ? { ...frame, dx: over.dx } : frame;
  };
  return { end, cells: header.columnar ? cells : [], move };
}

function isTitle({ fixed }: Cell): boolean {
  return hasWords(fixed) && fixed.at(-1) !== FIGURE && fixed[0] !== FIGURE && fixed.length <= 8;
}

function wordsOf(cells: Cell[]): Word[] {
  return cells.flatMap(({ words }) => words.filter(({ key }) => key));
}
