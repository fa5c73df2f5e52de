import { type Field, type FieldExample, isRecord } from "../schema/field.ts";

/** Gathers the examples of every field, each wrapped in its path. Those from which nothing comes get `{}` or `[]`. */
export function gatherFieldExamples(root: Field): FieldExample[] {
  const nothing = root.kind === "list" ? [] : {};
  return gather(root).map(({ text, value }) => ({ text, value: value ?? nothing }));
}

function gather(field: Field): FieldExample[] {
  const own = (field.examples ?? []).map(({ text, value }) => {
    if (isEmpty(value)) return { text, value: undefined };
    return { text, value: field.kind === "list" && !Array.isArray(value) ? [value] : value };
  });
  return [...own, ...gatherBelow(field)];
}

function gatherBelow(field: Field): FieldExample[] {
  switch (field.kind) {
    case "list":
      return wrap(gather(field.item), (value) => [value]);
    case "union":
      return field.variants.flatMap(gather);
    case "object":
      return Object.entries(field.fields).flatMap(([key, child]) => wrap(gather(child), (value) => ({ [key]: value })));
    default:
      return [];
  }
}

function wrap(examples: FieldExample[], around: (value: unknown) => unknown): FieldExample[] {
  return examples.map(({ text, value }) => ({ text, value: value === undefined ? undefined : around(value) }));
}

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value) || isRecord(value)) return Object.keys(value).length === 0;
  return value === undefined || value === null || value === "";
}
