import type { Document } from "../document/document.ts";
import { findText } from "./find-text.ts";
import { addTo, memoize } from "./memo.ts";
import type { Place } from "./place.ts";
import { printedCurrencies } from "./printed.ts";

/** Every place that prints the ISO 4217 `code` (in any letter case), its sign or its name. */
export function findCurrency(document: Document, code: string): readonly Place[] {
  return currenciesByCode(document).get(code.toUpperCase()) ?? findText(document, code);
}

const currenciesByCode = memoize((document: Document): Map<string, Place[]> => {
  const byCode = new Map<string, Place[]>();
  for (const currency of printedCurrencies(document)) {
    for (const code of currency.codes) addTo(byCode, code, currency);
  }
  return byCode;
});
