import { ANY_FIELD, type Field, isRecord } from "../schema/field.ts";

export interface Column {
  title: string;
  steps: string[];
  /** The steps start from the row's item, not from the data. */
  inItem: boolean;
}

export interface Layout {
  columns: Column[];
  /** Where the list is whose items become rows. */
  itemsAt: string[] | undefined;
}

/** The columns after `file` and `status`, in schema order. */
export function layoutOf(root: Field, name: string, rows: "items" | "documents"): Layout {
  const layout: Layout = { columns: [], itemsAt: undefined };
  const visit = (field: Field, names: string[], steps: string[], inItem: boolean) => {
    const fields = fieldsOf(field);
    if (fields) {
      for (const [key, child] of Object.entries(fields)) visit(child, [...names, key], [...steps, key], inItem);
    } else if (rows === "items" && !layout.itemsAt && field.kind === "list" && fieldsOf(field.item)) {
      layout.itemsAt = steps;
      visit(field.item, names, [], true);
    } else {
      const title = names.join(".") || name;
      layout.columns.push({ title: title === "file" || title === "status" ? `data.${title}` : title, steps, inItem });
    }
  };
  visit(root, [], [], false);
  return layout;
}

/** A tree with every key that any of the values has. */
export function shapeOfData(values: unknown[]): Field {
  const present = values.filter((value) => value !== null && value !== undefined);
  if (present.length === 0) return ANY_FIELD;
  if (present.every(Array.isArray)) return { ...ANY_FIELD, kind: "list", item: shapeOfData(present.flat()) };
  if (!present.every(isRecord)) return ANY_FIELD;
  const keys = [...new Set(present.flatMap(Object.keys))];
  const fields = keys.map((key) => [key, shapeOfData(present.map((value) => value[key]))]);
  return { ...ANY_FIELD, kind: "object", fields: Object.fromEntries(fields) };
}

/** A union of objects has the columns of all its variants. */
function fieldsOf(field: Field): Record<string, Field> | undefined {
  if (field.kind === "object") return field.fields;
  if (field.kind !== "union") return undefined;
  const merged = new Map<string, Field>();
  for (const fields of field.variants.map(fieldsOf)) {
    if (!fields) return undefined;
    for (const [key, child] of Object.entries(fields)) {
      const other = merged.get(key);
      merged.set(key, other ? { ...ANY_FIELD, kind: "union", variants: [other, child] } : child);
    }
  }
  return Object.fromEntries(merged);
}
