import type { Document, ReadOptions } from "../document/document.ts";
import { documentFromText } from "../document/text-document.ts";
import type { Subject } from "../engines/model/engine.ts";
import { sha256 } from "../hash.ts";
import { BUILD } from "../package.ts";
import type { Cache } from "./cache.ts";
import { contentOf, type Input } from "./input.ts";
import { ReaderPool } from "./reader-pool.ts";

/** Enough for small print on an A4 page; providers scale anything larger down. */
const VISION_IMAGE_SIDE = 1600;

export interface Source {
  content: string | Uint8Array;
  /** The same only for sources that read the same. Empty without a cache. */
  key: string;
}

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
    return this.read(await this.sourceOf(input));
  }

  async sourceOf(input: Input): Promise<Source> {
    const content = await contentOf(input);
    const identity = this.#cache && [BUILD, typeof content, sha256(content), this.#options];
    return { content, key: identity ? sha256(JSON.stringify(identity)) : "" };
  }

  async read({ content, key }: Source): Promise<Loaded> {
    if (typeof content === "string") return { bytes: Buffer.from(content), document: documentFromText(content) };
    const cached = this.#cache?.get<Document>("documents", key);
    if (cached) return { bytes: content, document: cached };
    const document = await this.#pool.read(content, (json) => this.#cache?.setJson("documents", key, json));
    return { bytes: content, document };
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

function hasPages({ kind }: Document): boolean {
  return kind === "pdf" || kind === "image";
}
