import { decodeText } from "./decode-text.ts";

/** XML as text, in the encoding that it declares. */
export function decodeXml(bytes: Uint8Array): string {
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(decodeText(bytes.subarray(0, 200)));
  return decodeText(bytes, declared?.[1]);
}
