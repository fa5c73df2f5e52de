import { type Bitmap, histogram, WHITE } from "./bitmap.ts";
import type { Blob } from "./blobs.ts";

/** How much darker print is than a stamp or watermark that it can be told from. */
const CONTRAST = 50;
/** In pixels. Thinner strokes are grey only from their soft edges. */
const STROKE = 5;

/** Whether a large blob is grey or coloured ink that has swallowed black letters. */
export function liesOverPrint(bitmap: Bitmap, blob: Blob): boolean {
  if (blob.area < STROKE * blob.spans.length) return false;
  const darkest = shadeOf(bitmap, blob) - CONTRAST;
  return blob.spans.some(({ y, left, right }) =>
    rowOf(bitmap, y, left, right).some((level) => level < darkest - CONTRAST / 2),
  );
}

/** Turns the blob's own shade white, in place, and leaves what is darker. */
export function eraseLighterInk(bitmap: Bitmap, blob: Blob): void {
  const paper = shadeOf(bitmap, blob) - CONTRAST / 3;
  for (const { y, left, right } of blob.spans) {
    const row = rowOf(bitmap, y, left, right);
    row.set(row.map((level) => Math.min(WHITE, (level * WHITE) / paper)));
  }
}

/** The level that most of the blob's ink has. */
export function shadeOf(bitmap: Bitmap, { spans }: Blob): number {
  const counts = new Uint32Array(256);
  for (const { y, left, right } of spans) histogram(rowOf(bitmap, y, left, right), counts);
  const near = counts.map((_, level) =>
    counts.subarray(Math.max(0, level - 6), level + 7).reduce((sum, count) => sum + count),
  );
  return near.indexOf(Math.max(...near));
}

function rowOf({ width, pixels }: Bitmap, y: number, left: number, right: number): Uint8Array {
  return pixels.subarray(y * width + left, y * width + right);
}
