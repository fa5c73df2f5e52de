import type { Document } from "../document/document.ts";
import { ExtractError } from "../errors.ts";
import type { Example } from "../examples/example.ts";
import type { Schema } from "../schema/schema.ts";
import { type Verdict, verify } from "../verify/verify.ts";
import { readEInvoice } from "./einvoice/read.ts";
import { learnLayouts } from "./layout/learn.ts";
import { readByLayout } from "./layout/read.ts";

export interface LocalAnswer extends Verdict {
  method: "einvoice" | "layout";
}

export type LocalEngine = (document: Document) => Promise<LocalAnswer | undefined>;

/** Embedded e-invoice XML first, then a learned layout. Undefined when neither applies. */
export function createLocalEngine(schema: Schema, examples: readonly Example[]): LocalEngine {
  let layouts: ReturnType<typeof learnLayouts> | undefined;
  return async (document) => {
    const options = { schema, examples, document };
    const embedded = await readEInvoice(schema.root, document);
    const exact =
      embedded && ({ ...(await verify(embedded, { ...options, ground: false })), method: "einvoice" } as const);
    if (exact?.valid) return exact;

    layouts ??= learnLayouts(schema.root, examples);
    const draft = readByLayout(layouts, document);
    return draft ? { ...(await verify(draft, { ...options, ground: true })), method: "layout" } : exact;
  };
}

export function unknownLayout(exampleCount: number): ExtractError {
  const cause = exampleCount === 0 ? "There are no labelled examples to learn from" : "No example has this layout";
  return new ExtractError(
    "unknown_layout",
    `${cause}. Set a model (OPENAI_API_KEY, or --base-url and --model), ` +
      'or label one such document with "kor-extract label FILE --schema SCHEMA".',
  );
}
