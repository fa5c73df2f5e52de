import type { Success } from "../run/extraction.ts";

/** Turns results into text piece by piece, so that a long run is never held in memory. */
export interface Formatter {
  add(result: Success<unknown>): string;
  end(): string;
}

export function jsonFormatter(evidence: boolean): Formatter {
  let count = 0;
  return {
    add: (result) => `${count++ === 0 ? "[" : ","}\n${toJson(recordOf(result, evidence), 2).replace(/^/gm, "  ")}`,
    end: () => (count === 0 ? "[]\n" : "\n]\n"),
  };
}

export function jsonlFormatter(evidence: boolean): Formatter {
  return { add: (result) => `${toJson(recordOf(result, evidence))}\n`, end: () => "" };
}

/** JSON with dates as they were read, and with nothing that a terminal or a line reader would act on. */
export function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, plainValue, indent);
  return json.replace(
    /[\u007f-\u009f\u2028\u2029]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function dateText(date: Date): string {
  return date.toISOString().replace("T00:00:00.000Z", "");
}

function recordOf({ id, status, method, data, issues, evidence }: Success<unknown>, withEvidence: boolean): object {
  return { file: id, status, method, data, issues, ...(withEvidence ? { evidence } : {}) };
}

function plainValue(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  if (original instanceof Date && value !== null) return dateText(original);
  return typeof value === "bigint" ? String(value) : value;
}
