import type { Evidence } from "../../document/document.ts";
import type { Issue } from "../../issue.ts";
import type { Place } from "../../values/place.ts";
import type { Reading } from "./printed.ts";
import type { Row } from "./sheet.ts";

const MOST_UNUSED = 10;

/** What has been read from one document so far. */
export class Report {
  /** By the path of each target. */
  readonly values = new Map<string, unknown>();
  readonly evidence: Record<string, Evidence> = {};
  /** Every place that gave a value, and the rows of those that gave a number. */
  readonly places: Place[] = [];
  readonly amountRows = new Set<number>();
  /** How many values and lists the nearest example has, and how many were found as it has them. */
  sought = 0;
  found = 0;
  readonly #issues: Issue[] = [];
  readonly #unused: { path: string; row: Row }[] = [];

  cite(path: string, { value, place, doubt }: Reading): void {
    this.evidence[path] = { page: place.page, box: place.box, text: place.text };
    this.places.push(place);
    if (typeof value === "number") this.amountRows.add(place.row);
    if (doubt) this.doubt(path, doubt);
  }

  doubt(path: string, message: string): void {
    this.#issues.push({ code: "uncertain_value", path, message });
  }

  miss(path: string, message: string): void {
    this.#issues.push({ code: "missing_value", path, message });
  }

  /** A line that looks like a row of the list at `path`. It is no issue if another value is read from it. */
  skip(path: string, row: Row): void {
    this.#unused.push({ path, row });
  }

  issues(): Issue[] {
    const used = new Set(this.#unused.length > 0 ? this.places.map(({ row }) => row) : []);
    const unused = this.#unused.filter(({ row }) => !used.has(row.index)).slice(0, MOST_UNUSED);
    return [
      ...this.#issues,
      ...unused.map(({ path, row }) => {
        const text = row.line.text.replaceAll("\t", "  ").slice(0, 120);
        return {
          code: "unused_row",
          path,
          message: `A line on page ${row.page} looks like a row and was not used: "${text}".`,
        };
      }),
    ];
  }
}
