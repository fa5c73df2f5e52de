export type DecimalMark = "." | ",";

export interface NumberReading {
  value: number;
  /** The decimal mark that this reading takes for granted. Plain digits need none. */
  decimalMark?: DecimalMark;
}

const FORMS = [
  { decimalMark: ".", pattern: form("\\.", ",") },
  { decimalMark: ",", pattern: form(",", "\\.") },
] as const;

/** What digits with separators can mean: nothing (`1.2.3`), one thing (`1.234,5`) or two (`1,234`). */
export function readDigits(digits: string): NumberReading[] {
  if (/^\d+$/.test(digits)) return [{ value: Number(digits) }];
  const readings: NumberReading[] = [];
  for (const { decimalMark, pattern } of FORMS) {
    const parts = pattern.exec(digits)?.groups;
    if (!parts) continue;
    const value = Number(`${parts.whole?.replace(/\D/g, "")}.${parts.fraction ?? 0}`);
    if (!/[.,]/.test(digits)) return [{ value }];
    readings.push({ value, decimalMark });
  }
  return readings;
}

/** Thousands in threes, or the Indian way: twos and a last three. */
function form(mark: string, separator: string): RegExp {
  const threes = `[1-9]\\d{0,2}(?<gap>[${separator}' ])\\d{3}(?:\\k<gap>\\d{3})*`;
  const indian = "[1-9]\\d?(?:,\\d\\d)+,\\d{3}";
  return new RegExp(`^(?<whole>\\d*|${threes}${separator === "," ? `|${indian}` : ""})(?:${mark}(?<fraction>\\d+))?$`);
}
