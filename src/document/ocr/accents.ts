import { unionBox } from "../box.ts";
import { type Blob, heightOf, widthOf } from "./blobs.ts";
import type { Phrase } from "./phrases.ts";
import type { OcrWord } from "./tesseract.ts";

/** Combining marks. */
const [GRAVE, ACUTE, DIAERESIS, RING] = ["\u0300", "\u0301", "\u0308", "\u030a"];
/** The letters that each mark is put on. */
const BASES: Record<string, string> = { [GRAVE]: "aeou", [ACUTE]: "aeou", [DIAERESIS]: "aeou", [RING]: "a" };
const DOUBTFUL = 0.6;

/**
 * English data knows no accent but that of `é`, and reads `Göteborg` as `Goteborg` with confidence.
 * This puts back the marks that stand over vowels, and doubts a word with marks that its letters do not explain.
 */
export function withAccents(word: OcrWord, { blobs, baseline, capHeight }: Phrase): OcrWord {
  if (!/\p{L}{2}/u.test(word.text)) return word;
  const inside = blobs.filter(({ box }) => middle(box) > word.box[0] && middle(box) < word.box[2]);
  const raised = inside.filter(
    (blob) => blob.box[3] < baseline - 0.65 * capHeight && blob.area > (0.09 * capHeight) ** 2,
  );
  const letters = inside
    .filter((blob) => blob.box[3] > baseline - 0.65 * capHeight)
    .sort((a, b) => a.box[0] - b.box[0]);
  const marksOf = letters.map((letter) => raised.filter((mark) => standsOver(mark, letter)));
  const chars = [...word.text];
  const accents = marksOf.map((marks) => accentOf(marks, capHeight));
  if (accents.every((accent) => accent === undefined)) return word;
  const text = chars.length === letters.length ? chars.map((char, index) => accented(char, accents[index])) : undefined;
  if (text?.every((char) => char !== undefined)) return { ...word, text: text.join("") };
  const explained = accents.every((accent) => !accent || word.text.normalize("NFD").includes(accent));
  return explained ? word : { ...word, confidence: Math.min(word.confidence, DOUBTFUL) };
}

function accented(char: string, accent: string | undefined): string | undefined {
  if (!accent || "ij".includes(char)) return char;
  const base = char.normalize("NFD").charAt(0);
  return BASES[accent]?.includes(base.toLowerCase()) ? (base + accent).normalize() : undefined;
}

function standsOver(mark: Blob, letter: Blob): boolean {
  return mark.box[3] <= letter.box[1] && middle(mark.box) > letter.box[0] && middle(mark.box) < letter.box[2];
}

/** Undefined for none, and for the dot of an `i`. */
function accentOf(marks: Blob[], capHeight: number): string | undefined {
  const [mark, second] = marks;
  if (!mark) return undefined;
  if (second)
    return marks.length === 2 && heightOf({ box: unionBox([mark.box, second.box]) }) < 0.3 * capHeight
      ? DIAERESIS
      : undefined;
  if (widthOf(mark) < 0.2 * capHeight || heightOf(mark) < 0.15 * capHeight) return undefined;
  const lean = leanOf(mark);
  if (Math.abs(lean) > 0.4) return lean > 0 ? GRAVE : ACUTE;
  return heightOf(mark) > 0.25 * capHeight && widthOf(mark) > 0.25 * capHeight ? RING : undefined;
}

/** How far the mark moves right for each pixel down. */
function leanOf({ spans }: Blob): number {
  const centre = (part: Blob["spans"]) =>
    part.reduce((sum, span) => sum + (span.left + span.right) / 2, 0) / part.length;
  const half = spans.length >> 1;
  const rows = (spans.at(-1)?.y ?? 0) - (spans[0]?.y ?? 0) + 1;
  return (centre(spans.slice(-half)) - centre(spans.slice(0, half))) / (rows / 2);
}

function middle(box: Blob["box"]): number {
  return (box[0] + box[2]) / 2;
}
