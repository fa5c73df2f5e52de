import type { Document, Page, ReadJob } from "../document.ts";
import { checkPageCount } from "../page-limit.ts";
import { xmlAttachments } from "./attachments.ts";
import { withPdf } from "./open-pdf.ts";
import { readPage } from "./read-page.ts";

export function readPdf(bytes: Uint8Array, options: ReadJob): Promise<Document> {
  return withPdf(bytes, options.password, async (pdf) => {
    checkPageCount(pdf.numPages);
    const pages: Page[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      pages.push(await readPage(page, options));
      page.cleanup();
      options.onProgress?.();
    }
    return { kind: "pdf", pages, attachments: await xmlAttachments(pdf) };
  });
}
