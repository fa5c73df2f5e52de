import { parseJson } from "../../parse-json.ts";
import type { Field } from "../../schema/field.ts";

/** How CSV and XML write one value. Where the schema leaves its type open, the text is JSON. */
export function toCellText(field: Field, value: unknown): string {
  return isOpen(field) ? JSON.stringify(value) : String(value);
}

/** The reverse. A text that is not what the schema asks for stays text, for the steps after decoding. */
export function fromCellText(field: Field, text: string): unknown {
  if (field.kind === "number") return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
  if (field.kind === "boolean") return text === "true" || (text === "false" ? false : text);
  if (field.kind === "enum") return field.options.find(({ value }) => String(value) === text)?.value ?? text;
  const parsed = isOpen(field) ? parseJson(text) : undefined;
  return parsed === undefined ? text : parsed;
}

function isOpen(field: Field): boolean {
  return field.kind === "any" || field.kind === "union";
}
