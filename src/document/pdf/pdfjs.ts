export * as pdfjs from "pdfjs-dist/legacy/build/pdf.mjs";
