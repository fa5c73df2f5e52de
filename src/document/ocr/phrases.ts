import { intersects, unionBox } from "../box.ts";
import type { Box } from "../document.ts";
import { type Bitmap, crop, WHITE } from "./bitmap.ts";
import { type Blob, heightOf } from "./blobs.ts";

/** Letters in a row with no column gap between them, and their dots, commas and accents. */
export interface Phrase {
  box: Box;
  blobs: Blob[];
  baseline: number;
  /** The height of its capitals and digits. */
  capHeight: number;
}

/** All in letter heights. */
const SMALLEST_LETTER = 0.4;
const LARGEST_LETTER = 6;
const COLUMN_GAP = 1.6;

/** Finds the text on a clean, level page. Tesseract's own search loses lone digits and mixes up offset columns. */
export function findPhrases(blobs: readonly Blob[], letterHeight: number): Phrase[] {
  const ink = blobs
    .filter((blob) => heightOf(blob) <= LARGEST_LETTER * letterHeight)
    .sort((a, b) => a.box[0] - b.box[0]);
  const isLetter = (blob: Blob) => heightOf(blob) >= SMALLEST_LETTER * letterHeight;
  const chains = chain(ink.filter(isLetter)).map(phraseOf);
  // A lone comma or piece of a broken letter is as tall as small print, so it may have started a chain.
  const phrases: Phrase[] = [];
  for (const phrase of chains.sort((a, b) => b.blobs.length - a.blobs.length)) {
    const host =
      phrase.blobs.length <= 3 &&
      hostOf(
        phrase.box,
        phrases.filter((other) => heightOf(phrase) < 0.75 * other.capHeight),
      );
    if (host) adopt(host, phrase.blobs);
    else phrases.push(phrase);
  }
  for (const mark of ink.filter((blob) => !isLetter(blob) && blob.area > (0.07 * letterHeight) ** 2)) {
    const host = hostOf(mark.box, phrases);
    if (host) adopt(host, [mark]);
  }
  return phrases.sort((a, b) => a.baseline - b.baseline);
}

/** The phrase on white with a margin, without the ink of the phrases that reach into its box. */
export function cutOut(page: Bitmap, phrase: Phrase, phrases: readonly Phrase[], margin: number): Bitmap {
  const [left, top, right, bottom] = phrase.box;
  const halo = 2;
  const area: Box = [
    Math.max(0, left - halo),
    Math.max(0, top - halo),
    Math.min(page.width, right + halo),
    Math.min(page.height, bottom + halo),
  ];
  const part = crop(page, area, margin - halo);
  const intruders = phrases.filter((other) => other !== phrase && intersects(other.box, area));
  for (const span of intruders.flatMap((other) => other.blobs.flatMap((blob) => blob.spans))) {
    if (!intersects([span.left, span.y, span.right, span.y + 1], area)) continue;
    const origin = (span.y - area[1] + margin - halo) * part.width - area[0] + margin - halo;
    part.pixels.fill(WHITE, origin + Math.max(span.left, area[0]), origin + Math.min(span.right, area[2]));
  }
  return part;
}

/** Left to right, each letter continues the chain whose last letters it is most level with. */
function chain(letters: Blob[]): Blob[][] {
  const chains: { blobs: Blob[]; end: Box }[] = [];
  let open = [...chains];
  for (const letter of letters) {
    const [left, top, , bottom] = letter.box;
    open = open.filter(({ end }) => left - end[2] < 2 * COLUMN_GAP * (end[3] - end[1]));
    let [best, bestFit] = [undefined as (typeof chains)[number] | undefined, 0];
    for (const candidate of open) {
      const { end } = candidate;
      const [low, high] = [Math.min(bottom - top, end[3] - end[1]), Math.max(bottom - top, end[3] - end[1])];
      const overlap = Math.min(bottom, end[3]) - Math.max(top, end[1]);
      const tooTall = bottom - top > 2.2 * (end[3] - end[1]) && candidate.blobs.length > 1;
      if (overlap < 0.55 * low || tooTall || left - end[2] > COLUMN_GAP * Math.min(high, 1.5 * low)) continue;
      if (overlap / high > Math.max(0.28, bestFit)) [best, bestFit] = [candidate, overlap / high];
    }
    if (best) {
      best.blobs.push(letter);
      best.end = unionBox(best.blobs.slice(-3).map((blob) => blob.box));
    } else {
      chains.push({ blobs: [letter], end: letter.box });
      open.push(...chains.slice(-1));
    }
  }
  return chains.map(({ blobs }) => blobs);
}

function phraseOf(blobs: Blob[]): Phrase {
  const bottoms = blobs.map((blob) => blob.box[3]).sort((a, b) => a - b);
  const baseline = bottoms[Math.floor((bottoms.length - 1) * 0.45)] ?? 0;
  const heights = blobs
    .map((blob) => Math.min(heightOf(blob), Math.max(1, baseline - blob.box[1])))
    .sort((a, b) => a - b);
  const capHeight = heights[Math.ceil((heights.length - 1) * 0.85)] ?? 0;
  return { box: unionBox(blobs.map((blob) => blob.box)), blobs, baseline, capHeight };
}

/** The nearest phrase that a small mark can belong to. */
function hostOf([left, top, right, bottom]: Box, phrases: Phrase[]): Phrase | undefined {
  const middle = (top + bottom) / 2;
  let [best, bestDistance] = [undefined as Phrase | undefined, Number.POSITIVE_INFINITY];
  for (const phrase of phrases) {
    const { box, baseline, capHeight } = phrase;
    const beside = Math.max(0, box[0] - right, left - box[2]) / capHeight;
    const off = Math.abs(middle - (baseline - 0.55 * capHeight)) / capHeight;
    if (beside > 1 || off > 0.82 || right - left > 3 * capHeight) continue;
    if (off + beside < bestDistance) [best, bestDistance] = [phrase, off + beside];
  }
  return best;
}

function adopt(phrase: Phrase, blobs: Blob[]): void {
  phrase.blobs.push(...blobs);
  phrase.box = unionBox([phrase.box, ...blobs.map((blob) => blob.box)]);
}
