import type { Document } from "../document/document.ts";
import { documentConventions } from "./conventions.ts";
import { dateReadings } from "./date.ts";
import { addTo, memoize } from "./memo.ts";
import { joinPlaces, type Place, placeOf, type TextLine, textLines } from "./place.ts";
import { type PrintedDate, printedDates } from "./printed.ts";
import { scanDates, scanYearlessDates } from "./scan-dates.ts";

/** A leap year, so that every day and month is a date of it. */
const ANY_YEAR = "2000";
const TIME = /(?<![\d:.,])(\d\d?)(?:[:h時时.](\d\d)(?::(\d\d))?|(?= ?[ap]\.?m\b| Uhr))(?: ?([ap])\.?m\b)?(?!\d)/gi;

/** Every place that prints the ISO date, under the document's order of day and month. */
export function findDate(document: Document, iso: string): readonly Place[] {
  return datesByValue(document).get(iso) ?? wrappedDatesByValue(document).get(iso) ?? [];
}

/** Every place that prints the date's day and month alone, if the document has its year in a full date. */
export function findYearlessDate(document: Document, iso: string): readonly Place[] {
  if (!yearsOf(document).has(iso.slice(0, 4))) return [];
  return yearlessDatesByValue(document).get(ANY_YEAR + iso.slice(4)) ?? [];
}

/** Every place that prints `HH:MM` or `HH:MM:SS`, on either clock. */
export function findTime(document: Document, time: string): readonly Place[] {
  return timesByValue(document).get(time.replace(/(?<=:\d\d):00$/, "")) ?? [];
}

const datesByValue = memoize((document: Document) => byValue(document, printedDates(document)));

const yearsOf = memoize(
  (document: Document) => new Set([...datesByValue(document).keys()].map((iso) => iso.slice(0, 4))),
);

const yearlessDatesByValue = memoize((document: Document) =>
  byValue(
    document,
    textLines(document).flatMap((line) =>
      scanYearlessDates(line.plain, ANY_YEAR).map((match) => ({ ...placeOf(line, match), readings: match.readings })),
    ),
  ),
);

const wrappedDatesByValue = memoize((document: Document) => {
  const lines = textLines(document);
  return byValue(
    document,
    lines.slice(1).flatMap((below, row) => wrappedDates(lines[row] as TextLine, below)),
  );
});

function wrappedDates(above: TextLine, below: TextLine): PrintedDate[] {
  const seam = above.plain.length;
  return scanDates(`${above.plain} ${below.plain}`)
    .filter(({ start, end }) => start < seam && end > seam + 1)
    .map(({ start, end, readings }) => ({
      ...joinPlaces(placeOf(above, { start, end: seam }), [placeOf(below, { start: 0, end: end - seam - 1 })]),
      readings,
    }));
}

function byValue(document: Document, dates: PrintedDate[]): Map<string, Place[]> {
  const conventions = documentConventions(document);
  const found = new Map<string, Place[]>();
  for (const date of dates) {
    for (const { value } of dateReadings(date.readings, conventions)) addTo(found, value, date);
  }
  return found;
}

const timesByValue = memoize((document: Document): Map<string, Place[]> => {
  const times = new Map<string, Place[]>();
  for (const line of textLines(document)) {
    for (const match of line.plain.matchAll(TIME)) {
      const [printed, printedHour, minute = "00", second, half] = match;
      const hour = half ? (Number(printedHour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(printedHour);
      const time = `${String(hour).padStart(2, "0")}:${minute}`;
      const place = placeOf(line, { start: match.index, end: match.index + printed.length });
      addTo(times, time, place);
      if (second) addTo(times, `${time}:${second}`, place);
    }
  }
  return times;
});
