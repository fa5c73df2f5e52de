import { type Canvas, createCanvas, type Image, loadImage } from "@napi-rs/canvas";
import { ExtractError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

/** A PNG or JPEG as displayed: the decoder applies its EXIF rotation. */
export async function decodeImage(bytes: Uint8Array): Promise<Image> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const pixels = buffer[0] === 0x89 ? pngPixels(buffer) : jpegPixels(buffer);
  if (pixels === undefined) throw damaged();
  if (pixels > LIMITS.imagePixels) {
    const [has, limit] = [Math.round(pixels / 1e6), LIMITS.imagePixels / 1e6];
    throw new ExtractError(
      "file_too_large",
      `The image has ${has} megapixels, and the limit is ${limit}. Scale it down.`,
    );
  }
  return loadImage(buffer).catch((cause) => Promise.reject(damaged(cause)));
}

/** The image on white paper, scaled down if a side is longer than `maxSide`. */
export function fitImage(image: Image, maxSide: number): Canvas {
  const scale = Math.min(1, maxSide / Math.max(image.width, image.height));
  const canvas = createCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  const context = canvas.getContext("2d");
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/** Undefined for a file that is cut off, which the decoder would show as a page with its lower part empty. */
function pngPixels(png: Buffer): number | undefined {
  return png.length > 24 && png.includes("IEND") ? png.readUInt32BE(16) * png.readUInt32BE(20) : undefined;
}

function jpegPixels(jpeg: Buffer): number | undefined {
  for (let at = 2; at + 9 < jpeg.length; ) {
    const marker = jpeg[at + 1] ?? 0;
    if (jpeg[at] !== 0xff || marker === 0xff || marker === 0) at++;
    else if (marker >= 0xc0 && marker <= 0xc2) {
      const ends = jpeg.includes(Buffer.from([0xff, 0xd9]), at);
      return ends ? jpeg.readUInt16BE(at + 5) * jpeg.readUInt16BE(at + 7) : undefined;
    } else at += 2 + jpeg.readUInt16BE(at + 2);
  }
  return undefined;
}

function damaged(cause?: unknown): ExtractError {
  return new ExtractError("image_damaged", "The image is damaged or incomplete. Save or scan it again.", { cause });
}
