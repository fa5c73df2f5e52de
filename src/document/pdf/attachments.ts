import type { PDFDocumentProxy } from "pdfjs-dist";
import { decodeXml } from "../decode-xml.ts";
import type { Attachment } from "../document.ts";

interface EmbeddedFile {
  filename: string;
  content?: Uint8Array | null;
}

/** The XML files embedded in the PDF. A broken attachment does not spoil the pages. */
export async function xmlAttachments(pdf: PDFDocumentProxy): Promise<Attachment[]> {
  const files: Record<string, EmbeddedFile> | null = await pdf.getAttachments().catch(() => null);
  return Object.values(files ?? {}).flatMap(({ filename, content }) =>
    content && isXml(filename, content) ? [{ name: filename, text: decodeXml(content) }] : [],
  );
}

function isXml(name: string, content: Uint8Array): boolean {
  return /\.xml$/i.test(name) || decodeXml(content.subarray(0, 64)).startsWith("<?xml");
}
