import { median } from "../layout/run.ts";
import { type Bitmap, WHITE } from "./bitmap.ts";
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

/** The usual level in the middle of the blob's strokes. */
export function shadeOf({ width, pixels }: Bitmap, { spans }: Blob): number {
  return median(spans.map(({ y, left, right }) => pixels[y * width + ((left + right) >> 1)] ?? 0)) ?? 0;
}

function rowOf({ width, pixels }: Bitmap, y: number, left: number, right: number): Uint8Array {
  return pixels.subarray(y * width + left, y * width + right);
}
