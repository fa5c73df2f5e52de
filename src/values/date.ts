import type { Conventions } from "./conventions.ts";
import { plainCharacters } from "./normalize.ts";
import { type DateReading, scanDates } from "./scan-dates.ts";

/** A weekday before the date, or a full stop or a word for "year" after it. */
const BEFORE = /^(?:[\p{L}-]+\.?,?\s(?:(?:the|den|le)\s)?)?$/u;
const AFTER = /^\s?[rгр]?\.?$/u;

/** The ISO date that a whole text holds. Undefined for other or ambiguous text. */
export function parseDate(text: string, conventions: Conventions = {}): string | undefined {
  const plain = plainCharacters(text).trim().replace(/\s+/g, " ");
  const [match] = scanDates(plain);
  if (!match || !BEFORE.test(plain.slice(0, match.start)) || !AFTER.test(plain.slice(match.end))) return undefined;
  const [reading, ...rivals] = dateReadings(match.readings, conventions);
  return rivals.length === 0 ? reading?.value : undefined;
}

/** The readings left once the order is known. A date with one reading keeps it under any order. */
export function dateReadings(readings: DateReading[], { dateOrder }: Conventions): DateReading[] {
  if (readings.length < 2 || !dateOrder) return readings;
  return readings.filter((reading) => reading.dateOrder === dateOrder);
}
