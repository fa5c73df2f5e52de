import { decodeText } from "./decode-text.ts";
import { decodeXml } from "./decode-xml.ts";
import type { Document, ReadJob } from "./document.ts";
import { fileKind } from "./file-kind.ts";
import { checkPageCount } from "./page-limit.ts";
import { documentFromText } from "./text-document.ts";

/**
 * Reads a PDF, image, XML or text file into positioned words. A page without text is marked `blank` or `unread`,
 * and is no error.
 */
export async function readDocument(bytes: Uint8Array, options: ReadJob = {}): Promise<Document> {
  switch (fileKind(bytes)) {
    case "pdf":
      return (await import("./pdf/read-pdf.ts")).readPdf(bytes, options);
    case "image":
      return (await import("./ocr/read-image.ts")).readImage(bytes, options);
    case "xml": {
      const text = decodeXml(bytes);
      // XML written on one line could not be split into parts for a model.
      const { pages } = readText(text.replaceAll(/(<\/[^<>]+>)(?=<)/g, "$1\n").replaceAll(/^[ \t]+/gm, ""));
      return { kind: "xml", pages, attachments: [{ name: "document.xml", text }] };
    }
    case "text":
      return readText(decodeText(bytes));
  }
}

function readText(text: string): Document {
  checkPageCount(text.trimEnd().split("\f").length);
  return documentFromText(text);
}
