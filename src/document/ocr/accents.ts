import type { Box } from "../document.ts";
import type { Bitmap } from "./bitmap.ts";
import { type Blob, findBlobs, heightOf, type Span, widthOf } from "./blobs.ts";
import { MARGIN, type Phrase } from "./phrases.ts";
import type { OcrWord } from "./tesseract.ts";

/** Combining marks. */
const [GRAVE, ACUTE, DIAERESIS, RING] = ["\u0300", "\u0301", "\u0308", "\u030a"];
/** Only the core of a stroke is this dark, so marks stand clear of their letters and of each other. */
const CORE_INK = 125;
const DOUBTFUL = 0.6;

/**
 * English data knows no accent but that of `é`, and reads `Göteborg` as `Goteborg` with confidence.
 * This puts back the marks that stand over vowels, and doubts a word with marks that its letters do not explain.
 */
export function withAccents(words: OcrWord[], picture: Bitmap, { box, baseline, capHeight }: Phrase): OcrWord[] {
  const blobs = findBlobs(picture, CORE_INK).sort((a, b) => a.box[0] - b.box[0]);
  const foot = baseline - box[1] + MARGIN;
  const marks = blobs.filter((blob) => blob.box[3] < foot - 0.65 * capHeight && blob.area > (0.08 * capHeight) ** 2);
  const letters = blobs.filter((blob) => blob.box[3] >= foot - 0.65 * capHeight);
  // Worn print falls into pieces, which are no accents.
  if (letters.filter((blob) => heightOf(blob) < 0.55 * capHeight).length > 0.3 * letters.length) return words;
  return words.map((word) => {
    if (!/\p{L}{2}/u.test(word.text)) return word;
    // The dot of a colon is no letter of its own.
    const own = letters.filter((blob) => isWithin(blob.box, word.box) && heightOf(blob) > 0.55 * capHeight);
    return respelled(
      word,
      own.map((letter) => accentOver(letter, marks, capHeight)),
    );
  });
}

/** `accents` has an entry for each letter or digit that the picture shows. */
function respelled(word: OcrWord, accents: (string | undefined)[]): OcrWord {
  if (accents.every((accent) => !accent)) return word;
  for (const spelling of [word.text, word.text.replaceAll("ii", "u")]) {
    const pending = [...accents];
    const text = spelling.replace(/[^.,:;'"-]/gu, (char) =>
      pending.length > 0 ? accented(char, pending.shift()) : "\0",
    );
    if (pending.length === 0 && !text.includes("\0")) return { ...word, text };
  }
  const explained = accents.every((accent) => !accent || word.text.normalize("NFD").includes(accent));
  return explained ? word : { ...word, confidence: Math.min(word.confidence, DOUBTFUL) };
}

/** NUL for a letter that takes no such mark. */
function accented(char: string, accent: string | undefined): string {
  if (!accent || "ij".includes(char)) return char;
  const base = char.normalize("NFD").charAt(0);
  return (accent === RING ? /a/i : /[aeou]/i).test(base) ? (base + accent).normalize() : "\0";
}

function accentOver(letter: Blob, marks: Blob[], capHeight: number): string | undefined {
  const over = marks.filter((mark) => mark.box[3] <= letter.box[1] && isWithin(mark.box, letter.box));
  const [mark, second] = over;
  // Letters that touch, as in "fi" or "ri", make a blob with a plain dot over it.
  if (!mark || widthOf(letter) < 0.4 * capHeight) return undefined;
  if (second) return over.length === 2 && second.box[0] - mark.box[2] < 0.3 * capHeight ? DIAERESIS : undefined;
  if (widthOf(mark) < 0.17 * capHeight || heightOf(mark) < 0.13 * capHeight) return undefined;
  const lean = leanOf(mark);
  if (Math.abs(lean) > 0.4) return lean > 0 ? GRAVE : ACUTE;
  return Math.min(heightOf(mark), widthOf(mark)) > 0.25 * capHeight ? RING : undefined;
}

/** How far the mark moves right for each pixel down. */
function leanOf(mark: Blob): number {
  const centre = (spans: Span[]) => spans.reduce((sum, span) => sum + (span.left + span.right) / 2, 0) / spans.length;
  const half = mark.spans.length >> 1;
  return (centre(mark.spans.slice(-half)) - centre(mark.spans.slice(0, half))) / (heightOf(mark) / 2);
}

function isWithin(inner: Box, outer: Box): boolean {
  const middle = (inner[0] + inner[2]) / 2;
  return middle > outer[0] && middle < outer[2];
}
