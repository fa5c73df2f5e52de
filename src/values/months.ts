import { foldCase } from "./normalize.ts";

const ENGLISH = "january february march april may june july august september october november december".split(" ");
const LOCALES = "de de-AT fr es it pt nl sv da nb fi pl cs sk hu ro el tr ru uk bg ca sl".split(" ");
const FORMATS: Intl.DateTimeFormatOptions[] = [
  { day: "numeric", month: "long" },
  { month: "long" },
  { month: "short" },
];

let otherLanguages: Map<string, number> | undefined;

/** The month, from 1, that a name or its abbreviation means in any of the main European languages. */
export function monthNumber(name: string): number | undefined {
  const english = englishMonthNumber(name);
  if (english) return english;
  otherLanguages ??= loadMonthNames();
  return otherLanguages.get(keyOf(name));
}

/** Spares the cost of loading every language, for words that are most likely no month at all. */
export function englishMonthNumber(name: string): number | undefined {
  const key = name.toLowerCase();
  const index = ENGLISH.findIndex((month) => key === month || key === month.slice(0, 3));
  return key === "sept" ? 9 : index + 1 || undefined;
}

function loadMonthNames(): Map<string, number> {
  // Common German spellings that Intl lacks.
  const months = new Map([
    ["mrz", 3],
    ["maerz", 3],
  ]);
  for (const locale of LOCALES) {
    for (const options of FORMATS) {
      const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" });
      for (let month = 1; month <= 12; month++) {
        const name = /\p{L}{3,}/u.exec(format.format(Date.UTC(2001, month - 1, 15)))?.[0];
        if (name && !months.has(keyOf(name))) months.set(keyOf(name), month);
      }
    }
  }
  return months;
}

/** Capitals and OCR both drop accents. */
function keyOf(name: string): string {
  return foldCase(name).normalize("NFD").replace(/\p{M}/gu, "");
}
