import { type Matrix, multiply, rotation, transformBox } from "../box.ts";
import { type Bitmap, warp } from "./bitmap.ts";
import { clean } from "./clean.ts";
import { findPhrases, type Phrase } from "./phrases.ts";

/** A scan turned level and cleaned, with the text that it holds. */
export interface LevelPage {
  bitmap: Bitmap;
  phrases: Phrase[];
  /** The direction of the text in the scan, in degrees clockwise. */
  angle: number;
  /** From this bitmap's pixels to the scan's. */
  toScan: Matrix;
}

/** In pixels. Tesseract reads letters of about this height best. */
const LETTER_HEIGHT = 25;
const MAX_SIDE = 4500;

export function levelPage(scan: Bitmap, angle: number, letterHeight: number): LevelPage {
  const wanted = Math.min(LETTER_HEIGHT / letterHeight, MAX_SIDE / Math.max(scan.width, scan.height));
  const scale = Math.abs(Math.log(wanted)) < 0.2 ? 1 : wanted;
  const turn = multiply([scale, 0, 0, scale, 0, 0], rotation(-angle));
  const [left, top, right, bottom] = transformBox([0, 0, scan.width, scan.height], turn);
  const bitmap =
    scale === 1 && angle === 0
      ? { ...scan, pixels: scan.pixels.slice() }
      : warp(scan, multiply([1, 0, 0, 1, -left, -top], turn), right - left, bottom - top);
  const phrases = findPhrases(clean(bitmap, letterHeight * scale), letterHeight * scale);
  const toScan = multiply(rotation(angle), [1 / scale, 0, 0, 1 / scale, left / scale, top / scale]);
  return { bitmap, phrases, angle, toScan };
}
