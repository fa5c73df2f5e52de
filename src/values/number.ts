import type { Conventions } from "./conventions.ts";
import { currencyCodes } from "./currency.ts";
import type { NumberReading } from "./digits.ts";
import { plainCharacters } from "./normalize.ts";
import { scanNumbers } from "./scan-numbers.ts";

/** The number that a whole text holds, with its sign, currency or `%`. Undefined for other or ambiguous text. */
export function parseNumber(text: string, conventions: Conventions = {}): number | undefined {
  const plain = plainCharacters(text).trim().replace(/\s+/g, " ");
  const [match, ...others] = scanNumbers(plain).filter(({ partOf }) => !partOf);
  if (!match || others.length > 0) return undefined;
  const around = [plain.slice(0, match.start), plain.slice(match.end)];
  if (!around.every(isDecoration)) return undefined;
  const [reading, ...rivals] = numberReadings(match.readings, conventions);
  return rivals.length === 0 ? reading?.value : undefined;
}

/** The readings left once the decimal mark is known. A number with one reading keeps it under any mark. */
export function numberReadings(readings: NumberReading[], { decimalMark }: Conventions): NumberReading[] {
  if (readings.length < 2 || !decimalMark) return readings;
  return readings.filter((reading) => reading.decimalMark === decimalMark);
}

function isDecoration(text: string): boolean {
  const signs = text.replace(/[.,]-+|[%+.]/g, " ").match(/\p{L}*\p{Sc}|[^\s\p{Sc}]+/gu) ?? [];
  return signs.every((sign) => currencyCodes(sign) ?? currencyCodes(sign.toUpperCase()));
}
