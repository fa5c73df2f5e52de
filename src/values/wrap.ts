import type { Box, Document } from "../document/document.ts";
import { lineTokens, type Token } from "./tokens.ts";

/** Lines of other columns that may lie between two lines of one wrapped text. */
const LINES_BETWEEN = 3;
/** Lines that a footer and a repeated header may take up at a page break. */
const PAGE_MARGIN_LINES = 10;
/** In points. */
const ALIGNMENT = 2;

/** The tokens with which a text can go on after `token`: beside it, or where its column or paragraph wraps. */
export function continuations(document: Document, token: Token): Token[] {
  const { next, line, word } = token;
  const found = next ? [next] : [];
  const endsCell = next?.word.cell !== word.cell;
  // A number close behind may be the next column, set too tight to make a cell of its own.
  if (!endsCell && (next?.word === word || !/^\d/.test(next?.key ?? ""))) return found;

  const lines = lineTokens(document);
  const column = cellBox(document, token);
  const paragraph = lines[line.row + 1]?.[0];
  if (!next && paragraph) found.push(paragraph);

  let columnEnded = false;
  for (let row = line.row + 1; row <= line.row + 2 * PAGE_MARGIN_LINES; row++) {
    const tokens = lines[row] ?? [];
    const below = tokens[0]?.line;
    if (!below) continue;
    const reachable =
      below.page === line.page
        ? !columnEnded && row - line.row <= LINES_BETWEEN + 1
        : below.line < PAGE_MARGIN_LINES && row - below.line - line.row <= PAGE_MARGIN_LINES;
    if (!reachable) continue;
    const starts = tokens.filter((candidate, index) => startsUnder(document, column, candidate, tokens[index - 1]));
    found.push(...starts);
    columnEnded ||= starts.length > 0;
  }
  return found;
}

function startsUnder(document: Document, column: Box, token: Token, previous: Token | undefined): boolean {
  if (previous?.word === token.word) return false;
  if (previous?.word.cell === token.word.cell) return Math.abs(token.word.word.box[0] - column[0]) <= ALIGNMENT;
  const [left, , right] = cellBox(document, token);
  return left < column[2] && column[0] < right;
}

function cellBox(document: Document, { line, word }: Token): Box {
  return document.pages[line.page - 1]?.lines[line.line]?.cells[word.cell]?.box ?? word.word.box;
}
