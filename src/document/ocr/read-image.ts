import type { Document, Page, ReadJob } from "../document.ts";
import { decodeImage, fitImage } from "../image.ts";
import { MAX_SIDE, readScan } from "./read-scan.ts";

/** An image has no reliable size on paper, so its shorter side is taken to be as wide as A4. */
const SHORT_SIDE = 595;

export async function readImage(bytes: Uint8Array, options: ReadJob): Promise<Document> {
  const image = await decodeImage(bytes);
  const scale = SHORT_SIDE / Math.min(image.width, image.height);
  const [width, height] = [Math.round(image.width * scale), Math.round(image.height * scale)];
  const empty: Page = { number: 1, width, height, lines: [], source: options.ocr === "never" ? "unread" : "blank" };
  const page = options.ocr === "never" ? empty : await readScan(fitImage(image, MAX_SIDE), empty, [], options);
  return { kind: "image", pages: [page], attachments: [] };
}
