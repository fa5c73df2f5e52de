const PIECE = /[A-Za-z]{1,6}|\d{1,3}|[\n\t]+|[^\sA-Za-z\d]/g;

/** About what a page image costs. */
export const IMAGE_TOKENS = 1500;

/** An estimate that needs no tokenizer, for planning what fits and what it will cost. */
export function estimateTokens(text: string): number {
  return text.match(PIECE)?.length ?? 0;
}

/** A count that no real tokenizer stays far below, for noticing a server that dropped part of a prompt. */
export function fewestTokens(text: string): number {
  return Math.min(text.length / 4, text.match(/\p{L}+|\d{1,4}|[^\s\p{L}\d]+/gu)?.length ?? 0);
}
