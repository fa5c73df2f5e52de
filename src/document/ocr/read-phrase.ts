import { type Bitmap, warp } from "./bitmap.ts";
import type { OcrWord, Recognize } from "./tesseract.ts";

interface Look {
  /** The height that capitals are scaled to, in pixels. */
  capHeight: number;
  /** How much wider than that the letters are drawn. */
  stretch: number;
  /** Above 1, faint strokes turn dark. */
  gamma: number;
  raw: boolean;
}

/** Other ways to look at a phrase. The engine's mistakes differ between them, while a right reading stays. */
const SECOND_LOOKS: Look[] = [
  { capHeight: 22, stretch: 1.25, gamma: 1, raw: false },
  { capHeight: 16, stretch: 1, gamma: 2, raw: false },
  { capHeight: 20, stretch: 1.1, gamma: 1.4, raw: true },
];
const SURE = 0.88;
const HOPELESS = 0.3;
/** In cap heights. A longer phrase is prose, which nearly always has some doubtful word and is slow to read. */
const PROSE_WIDTH = 45;

/** The words in the picture of a phrase. Figures and doubtful words are read again, and put to a vote. */
export async function readPhrase(picture: Bitmap, capHeight: number, recognize: Recognize): Promise<OcrWord[]> {
  const readings = [await recognize(picture, false)];
  const isProse = picture.width > PROSE_WIDTH * capHeight;
  for (const look of SECOND_LOOKS) {
    if (isSettled(vote(readings), readings.length, isProse)) break;
    readings.push(await lookAgain(picture, look.capHeight / capHeight, look, recognize));
  }
  return vote(readings);
}

function isSettled(words: OcrWord[], readings: number, isProse: boolean): boolean {
  if (words.length === 0) return false;
  if (readings > 1 && (isProse || words.every((word) => word.confidence < HOPELESS && word.text.length > 3)))
    return true;
  if (readings === 1 && words.some((word) => /\d/.test(word.text))) return false;
  return words.every((word) => word.confidence >= (isProse ? HOPELESS : SURE));
}

async function lookAgain(picture: Bitmap, scale: number, look: Look, recognize: Recognize): Promise<OcrWord[]> {
  const across = scale * look.stretch;
  const changed = warp(picture, [across, 0, 0, scale, 0, 0], picture.width * across, picture.height * scale);
  const levels = Uint8Array.from({ length: 256 }, (_, level) => 255 * (level / 255) ** look.gamma);
  const words = await recognize(
    { ...changed, pixels: changed.pixels.map((level) => levels[level] ?? level) },
    look.raw,
  );
  return words.map((word) => ({ ...word, box: [word.box[0] / across, 0, word.box[2] / across, 0] }));
}

/** The surest reading says where the words are. Each is then spelled as most readings have it. */
function vote(readings: OcrWord[][]): OcrWord[] {
  const best = readings.reduce((a, b) => (support(b, readings) > support(a, readings) ? b : a));
  return best.map((word) => {
    const rivals = readings.flat().flatMap((other) => rivalOf(word, other) ?? []);
    const weight = (text: string) =>
      rivals.reduce((sum, rival) => sum + (rival.text === text ? rival.confidence : 0), 0);
    const { text } = rivals.reduce((a, b) => (weight(b.text) > weight(a.text) ? b : a), word);
    const confidences = (agrees: boolean) =>
      rivals
        .filter((rival) => (rival.text === text) === agrees)
        .map((rival) => rival.confidence)
        .sort((a, b) => b - a);
    // One sure reading among several unsure ones, or ones that part the words elsewhere, is luck.
    const [first = 0, second = readings.length > 2 ? 0.6 * first : first] = confidences(true);
    const pro = (2 * first + second) / 3;
    const [contra = 0] = confidences(false);
    // A confident reading of something else is a doubt, even when it is outvoted.
    const confidence = pro * (1 - (0.4 * contra ** 3) / Math.max(1, weight(text)));
    return { text, box: word.box, confidence: Math.round(confidence * 100) / 100 };
  });
}

/** Confidence by the character, counting what the other readings confirm. */
function support(reading: OcrWord[], readings: OcrWord[][]): number {
  const all = readings.flat();
  let sum = 0;
  for (const word of reading) {
    for (const other of all)
      if (other.text === word.text && samePlace(word, other)) sum += other.confidence * word.text.length;
  }
  return sum;
}

/** Another reading of the same word. One that only lost the space after a sign, as in `#A12`, agrees with it. */
function rivalOf(word: OcrWord, other: OcrWord): OcrWord | undefined {
  const ends = Math.abs(word.box[2] - other.box[2]) < (word.box[2] - word.box[0]) / 4;
  if (ends && /^\p{L}/u.test(word.text) && /^\p{P}/u.test(other.text) && other.text.slice(1) === word.text)
    return { ...other, text: word.text };
  return samePlace(word, other) ? other : undefined;
}

function samePlace({ box: a }: OcrWord, { box: b }: OcrWord): boolean {
  return a === b || Math.min(a[2], b[2]) - Math.max(a[0], b[0]) > 0.7 * Math.max(a[2] - a[0], b[2] - b[0]);
}
