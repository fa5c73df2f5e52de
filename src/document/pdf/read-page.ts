import type { PDFPageProxy } from "pdfjs-dist";
import type { Matrix } from "../box.ts";
import type { Page, ReadJob } from "../document.ts";
import { type PageRun, pageLines } from "../layout/page-lines.ts";
import { type Drawing, drawingOf } from "./drawing.ts";
import { formRuns } from "./form-runs.ts";
import { looksLetterSpaced, respell } from "./letter-spacing.ts";
import { textRuns } from "./text-runs.ts";

/** As much text as stamps, a header and a footer add to a scan. */
const STAMP = { lines: 8, chars: 500 };
/** The share of the page that an image must cover to be a scan, not a logo. */
const SCAN_AREA = 0.2;
/** More path data than rules and frames take: on a page without text, and beside a little text. */
const OUTLINED_TEXT = { alone: 600, besideText: 20_000 };

/** Reads one page from its text layer and form fields, and by OCR where those are not what the page shows. */
export async function readPage(page: PDFPageProxy, options: ReadJob): Promise<Page> {
  const { width, height, transform } = page.getViewport({ scale: 1 });
  const toPage = transform as Matrix;
  const [layer, fields] = await Promise.all([textRuns(page, toPage), formRuns(page, toPage)]);
  let drawing = layer.runs.some(looksLetterSpaced) ? await drawingOf(page) : undefined;
  const runs = [...(drawing ? respell(layer.runs, drawing.texts) : layer.runs), ...fields];
  const lines = pageLines(runs);
  const read: Page = { number: page.pageNumber, width, height, lines, source: lines.length > 0 ? "text" : "blank" };

  // A page with no text goes straight to OCR, which finds an empty one blank without decoding a scan twice.
  const needsOcr = options.ocr === "always" || layer.garbled || (runs.length === 0 && options.ocr !== "never");
  if (!needsOcr) {
    if (!isSparse(layer.runs)) return read;
    drawing ??= await drawingOf(page);
    if (!showsMore(drawing, layer.runs, width * height)) return read;
  }
  if (options.ocr === "never") return { ...read, source: "unread" };
  const [{ renderPage }, { readScan, scanScale }] = await Promise.all([
    import("./render-page.ts"),
    import("../ocr/read-scan.ts"),
  ]);
  const picture = await renderPage(page, scanScale(width, height));
  return readScan(picture, read, options.ocr === "always" ? [] : runs, options);
}

function isSparse(runs: PageRun[]): boolean {
  if (runs.reduce((chars, run) => chars + run.text.length, 0) > STAMP.chars) return false;
  return new Set(runs.map((run) => Math.round(run.y / 4))).size <= STAMP.lines;
}

function showsMore({ imageArea, pathSize, hasHiddenText, texts }: Drawing, runs: PageRun[], area: number): boolean {
  if (runs.length > 0) return !hasHiddenText && (imageArea > SCAN_AREA * area || pathSize > OUTLINED_TEXT.besideText);
  const hasGlyphs = texts.flat().some((part) => typeof part !== "number" && part.unicode !== " ");
  return imageArea > 0 || pathSize > OUTLINED_TEXT.alone || hasGlyphs;
}
