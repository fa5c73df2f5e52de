import type { Conventions } from "../values/conventions.ts";
import { parseDate } from "../values/date.ts";
import { parseNumber } from "../values/number.ts";
import { type Field, isRecord, type Literal, resolveUnion } from "./field.ts";

const BOOLEANS: Record<string, boolean> = { true: true, yes: true, false: false, no: false };

/**
 * Gives loosely written data the types that the schema asks for, where only one reading is possible.
 * Anything else is left as it is, for the validator to reject. `conventions` is called only when needed.
 */
export function conform(declared: Field, value: unknown, conventions: () => Conventions = () => ({})): unknown {
  if (value === null || value === undefined) return value;
  const field = unionVariant(declared, value);
  switch (field.kind) {
    case "object":
      return isRecord(value) ? conformObject(field, value, conventions) : value;
    case "list":
      return (Array.isArray(value) ? value : [value]).map((item) => conform(field.item, item, conventions));
    case "text":
      // A longer number has already lost digits.
      return typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? String(value) : value;
    case "number":
      return typeof value === "string" ? (parseNumber(value, conventions()) ?? value) : value;
    case "date":
      if (value instanceof Date) return value.toISOString().slice(0, field.time ? undefined : 10);
      if (typeof value !== "string" || field.time) return value;
      if (/^\d{4}-\d\d-\d\d(T00:00:00(\.0+)?Z?)?$/.test(value)) return value.slice(0, 10);
      return field.native && /^\d{4}-\d\d-\d\dT/.test(value) ? value : (parseDate(value, conventions()) ?? value);
    case "boolean":
      return typeof value === "string" ? (BOOLEANS[value.trim().toLowerCase()] ?? value) : value;
    case "enum":
      return matchOption(
        field.options.map((option) => option.value),
        value,
      );
    default:
      return value;
  }
}

function conformObject(
  { fields, open }: Extract<Field, { kind: "object" }>,
  value: Record<string, unknown>,
  conventions: () => Conventions,
): Record<string, unknown> {
  const entries: [string, unknown][] = [];
  for (const [key, field] of Object.entries(fields)) {
    const inner = Object.hasOwn(value, key) ? value[key] : undefined;
    if (!isAbsent(field, inner)) entries.push([key, conform(field, inner, conventions)]);
    else if (field.nullable && !field.defaulted) entries.push([key, null]);
  }
  if (open) entries.push(...Object.entries(value).filter(([key]) => !Object.hasOwn(fields, key)));
  return Object.fromEntries(entries);
}

function isAbsent(field: Field, value: unknown): boolean {
  if (value === null || value === undefined) return true;
  return value === "" && ["number", "date", "boolean", "list", "object"].includes(field.kind);
}

/** A number written as text fits no variant of `number | boolean`, and should still be read as the number. */
function unionVariant(field: Field, value: unknown): Field {
  const variant = resolveUnion(field, value);
  if (field.kind !== "union" || typeof value !== "string" || ["text", "enum", "any"].includes(variant.kind)) {
    return variant;
  }
  return field.variants.find((each) => each.kind === "number" && parseNumber(value) !== undefined) ?? variant;
}

function matchOption(options: Literal[], value: unknown): unknown {
  if (options.includes(value as Literal) || typeof value === "object") return value;
  const wanted = String(value).trim().toLowerCase();
  const matches = options.filter((option) => String(option).toLowerCase() === wanted);
  return matches.length === 1 ? matches[0] : value;
}
