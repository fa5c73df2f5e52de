import type { Canvas } from "@napi-rs/canvas";
import { intersects, multiply } from "../box.ts";
import type { Page } from "../document.ts";
import { boxOfRun, type PageRun, pageLines } from "../layout/page-lines.ts";
import { withAccents } from "./accents.ts";
import { bitmapOf } from "./bitmap.ts";
import { findBlobs, letterBlobs, letterHeight } from "./blobs.ts";
import { type LevelPage, levelPage } from "./level-page.ts";
import { cutOut } from "./phrases.ts";
import { readPhrase } from "./read-phrase.ts";
import { textAngle } from "./skew.ts";
import type { OcrWord, Recognize } from "./tesseract.ts";
import { whiten } from "./whiten.ts";

/** In pixels. */
export const MAX_SIDE = 3600;
const DPI = 250;
/** Fewer marks than this are dust or punch holes. */
const MIN_LETTERS = 3;
/** The height of capitals, in font sizes. */
const CAP_HEIGHT = 0.72;
/** Text on its head scores well below this mean confidence. */
const READABLE = 0.6;

/** The pixels a point at which to render a PDF page for OCR. */
export function scanScale(width: number, height: number): number {
  return Math.min(DPI / 72, MAX_SIDE / Math.max(width, height));
}

/** Fills `page` with the words in its picture. `known` is its usable text layer, which OCR does not replace. */
export async function readScan(picture: Canvas, page: Page, known: PageRun[], ocrLang = "eng"): Promise<Page> {
  const scan = bitmapOf(picture);
  whiten(scan);
  const blobs = findBlobs(scan);
  const letters = letterBlobs(blobs);
  if (letters.length < MIN_LETTERS) {
    const hasPicture = blobs.some((blob) => blob.area > scan.pixels.length / 20);
    return hasPicture && page.lines.length === 0 ? { ...page, source: "unread" } : page;
  }
  const height = letterHeight(letters);
  const angle = textAngle(letters, height);
  const { withTesseract } = await import("./tesseract.ts");
  const found = await withTesseract(ocrLang, async (recognize) => {
    let level = levelPage(scan, angle, height);
    const legibility = await sample(level, recognize);
    if (legibility < READABLE) {
      const turned = levelPage(scan, angle > 45 ? angle - 180 : angle + 180, height);
      if ((await sample(turned, recognize)) > legibility + 0.1) level = turned;
    }
    return readRuns(level, page.width / scan.width, ocrLang === "eng", recognize);
  });
  const taken = known.map(boxOfRun);
  const added = found.filter((run) => !taken.some((box) => intersects(box, boxOfRun({ ...run, size: run.size / 2 }))));
  if (added.length === 0) return page.lines.length > 0 ? page : { ...page, source: "unread" };
  return { ...page, lines: pageLines([...known, ...added]), source: "ocr" };
}

/** The mean confidence in a few of the longer phrases. */
async function sample({ bitmap, phrases }: LevelPage, recognize: Recognize): Promise<number> {
  const fitting = phrases.toSorted((a, b) => Math.abs(a.blobs.length - 16) - Math.abs(b.blobs.length - 16));
  const words: OcrWord[] = [];
  for (const phrase of fitting.slice(0, 5))
    words.push(...(await recognize(cutOut(bitmap, phrase, phrases, 10), false)));
  return words.reduce((sum, word) => sum + word.confidence, 0) / Math.max(1, words.length);
}

async function readRuns(level: LevelPage, points: number, english: boolean, recognize: Recognize): Promise<PageRun[]> {
  const [a, b, c, d, e, f] = multiply([points, 0, 0, points, 0, 0], level.toScan);
  const scale = Math.hypot(a, b);
  const runs: PageRun[] = [];
  for (const phrase of level.phrases) {
    const { baseline, capHeight } = phrase;
    const words = await readPhrase(level.bitmap, phrase, level.phrases, recognize);
    if (isNoise(words)) continue;
    for (const word of words) {
      const { text, box, confidence } = english ? withAccents(word, phrase) : word;
      const [x, y] = [a * box[0] + c * baseline + e, b * box[0] + d * baseline + f];
      const [length, size] = [(box[2] - box[0]) * scale, (capHeight / CAP_HEIGHT) * scale];
      if (text !== "|") runs.push({ text, x, y, length, size, angle: level.angle, confidence });
    }
  }
  return runs;
}

/** Creases, logos and torn edges read as a few doubtful letters. Doubtful figures are kept, to be flagged. */
function isNoise(words: OcrWord[]): boolean {
  return words.every(
    ({ text, confidence }) => !/[\p{L}\d]/u.test(text) || (confidence < 0.5 && !/\d|\p{L}{4}/u.test(text)),
  );
}
