/** Bytes 0x80 to 0x9F. Some Node versions decode Windows-1252 as Latin-1, which has control codes there. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

/**
 * Text as editors save it: UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Lines end in `\n`.
 * `declared` is an encoding that the file names for itself.
 */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  return decode(bytes, declared).replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array, declared: string | undefined): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (marked) return new TextDecoder().decode(bytes);
  return (declared && strictly(declared, bytes)) || (strictly("utf-8", bytes) ?? windows1252(bytes));
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Real UTF-16 was recognised by its bytes, so this declaration outlived a conversion.
    if (decoder.encoding.startsWith("utf-16")) return undefined;
    return decoder.encoding === "windows-1252" ? windows1252(bytes) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

function windows1252(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    .toString("latin1")
    .replace(/[\x80-\x9F]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}

/** Without a mark, UTF-16 shows as zeros in every other byte. A NUL-separated list has far fewer, on both sides. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length % 2 === 1) return undefined;
  const pairs = Math.min(bytes.length / 2, 2048);
  let [first, second] = [0, 0];
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair] === 0) first++;
    if (bytes[2 * pair + 1] === 0) second++;
  }
  if (second > pairs / 2 && first < second / 4) return "utf-16le";
  if (first > pairs / 2 && second < first / 4) return "utf-16be";
  return undefined;
}
