import { childPath, type Issue, valueAt } from "../issue.ts";
import { type Field, isRecord, resolveUnion } from "./field.ts";
import type { Schema } from "./schema.ts";

/** What is wrong with the values that `data` has. Absent ones, and rules about whole objects or lists, pass. */
export async function partialIssues(schema: Schema, data: unknown): Promise<Issue[]> {
  const { issues = [] } = await schema.validate(data);
  return issues.filter(({ path }) => {
    const value = valueAt(data, path);
    return value !== undefined && typeof value !== "object";
  });
}

/** The tree with everything optional except the insides of list items, for a part of a document. */
export function partialField(field: Field): Field {
  if (field.kind !== "object") return { ...field, optional: true };
  const fields = Object.entries(field.fields).map(([key, child]) => [key, partialField(child)]);
  return { ...field, optional: true, fields: Object.fromEntries(fields) };
}

/** The paths in `data` that the schema has no field for. */
export function unknownKeys(declared: Field, data: unknown, path = ""): string[] {
  const field = resolveUnion(declared, data);
  if (field.kind === "list" && Array.isArray(data)) {
    return data.flatMap((item, index) => unknownKeys(field.item, item, childPath(path, index)));
  }
  if (field.kind !== "object" || !isRecord(data)) return [];
  return Object.entries(data).flatMap(([key, value]) => {
    const child = field.fields[key];
    if (child) return unknownKeys(child, value, childPath(path, key));
    return field.open ? [] : [childPath(path, key)];
  });
}
