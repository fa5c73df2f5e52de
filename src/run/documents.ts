import type { Document, ReadOptions } from "../document/document.ts";
import { documentFromText } from "../document/text-document.ts";
import type { Subject } from "../engines/model/engine.ts";
import { sha256 } from "../hash.ts";
import { VERSION } from "../package.ts";
import type { Cache } from "./cache.ts";
import { contentOf, type Input } from "./input.ts";
import { ReaderPool } from "./reader-pool.ts";

/** Enough for small print on an A4 page; providers scale anything larger down. */
const VISION_IMAGE_SIDE = 1600;

export interface Loaded {
  bytes: Uint8Array;
  document: Document;
}

/** Turns inputs into documents, reading the same bytes only once where there is a cache. */
export class Documents {
  readonly #options: ReadOptions;
  readonly #cache: Cache | undefined;
  readonly #pool: ReaderPool;

  /** A language that is not installed is a bad setting, and must not wait for the first scan to show. */
  static async open(options: ReadOptions, cache?: Cache): Promise<Documents> {
    if (options.ocrLang !== undefined)
      (await import("../document/ocr/languages.ts")).checkOcrLanguages(options.ocrLang);
    return new Documents(options, cache);
  }

  private constructor({ password, ocr = "auto", ocrLang }: ReadOptions, cache?: Cache) {
    this.#options = { password, ocr, ocrLang };
    this.#cache = cache;
    this.#pool = new ReaderPool(this.#options);
  }

  async load(input: Input): Promise<Loaded> {
    const bytes = await contentOf(input);
    if (typeof bytes === "string") return { bytes: Buffer.from(bytes), document: documentFromText(bytes) };
    // The version is in the key, since a later release may read the same bytes better.
    const key = this.#cache ? sha256(JSON.stringify([VERSION, sha256(bytes), this.#options])) : "";
    const cached = this.#cache?.get<Document>("documents", key);
    const document = cached ?? (await this.#pool.read(bytes));
    if (!cached && hasPages(document)) this.#cache?.set("documents", key, document);
    return { bytes, document };
  }

  /** The document as the model engine takes it. */
  subjectOf({ bytes, document }: Loaded, vision = false): Subject {
    if (!vision || !hasPages(document)) return { document };
    const images = async (pages: number[]) => {
      const { renderPageImages } = await import("../document/page-image.ts");
      const rendered = await renderPageImages(bytes, {
        pages,
        maxSide: VISION_IMAGE_SIDE,
        password: this.#options.password,
      });
      return rendered.map(({ jpeg }) => `data:image/jpeg;base64,${Buffer.from(jpeg).toString("base64")}`);
    };
    return { document, images };
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}

/** Text and XML have no picture, and are quicker to read again than to cache. */
function hasPages({ kind }: Document): boolean {
  return kind === "pdf" || kind === "image";
}
