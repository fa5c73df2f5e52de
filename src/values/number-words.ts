const ONES =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const HAN_DIGITS = "零一二三四五六七八九";
const SYNONYMS: Record<number, string[]> = { 2: ["两", "兩"], 12: ["a dozen"] };

const SCALES: [RegExp, number][] = [
  [/^\s?(?:%|per ?cent)/i, 0.01],
  [/^(?:[kK]| thousand)\b|^千/, 1e3],
  [/^[万萬]/, 1e4],
  [/^(?:M| ?(?:[Mm]illion\w*|Mio|mn))\b/, 1e6],
  [/^[億亿]/, 1e8],
  [/^(?:B| ?(?:[Bb]illion|Mrd|bn))\b/, 1e9],
];

/** How a small whole number is written out, in English and in Chinese or Japanese. */
export function spellings(value: number): string[] {
  if (!Number.isInteger(value) || value < 0 || value > 99) return [];
  const tens = Math.floor(value / 10);
  const ones = value % 10;
  const english = ONES[value] ?? `${TENS[tens - 2]} ${ones > 0 ? ONES[ones] : ""}`;
  const hanTens = tens === 0 ? "" : `${tens > 1 ? HAN_DIGITS[tens] : ""}十`;
  const han = hanTens + (ones > 0 || tens === 0 ? HAN_DIGITS[ones] : "");
  return [english, han, ...(SYNONYMS[value] ?? [])];
}

/** The factor that the text after a number gives it: 0.01 for `%`, a million for `million`. */
export function scaleOf(after: string): number | undefined {
  if (after === "" || /^\t[^%]/.test(after)) return undefined;
  return SCALES.find(([pattern]) => pattern.test(after))?.[1];
}
