import { type Bitmap, INK, WHITE } from "./bitmap.ts";
import { type Blob, heightOf, widthOf } from "./blobs.ts";

/** All in letter heights. */
const LEVEL_LENGTH = 2.5;
const UPRIGHT_LENGTH = 1.6;
const THICKNESS = 0.4;

/** Whether the blob is a rule, a frame, a grid or an underlined word, and not a large letter. */
export function holdsRules(blob: Blob, letterHeight: number): boolean {
  const [width, height] = [widthOf(blob), heightOf(blob)];
  if (height > UPRIGHT_LENGTH * letterHeight && height > 12 * width) return true;
  if (width < LEVEL_LENGTH * letterHeight) return false;
  return width > 2.5 * height || blob.area < 0.2 * width * height;
}

/** Rubs out the long, thin strokes of the blob, in place, but not where a letter crosses them. */
export function eraseRules({ width, pixels }: Bitmap, { spans }: Blob, letterHeight: number): void {
  const isInk = (at: number) => (pixels[at] ?? WHITE) < INK;
  const reach = (from: number, step: number, limit: number) => {
    let length = 0;
    while (length < limit && isInk(from + (length + 1) * step)) length++;
    return length;
  };
  const extent = (at: number, step: number, limit: number) => 1 + reach(at, step, limit) + reach(at, -step, limit);
  const [thick, tall] = [THICKNESS * letterHeight, UPRIGHT_LENGTH * letterHeight];
  const erased: number[] = [];
  for (const { y, left, right } of spans) {
    const isLong = right - left >= LEVEL_LENGTH * letterHeight;
    if (!isLong && right - left > thick) continue;
    for (let at = y * width + left; at < y * width + right; at++) {
      const height = extent(at, width, tall);
      if (height >= tall || (isLong && height <= thick)) erased.push(at);
    }
  }
  // With its soft edge, which would stay as a faint or broken line.
  for (const at of erased)
    for (const row of [at - width, at, at + width]) pixels.fill(WHITE, Math.max(0, row - 1), Math.max(0, row + 2));
}
