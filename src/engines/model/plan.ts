import { ExtractError } from "../../errors.ts";
import { type Piece, unitsOf } from "./piece.ts";
import type { Prompter, Shot } from "./prompter.ts";
import { splitPiece } from "./split.ts";

export interface Call {
  piece: Piece;
  shots: Shot[];
}

export interface Room {
  /** Tokens for a request and its reply together. */
  window: number;
  /** The most example documents. */
  shots: number;
}

/** Parts smaller than this say too little to be worth a call. */
const SMALLEST_PART_TOKENS = 100;

/** The calls that fit a piece into the window: first by leaving out examples, and only then by splitting. */
export function planCalls(prompter: Prompter, piece: Piece, { window, shots }: Room): Call[] {
  const free = window - prompter.baseTokens;
  const cost = unitsOf(piece).reduce((sum, unit) => sum + prompter.costOf(unit), 0);
  if (cost <= free) return [{ piece, shots: prompter.chooseShots(piece, shots, free - cost) }];
  if (free < SMALLEST_PART_TOKENS || piece.end - piece.start < 2) {
    throw new ExtractError(
      "context_exceeded",
      "Not even the instructions and a few lines fit the model's context. " +
        "Raise --context-tokens or the server's context, or shorten the schema.",
    );
  }
  // Every part pays for the examples again.
  const shared = prompter.chooseShots(piece, Math.min(shots, 1), free / 3);
  const capacity = shared.reduce((left, shot) => left - shot.tokens, free);
  return splitPiece(piece, capacity, prompter.costOf).map((part) => ({ piece: part, shots: shared }));
}
