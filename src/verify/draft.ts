import type { Evidence } from "../document/document.ts";
import type { Issue } from "../issue.ts";

/** An engine's answer, before validation. */
export interface Draft {
  /** In the form of a label: JSON values, dates as ISO strings, absent values left out or null. */
  data: unknown;
  /** The engine's own doubts. */
  issues: Issue[];
  /** Where the engine read each value, by path. It wins over the place that a search would find. */
  evidence?: Record<string, Evidence>;
}
