import { type PrintedCurrency, printedCurrencies } from "../../../values/printed.ts";
import type { Neighbour } from "../nearest.ts";
import { type Reading, readAt } from "../printed.ts";
import { bestOf, type Sheet } from "../sheet.ts";
import { type Target, valueAt } from "../target.ts";

/** The currency that the marks beside the amounts in `amountRows` agree on, or failing those, all the marks. */
export function readCurrency(
  sheet: Sheet,
  target: Target,
  amountRows: ReadonlySet<number>,
  neighbours: Neighbour[],
): Reading | undefined {
  const all = printedCurrencies(sheet.document);
  const beside = all.filter(({ row }) => amountRows.has(row));
  const marks = beside.length > 0 ? beside : all;
  const counts = new Map<string, number>();
  for (const { codes } of marks) for (const code of codes) counts.set(code, (counts.get(code) ?? 0) + 1);
  const code = bestOf(counts.keys(), (one) => counts.get(one) ?? 0);
  const place = bestOf(
    marks.filter(({ codes }) => codes.includes(code ?? "")),
    ({ codes }) => -codes.length,
  );
  const reading = place && withLearnedSign(sheet, target, place, neighbours);
  const other = marks.find(({ codes }) => !codes.includes(code ?? ""));
  return reading && other ? { ...reading, doubt: `The document also has "${other.text}".` } : reading;
}

/** A sign such as `$` means what it meant in an example that printed nothing clearer. */
export function withLearnedSign(
  sheet: Sheet,
  target: Target,
  place: PrintedCurrency,
  neighbours: Neighbour[],
): Reading | undefined {
  const meanings = new Set<string>();
  for (const { lesson } of place.codes.length > 1 ? neighbours : []) {
    const label = String(valueAt(lesson.example.data, target.keys));
    const twin = printedCurrencies(lesson.sheet.document).find(({ text }) => text === place.text);
    if (twin && twin.codes.length > 1 && place.codes.includes(label)) meanings.add(label);
  }
  const [value, other] = meanings;
  if (value === undefined) return readAt(sheet, target, place, {});
  return { value, place, doubt: other && `"${place.text}" is ${value} in one example and ${other} in another.` };
}
