import type { Document, Page, ReadJob } from "../document.ts";
import { checkPageCount } from "../page-limit.ts";
import { xmlAttachments } from "./attachments.ts";
import { withPdf } from "./open-pdf.ts";
import { mayHoldScans, readTextLayer, type TextLayer } from "./text-layer.ts";

/** Reads each page from its text layer and form fields, and by OCR where those are not what the page shows. */
export async function readPdf(bytes: Uint8Array, job: ReadJob): Promise<Document> {
  const { layers, attachments } = await withPdf(bytes, job.password, "text", async (pdf) => {
    checkPageCount(pdf.numPages);
    const context = { canOcr: job.ocr !== "never", mayHoldScans: mayHoldScans(bytes, pdf.numPages) };
    const layers: TextLayer[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      layers.push(await readTextLayer(page, context));
      page.cleanup();
      job.onProgress?.();
    }
    return { layers, attachments: await xmlAttachments(pdf) };
  });
  const needsOcr = job.ocr === "always" || (job.ocr !== "never" && layers.some((layer) => layer.showsMore));
  const pages = needsOcr
    ? await withOcr(bytes, layers, job)
    : layers.map(({ page, showsMore }): Page => (showsMore ? { ...page, source: "unread" } : page));
  return { kind: "pdf", pages, attachments };
}

async function withOcr(bytes: Uint8Array, layers: TextLayer[], job: ReadJob): Promise<Page[]> {
  const [{ renderPage }, { readScan, scanScale }] = await Promise.all([
    import("./render-page.ts"),
    import("../ocr/read-scan.ts"),
  ]);
  return withPdf(bytes, job.password, "pictures", async (pdf) => {
    const pages: Page[] = [];
    for (const { page, runs, showsMore } of layers) {
      if (showsMore || job.ocr === "always") {
        const picture = await renderPage(await pdf.getPage(page.number), scanScale(page.width, page.height));
        pages.push(await readScan(picture, page, job.ocr === "always" ? [] : runs, job));
        job.onProgress?.();
      } else pages.push(page);
    }
    return pages;
  });
}
