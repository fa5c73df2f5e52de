import { createRequire } from "node:module";
import { dirname } from "node:path";
import type { PDFDocumentProxy } from "pdfjs-dist";
import { ExtractError, messageOf } from "../../errors.ts";
import { pdfjs, startParser } from "./pdfjs.ts";

const PDFJS = dirname(createRequire(import.meta.url).resolve("pdfjs-dist/package.json"));

/** Opens the PDF for `use`, and closes it again. Whatever pdf.js throws comes out as an ExtractError. */
export async function withPdf<T>(
  bytes: Uint8Array,
  password: string | undefined,
  purpose: "text" | "pictures",
  use: (pdf: PDFDocumentProxy) => Promise<T>,
): Promise<T> {
  const worker = startParser();
  const task = pdfjs.getDocument({
    worker,
    data: new Uint8Array(bytes),
    verbosity: pdfjs.VerbosityLevel.ERRORS,
    isEvalSupported: false,
    cMapUrl: `${PDFJS}/cmaps/`,
    standardFontDataUrl: `${PDFJS}/standard_fonts/`,
    // Text needs only the widths of the standard fonts, which pdf.js knows. This stops it loading their shapes.
    useSystemFonts: purpose === "text",
    wasmUrl: `${PDFJS}/wasm/`,
  });
  // Offered only when asked for, since a file that opens with no password refuses any other.
  let isOffered = false;
  task.onPassword = (answer: (password: string | Error) => void) => {
    answer(password && !isOffered ? password : new Error("No password opens it."));
    isOffered = true;
  };
  try {
    return await use(await task.promise);
  } catch (error) {
    throw explain(error, password);
  } finally {
    await task.destroy();
    worker.destroy();
  }
}

function explain(cause: unknown, password: string | undefined): ExtractError {
  if (cause instanceof ExtractError) return cause;
  if (!(cause instanceof Error && cause.name === "PasswordException")) {
    const reason = messageOf(cause).replace(/\.$/, "");
    const message = `The PDF is damaged or incomplete (${reason}). Download or export it again.`;
    return new ExtractError("pdf_damaged", message, { cause });
  }
  return password
    ? new ExtractError(
        "password_wrong",
        "The password does not open this PDF. Check --password or KOR_EXTRACT_PASSWORD.",
      )
    : new ExtractError(
        "password_required",
        "The PDF needs a password. Give it with --password or KOR_EXTRACT_PASSWORD.",
      );
}
