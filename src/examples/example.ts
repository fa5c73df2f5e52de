import type { Document } from "../document/document.ts";

/** A document with its right answer. */
export interface Example {
  /** The document's path, or a name for an example given in code. */
  name: string;
  document: Document;
  /** The label as written: before the schema's defaults and transforms, dates as ISO strings. */
  data: unknown;
}
