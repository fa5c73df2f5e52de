import { type Canvas, createCanvas } from "@napi-rs/canvas";
import type { PDFPageProxy } from "pdfjs-dist";

/** The page as displayed, at `scale` pixels a point. */
export async function renderPage(page: PDFPageProxy, scale: number): Promise<Canvas> {
  const viewport = page.getViewport({ scale });
  const canvas = createCanvas(Math.max(1, Math.round(viewport.width)), Math.max(1, Math.round(viewport.height)));
  // pdf.js enlarges a scan into hard-edged squares, which are harder to read.
  Object.defineProperty(canvas.getContext("2d"), "imageSmoothingEnabled", { get: () => true, set: () => {} });
  await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport }).promise;
  page.cleanup();
  return canvas;
}
