import type { Document } from "../document/document.ts";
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
