import { ExtractError } from "../errors.ts";
import { decodeText } from "./decode-text.ts";
import type { Document } from "./document.ts";

const SUPPORTED = "kor-extract reads PDF, PNG, JPEG, XML and plain text";
const HEAD_BYTES = 4096;
/** Mail gateways and web servers put headers, and whole warnings, before a PDF. */
const PDF_SEARCH_BYTES = 64 * 1024;

const OTHER_FORMATS: [signature: RegExp, what: string, wayOut: string][] = [
  [/^504b0(304|506)/, "a zip archive or an Office document", "Unpack it, or export it as PDF"],
  [/^d0cf11e0/, "an Office document or an Outlook message", "Export it as PDF"],
  [/^7b5c727466/, "an RTF document", "Export it as PDF"],
  [/^25215053/, "a PostScript file", "Convert it to PDF"],
  [/^1f8b/, "a gzip archive", "Unpack it first"],
  [/^(49492a00|4d4d002a)/, "a TIFF image", "Convert it to PDF, PNG or JPEG"],
  [/^474946383[79]61/, "a GIF image", "Convert it to PNG"],
  [/^52494646.{8}57454250/, "a WebP image", "Convert it to PNG or JPEG"],
  [/^.{8}66747970(6865|6d6966|617669)/, "a HEIC or AVIF photo", "Convert it to JPEG"],
];

/** What the bytes are, whatever the file is called. Throws for anything that cannot be read. */
export function fileKind(bytes: Uint8Array): Document["kind"] {
  if (bytes.length === 0) {
    throw new ExtractError("file_empty", "The file is empty (0 bytes). Download or export it again.");
  }
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const signature = buffer.toString("hex", 0, 12);
  if (/^(89504e47|ffd8ff)/.test(signature)) return "image";
  for (const [pattern, what, wayOut] of OTHER_FORMATS) {
    if (pattern.test(signature)) throw unsupported(`This is ${what}; ${SUPPORTED}. ${wayOut}.`);
  }
  return isPdf(buffer) ? "pdf" : textKind(decodeText(bytes.subarray(0, HEAD_BYTES)));
}

function isPdf(buffer: Buffer): boolean {
  const start = buffer.subarray(0, PDF_SEARCH_BYTES).indexOf("%PDF-");
  // Text that merely mentions the marker has no objects after it.
  return start === 0 || (start > 0 && /\d\s+obj\b/.test(buffer.toString("latin1", start, start + HEAD_BYTES)));
}

function textKind(head: string): "text" | "xml" {
  const controls = head.match(/[^\P{Cc}\t\n\f\v]/gu)?.length ?? 0;
  if (controls > head.length / 50) throw unsupported(`This is a binary file of an unknown kind; ${SUPPORTED}.`);
  const markup = head.replace(/<\?xml[^>]*>|<!--.*?-->/gs, "").trimStart();
  if (/^<(!doctype\s+html|html|head|body|title|meta|script|h1|div|br|center)[\s>/]/i.test(markup)) {
    throw unsupported(
      "This is an HTML page, not a PDF: most likely an error or login page saved by a failed download. " +
        "Download the document again, or print the page to PDF.",
    );
  }
  if (/^(?:<Error>\s*<Code>|\{\s*"errors?"\s*:)/.test(markup)) {
    throw unsupported("This is a server's error message, saved by a failed download. Download the document again.");
  }
  return /^\s*<\?xml\s/.test(head) || /^<[\w:.-]+(\s+[\w:.-]+\s*=|>\s*<)/.test(markup) ? "xml" : "text";
}

function unsupported(message: string): ExtractError {
  return new ExtractError("unsupported_file", message);
}
