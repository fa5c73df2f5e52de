import type { Document } from "../../document/document.ts";
import type { Example } from "../../examples/example.ts";
import type { ModelRequest, Reply } from "../../model/model.ts";
import type { Schema } from "../../schema/schema.ts";
import { wholeDocument, wholePages } from "./piece.ts";
import { type Call, planCalls, type Room } from "./plan.ts";
import type { Prompter } from "./prompter.ts";

export interface ModelEngine {
  schema: Schema;
  examples: readonly Example[];
  prompter: Prompter;
  room: Room;
  repairs: number;
  warn(message: string): void;
}

export interface Subject {
  document: Document;
  /** Present with `--vision`: the data URLs of these pages' images. */
  images?: ((pages: number[]) => Promise<string[]>) | undefined;
}

export interface CachedReply extends Reply {
  /** Takes the reply out of the cache, so that the next run asks again. */
  forget(): void;
}

export type Ask = (request: ModelRequest) => Promise<CachedReply>;

/** The calls that a document starts with. */
export function firstCalls({ prompter, room }: ModelEngine, { document, images }: Subject): Call[] {
  return planCalls(prompter, wholeDocument(document, images !== undefined), room);
}

export async function requestFor(
  { piece, shots }: Call,
  { prompter }: ModelEngine,
  { images }: Subject,
): Promise<ModelRequest> {
  return prompter.request(piece, shots, images ? await images(wholePages(piece)) : []);
}
