import type { PageRun } from "../layout/page-lines.ts";
import { median } from "../layout/run.ts";
import type { Shown } from "./drawing.ts";

/** In thousandths of the font size, beyond the usual shift between letters. */
const WORD_GAP = 150;
const SPELLED_OUT = /(?<!\S)(?:\p{L} ){3,}\p{L}(?!\S)/gu;

/** pdf.js puts a space between letters that stand a little apart, so `TOTAL DUE` comes as `T O T A L D U E`. */
export function looksLetterSpaced({ text }: PageRun): boolean {
  return /(?:^| )\S \S \S(?: |$)/.test(text) || /^(?:\S\S? ){3,}\S\S?$/.test(text);
}

/** Gives letter-spaced runs the spaces that the page really has. */
export function respell(runs: readonly PageRun[], texts: readonly Shown[][]): PageRun[] {
  const page = texts.map(spelling).join("");
  const starts = [...page.matchAll(/\S/g)].map((match) => match.index);
  const letters = page.replace(/\s/g, "");
  let from = 0;
  return runs.map((run) => {
    const wanted = run.text.replaceAll(" ", "");
    // Runs come in drawing order, so each is found where the last one ended.
    const at = letters.indexOf(wanted, from);
    if (at >= 0 && (at - from < 20 || wanted.length > 3)) from = at + wanted.length;
    if (at < 0 || !looksLetterSpaced(run)) return run;
    const real = page.slice(starts[at], (starts[at + wanted.length - 1] ?? 0) + 1);
    // Some headings are typed with a space after each letter, and more between words.
    return { ...run, text: real.replace(SPELLED_OUT, (word) => word.replaceAll(" ", "")).replace(/\s+/g, " ") };
  });
}

/** Operations that place a single glyph each are parts of a word; others end one. */
function spelling(shown: readonly Shown[]): string {
  const glyphs: { text: string; shift: number }[] = [];
  for (const part of shown) {
    const last = glyphs.at(-1);
    if (typeof part !== "number") glyphs.push({ text: part.unicode.normalize("NFKC"), shift: 0 });
    else if (last) last.shift -= part;
  }
  const usual = median(glyphs.slice(0, -1).map((glyph) => glyph.shift)) ?? Number.POSITIVE_INFINITY;
  const text = glyphs.map((glyph) => (glyph.shift > usual + WORD_GAP ? `${glyph.text} ` : glyph.text)).join("");
  return glyphs.length > 1 ? ` ${text} ` : text;
}
