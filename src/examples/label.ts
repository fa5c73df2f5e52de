import { readFileSync } from "node:fs";
import { ExtractError, messageOf } from "../errors.ts";
import { conform } from "../schema/conform.ts";
import { type Field, isRecord } from "../schema/field.ts";
import { lineOfPath, parseJsonFile } from "../schema/json-file.ts";
import { partialIssues } from "../schema/partial.ts";
import type { Schema } from "../schema/schema.ts";

/** A label that holds this key is a draft that nobody has checked yet. */
const UNFINISHED_KEY = "$todo";

export interface Label {
  /** With the schema's types, and null for what may be null and was left out. */
  data: unknown;
  written: unknown;
}

/**
 * Reads a label and holds it to the schema. A `partial` label, as `eval` takes, may leave out any key.
 * An unfinished label gives undefined.
 */
export async function readLabel(path: string, schema: Schema, partial: boolean): Promise<Label | undefined> {
  let bytes: Uint8Array;
  let written: unknown;
  try {
    bytes = readFileSync(path);
    written = parseJsonFile(bytes, "bad_example");
  } catch (cause) {
    throw new ExtractError("bad_example", `${path}: ${messageOf(cause)}`, { cause });
  }
  const head = Array.isArray(written) ? written[0] : written;
  if (isRecord(head) && UNFINISHED_KEY in head) return undefined;

  const data = conform(schema.root, written);
  const issues = partial ? await partialIssues(schema, data) : (await schema.validate(data)).issues;
  const [issue] = issues ?? [];
  if (issue) {
    const others = issues && issues.length > 1 ? ` (and ${issues.length - 1} more)` : "";
    throw new ExtractError(
      "bad_example",
      `${path}: line ${lineOfPath(bytes, issue.path)}, ${issue.path || "the whole label"}: ${issue.message}${others}. ` +
        "Correct the label, or make the field .nullish() in the schema if documents may lack it.",
      { issues },
    );
  }
  return { data, written };
}

/** Marks a draft so that it stays out of the examples until someone has checked it and removed the mark. */
export function markUnfinished(data: unknown, note: string): unknown {
  const mark = { [UNFINISHED_KEY]: note };
  return Array.isArray(data) ? [mark, ...data] : { ...mark, ...(data as object) };
}

/** Every field of the schema with nothing filled in, and one row in each list of objects. */
export function emptyForm(field: Field): unknown {
  if (field.kind === "list") return field.item.kind === "object" ? [emptyForm(field.item)] : [];
  if (field.kind !== "object") return null;
  return Object.fromEntries(Object.entries(field.fields).map(([key, child]) => [key, emptyForm(child)]));
}
