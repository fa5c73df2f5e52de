import { ExtractError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

export function checkPageCount(pages: number): void {
  if (pages <= LIMITS.pages) return;
  throw new ExtractError(
    "too_many_pages",
    `The document has ${pages} pages, and the limit is ${LIMITS.pages}. Split it into smaller files.`,
  );
}
