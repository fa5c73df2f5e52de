import type { Encoder } from "../../schema/define.ts";
import { readJsonReply } from "./json-reply.ts";

export interface JsonEncoderOptions {
  /** Wrap the data in `<json>` tags. On by default. */
  tags?: boolean;
  /** Write non-ASCII characters as `\uXXXX`. Off by default. */
  ascii?: boolean;
}

export function jsonEncoder({ tags = true, ascii = false }: JsonEncoderOptions = {}): Encoder {
  // "<" is escaped so that no value can close the tags.
  const escaped = ascii ? /[<\u007f-\uffff]/g : /</g;
  return {
    instructions: ({ name }) =>
      `Answer with one JSON object that holds the data under the key "${name}"` +
      `${tags ? ", between <json> and </json>" : ""}, and nothing else. ` +
      "Write numbers as plain JSON numbers, and null for a value that is absent.",
    encode(data, { name }) {
      const json = JSON.stringify({ [name]: data }).replace(escaped, unicodeEscape);
      return tags ? `<json>${json}</json>` : json;
    },
    decode: readJsonReply,
  };
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
