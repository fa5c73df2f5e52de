import type { Document } from "../document/document.ts";
import { documentConventions } from "./conventions.ts";
import { findText } from "./find-text.ts";
import { addTo, memoize } from "./memo.ts";
import { numberReadings } from "./number.ts";
import { scaleOf, spellings } from "./number-words.ts";
import { type Place, textLines } from "./place.ts";
import { type PrintedNumber, printedNumbers } from "./printed.ts";

/** Every place that prints `value` with its sign, under the document's decimal mark. Failing that, in words. */
export function findNumber(document: Document, value: number): readonly Place[] {
  return numbersByValue(document).get(keyOf(value)) ?? spellings(value).flatMap((words) => findText(document, words));
}

const numbersByValue = memoize((document: Document): Map<number, PrintedNumber[]> => {
  const conventions = documentConventions(document);
  const lines = textLines(document);
  const byValue = new Map<number, PrintedNumber[]>();
  for (const number of printedNumbers(document)) {
    // A year is a number in its own right, even inside a date.
    if (number.embedded && !/^(?:19|20)\d\d$/.test(number.digits)) continue;
    const end = number.start + number.text.length;
    const after = lines[number.row]?.plain.slice(end, end + 12) ?? "";
    const scale = scaleOf(after);
    for (const { value } of numberReadings(number.readings, conventions)) {
      addTo(byValue, keyOf(value), number);
      if (value === 0) continue;
      if (number.signInDoubt || /^ ?(?:DR|OD)\b/.test(after)) addTo(byValue, keyOf(-value), number);
      if (scale) addTo(byValue, keyOf(value * scale), number);
    }
  }
  return byValue;
});

/** Forgives the last bits of floating-point arithmetic, and nothing that could be printed. */
function keyOf(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}
