import { documentText } from "../../document/render-text.ts";
import type { Example } from "../../examples/example.ts";
import type { Examples } from "../../examples/load.ts";
import { createRanking } from "../../examples/nearest.ts";
import type { Mode, ModelRequest } from "../../model/model.ts";
import { resolveEncoder } from "../../prompt/encoders/resolve.ts";
import { PART_NOTE } from "../../prompt/feedback.ts";
import { resolveInputFormatter } from "../../prompt/input-formatters.ts";
import { instructionsFor, type Message } from "../../prompt/prompt.ts";
import { type ReplySchema, replySchema, withNulls } from "../../prompt/strict-schema.ts";
import { estimateTokens } from "../../prompt/tokens.ts";
import type { Encoder, InputFormatter } from "../../schema/define.ts";
import { childFields, type Field } from "../../schema/field.ts";
import { partialField } from "../../schema/partial.ts";
import type { Schema } from "../../schema/schema.ts";
import { isWhole, type Piece, pieceText, type Unit, unitsOf } from "./piece.ts";

/** An example as it goes into a prompt. */
export interface Shot {
  messages: Message[];
  tokens: number;
  /** Shots keep this order whichever are chosen, so that prompts share as long a prefix as they can. */
  order: number;
}

interface Opening {
  message: Message;
  replySchema: ReplySchema;
}

/** What roles and the document's frame add to a message. */
const MESSAGE_TOKENS = 10;

/** Builds requests. All that documents have in common is rendered once. */
export class Prompter {
  readonly encoder: Encoder;
  /** The cost of a request and its reply before any example or text. */
  readonly baseTokens: number;
  readonly #format: InputFormatter;
  readonly #whole: Opening;
  readonly #part: Opening;
  readonly #snippets: Shot[];
  readonly #documents: Shot[];
  readonly #rank: (text: string) => number[];
  readonly #openingTokens: number;
  readonly #formTokens: number;
  readonly #rowKeyTokens: number;

  constructor(schema: Schema, examples: Examples, mode: Mode) {
    const isText = mode === "prompt" || mode === "completion";
    this.encoder = resolveEncoder(schema.parts.encoder, isText);
    this.#format = resolveInputFormatter(schema.parts.inputFormatter);
    const opening = (root: Field, note: string): Opening => {
      const form = { name: schema.name, description: schema.description, root };
      const content = instructionsFor(form, schema.parts, this.encoder.instructions(form)) + note;
      return { message: { role: "system", content }, replySchema: replySchema(form) };
    };
    this.#whole = opening(schema.root, "");
    this.#part = opening({ ...partialField(schema.root), optional: false }, `\n\n${PART_NOTE}`);

    const toShot = ({ document, data }: Example, order: number): Shot => {
      const input = this.#format(documentText(document));
      const output = this.encoder.encode(isText ? data : withNulls(schema.root, data), schema);
      const messages: Message[] = [
        { role: "user", content: input },
        { role: "assistant", content: output },
      ];
      return { messages, order, tokens: tokensOf(messages) };
    };
    this.#snippets = examples.snippets.map((example, index) => toShot(example, index));
    this.#documents = examples.documents.map((each, index) => toShot(each, this.#snippets.length + index));
    this.#rank = createRanking(this.#documents.map((shot) => shot.messages[0]?.content ?? ""));

    this.#openingTokens = tokensOf([this.#part.message]) + MESSAGE_TOKENS;
    this.#formTokens = 2 * keyTokens(schema.root);
    this.#rowKeyTokens = longestItemKeys(schema.root);
    this.baseTokens = this.#openingTokens + this.#formTokens;
  }

  /** What a unit adds to a request and, if it may become a list item, to the reply. */
  costOf = (unit: Unit): number => unit.tokens + this.#echoTokens(unit);

  /** The nearest documents and then the field examples, as many as fit in `room`. */
  chooseShots(piece: Piece, most: number, room: number): Shot[] {
    const chosen: Shot[] = [];
    let left = room;
    const take = (shot: Shot | undefined) => {
      if (!shot || shot.tokens > left) return;
      left -= shot.tokens;
      chosen.push(shot);
    };
    const nearest = this.#documents.length > 1 ? this.#rank(pieceText(piece)) : [0];
    for (const index of nearest) if (chosen.length < most) take(this.#documents[index]);
    this.#snippets.forEach(take);
    return chosen.sort((a, b) => a.order - b.order);
  }

  request(piece: Piece, shots: readonly Shot[], imageUrls: string[]): ModelRequest {
    const { message, replySchema } = isWhole(piece) ? this.#whole : this.#part;
    const text = pieceText(piece) || "(The document is in the images.)";
    const messages: Message[] = [message, ...shots.flatMap((shot) => shot.messages)];
    messages.push({ role: "user", content: this.#format(text) });
    const units = unitsOf(piece);
    return {
      messages,
      replySchema,
      images: imageUrls.length > 0 ? { index: messages.length - 1, urls: imageUrls } : undefined,
      inputTokens: [...shots, ...units].reduce((sum, { tokens }) => sum + tokens, this.#openingTokens),
      outputTokens: units.reduce((sum, unit) => sum + this.#echoTokens(unit), this.#formTokens),
    };
  }

  #echoTokens(unit: Unit): number {
    return unit.isRow && this.#rowKeyTokens > 0 ? Math.min(unit.tokens, unit.text.length) + this.#rowKeyTokens : 0;
  }
}

export function tokensOf(messages: readonly Message[]): number {
  return messages.reduce((sum, { content }) => sum + estimateTokens(content) + MESSAGE_TOKENS, 0);
}

function keyTokens(field: Field): number {
  const keys = field.kind === "object" ? Object.keys(field.fields) : [];
  const own = keys.reduce((sum, key) => sum + estimateTokens(key) + 1, 1);
  return field.kind === "list" ? own : childFields(field).reduce((sum, child) => sum + keyTokens(child) - 1, own);
}

function longestItemKeys(field: Field): number {
  return Math.max(field.kind === "list" ? keyTokens(field.item) : 0, ...childFields(field).map(longestItemKeys));
}
