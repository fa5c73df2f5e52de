import type { PDFPageProxy } from "pdfjs-dist";
import { type Matrix, multiply } from "../box.ts";
import { buildLines, type PlacedWord } from "../build-lines.ts";
import type { Document, Page, ReadOptions } from "../document.ts";
import { checkPageCount } from "../page-limit.ts";
import { xmlAttachments } from "./attachments.ts";
import { withPdf } from "./open-pdf.ts";

export function readPdf(bytes: Uint8Array, options: ReadOptions, onPage?: () => void): Promise<Document> {
  return withPdf(bytes, options.password, async (pdf) => {
    checkPageCount(pdf.numPages);
    const pages: Page[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      pages.push(await readPage(await pdf.getPage(number)));
      onPage?.();
    }
    return { kind: "pdf", pages, attachments: await xmlAttachments(pdf) };
  });
}

async function readPage(page: PDFPageProxy): Promise<Page> {
  const { width, height, transform } = page.getViewport({ scale: 1 });
  const words: PlacedWord[] = [];
  for (const item of (await page.getTextContent()).items) {
    if (!("str" in item)) continue;
    const [, , c, d, x, y] = multiply(transform as Matrix, item.transform as Matrix);
    const step = item.width / item.str.length;
    for (const { 0: text, index } of item.str.matchAll(/\S+/g)) {
      words.push({
        text,
        left: x + index * step,
        right: x + (index + text.length) * step,
        baseline: y,
        size: Math.hypot(c, d),
      });
    }
  }
  const lines = buildLines(words, [1, 0, 0, 1, 0, 0]);
  return { number: page.pageNumber, width, height, lines, source: lines.length > 0 ? "text" : "unread" };
}
