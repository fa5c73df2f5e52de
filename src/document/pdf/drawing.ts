import type { PDFPageProxy } from "pdfjs-dist";
import { type Matrix, multiply, transformBox } from "../box.ts";
import type { Box } from "../document.ts";
import { pdfjs } from "./pdfjs.ts";

/** A glyph, or a shift between glyphs in thousandths of the font size. */
export type Shown = { unicode: string } | number;

/** What a page paints, which its text layer does not tell. */
export interface Drawing {
  /** Where it paints images, in the PDF's own coordinates. */
  images: Box[];
  /** The size of its vector shapes, in numbers. Letters drawn as outlines take about a hundred each. */
  pathSize: number;
  /** Text that paints nothing is the OCR layer of a scan. */
  hasHiddenText: boolean;
  /** The glyphs of each text operation. */
  texts: Shown[][];
}

const INVISIBLE = 3;

/** Slower than reading the text, so only for pages whose text leaves a doubt. */
export async function drawingOf(page: PDFPageProxy): Promise<Drawing> {
  const { OPS, AnnotationMode } = pdfjs;
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  const drawing: Drawing = { images: [], pathSize: 0, hasHiddenText: false, texts: [] };
  const saved: Matrix[] = [];
  let matrix: Matrix = [1, 0, 0, 1, 0, 0];
  for (const [index, operation] of fnArray.entries()) {
    const args = argsArray[index];
    switch (operation) {
      case OPS.save:
        saved.push(matrix);
        break;
      case OPS.paintFormXObjectBegin:
        saved.push(matrix);
        if (args[0]) matrix = multiply(matrix, args[0]);
        break;
      case OPS.restore:
      case OPS.paintFormXObjectEnd:
        matrix = saved.pop() ?? matrix;
        break;
      case OPS.transform:
        matrix = multiply(matrix, args);
        break;
      case OPS.paintImageXObject:
      case OPS.paintInlineImageXObject:
      case OPS.paintImageMaskXObject:
        drawing.images.push(transformBox([0, 0, 1, 1], matrix));
        break;
      case OPS.paintImageMaskXObjectGroup:
      case OPS.paintInlineImageXObjectGroup:
        // Many small bitmaps are letters too.
        drawing.pathSize += 100 * args.at(-1).length;
        break;
      case OPS.constructPath:
        drawing.pathSize += args[1]?.[0]?.length ?? 0;
        break;
      case OPS.setTextRenderingMode:
        drawing.hasHiddenText ||= args[0] === INVISIBLE;
        break;
      case OPS.showText:
        drawing.texts.push(args[0]);
        break;
    }
  }
  return drawing;
}
