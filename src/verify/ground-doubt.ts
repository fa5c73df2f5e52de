import type { Word } from "../document/document.ts";
import type { Place } from "../values/place.ts";
import type { PrintedNumber } from "../values/printed.ts";

/** OCR words below this are misread too often to book. */
const LEAST_CONFIDENCE = 0.8;

export function isConfident({ words }: Place): boolean {
  return words.every(({ confidence = 1 }) => confidence >= LEAST_CONFIDENCE);
}

/** The `1 234,56` around a `234,56`. */
export function wholeAround(place: Place): Place | undefined {
  return (place as Partial<PrintedNumber>).partOf;
}

/** A piece of `2 150,00` is a number of its own only if other values account for the rest, as a quantity would. */
export function isLonePiece(place: Place, usedWords: ReadonlySet<Word>): boolean {
  return wholeAround(place)?.words.some((word) => !usedWords.has(word)) ?? false;
}
