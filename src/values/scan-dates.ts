import { englishMonthNumber, monthNumber } from "./months.ts";
import type { Span } from "./place.ts";

export type DateOrder = "dmy" | "mdy";

export interface DateReading {
  /** An ISO date. */
  value: string;
  /** The order that this reading takes for granted. Month names and year-first dates need none. */
  dateOrder?: DateOrder;
}

export interface DateMatch extends Span {
  /** Two where the order decides, as in `03/04/2026`. */
  readings: DateReading[];
}

type Parts = Partial<Record<"year" | "month" | "name" | "day" | "first" | "second", string>>;

/** Patterns, behind a cheap test that most lines fail. */
interface Forms {
  hint: RegExp;
  patterns: RegExp[];
}

const START = String.raw`(?<!\d|\d[.,/])`;
const END = String.raw`(?!\d|[.,/:]\d)`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er|\.?[º°])?`;
/** Latin, Greek and Cyrillic. A pattern with \p{L} is much slower to compile. */
const LETTER = "[a-zà-öø-țΆ-ώа-ї]";
const OTHER_DAY = String.raw`\d\d?[a-z]{0,2}`;
const NAME = String.raw`(?<!${LETTER})(?<name>${LETTER}{3,12})(?!${LETTER})\.?`;
const YEAR = String.raw`(?<year>(?:1[6-9]|2[01])\d\d)`;
const OF = String.raw`(?:\s(?:day of|of|del?)\s|\sd')`;
const PAIR = String.raw`(?<first>\d\d?)(?<gap>[-./]) ?(?<second>\d\d?)`;
const UNTIL = String.raw`\s?(?:-|to|bis|au|al)\s?`;

/** The first form to match a stretch of text takes it. */
const DATED_FORMS = [
  forms(/\d ?[-./] ?\d\d? ?[-./] ?\d/, [
    String.raw`${START}${YEAR}(?<gap>[-./]) ?(?<month>\d\d?)\k<gap> ?(?<day>\d\d?)(?!\d)`,
    String.raw`${START}${PAIR}\k<gap> ?${YEAR}(?!\d)`,
    String.raw`${START}(?<first>\d\d?)(?<gap>[-./])(?<second>\d\d?)\k<gap>(?<year>\d\d)${END}`,
    String.raw`${START}(?<first>\d\d?) (?<gap>[-./]) (?<second>\d\d?) \k<gap> ${YEAR}${END}`,
    String.raw`${START}${PAIR}\.?(?=${UNTIL}\d\d?\k<gap>\d\d?\k<gap>(?<year>\d{4}|\d\d)${END})`,
  ]),
  forms(/[年년]/, [String.raw`${YEAR}\s?[年년]\s?(?<month>\d\d?)\s?[月월]\s?(?<day>\d\d?)\s?[日일号]?`]),
  forms(new RegExp(String.raw`${START}${YEAR}(?![.,]?\d)`), [
    String.raw`${START}${DAY}(?:${OF}|\.?\s?|[-/])${NAME}(?:${OF}|,?\s?|[-/])${YEAR}(?!\d)`,
    String.raw`${NAME}(?:\sthe)?[-/\s]?${DAY}(?:\s?,\s?|[-/.\s]\s?)${YEAR}(?!\d)`,
    // The ends of a range, which borrow their month or year from the other end.
    String.raw`${START}${DAY}\.?(?=${UNTIL}${OTHER_DAY}\.?\s${NAME},?\s${YEAR})`,
    String.raw`${START}${DAY}\.?\s${NAME}(?=${UNTIL}${OTHER_DAY}\.?\s${LETTER}+\.?,?\s${YEAR})`,
    String.raw`${NAME}\s${DAY}(?=${UNTIL}(?:${LETTER}+\.?\s)?${OTHER_DAY},?\s${YEAR})`,
    String.raw`(?<=${NAME}\s${OTHER_DAY}${UNTIL})${DAY},?\s${YEAR}`,
    String.raw`${START}${YEAR}(?:\.?\s|[-/])${NAME}[-/\s]${DAY}${END}`,
  ]),
  forms(/\d[-/]?[^\s\d.,]{3,12}\.?[-/]?\d\d|\d\.? ?(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)/i, [
    String.raw`${START}${DAY}(?<gap>[-/])${NAME}\k<gap>(?<year>\d\d)${END}`,
    String.raw`${START}${DAY}(?:\.? )?${NAME},? ?'?(?<year>\d\d)${END}`,
  ]),
  forms(/\d(?:\/|, ?'?)\d\d(?![\d.,])/, [String.raw`${NAME} ?${DAY}(?:/|, '?|,')(?<year>\d\d)${END}`]),
  forms(/\d{8}/, [String.raw`(?<![\w.,/-])(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)(?![\w-]|[.,/]\d)`]),
];

const YEARLESS_FORMS = [
  forms(/\d/, [
    String.raw`${START}${DAY}(?:${OF}|\.? ?|-)${NAME}`,
    `${NAME}[- ]?${DAY}${END}`,
    String.raw`${START}(?<first>\d\d?)(?:/|\.(?=\d\d?\.)|(?<=\d\d)-(?=\d\d))(?<second>\d\d?)(?!\d|[-.,/:]\d)`,
    String.raw`(?<month>\d\d?)\s?[月월]\s?(?<day>\d\d?)\s?[日일号]`,
  ]),
];

/** Every date in a line of plain characters, left to right. */
export function scanDates(text: string): DateMatch[] {
  return /\d\d/.test(text) ? scan(text, DATED_FORMS, []).sort((a, b) => a.start - b.start) : [];
}

/** The days and months that are printed with no year, read as dates of `year`. */
export function scanYearlessDates(text: string, year: string): DateMatch[] {
  const dated = scanDates(text);
  return scan(text, YEARLESS_FORMS, [...dated], year).slice(dated.length);
}

function scan(text: string, groups: Forms[], found: DateMatch[], year?: string): DateMatch[] {
  const likely = groups.filter(({ hint }) => hint.test(text));
  if (likely.length === 0) return found;
  const taken = new Uint8Array(text.length);
  for (const { start, end } of found) taken.fill(1, start, end);
  for (const form of likely.flatMap(({ patterns }) => patterns)) {
    form.lastIndex = 0;
    for (let match = form.exec(text); match; match = form.exec(text)) {
      const { index: start } = match;
      const end = form.lastIndex;
      const readings = taken.subarray(start, end).includes(1) ? [] : read({ year, ...match.groups }, match[0]);
      if (readings.length === 0) {
        form.lastIndex = start + 1;
        continue;
      }
      found.push({ start, end, readings });
      taken.fill(1, start, end);
    }
  }
  return found;
}

function read({ year = "", month, name, day, first, second }: Parts, printed: string): DateReading[] {
  if (first === undefined) {
    // "20 Stk 19" is a table row far more often than a date in another language.
    const lookUp = year.length === 2 && printed.includes(" ") ? englishMonthNumber : monthNumber;
    const value = isoDate(year, name === undefined ? Number(month) : lookUp(name), Number(day));
    return value ? [{ value }] : [];
  }
  const dayFirst = isoDate(year, Number(second), Number(first));
  const monthFirst = isoDate(year, Number(first), Number(second));
  if (dayFirst && dayFirst === monthFirst) return [{ value: dayFirst }];
  const readings: DateReading[] = [];
  if (dayFirst) readings.push({ value: dayFirst, dateOrder: "dmy" });
  if (monthFirst) readings.push({ value: monthFirst, dateOrder: "mdy" });
  return readings;
}

function isoDate(printedYear: string, month: number | undefined, day: number): string | undefined {
  const short = Number(printedYear);
  const year = printedYear.length > 2 ? short : short + (short < 69 ? 2000 : 1900);
  if (!month || month > 12 || day < 1 || day > new Date(Date.UTC(year, month, 0)).getUTCDate()) return undefined;
  return `${year}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`;
}

function forms(hint: RegExp, sources: string[]): Forms {
  return { hint, patterns: sources.map((source) => new RegExp(source, "gi")) };
}
